#pragma once

#include <cstdint>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The level of one line. VHDL's U, W and - are kUnknown; its L and H are levels.
enum class Level : std::uint8_t { kLow, kHigh, kUnknown, kFloating };

/// The level of a two-state signal.
constexpr Level ToLevel(bool high) { return high ? Level::kHigh : Level::kLow; }

/// Whether the line is at 0 or 1.
constexpr bool IsDefined(Level level) { return level == Level::kLow || level == Level::kHigh; }

inline constexpr std::uint8_t kAllLines = 0xFF;    ///< A mask of DB7..0
inline constexpr std::uint8_t kUpperLines = 0xF0;  ///< DB7..4, the 4-bit bus
inline constexpr std::uint8_t kLowerLines = 0x0F;  ///< DB3..0

/// DB7..DB0, a bit per line in each mask. Leave DB3..0 floating if they are not wired.
struct Bus {
  std::uint8_t value = 0;             ///< Ignored on lines that are unknown or floating
  std::uint8_t unknown = 0;           ///< Lines at X
  std::uint8_t floating = kAllLines;  ///< Lines that nothing drives

  /// `lines` carry `value`, and the others float.
  static constexpr Bus Driven(std::uint8_t value, std::uint8_t lines = kAllLines) {
    return {static_cast<std::uint8_t>(value & lines), 0, static_cast<std::uint8_t>(~lines)};
  }

  /// The lines that are at 0 or 1.
  constexpr std::uint8_t Defined() const {
    return static_cast<std::uint8_t>(~(unknown | floating));
  }

  /// The level of one line, from 0 for DB0 to 7.
  constexpr Level Line(int line) const {
    if ((floating >> line & 1) != 0) return Level::kFloating;
    if ((unknown >> line & 1) != 0) return Level::kUnknown;
    return ToLevel((value >> line & 1) != 0);
  }

  /// Gives one line this level, and leaves the others.
  constexpr void SetLine(int line, Level level) {
    const auto with = [line](std::uint8_t mask, bool set) {
      return static_cast<std::uint8_t>((mask & ~(1 << line)) | (set ? 1 << line : 0));
    };
    value = with(value, level == Level::kHigh);
    unknown = with(unknown, level == Level::kUnknown);
    floating = with(floating, level == Level::kFloating);
  }
};

/// The lines whose level differs.
constexpr std::uint8_t ChangedLines(Bus a, Bus b) {
  return static_cast<std::uint8_t>(((a.value ^ b.value) & a.Defined()) | (a.unknown ^ b.unknown) |
                                   (a.floating ^ b.floating));
}

/// The wire with two drivers. A line that both drive is unknown, even where they agree.
constexpr Bus Resolve(Bus a, Bus b) {
  const int both = ~a.floating & ~b.floating;
  return {static_cast<std::uint8_t>(((a.value & a.Defined()) | (b.value & b.Defined())) & ~both),
          static_cast<std::uint8_t>(a.unknown | b.unknown | both),
          static_cast<std::uint8_t>(a.floating & b.floating)};
}

/// The LCD's interface at one instant. Only the pins of the bus in use are looked at. Build it with
/// the function that is named for that bus.
struct Pins {
  /// The parallel bus, as in Pins::Parallel(e, rs, rw, Bus::Driven(0x38)).
  static constexpr Pins Parallel(Level e, Level rs, Level rw, Bus db, Level e2 = Level::kLow) {
    return {e, rs, rw, db, e2};
  }

  /// I2C, to the controller or to a backpack. Give Level::kFloating for a line that is let go.
  static constexpr Pins I2c(Level scl, Level sda) {
    return {Level::kLow, Level::kLow, Level::kLow, {}, Level::kLow, scl, sda};
  }

  /// The controller's 4-line SPI.
  static constexpr Pins Spi(Level sclk, Level sid, Level csb, Level rs) {
    return {Level::kLow, rs, Level::kLow, {}, Level::kLow, sclk, sid, csb};
  }

  Level e = Level::kLow;     ///< Enable; the LCD latches as it falls
  Level rs = Level::kLow;    ///< Low for an instruction, high for data
  Level rw = Level::kLow;    ///< Low for a write, high for a read
  Bus db;                    ///< The data lines
  Level e2 = Level::kLow;    ///< The second controller of a 40x4, which drives the lower rows
  Level scl = Level::kHigh;  ///< Also SPI's SCLK. In I2C a floating line is high.
  Level sda = Level::kHigh;  ///< Also SPI's SID
  Level csb = Level::kHigh;  ///< SPI only
};

/// Whether every line has the same level.
constexpr bool operator==(const Pins& a, const Pins& b) {
  return a.e == b.e && a.rs == b.rs && a.rw == b.rw && ChangedLines(a.db, b.db) == 0 &&
         a.e2 == b.e2 && a.scl == b.scl && a.sda == b.sda && a.csb == b.csb;
}
constexpr bool operator!=(const Pins& a, const Pins& b) { return !(a == b); }

}  // namespace lcdcheck
#pragma GCC visibility pop
