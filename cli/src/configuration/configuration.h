// Applies the user's TOML files to a command, and tells the user what became of them.
#pragma once

#include <string>
#include <vector>

#include "command.h"

namespace lcdcheck::cli {

/// Adds to `arguments` what the files of --config say, or without that option each lcdcheck.toml in
/// the working folder and above. The command line wins. If a project's file or a regression's case
/// names the design, its folder becomes the working one. Throws InputError with the file and line.
void Configure(const Command& command, const std::vector<Command>& commands, Arguments& arguments);

/// Lines to print before an error, since they may give its real cause: which configuration files
/// were read, and any code page that was guessed.
std::string ErrorContext(const Arguments& arguments);

}  // namespace lcdcheck::cli
