// The words that go under a screen, in the text report and on the HTML page.
#pragma once

#include <string>

#include "lcdcheck/screen.h"

namespace lcdcheck {

/// The display's switch, backlight and cursor as a sentence, such as "Display on, blinking cursor
/// at row 1, column 3."
std::string DisplayStateText(const Screen& screen);

/// A sentence on why a real module may show something else. Empty if the screen is certain.
std::string UncertaintyText(const Screen& screen);

/// The characters that were written while the address was unknown.
std::string UnplacedText(const Screen& screen);

}  // namespace lcdcheck
