#include "connect/find_pins.h"

#include <fmt/format.h>

#include <algorithm>

#include "connect/port_names.h"
#include "model/buses.h"
#include "waves/pin_detection.h"

namespace lcdcheck::sim {
namespace {

template <typename Bits>
bool IsOnPort(const Bits& bits, std::size_t port) {
  return std::any_of(bits.begin(), bits.end(),
                     [port](const auto& bit) { return bit && bit->signal == port; });
}

// The unused ports that could be pins: a host's outputs, or a device's inputs. The direction
// matters, since a core often has an input named rs on its request side.
std::vector<Signal> FreePorts(const Wiring& wiring, const PinMap& taken, bool device) {
  std::vector<Signal> ports;
  for (const Port& port : wiring.top.ports) {
    if (port.direction != (device ? Direction::kOutput : Direction::kInput) &&
        port.kind != PortType::kOther && port.kind != PortType::kInteger &&
        !IsOnPort(wiring.watched, port.signal.net) && !IsOnPort(taken.bits, port.signal.net))
      ports.push_back(port.signal);
  }
  return ports;
}

// `map` has indices into `signals`. This turns them into indices into the top's ports.
PinMap OnPorts(PinMap map, const std::vector<Signal>& signals) {
  for (std::optional<SignalBit>& bit : map.bits) {
    if (bit) bit->signal = signals[bit->signal].net;
  }
  return map;
}

bool IsWhole(const PinMap& map) { return map[Pin::kE] && map[Pin::kRs] && map[Pin::kDb7]; }

// Adds from `found` each pin that `map` lacks. The data lines go together.
void Complete(PinMap& map, const PinMap& found) {
  for (std::size_t pin = map[Pin::kDb7] ? 8 : 0; pin < kPinCount; ++pin) {
    if (!map.bits[pin]) map.bits[pin] = found.bits[pin];
  }
}

// If just one of E, RS and the data is missing, and just one port fits, puts that port into `map`
// and returns its name. Otherwise it returns an empty string.
std::string Eliminate(PinMap& map, std::vector<Signal> ports) {
  const bool data = !map[Pin::kDb7];
  if ((map[Pin::kE] ? 0 : 1) + (map[Pin::kRs] ? 0 : 1) + (data ? 1 : 0) != 1) return "";
  std::erase_if(ports, [data](const Signal& port) {
    return LooksLikeOtherOutput(port.path) ||
           (data ? port.width != 4 && port.width != 8 : port.width != 1);
  });
  if (ports.size() != 1) return "";
  if (!data) map[map[Pin::kE] ? Pin::kRs : Pin::kE] = {ports[0].net, 0};
  for (int line = 0; data && line < ports[0].width; ++line)
    map[static_cast<Pin>(8 - ports[0].width + line)] = {ports[0].net, line};
  return ports[0].path;
}

}  // namespace

FoundPins FindPins(const Wiring& wiring, const Setup& setup) {
  const Conditions conditions(setup.options);
  const bool device = setup.options.role == Role::kDevice;
  const std::vector<Signal> all = wiring.top.Signals();
  FoundPins found;
  if (!setup.pins.empty()) found.map = ParseSomePins(setup.pins, all, conditions);
  const std::vector<Signal> free = FreePorts(wiring, found.map, device);
  std::string complaint;
  try {
    if (!setup.pins.empty()) return {ParsePinMap(setup.pins, all, conditions)};
    return {OnPorts(DetectPins(free, conditions), free), "by their names"};
  } catch (const InputError& error) {
    complaint = error.what();
  }
  // Several whole sets of pins are several displays, and only the user can choose.
  if (complaint.find("more than one set") != std::string::npos) throw InputError(complaint);

  const auto data_lines = std::count_if(found.map.bits.begin(), found.map.bits.begin() + 8,
                                        [](const auto& bit) { return bit.has_value(); });
  const bool upper_lines =
      found.map[Pin::kDb7] && found.map[Pin::kDb6] && found.map[Pin::kDb5] && found.map[Pin::kDb4];
  if (data_lines != 0 && (!upper_lines || data_lines % 4 != 0)) throw InputError(complaint);

  const bool plain = !IsSerialBus(conditions.interface) && !conditions.two_controllers;
  if (plain) {
    Complete(found.map, OnPorts(DetectSomePins(free), free));
    const std::string last = Eliminate(found.map, FreePorts(wiring, found.map, device));
    found.by_elimination = !last.empty();
    found.reason = found.by_elimination ? fmt::format("{} is the only port left that fits", last)
                                        : "the rest by their names";
    if (!IsWhole(found.map)) throw PinsNotFound(complaint, found.map);
  } else if (!setup.pins.empty()) {
    try {
      const std::vector<Signal> facing = FreePorts(wiring, {}, device);
      Complete(found.map, OnPorts(DetectPins(facing, conditions), facing));
      found.reason = "the rest by their names";
    } catch (const InputError&) {
      throw InputError(complaint);
    }
  } else {
    throw InputError(complaint);
  }
  // Reading it back refuses a map that is still not sound, such as one with E on two pins.
  found.map = ParsePinMap(Format(found.map, all, conditions), all, conditions);
  return found;
}

}  // namespace lcdcheck::sim
