// The page's tables: runs, margins, other controllers, transfers and coverage.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "html/sections.h"
#include "model/tolerance.h"
#include "recording/captions.h"
#include "rules/findings.h"
#include "wording/phrases.h"
#include "wording/run_text.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kMostStimuli = 1000;
constexpr std::size_t kFirstTransfers = 2000;
constexpr std::size_t kLastTransfers = 500;
constexpr std::size_t kAroundFinding = 10;  // On each side

Markup Badge(std::string_view colour, std::string_view text) {
  return Element(fmt::format("span.badge.{}", colour), text);
}

// A bar for the worst measured time, on a scale that has the limit in the middle.
Markup Gauge(const Margin& margin) {
  const double ratio = static_cast<double>(margin.worst->count()) /
                       static_cast<double>(std::max(margin.limit, Time(1)).count());
  const std::string width = fmt::format("width:{:.0f}%", std::clamp(50 * ratio, 1.0, 100.0));
  return Element("div.gauge", Element("div", {{"style", width}}, {}));
}

// The CSS class and the word for how a limit was met.
std::pair<std::string_view, std::string_view> MarginBadge(const RuleInfo& info,
                                                          Judgement judgement) {
  if (judgement == Judgement::kMet) return {"pass", "met"};
  if (judgement == Judgement::kUndecided) return {"undecided", "undecided"};
  if (info.severity != Severity::kError) return {"warning", "short"};
  return {"error", "violated"};
}

Markup MarginRow(const RuleInfo& info, const Margin& margin) {
  const auto [colour, status] = MarginBadge(info, margin.judgement);
  return Element(
      "tr", {{"class", colour}, {"title", info.summary}},
      Cells("td",
            {Element("b", info.name) + " " + Element("span.quiet", info.symbol),
             (info.bound == Bound::kMaximum ? "max " : "") + Format(margin.limit),
             Format(*margin.worst), (margin.slack > Time(0) ? "+" : "") + Format(margin.slack),
             std::to_string(margin.checked), Gauge(margin), Badge(colour, status)}));
}

Markup CompatibilityCell(const Compatibility& entry) {
  const bool violated = !entry.violated.empty();
  std::vector<std::string_view> names;
  for (const Rule rule : violated ? entry.violated : entry.undecided) names.push_back(Name(rule));
  if (names.empty()) {
    return entry.slow_corner ? Badge("warning", "yes") + " at the typical oscillator only"
                             : Badge("pass", "yes");
  }
  return (violated ? Badge("error", "no") : Badge("undecided", "undecided")) +
         fmt::format(" {}", fmt::join(names, ", "));
}

Markup SpeedTerms(const Report& report) {
  Markup terms;
  for (const auto& [label, text] : SpeedLimits(report)) terms += Term(label, text);
  return terms;
}

// The findings of each listed transfer, by its index in the recording. A violation between two
// transfers belongs to the earlier.
std::map<std::size_t, std::vector<const Finding*>> FindingsByTransfer(
    const Result& result, const Recording& recording, const std::set<std::size_t>& listed) {
  std::map<std::size_t, std::vector<const Finding*>> by_transfer;
  for (const Finding* finding : ReadingOrder(result)) {
    if (!finding->first.transfer || !finding->first.transfer->complete) continue;
    for (const Time at : recording.violations.Times(*finding)) {
      const std::size_t index = recording.bus.StepsUntil(at) - 1;
      if (!listed.contains(index)) continue;
      std::vector<const Finding*>& found = by_transfer[index];
      if (found.empty() || found.back()->rule != finding->rule) found.push_back(finding);
    }
  }
  return by_transfer;
}

// The indices of the transfers that the table has: the first, the last, and those around findings.
std::set<std::size_t> ListedTransfers(const Result& result, const PinRecorder& bus) {
  std::set<std::size_t> listed;
  const auto list = [&](std::size_t middle, std::size_t before, std::size_t after) {
    for (std::size_t i = middle - std::min(middle, before);
         i < std::min(middle + after, bus.step_count()); ++i)
      listed.insert(i);
  };
  list(0, 0, kFirstTransfers);
  list(bus.step_count(), kLastTransfers, 0);
  for (const Finding& finding : result.findings) {
    if (finding.waived) continue;  // Each waiver makes its own finding, so they may be many.
    for (const Time at : {finding.first.at, finding.worst.at})
      list(bus.StepsUntil(at), kAroundFinding + 1, kAroundFinding);
  }
  return listed;
}

}  // namespace

