// The man page and the bash completion, which are both made from the commands' tables.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "command.h"

namespace lcdcheck::cli {

inline constexpr std::string_view kPurpose =
    "Checks that logic drives an HD44780-class character LCD correctly.";
inline constexpr std::string_view kExitStatuses =
    "Exit status: 0 pass, 1 the design failed, 2 bad usage or unreadable input.";

/// Writes the man page and the bash completion under `share`. Throws InputError.
void WriteManuals(const std::vector<Command>& commands, const std::filesystem::path& share);

}  // namespace lcdcheck::cli
