// Steps any simulator that can load a VPI module. The other end is runtime/bridge.cc.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/simulator.h"

namespace lcdcheck::sim {

/// Starts the command `words`, which must load the VPI bridge. With `zero_registers`, the bridge
/// gives 0 to each Verilog variable that is X at time 0.
std::unique_ptr<Simulator> StartBridged(std::vector<std::string> words, const Wiring& wiring,
                                        bool zero_registers, Supervisor& supervisor);

}  // namespace lcdcheck::sim
