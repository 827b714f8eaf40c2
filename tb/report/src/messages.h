#pragma once

#include <string>
#include <vector>

#include "lcdcheck/report.h"

namespace lcdcheck {

/// The findings in the order to read them: those that fail the run, earliest first, then other
/// warnings, then waived ones.
std::vector<const Finding*> ReadingOrder(const Result& result);

/// Such as "16x2, ROM A00, SPLC780D at 5V and 270 kHz".
std::string Describe(const Conditions& conditions);

/// The rules that nothing put to the test, and that the controller has a limit for.
std::vector<std::string> UnexercisedRules(const Result& result);

/// What no digital trace shows, and what this one does not.
std::vector<std::string> BlindSpots(const Report& report);

}  // namespace lcdcheck
