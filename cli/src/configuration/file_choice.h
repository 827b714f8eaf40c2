// Which TOML files configure a command. docs/regress.md gives the rules.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "regress/case_file.h"

namespace lcdcheck::cli {

/// Loads the files for these values of --config, from the weakest to the strongest. With no value,
/// they are the project files of the working folder. A case comes with its own project files, as it
/// does in `regress`. The value "none" drops the files before it, and all project files that are
/// not named. Throws InputError.
std::vector<regress::CaseFile> LoadConfigurationFiles(const std::vector<std::string>& named);

/// The project files that hold for any of the files or folders `subjects`, and are not in `loaded`.
std::set<std::filesystem::path> OtherProjects(const std::vector<std::string>& subjects,
                                              const std::vector<regress::CaseFile>& loaded);

}  // namespace lcdcheck::cli
