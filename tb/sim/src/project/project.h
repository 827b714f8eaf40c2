// An index of the modules, entities and packages in a design's files.
#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "files/constraints.h"
#include "files/inventory.h"
#include "hdl/units.h"

namespace lcdcheck::sim {

struct HdlFile {
  std::string path;
  Origin origin = Origin::kNamed;
  bool listed = false;    ///< A vendor's project lists it
  bool included = false;  ///< Some other file includes it
  Tokens tokens;
  std::vector<Unit> units;
  /// The files that it includes, by the name in each directive.
  std::map<std::string, const HdlFile*> includes;
};

/// A unit, and the file that has it.
struct UnitRef {
  const Tokens& tokens() const { return file->tokens; }
  Language language() const { return tokens().language(); }

  /// FILE:LINE of one of its tokens.
  std::string Place(std::size_t token) const;

  const HdlFile* file = nullptr;
  const Unit* unit = nullptr;
};

/// Every HDL file that a design may be made of, read but not compiled.
class Project {
 public:
  /// `primitives` is the folder of lcdcheck's models. Throws InputError.
  Project(const Sources& sources, const std::filesystem::path& primitives);
  Project(const Project&) = delete;
  Project& operator=(const Project&) = delete;

  /// The module, entity or package that `name` means in the file `from`. Of several it prefers one
  /// that is no black box, then one in the same language, in the same file, listed by a project,
  /// and nearby, in that order.
  std::optional<UnitRef> Find(const std::string& name, const HdlFile& from) const;

  /// The model of a primitive that has all the ports which `instance` names.
  std::optional<UnitRef> FindPrimitive(const Instance& instance, const HdlFile& from) const;

  /// The architectures of an entity, or the body of a package.
  std::vector<UnitRef> Bodies(UnitRef declaration) const;

  /// The vendor's project that `top` is the top of, or else one that lists its file.
  const ProjectFile* ProjectOf(UnitRef top) const;

  /// The clocks that the constraint files nearest to `top` put on its ports.
  std::vector<StatedClock> ClocksOf(UnitRef top) const;

  /// The user's files, in the order in which they were named or found.
  const std::deque<HdlFile>& files() const { return files_; }
  const Inventory& inventory() const { return inventory_; }
  const Sources& sources() const { return sources_; }

 private:
  using Index = std::multimap<std::string, UnitRef>;  // By the name in lower case

  HdlFile* Load(const std::string& path, Origin origin);
  void LoadWhatItNames(HdlFile& file);
  void LoadPrimitives(const std::filesystem::path& folder);
  void AddPrimitives(const std::string& path, const std::set<std::string>& only);

  Sources sources_;
  Inventory inventory_;
  std::deque<HdlFile> files_;
  std::deque<HdlFile> primitive_files_;
  std::map<std::string, HdlFile*> by_identity_;
  Index units_;
  Index primitives_;
  std::size_t bytes_ = 0;
};

/// Whether a project's or a user's `word` is the name of `source`, as its language compares names.
bool IsNamed(UnitRef source, std::string_view word);

/// Ranks files that define the same unit. It is greater for a path with no word such as "old" or
/// "copy", then for a file that is named after the unit, and then for one in a shallower folder.
std::tuple<bool, bool, std::ptrdiff_t> FileMerit(UnitRef source);

/// The names of its parameters or generics.
std::set<std::string> ParametersOf(UnitRef source);

}  // namespace lcdcheck::sim
