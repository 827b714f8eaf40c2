#include "pins/connectors.h"

#include <fmt/format.h>

#include <array>
#include <vector>

#include "model/buses.h"

namespace lcdcheck {

ConnectorInfo Info(Connector connector) {
  using enum Pin;
  static constexpr std::array kParallelPins = {kE,   kRs,  kRw,  kDb0, kDb1, kDb2,
                                               kDb3, kDb4, kDb5, kDb6, kDb7};
  static constexpr std::array kI2cPins = {kScl, kSda};
  static constexpr std::array kSpiPins = {kScl, kSda, kCsb, kRs};
  switch (connector) {
    case Connector::kI2c:
      return {"I2C", kI2cPins, "scl=A,sda=B"};
    case Connector::kSpi:
      return {"SPI", kSpiPins, "sclk=A,sid=B,csb=C,rs=D"};
    case Connector::kParallel:
      break;
  }
  return {"parallel bus", kParallelPins, "rs=A,rw=B,e=C,db=D[7:4]"};
}

std::string_view NameOf(Pin pin, Connector connector) {
  static constexpr std::array<std::string_view, kPinCount> kNames = {
      "db0", "db1", "db2", "db3", "db4", "db5", "db6", "db7",
      "rs",  "rw",  "e",   "e2",  "scl", "sda", "csb"};
  if (connector == Connector::kSpi && pin == Pin::kScl) return "sclk";
  if (connector == Connector::kSpi && pin == Pin::kSda) return "sid";
  return kNames[static_cast<std::size_t>(pin)];
}

std::string BusOptionsFor(Connector connector) {
  std::string_view name;
  std::vector<std::string> choices;
  for (const BusInfo& bus : Buses()) {
    if (bus.connector != connector) continue;
    name = bus.name;
    choices.push_back(bus.has_expander() ? fmt::format("--bus {} for a backpack", name)
                                         : fmt::format("--bus {} for the controller's own {}", name,
                                                       Info(connector).name));
  }
  if (choices.size() == 1) return fmt::format("--bus {}", name);
  return fmt::format("{}", fmt::join(choices, ", or "));
}

}  // namespace lcdcheck
