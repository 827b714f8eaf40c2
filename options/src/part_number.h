#pragma once

#include <string_view>

#include "lcdcheck/parts.h"

namespace lcdcheck {

/// Whether `text` begins like a Midas number and has the dash of a whole one.
bool LooksLikePartNumber(std::string_view text);

/// Decodes a number by the "Midas LCD Part Number System" page of the module datasheets, and gives
/// the part to DefinePart(). Throws InputError.
const Part& DecodePartNumber(std::string_view text);

}  // namespace lcdcheck
