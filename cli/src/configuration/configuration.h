#pragma once

#include <string>
#include <vector>

#include "command.h"

namespace lcdcheck::cli {

/// Adds what the files of --config say, or else each lcdcheck.toml from the working folder up,
/// beneath what the command line says. A design that they name may make its folder the working
/// one. Throws InputError with the file and the line.
void Configure(const Command& command, const std::vector<Command>& commands, Arguments& arguments);

/// Lines to go before an error, on what may be its real cause: a file that the user did not name,
/// or a code page that was guessed.
std::string ErrorContext(const Arguments& arguments);

}  // namespace lcdcheck::cli
