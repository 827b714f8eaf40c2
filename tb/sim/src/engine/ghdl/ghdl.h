// GHDL, which runs in a process of its own and is stepped through the VPI bridge.
#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

#include "engine/simulator.h"

namespace lcdcheck::sim {

/// These fill the simulator's row in the table, and are described in engine/simulators.h.
std::unique_ptr<Toolchain> MakeGhdl(const std::filesystem::path& support, Supervisor& supervisor);
bool IsGhdlError(std::string_view line);

}  // namespace lcdcheck::sim
