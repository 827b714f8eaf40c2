#include "project/notes.h"

#include <fmt/format.h>

#include <algorithm>

#include "hdl/verilog_syntax.h"
#include "model/text.h"
#include "support/child.h"

namespace lcdcheck::sim {
namespace {

void AddOnce(std::vector<std::string>& items, std::string item) {
  if (std::count(items.begin(), items.end(), item) == 0) items.push_back(std::move(item));
}

// The first token that starts a delay, or the unit's end. That is a specify block, or any # other
// than the one before the parameters of a module or of an instance.
std::size_t FirstVerilogDelay(UnitRef source) {
  const Tokens& tokens = source.tokens();
  const Unit& unit = *source.unit;
  for (std::size_t i = verilog::ReadHeader(tokens, unit).end; i < unit.span.last; ++i) {
    const auto starts_before = [i](const Instance& each) { return each.span.first == i - 1; };
    if (tokens[i] == "specify" ||
        (tokens[i] == "#" &&
         std::none_of(unit.instances.begin(), unit.instances.end(), starts_before)))
      return i;
  }
  return unit.span.last;
}

std::string SchematicOf(const Project& project, const std::string& name) {
  for (const char* extension : {".bdf", ".sch", ".bd"}) {
    if (std::string path = project.inventory().FindByName(name + extension, ""); !path.empty())
      return path;
  }
  return "";
}

std::string Lack(const Project& project, const Link& link) {
  const std::string& name = link.instance->unit;
  if (link.gap == Gap::kOtherLanguage)
    return fmt::format("{} is {}", name, NameOf(link.child->language()));
  if (link.gap == Gap::kBlackBox)
    return fmt::format("{} is only a black box in {}", name, link.child->file->path);
  if (link.gap == Gap::kLeftEmpty) return fmt::format("{} had to be left empty", name);
  const std::string schematic = SchematicOf(project, name);
  return schematic.empty() ? "No source is given for " + name
                           : fmt::format("{} is the schematic {}", name, schematic);
}

}  // namespace

std::string FirstFew(std::vector<std::string> items, std::string_view separator) {
  constexpr std::size_t kMost = 4;
  const std::size_t more = items.size() > kMost ? items.size() - (kMost - 1) : 0;
  items.resize(items.size() - more);
  return fmt::format("{}{}", fmt::join(items, separator),
                     more == 0 ? "" : fmt::format(" and {} more", more));
}

std::string DescribeLeftOut(const Project& project, const Hierarchy& hierarchy) {
  const std::vector<const HdlFile*> used = FilesOf(project, hierarchy);
  std::set<const HdlFile*> is_used(used.begin(), used.end());
  for (const auto& [parent, link] : hierarchy.links) {
    if (link.child) is_used.insert(link.child->file);  // One that is left empty has its own note.
  }
  std::vector<std::string> unused;
  for (const HdlFile& file : project.files()) {
    if (file.origin != Origin::kNearby && !is_used.contains(&file)) unused.push_back(file.path);
  }
  std::vector<std::string> clauses;
  if (!unused.empty())
    clauses.push_back(
        fmt::format("{}, which {} does not use", FirstFew(unused), hierarchy.top.unit->name));
  if (!project.inventory().unread.empty())
    clauses.push_back(FirstFew(project.inventory().unread, "; "));
  return fmt::format("{}", fmt::join(clauses, "; "));
}

std::string DescribeEmpty(const Hierarchy& hierarchy,
                          const std::map<const Unit*, std::string>& left_empty) {
  std::vector<std::string> names;
  for (const auto& [parent, link] : hierarchy.links) {
    if (link.gap == Gap::kNone) continue;
    const std::string place = link.gap == Gap::kLeftEmpty ? left_empty.at(link.child->unit) : "";
    AddOnce(names,
            link.instance->unit + (place.empty() ? "" : fmt::format(" (error at {})", place)));
  }
  std::sort(names.begin(), names.end());
  return names.empty() ? "" : FirstFew(names) + ", which cannot reach the LCD's pins";
}

std::string DescribeAlternatives(const Project& project, const Hierarchy& hierarchy) {
  std::map<std::string, UnitRef> used;
  std::vector<std::string> clauses;
  for (const UnitRef source : hierarchy.sources) {
    if (source.unit->kind != Unit::Kind::kModule) continue;
    used.emplace(source.unit->name, source);
    std::vector<std::string> names;
    for (const UnitRef body : hierarchy.bodies.at(source.unit))
      names.push_back(body.tokens().Word(body.unit->head + 1));
    if (names.size() > 1) {
      clauses.push_back(fmt::format(
          "{} has the architectures {}, of which the last compiled runs where none is named",
          source.unit->name, FirstFew(names)));
    }
  }
  for (const HdlFile& file : project.files()) {
    for (const Unit& unit : file.units) {
      if (file.origin == Origin::kNearby || hierarchy.Uses(&unit)) continue;
      if (unit.configures == hierarchy.top.unit->name)
        clauses.push_back(fmt::format("--top {} would apply that configuration", unit.name));
      const auto twin =
          unit.kind == Unit::Kind::kModule && !unit.black_box ? used.find(unit.name) : used.end();
      if (twin != used.end() && twin->second.file != &file)
        clauses.push_back(fmt::format("{} is from {}, and not from {}", unit.name,
                                      twin->second.file->path, file.path));
    }
  }
  return FirstFew(clauses, "; ");
}

std::string FirstDelay(const Hierarchy& hierarchy) {
  for (const UnitRef source : hierarchy.sources) {
    if (source.file->origin == Origin::kPrimitive) continue;
    const std::size_t delay = source.language() == Language::kVhdl
                                  ? source.tokens().Find(source.unit->span, {"after"})
                                  : FirstVerilogDelay(source);
    if (delay < source.unit->span.last) return source.Place(delay);
  }
  return "";
}

std::string DescribeModels(const Hierarchy& hierarchy) {
  std::vector<std::string> names;
  for (const auto& [parent, link] : hierarchy.links) {
    if (link.gap == Gap::kNone && link.child->file->origin == Origin::kPrimitive &&
        link.parent.file->origin != Origin::kPrimitive)
      AddOnce(names, link.instance->unit);
  }
  std::sort(names.begin(), names.end());
  return names.empty() ? "" : "in place of the vendor's " + FirstFew(names);
}

std::string DescribeSchematicTop(const Project& project, UnitRef top) {
  const ProjectFile* const owner = project.ProjectOf(top);
  if (owner == nullptr || owner->top.empty() || project.Find(owner->top, *top.file)) return "";
  const std::string schematic = SchematicOf(project, owner->top);
  return fmt::format("the project's top, {}, {}", owner->top,
                     schematic.empty() ? "has no source here" : "is a schematic");
}

std::string DescribeRefusal(const Project& project, const std::vector<const Link*>& gaps) {
  std::vector<std::string> lines;
  std::set<std::string> named;
  for (const Link* link : gaps) {
    if (!named.insert(link->instance->unit).second) continue;
    lines.push_back(fmt::format("{}: {}, and it can affect the LCD's pins.",
                                link->parent.Place(link->instance->span.first),
                                Lack(project, *link)));
  }
  const bool mixed = std::any_of(gaps.begin(), gaps.end(),
                                 [](const Link* link) { return link->gap == Gap::kOtherLanguage; });
  return fmt::format(
      "{}\n{} Or name a unit that does without it with --top, and give that unit's clock.{}",
      FirstFew(lines, "\n"),
      mixed
          ? "None of the simulators can mix VHDL and Verilog. Simulate the design in your own, and "
            "give its waveform to `lcdcheck check`."
          : "Add its file or folder; for a vendor's core, add its simulation model.",
      mixed || process::Find("yosys") ? "" : " The package yosys has models of many simple cells.");
}

}  // namespace lcdcheck::sim
