#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/pins.h"
#include "lcdcheck/wave_reader.h"

namespace lcdcheck {

/// The LCD's pins. DB0 to DB7 come first, so that a data line's number is its value.
enum class Pin : std::uint8_t { kDb0, kDb1, kDb2, kDb3, kDb4, kDb5, kDb6, kDb7, kRs, kRw, kE };

inline constexpr std::size_t kPinCount = static_cast<std::size_t>(Pin::kE) + 1;

constexpr void SetPin(Pins& pins, Pin pin, Level level) {
  if (pin <= Pin::kDb7) {
    pins.db.SetLine(static_cast<int>(pin), level);
  } else {
    (pin == Pin::kRs ? pins.rs : pin == Pin::kRw ? pins.rw : pins.e) = level;
  }
}

/// One bit of a signal.
struct SignalBit {
  std::size_t signal = 0;  ///< Its place in the list of signals
  int offset = 0;          ///< From the rightmost bit
};

/// Which signal is on which pin. R/W may be missing (tied low), and so may DB3..0 (not wired).
struct PinMap {
  std::optional<SignalBit>& operator[](Pin pin) { return bits[static_cast<std::size_t>(pin)]; }
  const std::optional<SignalBit>& operator[](Pin pin) const {
    return bits[static_cast<std::size_t>(pin)];
  }

  std::array<std::optional<SignalBit>, kPinCount> bits;
};

/// The bits, from the left, that "name", "name[6]" or "name[11:8]" selects. The name is a full path
/// or a unique tail of one. Throws InputError.
std::vector<SignalBit> SelectBits(std::string_view text, const std::vector<Signal>& signals);

/// Reads "rs=A,rw=B,e=C[6],db=D[11:8]". Throws InputError.
PinMap ParsePinMap(std::string_view text, const std::vector<Signal>& signals);

/// The text that ParsePinMap() reads as `map`.
std::string Format(const PinMap& map, const std::vector<Signal>& signals);

}  // namespace lcdcheck
