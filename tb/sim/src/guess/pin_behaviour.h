// Finds the LCD's pins by what a design's outputs do, where their names say nothing.
#pragma once

#include <optional>
#include <vector>

#include "connect/ports.h"

namespace lcdcheck::sim {

/// What one output did in a run with no LCD. It starts low.
struct OutputTrace {
  static constexpr std::size_t kMostChanges = 4096;

  SignalBit bit;
  std::vector<Time> changes;  ///< When it changed, up to kMostChanges times
};

/// Finds the parallel bus among outputs whose names say nothing: the one choice of E, RS, R/W and
/// four or eight lines in a row under which the design sets a display up and writes text. Timing
/// has no part in it. The pins in `known` are kept. Empty if there is no such choice, or several.
std::optional<PinMap> FindPinsByBehaviour(const Top& top, const std::vector<OutputTrace>& traces,
                                          const PinMap& known);

}  // namespace lcdcheck::sim
