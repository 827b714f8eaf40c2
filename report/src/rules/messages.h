#pragma once

#include <string>
#include <vector>

#include "report/report.h"

namespace lcdcheck {

/// The findings in the order to read them: those that fail the run, earliest first, then other
/// warnings, then waived ones.
std::vector<const Finding*> ReadingOrder(const Result& result);

/// Such as "16x2, ROM A00, SPLC780D at 5V and 270 kHz".
std::string Describe(const Conditions& conditions);

/// Such as "in 4-bit mode".
std::string_view Describe(WarmStart::From from);

/// Such as "busy from 1 ms until 2 ms: the reason".
std::string Describe(const Waiver& waiver);

/// Screen::unplaced through the ROM.
std::string UnplacedText(const Screen& screen);

/// To three significant digits.
Frequency RoundDown(Frequency frequency);
Frequency RoundUp(Frequency frequency);

/// Whether the report is of one host's traffic, for which model/tolerance.h has answers.
bool HasTolerances(const Report& report);

/// For such a report, the slowest oscillator and the highest clock, as labelled sentences.
std::vector<std::pair<std::string, std::string>> SpeedLimits(const Report& report);

/// The rules that nothing put to the test, and that apply to the bus and the controller. Advice is
/// left out, and so are the edge rules, which BlindSpots() covers.
std::vector<std::string> UnexercisedRules(const Result& result);

/// What no digital trace shows, and what this one does not.
std::vector<std::string> BlindSpots(const Report& report);

}  // namespace lcdcheck
