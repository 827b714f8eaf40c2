// The wrapper that Verilator compiles around a user's top.
#pragma once

#include <string>

#include "engine/wrappers.h"

namespace lcdcheck::sim {

/// The clocks are ports of this wrapper, and runtime/harness.h toggles them. Verilator has no Z, so
/// both vectors are twice as wide: the upper half of lcdcheck_in says which inouts the bench
/// drives, and that of lcdcheck_out which outputs float. While lcdcheck_probe is high, the bench
/// drives no inout.
std::string VerilatorWrapper(const Wiring& wiring, const Sources& sources);

}  // namespace lcdcheck::sim
