#include <fmt/format.h>

#include "bridge_protocol.h"
#include "engine/simulator.h"
#include "engine/wrappers.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

// An escaped identifier is the same as a plain one, and may hold anything but white space.
std::string Escaped(const std::string& name) { return fmt::format("\\{} ", name); }

std::string Net(SignalBit bit) { return fmt::format("port{}_{}", bit.signal, bit.offset); }

// `drive_inout` gives the statement that drives a net from a slot.
template <typename DriveInout>
std::string Instantiation(const Wiring& wiring, const Sources& sources, DriveInout drive_inout) {
  std::string text =
      fmt::format("  wire {} = lcdcheck_in[{}];\n", kPoweredWire, wiring.top.Slots());
  std::vector<std::string> connections;
  std::size_t first_slot = 0;
  for (std::size_t i = 0; i < wiring.top.ports.size(); ++i) {
    const Port& port = wiring.top.ports[i];
    if (port.kind == Kind::kOther) continue;
    const int width = port.signal.width;
    const auto on_port = [i](const std::optional<SignalBit>& bit) {
      return bit && bit->signal == i;
    };
    std::string net = fmt::format("port{}", i);
    const bool has_clock =
        on_port(wiring.clock_bit) ||
        std::any_of(wiring.more_clocks.begin(), wiring.more_clocks.end(),
                    [&on_port](const FurtherClock& clock) { return on_port(clock.bit); });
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
        text += fmt::format("  wire {};\n", nets.emplace_back(Net(bit)));
        if (port.direction == Direction::kInout) text += drive_inout(Net(bit), slot);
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

std::string IcarusClock(Frequency clock, std::size_t number) {
  if (clock.hertz == 0) return "";
  return fmt::format(R"(  reg {name} = 0;
  initial begin : make_{name}
    reg [63:0] carried;
    carried = 0;
    #{offset};
    forever begin
      carried = carried + 64'd{fraction};
      if (carried >= 64'd{hertz}) begin
        carried = carried - 64'd{hertz};
        #{picosecond};
      end
      #(64'd{whole}) {name} = !{name};
    end
  end
)",
                     fmt::arg("name", ClockName(number)), fmt::arg("offset", bridge::kEdgeOffset),
                     fmt::arg("hertz", clock.hertz),
                     fmt::arg("fraction", kHalfSecond % clock.hertz),
                     fmt::arg("picosecond", bridge::kPerPicosecond),
                     fmt::arg("whole", kHalfSecond / clock.hertz * bridge::kPerPicosecond));
}

}  // namespace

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

std::string VerilatorWrapper(const Wiring& wiring, const Sources& sources) {
  const std::size_t slots = 32 * InputWords(wiring.top);
  std::string text = fmt::format(
      "module {} (\n  input wire lcdcheck_clock,\n  input wire lcdcheck_probe,\n{}"
      "  input wire [{}:0] lcdcheck_in,\n  output wire [{}:0] lcdcheck_out);\n",
      kWrapperName, wiring.more_clocks.empty() ? "" : "  input wire [31:0] lcdcheck_more_clocks,\n",
      2 * slots - 1, 2 * watch::kCount - 1);
  for (std::size_t i = 0; i < wiring.more_clocks.size(); ++i)
    text += fmt::format("  wire {} = lcdcheck_more_clocks[{}];\n", ClockName(i + 1), i);
  text += Instantiation(wiring, sources, [slots](const std::string& net, std::size_t slot) {
    return fmt::format(
        "  assign {} = lcdcheck_in[{}] && !lcdcheck_probe ? lcdcheck_in[{}] : 1'bz;\n", net,
        slots + slot, slot);
  });
  std::vector<std::string> bits(std::size_t{2} * watch::kCount, "1'b0");
  for (std::size_t i = 0; i < wiring.watched.size(); ++i) {
    if (!wiring.watched[i]) continue;
    const std::string net = Net(*wiring.watched[i]);
    // Verilator's test for Z is right only on a net with a driver that can float.
    text += fmt::format("  assign {} = 1'bz;\n", net);
    bits[i] = net;
    bits[watch::kCount + i] = net + " === 1'bz";
  }
  return text + fmt::format("  assign lcdcheck_out = {{{}}};\nendmodule\n",
                            fmt::join(bits.rbegin(), bits.rend(), ", "));
}

std::string IcarusWrapper(const Wiring& wiring, const Sources& sources) {
  std::string text = fmt::format(
      "`timescale 1fs/1fs\nmodule {};\n  reg [{}:0] lcdcheck_in = 0;\n"
      "  wire [{}:0] lcdcheck_out;\n{}",
      kWrapperName, 32 * InputWords(wiring.top) - 1, watch::kCount - 1,
      IcarusClock(wiring.clock, 0));
  for (std::size_t i = 0; i < wiring.more_clocks.size(); ++i)
    text += IcarusClock(wiring.more_clocks[i].frequency, i + 1);
  text += Instantiation(wiring, sources, [](const std::string& net, std::size_t slot) {
    return fmt::format("  assign (weak0, weak1) {} = lcdcheck_in[{}];\n", net, slot);
  });
  std::vector<std::string> bits(watch::kCount, "1'b0");
  for (std::size_t i = 0; i < wiring.watched.size(); ++i) {
    if (!wiring.watched[i]) continue;
    bits[i] = Net(*wiring.watched[i]);
    if (wiring.top.ports[wiring.watched[i]->signal].direction != Direction::kInout) continue;
    // The bench drives weakly, so copies that are pulled apart agree only if the design drives.
    text += fmt::format(
        "  wire low{0}, high{0};\n  nmos (low{0}, {1}, 1'b1), (high{0}, {1}, 1'b1);\n"
        "  pulldown (low{0});\n  pullup (high{0});\n",
        i, bits[i]);
    bits[i] = fmt::format("low{0} === high{0} ? low{0} : 1'bz", i);
  }
  return text + fmt::format("  assign lcdcheck_out = {{{}}};\nendmodule\n",
                            fmt::join(bits.rbegin(), bits.rend(), ", "));
}

}  // namespace lcdcheck::sim
