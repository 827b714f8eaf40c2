#include "project/hierarchy.h"

#include <algorithm>

#include "files/paths.h"
#include "model/text.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

// With these flags a compiler finds units in places that lcdcheck does not know.
bool CompilerSearches(const Sources& sources) {
  return std::any_of(sources.flags.begin(), sources.flags.end(), [](const std::string& flag) {
    return flag.starts_with("+libext") || flag.starts_with("-y") || flag.starts_with("-P") ||
           flag == "-v" || flag == "-f" || flag == "-F";
  });
}

// The tokens of a Verilog file that are in none of its units.
std::vector<std::size_t> LooseTokens(const HdlFile& file) {
  std::vector<std::size_t> loose;
  std::size_t i = 0;
  for (const Unit& unit : file.units) {
    while (i < unit.span.first) loose.push_back(i++);
    i = unit.span.last;
  }
  while (i < file.tokens.size()) loose.push_back(i++);
  return loose;
}

class Resolver {
 public:
  Resolver(const Project& project, const std::set<const Unit*>& left_empty)
      : project_(project), left_empty_(left_empty) {}

  Hierarchy Resolve(UnitRef top) {
    hierarchy_.top = top;
    Add(top);
    // --top may name a configuration of it.
    if (const std::string& named = project_.sources().top; !named.empty() && !IsNamed(top, named))
      Mention(named, *top.file);
    do {
      while (!waiting_.empty()) {
        const UnitRef source = waiting_.front();
        waiting_.pop_front();
        Follow(source);
      }
      AddBound();
    } while (!waiting_.empty());
    return std::move(hierarchy_);
  }

 private:
  void Add(UnitRef source) {
    if (seen_.insert(source.unit).second) waiting_.push_back(source);
  }

  // Adds the unit `name`, if there is one, for a use that is no instance, such as a package's
  // import.
  void Mention(const std::string& name, const HdlFile& from) {
    const std::optional<UnitRef> found = project_.Find(name, from);
    if (found && found->language() == from.tokens.language() && !left_empty_.contains(found->unit))
      Add(*found);
  }

  void Follow(UnitRef declaration) {
    std::vector<UnitRef> parts = hierarchy_.bodies[declaration.unit] = project_.Bodies(declaration);
    parts.insert(parts.begin(), declaration);
    for (const UnitRef part : parts) {
      hierarchy_.sources.push_back(part);
      std::set<std::string> instantiated;
      for (const Instance& instance : part.unit->instances) {
        instantiated.insert(instance.unit);
        if (const std::optional<Link> link = LinkOf(part, instance))
          hierarchy_.links.emplace(declaration.unit, *link);
      }
      for (const std::string& name : part.unit->mentions) {
        if (!instantiated.contains(name)) Mention(name, *part.file);
      }
      FollowFile(*part.file);
    }
  }

  // A VHDL entity with no architecture is one too.
  bool IsBlackBox(UnitRef source) const {
    return source.unit->black_box ||
           (source.language() == Language::kVhdl && source.unit->kind == Unit::Kind::kModule &&
            project_.Bodies(source).empty());
  }

  Gap GapOf(UnitRef parent, const std::optional<UnitRef>& child) const {
    if (!child) return Gap::kNoSource;
    if (child->language() != parent.language()) return Gap::kOtherLanguage;
    if (left_empty_.contains(child->unit)) return Gap::kLeftEmpty;
    if (child->file->origin != Origin::kPrimitive && IsBlackBox(*child)) return Gap::kBlackBox;
    return Gap::kNone;
  }

