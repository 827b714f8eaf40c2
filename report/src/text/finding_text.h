// The findings as the text report gives them. JUnit cases quote the same words.
#pragma once

#include "report/report.h"
#include "text/page.h"

namespace lcdcheck {

/// The text report's findings, each with its consequences, and then the waivers.
void WriteFindings(Page& page, const Report& report);

}  // namespace lcdcheck
