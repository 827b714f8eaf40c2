// The HDL that goes around a user's top, and gives every design the same few ports: lcdcheck_in
// has a bit for each slot, and lcdcheck_out one for each watched output.
#pragma once

#include <algorithm>
#include <functional>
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

/// How many 32-bit words hold every slot. It is at least two, because Verilator makes a port an
/// array of words only if it has over 64 bits, and its wrapper has two bits for each slot.
inline std::size_t InputWords(const Top& top) {
  return std::max<std::size_t>(top.Slots() / 32 + 1, 2);
}

/// The wrapper's wire for one bit of one of the top's ports.
inline std::string WireName(SignalBit bit) {
  return "port" + std::to_string(bit.signal) + '_' + std::to_string(bit.offset);
}

/// Gives the statement that drives an inout's wire from its slot.
using DriveInout = std::function<std::string(const std::string& wire, std::size_t slot)>;

/// The part that all Verilog wrappers share: the wires, and the instance of the user's top.
std::string VerilogInstance(const Wiring& wiring, const Sources& sources,
                            const DriveInout& drive_inout);

/// A parameter's value as one literal: a number if it reads as one, and otherwise a string.
std::string VerilogLiteral(const std::string& value);

}  // namespace lcdcheck::sim