  std::optional<Link> LinkOf(UnitRef parent, const Instance& instance) {
    Link link = {parent, &instance, project_.Find(instance.unit, *parent.file)};
    // An instance of an unknown module is left to the compiler if it has no label, as it may be a
    // task call, or if it has no ports, which is how a core refuses its parameters.
    if (!link.child && (instance.label.empty() || (instance.ports.empty() && !instance.wildcard)))
      return std::nullopt;
    if (!link.child || IsBlackBox(*link.child)) {
      if (const std::optional<UnitRef> model = project_.FindPrimitive(instance, *parent.file))
        link.child = model;
    }
    if (!link.child && CompilerSearches(project_.sources())) return std::nullopt;
    link.gap = GapOf(parent, link.child);
    if (link.gap == Gap::kNone || (link.gap == Gap::kBlackBox && link.child->unit->black_box))
      Add(*link.child);
    return link;
  }

  // Units may also be named in macros, in included text, and between the units of a file.
  void FollowFile(const HdlFile& file) {
    if (file.tokens.language() == Language::kVhdl || !files_.insert(&file).second) return;
    const auto mention_used = [&](const Tokens& tokens, std::size_t i) {
      if (tokens.IsName(i) && (tokens.IsName(i + 1) || tokens.IsAny(i + 1, {"::", "#", ""})))
        Mention(tokens.Word(i), file);
    };
    for (const std::size_t i : LooseTokens(file)) mention_used(file.tokens, i);
    for (const Directive& directive : file.tokens.directives()) {
      if (directive.name != "define" || file.origin == Origin::kPrimitive) continue;
      const Tokens body(
          file.tokens.text().substr(directive.begin + 1, directive.end - directive.begin - 1),
          Language::kVerilog);
      for (std::size_t i = 2; i < body.size(); ++i) mention_used(body, i);
    }
    for (const auto& [name, included] : file.includes) FollowFile(*included);
  }

  // A checker that a named file binds into the design is part of the run.
  void AddBound() {
    for (const HdlFile& file : project_.files()) {
      if (file.origin != Origin::kNamed || file.tokens.language() == Language::kVhdl) continue;
      for (const std::size_t i : LooseTokens(file)) {
        if (file.tokens[i] == "bind" &&
            seen_.contains(project_.Find(file.tokens.Word(i + 1), file).value_or(UnitRef{}).unit))
          FollowFile(file);
      }
    }
  }

  const Project& project_;
  const std::set<const Unit*>& left_empty_;
  Hierarchy hierarchy_;
  std::deque<UnitRef> waiting_;
  std::set<const Unit*> seen_;
  std::set<const HdlFile*> files_;
};

class FileOrder {
 public:
  FileOrder(const Project& project, const Hierarchy& hierarchy)
      : project_(project), hierarchy_(hierarchy) {
    for (const UnitRef source : hierarchy.sources) Need(*source.file);
    if (hierarchy.top.language() == Language::kVerilog) {
      for (const HdlFile& file : project.files()) {
        if (DeclaresForAll(file)) Need(file);
      }
    }
    for (const HdlFile& file : project.files()) {
      if (needed_.contains(&file)) Place(file);
    }
    for (const UnitRef source : hierarchy.sources) Place(*source.file);
  }

  std::vector<const HdlFile*> files;

 private:
  void Need(const HdlFile& file) {
    if (!needed_.insert(&file).second) return;
    for (const auto& [name, included] : file.includes) Need(*included);
    for (const Directive& directive : file.tokens.directives()) macros_.insert(directive.argument);
  }

  // Whether a file must be compiled though the top uses none of its units, because it has types,
  // constants, macros or a bind that the other files rely on.
  bool DeclaresForAll(const HdlFile& file) const {
    const Tokens& tokens = file.tokens;
    // A file counts if the user or a project names it. If there is no project, so does a .v or .sv
    // file with nothing but directives, unless it is named as a bench's.
    const bool chosen = file.origin == Origin::kNamed || file.listed ||
                        (file.origin == Origin::kFound && !hierarchy_.top.file->listed &&
                         tokens.size() == 0 && HasExtension(file.path, {".v", ".sv"}) &&
                         !Match(ToLower(file.path), "(^|[^a-z])(tb|sim|test|bench)[^/]*$"));
    if (!chosen || file.included || tokens.language() == Language::kVhdl) return false;
    for (const std::size_t i : LooseTokens(file)) {
      if (tokens[i] == "bind" &&
          hierarchy_.Uses(project_.Find(tokens.Word(i + 1), file).value_or(UnitRef{}).unit))
        return true;
    }
    // A bench's macros, such as one that shortens the waits, are not the design's.
    return tokens.IsAny(0, {"typedef", "parameter", "localparam", "function"}) ||
           (tokens.size() == 0 &&
            std::any_of(tokens.directives().begin(), tokens.directives().end(),
                        [this](const Directive& directive) {
                          return directive.name == "define" && macros_.contains(directive.argument);
                        }));
  }

