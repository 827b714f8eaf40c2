// What every report says of a run as a whole: its conditions, its verdict and its limitations.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "report/report.h"

namespace lcdcheck {

/// Such as "16x2, ROM A00, SPLC780D at 5V and 270 kHz".
std::string Describe(const Conditions& conditions);

/// Sentences on what is taken for granted about the part, on what there is no data for, and on a
/// supply that the module is not made for.
std::vector<std::string> Assumptions(const Conditions& conditions);

/// The rules that fail the run, each once and in reading order. Consequences are left out.
std::vector<Rule> FailingRules(const Result& result);

/// The counts that go with the verdict, such as "2 errors", "0 warnings" and "3 transfers".
std::vector<std::string> VerdictCounts(const Result& result);

/// The runs of one stimulus, which are on several benches or parts.
struct StimulusTotals {
  std::string stimulus;
  std::size_t runs = 0;
  std::size_t failed = 0;
  std::string first_failed_bench;
};

/// An entry for each stretch of `runs` that has the same stimulus.
std::vector<StimulusTotals> TotalsByStimulus(const std::vector<RunSummary>& runs);

/// Whether the report is of a single run of a host. Only then can model/tolerance.h tell which
/// other controllers, oscillators and clocks the traffic would suit.
bool HasTolerances(const Report& report);

/// For such a report, the slowest oscillator and the highest clock, each as a label and a sentence.
std::vector<std::pair<std::string, std::string>> SpeedLimits(const Report& report);

/// The rules that nothing put to the test, and that apply to the bus and the controller. Advice is
/// left out, and so are the edge rules, which BlindSpots() covers.
std::vector<std::string> UnexercisedRules(const Result& result);

/// Sentences on what no trace shows, and on what this one does not.
std::vector<std::string> BlindSpots(const Report& report);

}  // namespace lcdcheck
