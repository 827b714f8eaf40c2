#include "prepare/vhdl_libraries.h"

#include <fmt/format.h>

#include <algorithm>

#include "hdl/vhdl_syntax.h"
#include "support/pattern.h"

namespace lcdcheck::sim::vhdl {
namespace {

constexpr const char* kPackage = "lcdcheck_primitives";

// As unisim.vcomponents and altera_mf.altera_mf_components are.
bool IsVendorPackage(std::string_view name) {
  return Match(name, "components|^attributes$|_attributes$").has_value();
}

std::vector<Declaration> GenericsAt(const Tokens& tokens, std::size_t head) {
  return ReadClause(tokens, Clause(tokens, head, "generic"));
}

// The subtype of each generic, by its name.
std::map<std::string, std::string> GenericTypes(UnitRef model) {
  std::map<std::string, std::string> types;
  for (const Declaration& generic : GenericsAt(model.tokens(), model.unit->head)) {
    for (const std::size_t name : generic.names)
      types[model.tokens().Word(name)] = model.tokens().Text(generic.type);
  }
  return types;
}

}  // namespace

Libraries::Libraries(const Project& project, const Hierarchy& hierarchy)
    : project_(project), hierarchy_(hierarchy) {
  // With -P the user has compiled libraries of their own, which stay as they are.
  const std::vector<std::string>& flags = project.sources().flags;
  const bool precompiled = std::any_of(flags.begin(), flags.end(), [](const std::string& flag) {
    return flag.starts_with("-P") || flag.starts_with("--work");
  });
  for (const UnitRef source : hierarchy.sources) {
    const Tokens& tokens = source.tokens();
    for (std::size_t i = source.unit->span.first; i < source.unit->span.last && !precompiled; ++i) {
      if (tokens[i] != "library") continue;
      for (const std::string& name :
           tokens.Names({i + 1, tokens.Find({i, tokens.size()}, {";"})})) {
        if (name != "ieee" && name != "std" && name != "work") names_.insert(name);
      }
    }
  }
  for (const auto& [parent, link] : hierarchy.links) {
    if (link.gap == Gap::kNone && link.child->file->origin == Origin::kPrimitive &&
        link.parent.file->origin != Origin::kPrimitive)
      models_.emplace(link.instance->unit, *link.child);
  }
}

void Libraries::Mend(UnitRef source, Edits& edits) const {
  RenameLibraries(source, edits);
  for (const auto& [parent, link] : hierarchy_.links) {
    if (link.parent.unit != source.unit) continue;
    if (link.gap != Gap::kNone) {
      RemoveInstance(link, edits);
    } else if (models_.contains(link.instance->unit)) {
      FitInstance(link, edits);
    }
  }
  for (const Component& component : source.unit->components) {
    if (models_.contains(component.name)) FitComponent(component, edits);
  }
}

// Keeps the generics that the model has. Those that go by position are in the component's order.
void Libraries::FitInstance(const Link& link, Edits& edits) const {
  const Tokens& tokens = link.parent.tokens();
  const std::vector<Association>& given = link.instance->parameters;
  std::vector<std::string> order;
  for (const Component& component : link.parent.unit->components) {
    if (component.name != link.instance->unit) continue;
    for (const Declaration& generic : GenericsAt(tokens, component.span.first)) {
      for (const std::size_t name : generic.names) order.push_back(tokens.Word(name));
    }
  }
  const std::set<std::string> known = ParametersOf(*link.child);
  std::vector<std::string> kept;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string formal =
        given[i].formal.empty() && i < order.size() ? order[i] : given[i].formal;
    const std::string actual = tokens.Text(given[i].actual);
    if (formal.empty() || known.contains(formal))
      kept.push_back(formal.empty() ? actual : fmt::format("{} => {}", formal, actual));
  }
  if (given.empty()) return;
  edits.Replace({given.front().whole.first - 3, given.back().whole.last + 1},
                kept.empty() ? "" : fmt::format("generic map ({})", fmt::join(kept, ", ")));
}

// Likewise keeps only the model's generics in a component's declaration, and gives them the model's
// types. Users often declare other types there, which synthesis accepts.
void Libraries::FitComponent(const Component& component, Edits& edits) const {
  const Tokens& tokens = edits.tokens();
  const std::map<std::string, std::string> types = GenericTypes(models_.at(component.name));
  std::vector<std::string> kept;
  for (const Declaration& generic : GenericsAt(tokens, component.span.first)) {
    for (const std::size_t name : generic.names) {
      if (!types.contains(tokens.Word(name))) continue;
      kept.push_back(fmt::format("{} : {} {}", tokens[name], types.at(tokens.Word(name)),
                                 tokens.Text({generic.type.last, generic.whole.last})));
    }
  }
  edits.Replace(Clause(tokens, component.span.first, "generic"),
                kept.empty() ? "" : fmt::format("generic ({});", fmt::join(kept, "; ")));
}

void Libraries::RenameLibraries(UnitRef source, Edits& edits) const {
  const Tokens& tokens = source.tokens();
  bool in_clause = false;
  for (std::size_t i = source.unit->span.first; i < source.unit->span.last; ++i) {
    in_clause = tokens[i] == "library" || (in_clause && tokens[i] != ";");
    if (!tokens.IsName(i) || tokens[i - 1] == "." || !names_.contains(tokens.Word(i))) continue;
    const std::string unit = tokens.Word(i + 2);
    const bool selects = tokens[i + 1] == ".";
    if (selects && IsVendorPackage(unit) && !project_.Find(unit, *source.file)) {
      // The clause may name one component, which is then not in the package if it is not used.
      const bool in_use = tokens.IsAny(i - 1, {"use", ","}) && tokens[i + 3] == ".";
      edits.Replace({i, i + (in_use ? 5 : 3)},
                    fmt::format("{}.{}{}", kLibrary, kPackage, in_use ? ".all" : ""));
    } else if (in_clause || selects) {
      edits.Replace({i, i + 1}, kLibrary);
    }
  }
}

void Libraries::RemoveInstance(const Link& link, Edits& edits) const {
  const Tokens& tokens = link.parent.tokens();
  const Span unit = link.parent.unit->span;
  edits.Replace(link.instance->span, "");
  // As in "for all : ram use entity vendor.ram;".
  for (std::size_t i = unit.first; i < unit.last; ++i) {
    if (tokens[i] != "for" || !tokens.IsAny(i - 1, {";", "is"})) continue;
    const Span binding = {i, tokens.Find({i, unit.last}, {";"}) + 1};
    const std::size_t use = tokens.Find(binding, {"use"});
    if (use < binding.last && tokens[use + 4] == link.instance->unit) edits.Replace(binding, "");
  }
}

std::string Libraries::Package() const {
  std::map<std::string, UnitRef> undeclared = models_;
  for (const UnitRef source : hierarchy_.sources) {
    if (source.unit->kind != Unit::Kind::kPackage) continue;
    for (const Component& component : source.unit->components) undeclared.erase(component.name);
  }
  std::string components;
  for (const auto& [name, model] : undeclared) {
    const Tokens& tokens = model.tokens();
    components += fmt::format("  component {} {} {} end component;\n", name,
                              tokens.Text(Clause(tokens, model.unit->head, "generic")),
                              tokens.Text(Clause(tokens, model.unit->head, "port")));
  }
  return fmt::format("library ieee;\nuse ieee.std_logic_1164.all;\npackage {} is\n{}end;\n",
                     kPackage, components);
}

}  // namespace lcdcheck::sim::vhdl