Markup RunsHtml(const std::vector<RunSummary>& runs) {
  if (runs.size() < 2) return {};
  const std::vector<StimulusTotals> all = TotalsByStimulus(runs);
  const std::size_t stimuli = all.size();
  Markup rows;
  for (std::size_t i = 0; i < std::min(stimuli, kMostStimuli); ++i) {
    const StimulusTotals& totals = all[i];
    const Markup verdict = totals.failed == 0
                               ? Badge("pass", "pass")
                               : Badge("error", "fail") + " first on " + totals.first_failed_bench;
    rows += Element("tr", Cells("td", {totals.stimulus, std::to_string(totals.runs),
                                       std::to_string(totals.failed), verdict}));
  }
  Markup html = Element("p.quiet",
                        "The screen, the diagrams and the transfers are those of one run: the "
                        "first that fails, if any does.") +
                Table("runs", {"Stimulus", "Runs", "Failed", ""}, rows);
  if (stimuli <= kMostStimuli) return html;
  return html + Element("p.omitted", fmt::format("Left out: {} more stimuli, which --json lists.",
                                                 stimuli - kMostStimuli));
}

Markup MarginsHtml(const Result& result) {
  Markup rows;
  for (const RuleInfo& info : Rules()) {
    if (result.margin(info.rule).worst) rows += MarginRow(info, result.margin(info.rule));
  }
  if (rows.empty()) return {};
  return Table("margins",
               {"Rule", "Limit", "Worst", "Slack", "Checked", "Worst against the limit", ""}, rows);
}

Markup TolerancesHtml(const Report& report) {
  if (!HasTolerances(report)) return {};
  std::vector<std::vector<Markup>> chips;
  for (const Compatibility& entry : Compatibilities(report.result)) {
    if (entry.supply == Supply::k5V)
      chips.push_back({Element("b", entry.chip->name), "", Element("span.quiet", "no figures")});
    chips.back()[entry.supply == Supply::k5V ? 1 : 2] = CompatibilityCell(entry);
  }
  Markup rows;
  for (const std::vector<Markup>& cells : chips) rows += Element("tr", Cells("td", cells));
  return Table("controllers", {"Controller", "At 5 V", "At 3 V"}, rows) +
         Element("dl", SpeedTerms(report));
}

Markup TransfersHtml(const Result& watched, const Recording& recording) {
  const PinRecorder& bus = recording.bus;
  const std::set<std::size_t> listed = ListedTransfers(watched, bus);
  if (listed.empty()) return {};
  auto by_transfer = FindingsByTransfer(watched, recording, listed);
  Markup rows;
  std::size_t next = 0;
  for (const std::size_t index : listed) {
    if (index > next) {
      rows += Element("tr", Element("td.omitted", {{"colspan", 7}},
                                    Plural(index - next, "transfer") + " left out"));
    }
    next = index + 1;
    const Transfer transfer = bus.step(index).transfer;
    Markup badges;
    for (const Finding* finding : by_transfer[index])
      badges += Badge(ColourClass(*finding), Name(finding->rule));
    rows += Element(
        "tr", {{"id", fmt::format("t{}", transfer.number)}},
        Cells("td", {std::to_string(transfer.number), Format(transfer.end),
                     index == 0 ? "" : Format(transfer.end - bus.step(index - 1).transfer.end),
                     transfer.rs ? "1" : "0", transfer.rw ? "1" : "0",
                     LongCaption(transfer, watched.conditions), badges}));
  }
  Markup html =
      Element("input",
              {{"id", "filter"},
               {"type", "search"},
               {"hidden", ""},
               {"placeholder", "Filter by any text, such as Clear or busy"},
               {"aria-label", "Filter the transfers"}},
              {}) +
      Table("transfers", {"No.", "Ends at", "Since the last", "RS", "R/W", "Decoded", "Findings"},
            rows);
  if (listed.size() < bus.step_count()) {
    html += Element("p.omitted",
                    fmt::format("Left out: {} of {} transfers. Listed are the first {}, the last "
                                "{} and those around each finding. --waves has them all.",
                                bus.step_count() - listed.size(), bus.step_count(), kFirstTransfers,
                                kLastTransfers));
  }
  if (!recording.violations.complete() && !watched.findings.empty()) {
    html += Element("p.omitted",
                    "Left out: in a run this long, later repeats of a finding are counted but not "
                    "all flagged.");
  }
  return html;
}

Markup CoverageHtml(const Result& result) {
  const std::vector<CoverageBin> bins = result.CoverageBins();
  Markup groups;
  std::size_t hit = 0;
  for (auto bin = bins.begin(); bin != bins.end();) {
    const std::string& group = bin->group;
    Markup chips;
    for (; bin != bins.end() && bin->group == group; ++bin) {
      hit += bin->hits > 0 ? 1 : 0;
      chips += bin->hits > 0
                   ? Element("li.hit", Markup(bin->name) + Element("b", std::to_string(bin->hits)))
                   : Element("li", bin->name);
    }
    groups += Term(group, Element("ul.bins", chips));
  }
  const std::string summary =
      fmt::format("{}%: {} of {} bins were hit", 100 * hit / bins.size(), hit, bins.size());
  return Element("details", Element("summary", summary) + Element("dl", groups));
}

}  // namespace lcdcheck
