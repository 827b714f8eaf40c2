#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lcdcheck/parts.h"

namespace lcdcheck {

/// DefinePart() with the text of the file that the part was read from, if any.
const Part& KeepPart(const Part& part, std::optional<std::string> file_text);

/// The part that was last kept under this name, or null.
const Part* FindDefinedPart(std::string_view name);

/// The same, if it was read from this very text. So reading a file again keeps nothing more.
const Part* FindPartRead(std::string_view name, std::string_view file_text);

}  // namespace lcdcheck
