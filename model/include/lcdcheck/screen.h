#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdcheck/controller.h"
#include "lcdcheck/parts.h"

namespace lcdcheck {

/// A place on the glass, counted from 0.
struct Position {
  int row = 0;
  int column = 0;
};

/// What a controller puts on a module's glass.
struct Screen {
  /// One row as UTF-8, whether or not the display is on. An unknown cell is ░.
  std::string Text(int row) const;

  /// The dot rows of CGRAM character `code` (0x00 to 0x0F) from the top, bit 4 at the left: eight
  /// of them, or eleven in the tall font.
  std::vector<Cell> CustomGlyph(std::uint8_t code) const;

  /// As above, for a character in `row`: each half of a 40x4 has its own CGRAM.
  std::vector<Cell> CustomGlyph(std::uint8_t code, int row) const;

  /// Whether the controller that drives `row` has its display on.
  bool RowIsOn(int row) const;

  /// What the second controller of a 40x4 has in place of the members of the same names.
  struct LowerHalf {
    std::array<Cell, kCgramSize> cgram;
    bool tall_font = false;
    bool display_on = false;
  };

  std::vector<std::vector<Cell>> codes;  ///< By row and column, seen through the display shift
  Rom rom = Rom::kA00;
  std::array<Cell, kCgramSize> cgram;
  bool tall_font = false;  ///< 5x11 is in effect
  bool display_on = false;
  bool cursor_on = false;
  bool blink_on = false;
  std::optional<Position> cursor;  ///< Where AC points, shown or not; empty if off the glass
  bool certain = true;             ///< False after a violation: a real chip may show otherwise
  bool assumed = false;        ///< The trace did not show all of the modes; never `certain` then
  std::vector<Cell> unplaced;  ///< The first codes written while the address was unknown
  std::optional<LowerHalf> lower{};
  std::optional<bool> backlight_on{};  ///< Where an expander switches it
};

Screen RenderScreen(const ControllerState& state, Geometry geometry, Rom rom);

/// For a glass with two controllers. The cursor is the lower one's if only that shows any.
Screen RenderScreen(const ControllerState& upper, const ControllerState& lower, Geometry geometry,
                    Rom rom);

}  // namespace lcdcheck
