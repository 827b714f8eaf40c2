#include "model/buses.h"

#include <algorithm>
#include <array>

#include "i2c/native_i2c.h"
#include "model/choice.h"
#include "parallel/direct_bus.h"
#include "pcf8574/expander.h"
#include "spi/spi_bus.h"

namespace lcdcheck {
namespace {

constexpr auto kBuses = std::to_array<BusInfo>({
    {Interface::kParallel, "parallel", Connector::kParallel, "", std::nullopt, DirectBus::SetLimits,
     DirectBus::Make},
    {Interface::kPcf8574, "pcf8574", Connector::kI2c, "PCF8574", Rule::kExpanderClock,
     Expander::SetLimits, Expander::Make},
    {Interface::kI2c, "i2c", Connector::kI2c, "", Rule::kI2cClock, SerialPort::SetLimits,
     NativeI2c::Make},
    {Interface::kSpi, "spi", Connector::kSpi, "", Rule::kSpiClock, SerialPort::SetLimits,
     SpiBus::Make},
});

// UsesI2c() and UsesE() are constexpr in a public header, where they cannot read this table.
constexpr bool AgreesWithHeader(const BusInfo& info) {
  return &info == &kBuses[static_cast<std::size_t>(info.bus)] &&
         UsesI2c(info.bus) == (info.connector == Connector::kI2c) &&
         UsesE(info.bus) == (info.connector == Connector::kParallel || !info.expander.empty());
}
static_assert(std::all_of(kBuses.begin(), kBuses.end(), AgreesWithHeader),
              "Keep the rows in the order of Interface, and UsesI2c() and UsesE() true to them.");

}  // namespace

std::span<const BusInfo> Buses() { return kBuses; }

std::string_view Name(Interface bus) { return Info(bus).name; }

Interface FindBus(std::string_view name) { return ChooseEntry(name, kBuses, &BusInfo::name).bus; }

bool AppliesTo(Rule rule, Interface bus) {
  using enum RuleInfo::Buses;
  const BusInfo& info = Info(bus);
  switch (Info(rule).buses) {
    case kAll:
      break;
    case kParallel:
      return info.connector == Connector::kParallel;
    case kStrobed:
      return UsesE(bus);
    case kUnstrobed:
      return !UsesE(bus);
    case kSerial:
      return info.connector != Connector::kParallel;
    case kI2c:
      return info.connector == Connector::kI2c;
    case kSpi:
      return info.connector == Connector::kSpi;
    case kNativeI2c:
      return info.connector == Connector::kI2c && !info.has_expander();
    case kExpander:
      return info.has_expander();
    case kTwoWay:
      return info.connector != Connector::kSpi;
    case kByClock:
      return info.clock_rule == rule;
  }
  return true;
}

}  // namespace lcdcheck
