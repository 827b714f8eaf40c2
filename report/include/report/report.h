#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/result.h"

namespace lcdcheck {

/// One of the runs that a merged result comes from.
struct RunSummary {
  std::string stimulus;
  std::string bench;
  std::string part;
  bool passed = false;
};

/// A result, and what a reader needs to know about where it came from.
struct Report {
  explicit Report(Result run_result) : result(std::move(run_result)) {}

  /// The verdict: the result's, and fail for a run that was cut short.
  bool Passed() const { return incomplete.empty() && result.Passed(); }

  Result result;
  std::string subject;  ///< What was checked, such as a file's name

  /// Labelled lines for the head of the report, such as the pins that were chosen.
  std::vector<std::pair<std::string, std::string>> facts;

  std::vector<RunSummary> runs;
  std::vector<std::string> blind_spots;  ///< What this source cannot show, as sentences
  std::string rerun;                     ///< A command that repeats the first failure
  bool list_coverage = false;            ///< The text lists the holes; JSON always does

  /// The design's clock. With it, timing findings are also given in clocks, and the report gives
  /// the highest clock that meets every limit.
  std::optional<Frequency> clock;

  /// If the run was cut short, a sentence that says how.
  std::string incomplete;
};

struct TextStyle {
  bool colour = false;
  int width = 80;
};

std::string TextReport(const Report& report, TextStyle style = {});
std::string JsonReport(const Report& report);

/// What went wrong at a finding's first occurrence, in one sentence.
std::string Message(const Finding& finding, const Conditions& conditions);

/// What to change. The first form speaks of the parallel bus, whichever is in use.
std::string Cure(const Finding& finding);
std::string Cure(const Finding& finding, const Conditions& conditions);

/// What is taken for granted about the part, and what there is no data for, as sentences.
std::vector<std::string> Assumptions(const Part& part);

/// The same, and a supply that the module is not made for.
std::vector<std::string> Assumptions(const Conditions& conditions);

/// Further sentences on a finding: a hint at a known cause, the figures in clocks, and so on.
std::vector<std::string> Hints(const Finding& finding, const Report& report);

/// The catalogues, for a terminal.
std::string PartsText(TextStyle style = {});
std::string PartText(const Options& options, TextStyle style = {});
std::string RulesText(TextStyle style = {});
std::string RuleText(Rule rule, TextStyle style = {});

}  // namespace lcdcheck
