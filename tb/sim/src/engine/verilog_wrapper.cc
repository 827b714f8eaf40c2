// What the wrappers of all Verilog simulators share.

#include <fmt/format.h>

#include "engine/wrappers.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

// An escaped identifier is the same as a plain one, and may hold anything but white space.
std::string Escaped(const std::string& name) { return fmt::format("\\{} ", name); }

}  // namespace

std::string VerilogInstance(const Wiring& wiring, const Sources& sources,
                            const DriveInout& drive_inout) {
  std::string text =
      fmt::format("  wire {} = lcdcheck_in[{}];\n", kPoweredWire, wiring.top.Slots());
  std::vector<std::string> connections;
  std::size_t first_slot = 0;
  for (std::size_t i = 0; i < wiring.top.ports.size(); ++i) {
    const Port& port = wiring.top.ports[i];
    if (port.kind == PortType::kOther) continue;
    const int width = port.signal.width;
    const auto on_port = [i](const std::optional<SignalBit>& bit) {
      return bit && bit->signal == i;
    };
    std::string net = fmt::format("port{}", i);
    const bool has_clock =
        on_port(wiring.clock_bit) ||
        std::any_of(wiring.extra_clocks.begin(), wiring.extra_clocks.end(),
                    [&on_port](const ExtraClock& clock) { return on_port(clock.bit); });
    if (port.direction == Direction::kInput && !has_clock) {
      net = fmt::format("lcdcheck_in[{} +: {}]", first_slot, width);
    } else if (port.direction == Direction::kOutput &&
               std::none_of(wiring.watched.begin(), wiring.watched.end(), on_port)) {
      net.clear();
    } else {
      // A net for each bit, because Icarus loses the strength of a bit that is selected.
      std::vector<std::string> nets;
      for (SignalBit bit = {i, width - 1}; bit.offset >= 0; --bit.offset) {
        const std::size_t slot = first_slot + static_cast<std::size_t>(bit.offset);
        if (port.direction == Direction::kInput) {
          const std::optional<std::size_t> clock = wiring.ClockNumber(bit);
          nets.push_back(clock ? ClockName(*clock) : fmt::format("lcdcheck_in[{}]", slot));
          continue;
        }
        text += fmt::format("  wire {};\n", nets.emplace_back(WireName(bit)));
        if (port.direction == Direction::kInout) text += drive_inout(WireName(bit), slot);
      }
      net = width == 1 ? nets[0] : fmt::format("{{{}}}", fmt::join(nets, ", "));
    }
    if (port.Driven()) first_slot += static_cast<std::size_t>(width);
    connections.push_back(fmt::format(".{}({})", Escaped(port.signal.path), net));
  }
  std::vector<std::string> parameters;
  parameters.reserve(sources.parameters.size());
  for (const auto& [name, value] : sources.parameters)
    parameters.push_back(fmt::format(".{}({})", name, VerilogLiteral(value)));
  return text +
         fmt::format("  {}{} dut (\n    {});\n", Escaped(wiring.top.name),
                     parameters.empty() ? "" : fmt::format("#({})", fmt::join(parameters, ", ")),
                     fmt::join(connections, ",\n    "));
}

std::string VerilogLiteral(const std::string& value) {
  if (Match(value,
            R"(^-?\d[\d_]*(\.\d[\d_]*)?([eE][-+]?\d+)?$|^-?\d*'[sS]?[bBoOdDhH][\da-fA-FxXzZ_]+$)"))
    return value;
  if (const auto hex = Match(value, R"(^0[xX]([\da-fA-F]{1,8})$)")) return "32'h" + hex->at(1);
  const bool quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
  std::string literal = "\"";
  for (const char c : quoted ? value.substr(1, value.size() - 2) : value)
    literal += c == '"' || c == '\\' || c == '`' ? fmt::format("\\{:03o}", c) : std::string(1, c);
  return literal + '"';
}

}  // namespace lcdcheck::sim
