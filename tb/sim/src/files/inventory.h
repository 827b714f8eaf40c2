// Turns the files, folders and vendors' projects that the user names into lists of files.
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
  /// Finds a file whose path has the wrong folder or case, as one from another machine may. Of the
  /// files with the same file name as `name`, it gives the nearest to `from`; empty if there is
  /// none.
  std::string FindByName(std::string name, const std::string& from) const;

  std::vector<FoundFile> sources;
  std::vector<std::string> constraints;
  std::vector<ProjectFile> projects;
  std::vector<std::string> tool_files;  ///< For the compiler as they are, such as Verilator's .vlt
  std::set<std::string> listed;         ///< The Identity() of each file that a project lists
  std::multimap<std::string, std::string> by_name;  ///< Every file, by its name in lower case
  std::vector<std::string> unread;                  ///< What had to be passed over, and why
  bool searched = false;                            ///< The user named a folder or a project
};

/// Throws InputError for what the user named and cannot be read, and past the limits on size.
Inventory TakeInventory(const Sources& sources);

}  // namespace lcdcheck::sim
