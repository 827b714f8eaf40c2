// Finds the LCD's pins among a top's ports, by the options and the ports' names.
#pragma once

#include <string>
#include <vector>

#include "connect/connections.h"

namespace lcdcheck::sim {

struct FoundPins {
  PinMap map;
  std::string reason;  ///< As a clause; empty if --pins gives them all
  bool by_elimination = false;
};

/// The pins of the parallel bus or SPI: from --pins, then by their names, and then because only one
/// port is left that fits. The ports that `wiring` already watches are no pins. Throws
/// PinsNotFound, or InputError for a --pins that makes no sense.
FoundPins FindPins(const Wiring& wiring, const Setup& setup);

}  // namespace lcdcheck::sim
