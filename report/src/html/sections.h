// The parts of the HTML page. Each is empty if it has nothing to show.
#pragma once

#include "html/markup.h"
#include "recording/recording.h"
#include "report/report.h"

namespace lcdcheck {

/// The module, and the slider through its history.
Markup DisplayHtml(const Result& result, const ScreenHistory& history);

/// Each finding with its diagram and its consequences, and then the waivers.
Markup FindingsHtml(const Report& report, const Result& watched, const Recording& recording);

/// The wires, the transfers and the measured and required intervals around one violation, as SVG.
Markup TimingDiagram(Rule rule, const Occurrence& occurrence, const Result& result,
                     const PinRecorder& bus);

/// The tables.
Markup RunsHtml(const std::vector<RunSummary>& runs);
Markup MarginsHtml(const Result& result);
Markup TolerancesHtml(const Report& report);
Markup TransfersHtml(const Result& watched, const Recording& recording);
Markup CoverageHtml(const Result& result);

/// The CSS class that gives a finding its colour.
std::string_view ColourClass(const Finding& finding);

}  // namespace lcdcheck
