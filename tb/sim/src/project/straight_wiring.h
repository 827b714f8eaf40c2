// Tells whether a unit can be judged in place of a top that does not compile.
#pragma once

#include <string>
#include <vector>

#include "project/hierarchy.h"

namespace lcdcheck::sim {

/// Whether each of these ports of `unit` leads to a port of the top through nothing but wires and,
/// for an input, an inverter; or else to a constant or to nothing. Only then does a run of the unit
/// alone stand for a run of the top.
bool IsWiredStraight(const Hierarchy& hierarchy, const Unit* unit,
                     const std::vector<std::string>& ports);

}  // namespace lcdcheck::sim
