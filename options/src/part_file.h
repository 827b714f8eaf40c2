#pragma once

#include <filesystem>

#include "lcdcheck/parts.h"
#include "options/reading.h"

namespace lcdcheck {

/// Reads a user's module, and perhaps its controller, from TOML. The part is named by `path`, and
/// lasts as long as the program. Throws InputError.
const Part& ReadPartFile(const std::filesystem::path& path);

}  // namespace lcdcheck
