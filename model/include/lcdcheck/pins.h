#pragma once

#include <cstdint>

namespace lcdcheck {

/// The level of one line. VHDL's U, W and - are kUnknown; its L and H are levels.
enum class Level : std::uint8_t { kLow, kHigh, kUnknown, kFloating };

constexpr Level ToLevel(bool high) { return high ? Level::kHigh : Level::kLow; }
constexpr bool IsDefined(Level level) { return level == Level::kLow || level == Level::kHigh; }

inline constexpr std::uint8_t kAllLines = 0xFF;
inline constexpr std::uint8_t kUpperLines = 0xF0;  ///< DB7..4, the 4-bit bus
inline constexpr std::uint8_t kLowerLines = 0x0F;

/// DB7..DB0, a bit per line in each mask. Leave DB3..0 floating if they are not wired.
struct Bus {
  std::uint8_t value = 0;  ///< Ignored on lines that are unknown or floating
  std::uint8_t unknown = 0;
  std::uint8_t floating = kAllLines;

  /// `lines` carry `value`, and the others float.
  static constexpr Bus Driven(std::uint8_t value, std::uint8_t lines = kAllLines) {
    return {static_cast<std::uint8_t>(value & lines), 0, static_cast<std::uint8_t>(~lines)};
  }

  /// The lines that are at 0 or 1.
  constexpr std::uint8_t Defined() const {
    return static_cast<std::uint8_t>(~(unknown | floating));
  }

  constexpr Level Line(int line) const {
    if ((floating >> line & 1) != 0) return Level::kFloating;
    if ((unknown >> line & 1) != 0) return Level::kUnknown;
    return ToLevel((value >> line & 1) != 0);
  }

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

/// The LCD's interface at one instant. Only the pins of the bus in use are looked at.
struct Pins {
  Level e = Level::kLow;
  Level rs = Level::kLow;
  Level rw = Level::kLow;
  Bus db;
  Level e2 = Level::kLow;    ///< The second controller of a 40x4, which drives the lower rows
  Level scl = Level::kHigh;  ///< Also SPI's SCLK. In I2C a floating line is high.
  Level sda = Level::kHigh;  ///< Also SPI's SID
  Level csb = Level::kHigh;  ///< SPI only
};

constexpr bool operator==(const Pins& a, const Pins& b) {
  return a.e == b.e && a.rs == b.rs && a.rw == b.rw && ChangedLines(a.db, b.db) == 0 &&
         a.e2 == b.e2 && a.scl == b.scl && a.sda == b.sda && a.csb == b.csb;
}
constexpr bool operator!=(const Pins& a, const Pins& b) { return !(a == b); }

}  // namespace lcdcheck