  // The file that defines a macro which `user` uses. A file that is compiled anyway is preferred.
  const HdlFile* Definer(const std::string& macro, const HdlFile& user) {
    if (definers_.empty()) {
      for (const HdlFile& file : project_.files()) {
        for (const Directive& directive : file.tokens.directives()) {
          if (directive.name == "define") definers_.emplace(directive.argument, &file);
        }
      }
    }
    const auto merit = [&](const HdlFile* file) {
      return std::tuple(file == &user, needed_.contains(file), file->units.empty(), file->listed);
    };
    const HdlFile* best = nullptr;
    for (auto [entry, end] = definers_.equal_range(macro); entry != end; ++entry) {
      if (best == nullptr || merit(entry->second) > merit(best)) best = entry->second;
    }
    return best;
  }

  // Appends `file` to the order, after the files that it depends on.
  void Place(const HdlFile& file) {
    if (!placed_.insert(&file).second) return;
    Need(file);
    for (const auto& [name, included] : file.includes) Place(*included);
    for (const Directive& directive : file.tokens.directives()) {
      const bool uses_macro = directive.argument.empty() && file.origin != Origin::kPrimitive;
      if (uses_macro && !project_.sources().Defines(directive.name))
        PlaceDefiner(Definer(directive.name, file));
    }
    for (const std::size_t i : LooseTokens(file)) {
      if (file.tokens[i + 1] == "::") PlacePackage(file.tokens.Word(i), file);
    }
    for (const Unit& unit : file.units) {
      for (const std::string& name :
           hierarchy_.Uses(&unit) ? unit.mentions : std::set<std::string>())
        PlacePackage(name, file);
    }
    files.push_back(&file);
  }

  void PlaceDefiner(const HdlFile* definer) {
    if (definer != nullptr) Place(*definer);
  }

  void PlacePackage(const std::string& name, const HdlFile& user) {
    const std::optional<UnitRef> found = project_.Find(name, user);
    if (found && hierarchy_.Uses(found->unit)) Place(*found->file);
  }

  const Project& project_;
  const Hierarchy& hierarchy_;
  std::set<const HdlFile*> needed_;
  std::set<const HdlFile*> placed_;
  std::set<std::string> macros_;  // Those that the needed files define or test
  std::multimap<std::string, const HdlFile*> definers_;
};

}  // namespace

std::vector<const Link*> Hierarchy::LinksIn(const Unit* unit) const {
  std::vector<const Link*> found;
  for (auto [link, end] = links.equal_range(unit); link != end; ++link)
    found.push_back(&link->second);
  return found;
}

bool Hierarchy::Uses(const Unit* unit) const {
  return bodies.contains(unit) ||
         (unit != nullptr && unit->kind == Unit::Kind::kBody &&
          std::any_of(sources.begin(), sources.end(),
                      [unit](UnitRef source) { return source.unit == unit; }));
}

Hierarchy Resolve(const Project& project, UnitRef top, const std::set<const Unit*>& left_empty) {
  return Resolver(project, left_empty).Resolve(top);
}

std::vector<const HdlFile*> FilesOf(const Project& project, const Hierarchy& hierarchy) {
  return FileOrder(project, hierarchy).files;
}

}  // namespace lcdcheck::sim
