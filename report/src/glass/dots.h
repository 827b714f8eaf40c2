// Turns the character codes of a screen into the dots that the glass shows.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lcdcheck/screen.h"

namespace lcdcheck {

inline constexpr int kDotColumns = 5;
inline constexpr int kDotRows = 8;
inline constexpr int kTallDotRows = 11;

/// One character's rows of dots from the top, bit 4 at the left. An unknown row is empty.
using Dots = std::vector<Cell>;

/// This project's drawing of a ROM character, kTallDotRows high. Throws std::out_of_range for a
/// code below 0x10, which is a CGRAM character.
Dots RomGlyph(Rom rom, std::uint8_t code);

/// The dots that are dark in each cell of the glass, row by row, with the cursor but not the
/// blinking block. Each cell has `height` rows.
std::vector<Dots> ScreenDots(const Screen& screen, int height);

}  // namespace lcdcheck
