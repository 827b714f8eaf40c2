// The inputs that the user asks for are applied, or the run is refused.
#pragma once

#include <string_view>

#include "connect/connections.h"
#include "engine/simulators.h"

namespace lcdcheck::sim {

/// By this time the reset has ended, each --set has been applied, and each tick has come once.
Time StimulusEnds(const Connections& connections);

/// Throws InputError if stimulus that is in `given` comes at `end` or later. `ending` is a clause
/// that says what ends the run then, and `cure` a sentence.
void RequireStimulusBefore(Time end, const Connections& connections, const Setup& given,
                           std::string_view ending, std::string_view cure);

/// Throws InputError if an input is set to X or Z, and `simulator` has only two states.
void RequireLevelsSupported(const Connections& connections, const SimulatorInfo& simulator);

}  // namespace lcdcheck::sim
