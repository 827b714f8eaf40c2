#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "lcdcheck/pins.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The level of one of Verilog's four or VHDL's nine letters, in either case.
constexpr std::optional<Level> LevelOfLetter(char letter) {
  switch (letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter) {
    case '0':
    case 'l':
      return Level::kLow;
    case '1':
    case 'h':
      return Level::kHigh;
    case 'z':
      return Level::kFloating;
    case 'x':
    case 'u':
    case 'w':
    case '-':
      return Level::kUnknown;
    default:
      return std::nullopt;
  }
}

/// '0', '1', 'x' or 'z', as a VCD has it.
constexpr char LetterOf(Level level) { return "01xz"[static_cast<int>(level)]; }

/// The level `offset` places from the right of `bits`. A short string is extended as in VCD: with
/// its leftmost letter if that is not a level, and otherwise with 0.
constexpr Level LevelAt(std::string_view bits, int offset) {
  const auto place = static_cast<std::size_t>(offset);
  if (bits.empty()) return Level::kUnknown;
  const bool inside = place < bits.size();
  const Level level =
      LevelOfLetter(bits[inside ? bits.size() - 1 - place : 0]).value_or(Level::kUnknown);
  return inside || !IsDefined(level) ? level : Level::kLow;
}

/// The lines as eight letters of LetterOf(), DB7 first, as in "0011zzzz".
inline std::string LettersOf(Bus bus) {
  std::string letters;
  for (int line = 7; line >= 0; --line) letters += LetterOf(bus.Line(line));
  return letters;
}

}  // namespace lcdcheck
#pragma GCC visibility pop
