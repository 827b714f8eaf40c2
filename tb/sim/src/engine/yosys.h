// Runs Yosys on a design. Yosys is optional, so these functions give nothing if it is missing,
// refuses the text, or takes too long.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "netlist/netlist.h"
#include "prepare/prepared.h"

namespace lcdcheck::sim {

/// How long a tool may take to make a netlist that only serves the guesses.
inline constexpr std::chrono::seconds kGuessNetlistTimeLimit{10};

/// The design's flattened netlist. `verilog` is all of `design` as one text with no macros.
std::optional<netlist::Netlist> ReadStructure(const Prepared& design, const std::string& verilog);

/// The same logic, with the top's parameters applied, as the plain Verilog that any simulator
/// takes.
std::optional<std::string> Synthesise(const Prepared& design, const std::string& verilog);

}  // namespace lcdcheck::sim
