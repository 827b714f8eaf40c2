// One run's report as JUnit XML.
#pragma once

#include <string>

#include "report/report.h"

namespace lcdcheck {

/// A test case for each rule of the bus in use, and one for the run as a whole. Some case fails or
/// is an error if, and only if, the report's verdict is fail.
std::string JunitReport(const Report& report);

}  // namespace lcdcheck
