// Reads the project files of the FPGA vendors' tools.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace lcdcheck::sim {

/// What a vendor's project file says of the design that it synthesises.
struct ProjectFile {
  std::string path;
  std::string top;                 ///< Empty if it names none
  std::vector<std::string> files;  ///< Sources, constraints and the rest; they need not exist
  std::vector<std::string> include_folders;
  std::vector<std::string> defines;  ///< NAME or NAME=VALUE
  std::vector<std::pair<std::string, std::string>> parameters;
};

/// Whether its extension is that of a Quartus, ISE, Vivado, Gowin or Diamond project.
bool IsProjectFile(const std::string& path);

/// Reads it as data, and runs none of it. Throws InputError.
ProjectFile ReadProjectFile(const std::string& path);

}  // namespace lcdcheck::sim
