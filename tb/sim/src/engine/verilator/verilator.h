// Verilator, which compiles a design into a shared library that runs in a fork of this process.
#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

#include "engine/simulator.h"

namespace lcdcheck::sim {

/// These fill the simulator's row in the table, and are described in engine/simulators.h.
std::unique_ptr<Toolchain> MakeVerilator(const std::filesystem::path& support,
                                         Supervisor& supervisor);
bool IsVerilatorError(std::string_view line);

}  // namespace lcdcheck::sim
