#pragma once

#include <string>
#include <vector>

#include "lcdcheck/report.h"
#include "lockstep/plan.h"

namespace lcdcheck::cli {

/// The first run that failed, or else the first.
std::size_t ShownRun(const std::vector<Result>& results);

/// One report of many runs. Its screen, and its first findings, are the shown run's.
Report MergeRuns(const std::vector<lockstep::Run>& runs, const std::vector<Result>& results);

/// The options, each with a space before it, as a shell must be given them.
std::string CommandLine(const lockstep::Settings& settings);

}  // namespace lcdcheck::cli
