#include "hosts/core_init.h"

#include <fmt/format.h>

#include <vector>

#include "lcdcheck/transfer.h"

namespace lcdcheck::sim {

std::deque<lockstep::Request> Preparation(const ControllerState& state, bool four_bit) {
  std::deque<lockstep::Request> requests;
  const auto add = [&requests](bool needed, int code) {
    if (needed) requests.push_back({.data = static_cast<std::uint8_t>(code)});
  };
  const bool narrow = four_bit && state.eight_bit;
  add(narrow, 0x33);
  add(narrow, 0x32);
  add(narrow || !state.two_lines || state.tall_font, four_bit ? 0x28 : 0x38);
  add(!state.display_on || state.cursor_on || state.blink_on, 0x0C);
  add(state.ddram != ControllerState().ddram || state.address != 0 || state.cgram_selected ||
          state.shift != 0,
      0x01);
  add(!state.increment || state.entry_shift, 0x06);
  return requests;
}

std::string DescribePreparation(const CoreInit& init) {
  std::vector<std::string> steps;
  steps.reserve(init.preparation.size());
  for (const lockstep::Request& request : init.preparation)
    steps.push_back(
        fmt::format("{} 0x{:02X}", Name(Decode(false, false, request.data)), request.data));
  return fmt::format(
      "{}, so the bench sent {} through it. Your own host must do the same; --no-prepare leaves "
      "that out",
      init.writes == 0 ? "the core has no init of its own"
                       : "the core's init does not leave two blank lines, on and counting up",
      fmt::join(steps, ", "));
}

}  // namespace lcdcheck::sim
