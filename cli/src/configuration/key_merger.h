// Decides, for each key of each TOML file, whether it applies to this run of a command.
#pragma once

#include <vector>

#include "command.h"
#include "regress/case_file.h"
#include "regress/judge.h"

namespace lcdcheck::cli {

/// Where the keys that were merged came from.
struct KeyOrigins {
  std::vector<regress::KeyInFile> expectations;  ///< The [expect] keys that the run is held to
  const regress::CaseFile* design = nullptr;     ///< The file that names the design to run, if any
};

/// Adds the options, waivers and expectations of `arguments.configuration.files` to `arguments`,
/// and lists each key there as used or unused. The command line wins over every file, and a later
/// file over an earlier one. Throws InputError with the file and the line.
KeyOrigins MergeKeys(const Command& command, const std::vector<Command>& commands,
                     Arguments& arguments);

}  // namespace lcdcheck::cli
