// The report that --html writes. docs/views.md describes it.
#pragma once

#include <string>

#include "recording/recording.h"
#include "report/report.h"

namespace lcdcheck {

/// One page that needs no other file. `watched` is the result of the run that `recording` is of.
std::string HtmlReport(const Report& report, const Result& watched, const Recording& recording);

}  // namespace lcdcheck
