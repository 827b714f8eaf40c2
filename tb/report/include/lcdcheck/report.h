#pragma once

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

  Result result;
  std::string subject;  ///< What was checked, such as a file's name

  /// Labelled lines for the head of the report, such as the pins that were chosen.
  std::vector<std::pair<std::string, std::string>> facts;

  std::vector<RunSummary> runs;
  std::vector<std::string> blind_spots;  ///< What this source cannot show, as sentences
  std::string rerun;                     ///< A command that repeats the first failure
  bool list_coverage = false;            ///< The text lists the holes; JSON always does
};

struct TextStyle {
  bool colour = false;
  int width = 80;
};

std::string TextReport(const Report& report, TextStyle style = {});
std::string JsonReport(const Report& report);

/// What went wrong at a finding's first occurrence, in one sentence.
std::string Message(const Finding& finding, const Conditions& conditions);

/// What to change.
std::string Cure(const Finding& finding);

/// The catalogues, for a terminal.
std::string PartsText(TextStyle style = {});
std::string RulesText(TextStyle style = {});
std::string RuleText(Rule rule, TextStyle style = {});

}  // namespace lcdcheck
