// The limits that hold between a host and a PCF8574.

#include <algorithm>

#include "pcf8574/expander.h"

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

// TI PCF8574, SCPS068K
constexpr I2cTiming kExpanderTiming = {.period = 10us,
                                       .low = 4700ns,
                                       .high = 4us,
                                       .data_setup = 250ns,
                                       .data_hold = std::nullopt,
                                       .start_setup = 4700ns,
                                       .start_hold = 4us,
                                       .stop_setup = 4us,
                                       .bus_free = 4700ns,
                                       .rise = 1us,
                                       .fall = 300ns};

bool WaivesThroughout(const Options& options, Rule rule) {
  const auto throughout = [rule](const Waiver& waiver) {
    return waiver.rule == rule && !waiver.from && !waiver.until;
  };
  return std::find(options.waived.begin(), options.waived.end(), rule) != options.waived.end() ||
         std::any_of(options.waivers.begin(), options.waivers.end(), throughout);
}

}  // namespace

const I2cTiming& ExpanderTiming() { return kExpanderTiming; }

void Expander::SetLimits(const Options& options, Conditions& conditions) {
  // The host's wires go to the expander's inputs, whose thresholds are 30% and 70% of its supply.
  // The 3 V column stands for 3.3 V.
  conditions.bus.vil = options.supply == Supply::k5V ? 1.5 : 0.99;
  conditions.bus.vih = options.supply == Supply::k5V ? 3.5 : 2.31;
  I2cTiming& timing = conditions.serial.i2c = kExpanderTiming;
  if (!WaivesThroughout(options, Rule::kExpanderClock)) return;
  // The user has a faster expander, so the I2C specification's fast mode holds. That differs from
  // the RW1063's figures in the data times.
  timing = FindChip("RW1063").serial_5v->i2c;
  timing.data_setup = 100ns;
  timing.data_hold.reset();
}

}  // namespace lcdcheck
