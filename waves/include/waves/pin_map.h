// Which signal is on which pin of the LCD, and the text of `--pins` that says so.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/options.h"
#include "lcdcheck/pins.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// The LCD's pins. DB0 to DB7 come first, so that a data line's number is its value. SPI's SCLK and
/// SID are kScl and kSda.
enum class Pin : std::uint8_t {
  kDb0,
  kDb1,
  kDb2,
  kDb3,
  kDb4,
  kDb5,
  kDb6,
  kDb7,
  kRs,
  kRw,
  kE,
  kE2,
  kScl,
  kSda,
  kCsb
};

inline constexpr std::size_t kPinCount = static_cast<std::size_t>(Pin::kCsb) + 1;

/// DB0 to DB7.
inline constexpr std::array kDataLines = {Pin::kDb0, Pin::kDb1, Pin::kDb2, Pin::kDb3,
                                          Pin::kDb4, Pin::kDb5, Pin::kDb6, Pin::kDb7};

/// The member of Pins that holds the level of `pin`. Null for a data line, which is in Pins::db.
constexpr Level Pins::*MemberOf(Pin pin) {
  switch (pin) {
    case Pin::kRs:
      return &Pins::rs;
    case Pin::kRw:
      return &Pins::rw;
    case Pin::kE:
      return &Pins::e;
    case Pin::kE2:
      return &Pins::e2;
    case Pin::kScl:
      return &Pins::scl;
    case Pin::kSda:
      return &Pins::sda;
    case Pin::kCsb:
      return &Pins::csb;
    default:
      return nullptr;
  }
}

constexpr void SetPin(Pins& pins, Pin pin, Level level) {
  if (Level Pins::*const member = MemberOf(pin)) {
    pins.*member = level;
  } else {
    pins.db.SetLine(static_cast<int>(pin), level);
  }
}

/// One bit of a signal.
struct SignalBit {
  std::size_t signal = 0;  ///< Its place in the list of signals
  int offset = 0;          ///< From the rightmost bit

  bool operator==(const SignalBit& other) const {
    return signal == other.signal && offset == other.offset;
  }
};

/// Which signal is on which pin. R/W may be missing (tied low), and so may DB3..0 (not wired).
/// SPI's CSB may be missing too: it is tied low then, which is not the default of Pins::csb.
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

/// Reads a whole map of the parallel bus, as in "rs=A,rw=B,e=C[6],db=D[11:8]". Throws InputError.
PinMap ParsePinMap(std::string_view text, const std::vector<Signal>& signals);

/// The text that ParsePinMap() reads as `map`.
std::string Format(const PinMap& map, const std::vector<Signal>& signals);

/// The same two for the bus and the glass of `conditions`. A 40x4 also has "e2". I2C has "scl" and
/// "sda", and SPI has "sclk", "sid", "csb" and "rs".
PinMap ParsePinMap(std::string_view text, const std::vector<Signal>& signals,
                   const Conditions& conditions);
std::string Format(const PinMap& map, const std::vector<Signal>& signals,
                   const Conditions& conditions);

/// As ParsePinMap(), but any pins may be left out.
PinMap ParseSomePins(std::string_view text, const std::vector<Signal>& signals,
                     const Conditions& conditions);

}  // namespace lcdcheck
