#include "project/project.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "files/paths.h"
#include "hdl/verilog_syntax.h"
#include "hdl/vhdl_syntax.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/child.h"
#include "support/pattern.h"
#include "support/text_source.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestNamed = 256 << 20;
constexpr std::size_t kLargestFound = 16 << 20;  // A larger one is a tool's netlist.
constexpr std::size_t kMostBytes = 512 << 20;

// Reads and tokenises a file. Text in a legacy code page is not converted, since the bytes of its
// strings go to the LCD.
HdlFile ReadHdl(const std::string& path, Origin origin) {
  const std::size_t limit = origin == Origin::kNamed ? kLargestNamed : kLargestFound;
  const std::unique_ptr<ByteSource> source = DecodeText(OpenFile(path));
  std::string text;
  std::array<char, 1 << 16> block;
  while (const std::size_t count = source->Read(block.data(), block.size())) {
    if (text.append(block.data(), count).size() > limit)
      throw InputError(fmt::format("{}: it is over {} MiB. Split it.", path, limit >> 20));
  }
  // DOS editors end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  const Language language = LanguageOf(path).value_or(Language::kVerilog);
  HdlFile file = {.path = path, .origin = origin, .tokens = {std::move(text), language}};
  file.units = (language == Language::kVhdl ? ReadVhdlUnits : ReadVerilogUnits)(file.tokens);
  return file;
}

std::string FirstFile(const std::vector<std::string>& folders,
                      const std::vector<std::string>& names) {
  for (const std::string& folder : folders) {
    for (const std::string& name : names) {
      if (std::string path = Beside(folder, name); IsFile(path)) return path;
    }
  }
  return "";
}

bool HasPort(const Unit& unit, const std::string& name) {
  return std::any_of(unit.ports.begin(), unit.ports.end(),
                     [&name](const DeclaredPort& port) { return port.name == name; });
}

}  // namespace

std::string UnitRef::Place(std::size_t token) const {
  return fmt::format("{}:{}", file->path, tokens().Line(token));
}

bool IsNamed(UnitRef source, std::string_view word) {
  return source.language() == Language::kVhdl ? EqualsIgnoringCase(source.unit->name, word)
                                              : source.unit->name == word;
}

std::tuple<bool, bool, std::ptrdiff_t> FileMerit(UnitRef source) {
  const std::string& path = source.file->path;
  const bool stale =
      Match(ToLower(path), R"((^|[^a-z])(old|bak|backup|copy|archive|orig)s?[^a-z])").has_value();
  // Among files that the user names, the order decides, as it does for a compiler.
  if (source.file->origin == Origin::kNamed) return {!stale, true, 0};
  return {!stale, EqualsIgnoringCase(fs::path(path).stem().string(), source.unit->name),
          -std::count(path.begin(), path.end(), '/')};
}

std::set<std::string> ParametersOf(UnitRef source) {
  const Tokens& tokens = source.tokens();
  if (source.language() == Language::kVerilog) return verilog::Parameters(tokens, *source.unit);
  std::set<std::string> names;
  for (const vhdl::Declaration& generic :
       vhdl::ReadClause(tokens, vhdl::Clause(tokens, source.unit->head, "generic"))) {
    for (const std::size_t name : generic.names) names.insert(tokens.Word(name));
  }
  return names;
}

Project::Project(const Sources& sources, const fs::path& primitives)
    : sources_(sources), inventory_(TakeInventory(sources)) {
  for (const FoundFile& found : inventory_.sources) Load(found.path, found.origin);
  // The list grows as it is read.
  // NOLINTNEXTLINE(modernize-loop-convert)
  for (std::size_t i = 0; i < files_.size(); ++i) LoadWhatItNames(files_[i]);
  for (const HdlFile& file : files_) {
    for (const Unit& unit : file.units) {
      for (const Instance& instance : unit.instances) {
        const std::optional<UnitRef> found = Find(instance.unit, file);
        if (primitive_files_.empty() && (!found || found->unit->black_box))
          LoadPrimitives(primitives);
      }
    }
  }
}

