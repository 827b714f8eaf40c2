#include "wording/screen_text.h"

#include <fmt/core.h>

namespace lcdcheck {

std::string DisplayStateText(const Screen& screen) {
  // The halves of a 40x4 have a controller each, and are switched apart.
  const bool upper_on = screen.display_on;
  const bool lower_on = screen.lower ? screen.lower->display_on : upper_on;
  std::string state = upper_on ? "Display on" : "Display OFF: the glass is blank";
  if (lower_on != upper_on)
    state = lower_on ? "Display OFF in rows 1 and 2" : "Display OFF in rows 3 and 4";
  if (!screen.backlight_on.value_or(true)) state += ", backlight OFF";
  if ((upper_on || lower_on) && (screen.cursor_on || screen.blink_on)) {
    state += screen.blink_on ? ", blinking cursor " : ", cursor ";
    state += screen.cursor ? fmt::format("at row {}, column {}", screen.cursor->row + 1,
                                         screen.cursor->column + 1)
                           : "off the glass";
  }
  return state + '.';
}

std::string UncertaintyText(const Screen& screen) {
  if (screen.assumed)
    return "Modes that the trace does not set are assumed: display on, counting up, not shifted.";
  return screen.certain ? "" : "Uncertain: a real chip may show otherwise.";
}

std::string UnplacedText(const Screen& screen) {
  return Screen{.codes = {screen.unplaced}, .rom = screen.rom}.Text(0);
}

}  // namespace lcdcheck
