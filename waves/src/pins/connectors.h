// Which pins each kind of connector has, and how messages name the buses that use it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "lcdcheck/serial.h"
#include "waves/pin_map.h"

namespace lcdcheck {

struct ConnectorInfo {
  std::string_view name;      ///< As in "I2C"
  std::span<const Pin> pins;  ///< The strobe or the clock is first. A 40x4's E2 is not listed
  std::string_view example;   ///< A whole value of --pins
};

ConnectorInfo Info(Connector connector);

/// The name of `pin` in --pins. SPI calls kScl and kSda "sclk" and "sid".
std::string_view NameOf(Pin pin, Connector connector);

/// The options that choose `connector`, as in "--bus spi", with a word on each if there are
/// several.
std::string BusOptionsFor(Connector connector);

}  // namespace lcdcheck