HdlFile* Project::Load(const std::string& path, Origin origin) {
  const std::string identity = Identity(path);
  const auto [known, is_new] = by_identity_.try_emplace(identity);
  if (!is_new) return known->second;
  try {
    known->second = &files_.emplace_back(ReadHdl(path, origin));
  } catch (const InputError&) {
    if (origin == Origin::kNamed) throw;
    inventory_.unread.push_back(
        fmt::format("{}, which is unreadable or over {} MiB", path, kLargestFound >> 20));
    return nullptr;
  }
  HdlFile& file = files_.back();
  if ((bytes_ += file.tokens.text().size()) > kMostBytes) {
    throw InputError(fmt::format("{}: with it, the HDL is over {} MiB. Name fewer files.", path,
                                 kMostBytes >> 20));
  }
  file.listed = inventory_.listed.contains(identity);
  for (const Unit& unit : file.units) units_.emplace(ToLower(unit.name), UnitRef{&file, &unit});
  return &file;
}

// Loads the files that `file` includes, and NAME.v or NAME.sv for each module that it lacks. They
// are looked for where a compiler would look.
void Project::LoadWhatItNames(HdlFile& file) {
  std::vector<std::string> folders = sources_.library_folders;
  folders.insert(folders.begin(), sources_.include_folders.begin(), sources_.include_folders.end());
  folders.push_back(fs::path(file.path).parent_path());
  for (const ProjectFile& project : inventory_.projects)
    folders.insert(folders.end(), project.include_folders.begin(), project.include_folders.end());
  folders.emplace_back(".");
  for (const Directive& directive : file.tokens.directives()) {
    if (directive.name != "include" || directive.argument.empty()) continue;
    std::string path = FirstFile(folders, {directive.argument});
    if (path.empty()) path = inventory_.FindByName(directive.argument, file.path);
    if (HdlFile* const included = path.empty() ? nullptr : Load(path, file.origin)) {
      included->included = true;
      file.includes[directive.argument] = included;
    }
  }
  if (file.tokens.language() == Language::kVhdl) return;
  for (const Unit& unit : file.units) {
    for (const Instance& instance : unit.instances) {
      if (units_.contains(ToLower(instance.unit))) continue;
      const std::string path = FirstFile(folders, {instance.unit + ".v", instance.unit + ".sv"});
      if (!path.empty()) Load(path, Origin::kNearby);
    }
  }
}

void Project::LoadPrimitives(const fs::path& folder) {
  std::set<std::string> paths;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, error)) {
    if (LanguageOf(entry.path())) paths.insert(entry.path());
  }
  for (const std::string& path : paths) AddPrimitives(path, {});

  // Each line of this list has one of Yosys's files, and the models in it that work.
  const std::optional<fs::path> yosys = process::Find("yosys");
  if (!yosys || paths.empty()) return;
  const fs::path data = fs::path(Identity(*yosys)).parent_path().parent_path() / "share/yosys";
  std::map<std::string, std::set<std::string>> models;
  const std::string list = ReadText(folder / "yosys_cells.txt", kLargestFound);
  for (const std::string_view line : Split(list, '\n')) {
    const std::vector<std::string_view> words = Split(line, ' ');
    for (std::size_t i = 1; i < words.size() && !line.starts_with('#'); ++i)
      models[data / words[0]].emplace(words[i]);
  }
  for (const auto& [path, names] : models) {
    if (IsFile(path)) AddPrimitives(path, names);
  }
}

void Project::AddPrimitives(const std::string& path, const std::set<std::string>& only) {
  HdlFile& file = primitive_files_.emplace_back(ReadHdl(path, Origin::kPrimitive));
  for (const Unit& unit : file.units) {
    if (only.empty() || only.contains(unit.name))
      primitives_.emplace(ToLower(unit.name), UnitRef{&file, &unit});
  }
  for (const Directive& directive : file.tokens.directives()) {
    const std::string included = Beside(fs::path(path).parent_path(), directive.argument);
    if (directive.name == "include" && IsFile(included))
      file.includes[directive.argument] =
          &primitive_files_.emplace_back(ReadHdl(included, Origin::kPrimitive));
  }
}

