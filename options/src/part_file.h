#pragma once

#include <filesystem>
#include <string_view>

#include "lcdcheck/parts.h"

namespace lcdcheck {

/// Whether a part's name is that of a file, which ends in ".toml".
bool IsPartFile(std::string_view name);

/// Reads a user's module, and perhaps its controller, from TOML. The part is named by `path`, and
/// lasts as long as the program. Throws InputError.
const Part& ReadPartFile(const std::filesystem::path& path);

}  // namespace lcdcheck
