// Connects SCL and SDA. A design may have each as an inout, or as any of an output, an output
// enable and an input.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "connect/port_allocator.h"
#include "connect/port_names.h"
#include "model/choice.h"

namespace lcdcheck::sim {
namespace {

struct LinePorts {
  std::string value;   // An inout or an output
  std::string enable;  // [~]PORT; with no value, it pulls the line low
  std::string input;
};

std::string OneOf(const std::vector<std::string>& names, const std::string& line) {
  if (names.size() > 1)
    throw InputError(fmt::format("{} could be {}. Name one.", line, fmt::join(names, " or ")));
  return names.empty() ? "" : names[0];
}

// The enable's name, with a ~ before it if the name says that it is active low.
std::string WithSense(const std::string& enable) {
  if (enable.empty()) return "";
  if (!EnableHasKnownSense(enable)) {
    throw InputError(fmt::format(
        "the name {0} does not say which level drives the line. Give it in --pins as ~{0} if high "
        "pulls the line low, or as {0} if low does.",
        enable));
  }
  return (EnableIsActiveLow(enable) ? "~" : "") + enable;
}

// Finds the ports of one line. `named` is what --pins gives for it, if anything: the port that has
// the line's level, or after a ~ the port that pulls the line low when it is high.
LinePorts FindPorts(const PortAllocator& allocator, const std::string& line,
                    std::string_view named) {
  LinePorts ports;
  std::vector<std::string> values;
  std::vector<std::string> enables;
  for (const Port& port : allocator.top().ports) {
    const std::string& name = port.signal.path;
    if (port.direction == Direction::kInput || port.signal.width != 1 || !Mentions(name, line))
      continue;
    (port.direction == Direction::kOutput && HasEnableMark(name) ? enables : values)
        .push_back(name);
  }
  // Some call it SCLK, but a design that has both means that one for SPI.
  if (named.empty() && values.empty() && enables.empty() && line == "scl") {
    const std::vector<Port>& all = allocator.top().ports;
    if (std::any_of(all.begin(), all.end(),
                    [](const Port& port) { return Mentions(port.signal.path, "sclk"); }))
      return FindPorts(allocator, "sclk", named);
  }
  if (named.empty()) {
    ports = {OneOf(values, line), WithSense(OneOf(enables, line + "'s enable"))};
  } else if (PortAllocator::TakeInversion(named)) {
    ports.enable = named;
  } else {
    ports.value = named;
  }
  if (ports.value.empty() && ports.enable.empty())
    throw InputError(fmt::format(
        "no output is named like {}. Name both lines, as in --pins scl=A,sda=B.", line));
  ports.input = OneOf(
      allocator.FreeInputs(1, [&line](std::string_view name) { return Mentions(name, line); }),
      line + "'s input");
  return ports;
}

std::string ConnectLine(PortAllocator& allocator, const LinePorts& ports, OpenDrain& line) {
  std::vector<std::string> words;
  if (!ports.value.empty()) {
    const SignalBit bit = allocator.Select(ports.value, 1)[0];
    allocator.Watch(line.value, bit);
    line.inout = allocator.top().ports[bit.signal].direction == Direction::kInout;
    if (line.inout) line.input = allocator.Claim(bit, "a line of the bus");
    words.push_back(ports.value);
  }
  if (std::string_view name = ports.enable; !name.empty() && !line.inout) {
    line.enable_low = PortAllocator::TakeInversion(name);
    line.has_enable = true;
    allocator.Watch(line.enable, allocator.Select(name, 1)[0]);
    words.push_back(fmt::format("{} while {} is {}", ports.value.empty() ? "low" : "driven", name,
                                line.enable_low ? "low" : "high"));
  }
  if (!ports.input.empty() && !line.inout) {
    line.input = allocator.Claim(allocator.Select(ports.input, 1)[0], "a line of the bus");
    words.push_back("read from " + ports.input);
  }
  if (line.input) allocator.connections.initial[*line.input] = Level::kHigh;
  return fmt::format("{}", fmt::join(words, ", "));
}

}  // namespace

void ConnectI2c(PortAllocator& allocator, const Setup& setup) {
  ForOption("--pins", [&] {
    std::map<bool, std::string_view> named;
    for (const std::string_view item :
         setup.pins.empty() ? std::vector<std::string_view>() : Split(setup.pins, ',')) {
      const std::vector<std::string_view> sides = Split(item, '=');
      if (sides.size() != 2)
        throw InputError(
            fmt::format("{} is not PIN=PORT. Write it as in scl=A,sda=B.", Quote(item)));
      named[Choose<bool>(sides[0], {{"scl", false}, {"sda", true}})] = sides[1];
    }
    LinePorts sda = FindPorts(allocator, "sda", named[true]);
    if (!setup.db_enable.empty()) sda.enable = setup.db_enable == "none" ? "" : setup.db_enable;
    if (!setup.db_in.empty()) sda.input = setup.db_in == "none" ? "" : setup.db_in;
    I2cLines& lines = allocator.connections.i2c.emplace();
    const std::string clock =
        ConnectLine(allocator, FindPorts(allocator, "scl", named[false]), lines.scl);
    allocator.connections.facts.emplace_back(
        "Pins", fmt::format("SCL: {}; SDA: {}", clock, ConnectLine(allocator, sda, lines.sda)));
  });
}

}  // namespace lcdcheck::sim
