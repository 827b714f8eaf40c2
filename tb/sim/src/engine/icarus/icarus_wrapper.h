// The wrapper that Icarus compiles around a user's top.
#pragma once

#include <string>

#include "engine/wrappers.h"

namespace lcdcheck::sim {

/// It makes its own clocks, and carries X and Z as they are.
std::string IcarusWrapper(const Wiring& wiring, const Sources& sources);

}  // namespace lcdcheck::sim