std::optional<UnitRef> Project::Find(const std::string& name, const HdlFile& from) const {
  const Language language = from.tokens.language();
  const auto merit = [&](UnitRef source) {
    const HdlFile& file = *source.file;
    const bool named = file.origin == Origin::kNamed;
    return std::tuple(!source.unit->black_box, source.language() == language, &file == &from,
                      file.listed, file.origin != Origin::kNearby,
                      !HasExtension(file.path, {".vo", ".vho", ".vm", ".vqm"}),
                      named ? 0 : SharedFolders(file.path, from.path), FileMerit(source));
  };
  std::optional<UnitRef> best;
  const Index& index = from.origin == Origin::kPrimitive ? primitives_ : units_;
  for (auto [entry, end] = index.equal_range(ToLower(name)); entry != end; ++entry) {
    const UnitRef source = entry->second;
    if (source.unit->kind == Unit::Kind::kBody ||
        (language == Language::kVerilog && !IsNamed(source, name)))
      continue;
    // If the user names two files that define one unit, Verilator takes the first and GHDL the
    // last.
    const bool last_wins = language == Language::kVhdl && source.file->origin == Origin::kNamed;
    if (!best || (last_wins ? merit(source) >= merit(*best) : merit(source) > merit(*best)))
      best = source;
  }
  return best;
}

std::optional<UnitRef> Project::FindPrimitive(const Instance& instance, const HdlFile& from) const {
  std::optional<UnitRef> best;
  std::ptrdiff_t most_known = -1;
  for (auto [entry, end] = primitives_.equal_range(ToLower(instance.unit)); entry != end; ++entry) {
    const UnitRef model = entry->second;
    if (model.unit->kind != Unit::Kind::kModule || model.language() != from.tokens.language() ||
        !IsNamed(model, instance.unit) ||
        !std::all_of(instance.ports.begin(), instance.ports.end(), [&](const Association& port) {
          return port.formal.empty() || HasPort(*model.unit, port.formal);
        }))
      continue;
    const std::set<std::string> parameters = ParametersOf(model);
    const std::ptrdiff_t known =
        std::count_if(instance.parameters.begin(), instance.parameters.end(),
                      [&](const Association& given) { return parameters.contains(given.formal); });
    if (known > most_known) best = model;
    most_known = std::max(most_known, known);
  }
  return best;
}

std::vector<UnitRef> Project::Bodies(UnitRef declaration) const {
  std::vector<UnitRef> bodies;
  const Index& index = declaration.file->origin == Origin::kPrimitive ? primitives_ : units_;
  for (auto [entry, end] = index.equal_range(ToLower(declaration.unit->name)); entry != end;
       ++entry) {
    const UnitRef body = entry->second;
    if (body.unit->kind == Unit::Kind::kBody &&
        Find(body.unit->name, *body.file).value_or(UnitRef{}).unit == declaration.unit)
      bodies.push_back(body);
  }
  return bodies;
}

const ProjectFile* Project::ProjectOf(UnitRef top) const {
  const auto merit = [&](const ProjectFile& project) {
    return std::pair(IsNamed(top, project.top), SharedFolders(project.path, top.file->path));
  };
  const ProjectFile* best = nullptr;
  for (const ProjectFile& project : inventory_.projects) {
    if ((top.file->listed || IsNamed(top, project.top)) && (!best || merit(project) > merit(*best)))
      best = &project;
  }
  return best;
}

std::vector<StatedClock> Project::ClocksOf(UnitRef top) const {
  std::vector<StatedClock> clocks;
  std::pair<bool, int> best_merit;
  for (const std::string& path : inventory_.constraints) {
    const std::pair merit(inventory_.listed.contains(Identity(path)),
                          SharedFolders(path, top.file->path));
    if (merit < best_merit) continue;
    for (const StatedClock& clock : ReadClocks(path)) {
      const std::string name = clock.port.substr(0, clock.port.find('['));
      if (std::none_of(
              top.unit->ports.begin(), top.unit->ports.end(), [&](const DeclaredPort& port) {
                return port.direction == Direction::kInput && EqualsIgnoringCase(port.name, name);
              }))
        continue;
      if (best_merit < merit) clocks.clear();
      best_merit = merit;
      clocks.push_back(clock);
    }
  }
  return clocks;
}

}  // namespace lcdcheck::sim
