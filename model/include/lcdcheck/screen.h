#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdcheck/controller.h"
#include "lcdcheck/parts.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// A place on the glass, counted from 0.
struct Position {
  int row = 0;     ///< From the top
  int column = 0;  ///< From the left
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
    std::array<Cell, kCgramSize> cgram;  ///< For rows 3 and 4
    bool tall_font = false;
    bool display_on = false;
  };

  std::vector<std::vector<Cell>> codes;  ///< By row and column, seen through the display shift
  Rom rom = Rom::kA00;                   ///< What the codes stand for
  std::array<Cell, kCgramSize> cgram;    ///< See CustomGlyph()
  bool tall_font = false;                ///< 5x11 is in effect
  bool display_on = false;               ///< Of the first controller: see RowIsOn()
  bool cursor_on = false;                ///< An underline is shown at `cursor`
  bool blink_on = false;                 ///< The cell at `cursor` blinks
  std::optional<Position> cursor;        ///< Where AC points, shown or not; empty if off the glass
  bool certain = true;         ///< False after a violation: a real chip may show otherwise
  bool assumed = false;        ///< The trace did not show all of the modes; never `certain` then
  std::vector<Cell> unplaced;  ///< Text from before the trace set an address, so of unknown place
  std::optional<LowerHalf> lower{};    ///< Only for a 40x4
  std::optional<bool> backlight_on{};  ///< Where an expander switches it
};

/// What a controller in this state shows on this glass.
Screen RenderScreen(const ControllerState& state, Geometry geometry, Rom rom);

/// The same for a glass with two controllers. A Screen has one cursor: the upper controller's,
/// unless only the lower one shows a cursor.
Screen RenderScreen(const ControllerState& upper, const ControllerState& lower, Geometry geometry,
                    Rom rom);

}  // namespace lcdcheck
#pragma GCC visibility pop
