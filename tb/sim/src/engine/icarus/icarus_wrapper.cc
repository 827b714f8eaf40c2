#include "engine/icarus/icarus_wrapper.h"

#include <fmt/format.h>

#include "bridge_protocol.h"
#include "exchange.h"

namespace lcdcheck::sim {
namespace {

// A clock whose edges are at the times that EdgeTime() gives. Half a period is `whole` plus
// `fraction` / `hertz` picoseconds, and `carried` adds the fractions up, so that it does not drift.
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

std::string IcarusWrapper(const Wiring& wiring, const Sources& sources) {
  std::string text = fmt::format(
      "`timescale 1fs/1fs\nmodule {};\n  reg [{}:0] lcdcheck_in = 0;\n"
      "  wire [{}:0] lcdcheck_out;\n{}",
      kWrapperName, 32 * InputWords(wiring.top) - 1, watch::kCount - 1,
      IcarusClock(wiring.clock, 0));
  for (std::size_t i = 0; i < wiring.extra_clocks.size(); ++i)
    text += IcarusClock(wiring.extra_clocks[i].frequency, i + 1);
  text += VerilogInstance(wiring, sources, [](const std::string& net, std::size_t slot) {
    return fmt::format("  assign (weak0, weak1) {} = lcdcheck_in[{}];\n", net, slot);
  });
  std::vector<std::string> bits(watch::kCount, "1'b0");
  for (std::size_t i = 0; i < wiring.watched.size(); ++i) {
    if (!wiring.watched[i]) continue;
    bits[i] = WireName(*wiring.watched[i]);
    if (wiring.top.ports[wiring.watched[i]->signal].direction != Direction::kInout) continue;
    // This tells the design's own drive from the bench's, which is weak. The net is copied to one
    // wire with a pull-down and to one with a pull-up. Only a strong drive overrides both, so the
    // two agree only while the design drives.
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
