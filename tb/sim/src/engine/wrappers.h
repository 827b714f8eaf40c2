// The HDL that goes around a user's top, and gives every design the same few ports: lcdcheck_in
// has a bit for each slot, and lcdcheck_out one for each watched output.
#pragma once

#include <algorithm>
#include <string>

#include "connect/ports.h"
#include "sim/sources.h"

namespace lcdcheck::sim {

inline constexpr const char* kWrapperName = "lcdcheck_top";

/// A Verilog wrapper's wire that rises at time 0, once every other signal has its starting value.
/// It has the slot after the design's last.
inline constexpr const char* kPoweredWire = "lcdcheck_powered";

/// The wrapper's signal for a clock, by Wiring::ClockNumber().
inline std::string ClockName(std::size_t number) {
  return "lcdcheck_clock" + (number == 0 ? "" : std::to_string(number));
}

/// The 32-bit words that hold every slot. Verilator makes an array only of over 64 bits.
inline std::size_t InputWords(const Top& top) {
  return std::max<std::size_t>(top.Slots() / 32 + 1, 2);
}

/// Has the clocks and a probe as ports. The upper half of lcdcheck_in enables the lower on inouts,
/// and the upper half of lcdcheck_out tells which outputs float.
std::string VerilatorWrapper(const Wiring& wiring, const Sources& sources);

/// These two make their own clocks, and carry X and Z as they are.
std::string IcarusWrapper(const Wiring& wiring, const Sources& sources);
std::string VhdlWrapper(const Wiring& wiring, const Sources& sources,
                        const std::string& configuration);

/// As in " generic map (width => 8)"; empty if there are no generics.
std::string VhdlGenericMap(const Sources& sources);

/// A parameter's value as one literal: a number if it reads as one, and otherwise a string.
std::string VerilogLiteral(const std::string& value);

/// The same for a generic, which may also be a time, a character or a name such as `true`.
std::string VhdlLiteral(const std::string& value);

}  // namespace lcdcheck::sim
