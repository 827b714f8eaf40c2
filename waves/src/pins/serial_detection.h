// Finding the pins of I2C and SPI by their names.
#pragma once

#include <string>
#include <vector>

#include "waves/pin_map.h"

namespace lcdcheck {

/// DetectPins() for I2C and SPI.
PinMap DetectSerialPins(const std::vector<Signal>& signals, const Conditions& conditions);

/// A sentence on which --bus to try if the signals have the names of a serial one; otherwise empty.
std::string SuggestBus(const std::vector<Signal>& signals);

}  // namespace lcdcheck
