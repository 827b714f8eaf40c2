#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "files/project_file.h"
#include "sim/sources.h"

namespace lcdcheck::sim {

/// How a file came to be looked at.
enum class Origin : std::uint8_t {
  kNamed,      ///< By the user
  kFound,      ///< In a folder or a project that the user named
  kNearby,     ///< Beside those; it serves only where the others lack something
  kPrimitive,  ///< It holds models of vendors' primitives
};

struct FoundFile {
  std::string path;
  Origin origin = Origin::kNamed;
};

/// The files that the user's files, folders and projects stand for, sorted by kind.
struct Inventory {
  /// The file that `name` means to the file `from`, though its folder or its case is wrong: of
  /// those with the same last part, the nearest. Empty if there is none.
  std::string FindByName(std::string name, const std::string& from) const;

  std::vector<FoundFile> sources;
  std::vector<std::string> constraints;
  std::vector<ProjectFile> projects;
  std::vector<std::string> tool_files;  ///< For the compiler as they are, such as Verilator's .vlt
  std::set<std::string> listed;         ///< The Identity() of each file that a project lists
  std::multimap<std::string, std::string> by_name;  ///< Every file, by its name in lower case
  std::vector<std::string> unread;                  ///< What had to be passed over, and why
  bool searched = false;                            ///< A folder or a project was among them
};

/// Throws InputError for what the user named and cannot be read, and past the limits on size.
Inventory TakeInventory(const Sources& sources);

}  // namespace lcdcheck::sim
