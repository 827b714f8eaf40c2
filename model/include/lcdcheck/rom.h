#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// A character generator ROM: Japanese, European or Cyrillic.
enum class Rom : std::uint8_t { kA00, kA02, kCyrillic };

/// "A00", "A02" or "cyrillic", as --rom spells it.
std::string_view Name(Rom rom);

/// The UTF-8 text for a code. CGRAM characters are the subscript digits ₀ to ₇, empty ROM cells
/// are spaces, and a symbol that Unicode lacks is ▯.
std::string_view CharacterText(Rom rom, std::uint8_t code);

/// The codes that show `text`. Where the ROM lacks a character and has its look-alike, such as
/// Latin P for Cyrillic Er, that one is used. Throws InputError if it has neither.
std::vector<std::uint8_t> Encode(Rom rom, std::string_view text);

}  // namespace lcdcheck
#pragma GCC visibility pop
