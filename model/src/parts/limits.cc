// Which figure of a datasheet's table each timing rule is held to.

#include "lcdcheck/parts.h"
#include "lcdcheck/serial.h"

namespace lcdcheck {

std::optional<Time> Limit(const BusTiming& bus, Rule rule) {
  switch (rule) {
    case Rule::kECycle:
      return bus.e_cycle;
    case Rule::kEHigh:
      return bus.e_high;
    case Rule::kELow:
      return bus.e_low;
    case Rule::kEEdge:
      return bus.e_edge;
    case Rule::kAddrSetup:
      return bus.address_setup;
    case Rule::kAddrHold:
      return bus.address_hold;
    case Rule::kDataSetup:
      return bus.data_setup;
    case Rule::kDataHold:
      return bus.data_hold;
    case Rule::kReadDelay:
      return bus.read_delay;
    case Rule::kReadHold:
      return bus.read_hold;
    case Rule::kPowerOn:
      return bus.power_on;
    default:
      return std::nullopt;
  }
}

std::optional<Time> Limit(const SerialTiming& serial, Rule rule) {
  switch (rule) {
    case Rule::kI2cClock:
      return serial.i2c.period;
    case Rule::kExpanderClock:
      return ExpanderTiming().period;
    case Rule::kI2cLow:
      return serial.i2c.low;
    case Rule::kI2cHigh:
      return serial.i2c.high;
    case Rule::kI2cDataSetup:
      return serial.i2c.data_setup;
    case Rule::kI2cDataHold:
      return serial.i2c.data_hold;
    case Rule::kI2cStartSetup:
      return serial.i2c.start_setup;
    case Rule::kI2cStartHold:
      return serial.i2c.start_hold;
    case Rule::kI2cStopSetup:
      return serial.i2c.stop_setup;
    case Rule::kI2cBusFree:
      return serial.i2c.bus_free;
    case Rule::kI2cEdge:
      return serial.i2c.rise;
    case Rule::kSpiClock:
      return serial.spi.period;
    case Rule::kSpiPulse:
      return serial.spi.pulse;
    case Rule::kSpiDataSetup:
      return serial.spi.data_setup;
    case Rule::kSpiDataHold:
      return serial.spi.data_hold;
    case Rule::kSpiRsSetup:
      return serial.spi.rs_setup;
    case Rule::kSpiRsHold:
      return serial.spi.rs_hold;
    case Rule::kSpiCsSetup:
      return serial.spi.cs_setup;
    case Rule::kSpiCsHold:
      return serial.spi.cs_hold;
    case Rule::kSpiEdge:
      return serial.spi.edge;
    default:
      return std::nullopt;
  }
}

}  // namespace lcdcheck
