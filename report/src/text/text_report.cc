#include <fmt/format.h>

#include <algorithm>

#include "model/tolerance.h"
#include "report/report.h"
#include "rules/messages.h"
#include "rules/serial_messages.h"
#include "text/finding_text.h"
#include "text/page.h"

namespace lcdcheck {
namespace {

constexpr int kIndent = 10;

std::string BusTraffic(const Result& result) {
  std::string pulses = Plural(result.counts.e_pulses, "E pulse");
  if (result.conditions.interface == Interface::kParallel) return pulses;
  const std::string bytes = Plural(result.counts.serial_bytes, "byte");
  return UsesE(result.conditions.interface) ? fmt::format("{} and {}", bytes, pulses) : bytes;
}

void WriteHead(Page& page, const Report& report) {
  const Result& result = report.result;
  const Counts& counts = result.counts;
  page.Paragraph("Checked", report.subject, kIndent, Ink::kBold);
  for (const auto& [label, text] : report.facts) page.Paragraph(label, text, kIndent, Ink::kBold);
  page.Paragraph("Part",
                 fmt::format("{}: {}", result.conditions.part.name, Describe(result.conditions)),
                 kIndent, Ink::kBold);
  if (const std::vector<std::string> assumed = Assumptions(result.conditions); !assumed.empty()) {
    page.Paragraph("Assumed", fmt::format("{}", fmt::join(assumed, " ")), kIndent, Ink::kBold);
  }
  if (const std::string bus = DescribeBus(result); !bus.empty())
    page.Paragraph("Bus", bus, kIndent, Ink::kBold);
  if (result.options.skew > Time(0)) {
    page.Paragraph("Skew", Format(result.options.skew) + " is taken off each bus margin", kIndent,
                   Ink::kBold);
  }
  if (const std::optional<SamplePeriod>& period = result.conditions.sample_period) {
    page.Paragraph("Sampled",
                   fmt::format("at {}, so each edge is known to {}", Format(period->Rate()),
                               Format(period->Ceiling(1))),
                   kIndent, Ink::kBold);
  }
  page.Paragraph("Traffic",
                 fmt::format("{}{}: {}, {}, {}, {}", BusTraffic(result),
                             report.runs.size() > 1 ? " in all runs" : " in " + Format(result.end),
                             Plural(counts.instructions, "instruction"),
                             Plural(counts.data_writes, "data write"),
                             Plural(counts.status_reads, "status read"),
                             Plural(counts.data_reads, "data read")),
                 kIndent, Ink::kBold);
}

void WriteRuns(Page& page, const std::vector<RunSummary>& runs) {
  if (runs.size() < 2) return;
  std::vector<Page::Row> rows = {{{"Stimulus", "runs", "failed", "first failure"}, Ink::kBold}};
  for (auto run = runs.begin(); run != runs.end();) {
    const auto end = std::find_if(run, runs.end(), [run](const RunSummary& other) {
      return other.stimulus != run->stimulus;
    });
    const auto failed = [](const RunSummary& other) { return !other.passed; };
    const auto failure = std::find_if(run, end, failed);
    rows.push_back(
        {{run->stimulus, std::to_string(end - run), std::to_string(std::count_if(run, end, failed)),
          failure == end ? "" : failure->bench},
         failure == end ? Ink::kPlain : Ink::kRed});
    run = end;
  }
  if (std::all_of(runs.begin(), runs.end(), [](const RunSummary& run) { return run.passed; })) {
    rows[0].cells.pop_back();
  }
  page.Line();
  page.Table(rows, "lrrl");
}

std::string ScreenState(const Screen& screen) {
  std::string state = screen.display_on ? "Display on" : "Display OFF: the glass is blank";
  const bool lower_on = screen.lower ? screen.lower->display_on : screen.display_on;
  if (lower_on != screen.display_on)
    state = lower_on ? "Display OFF in rows 1 and 2" : "Display OFF in rows 3 and 4";
  if (screen.backlight_on == false) state += ", backlight OFF";
  if ((screen.display_on || lower_on) && (screen.cursor_on || screen.blink_on)) {
    state += screen.blink_on ? ", blinking cursor " : ", cursor ";
    state += screen.cursor ? fmt::format("at row {}, column {}", screen.cursor->row + 1,
                                         screen.cursor->column + 1)
                           : "off the glass";
  }
  if (screen.assumed) {
    return "Cells shown as ░ were not seen being written. Modes that the trace does not set are "
           "assumed: display on, counting up, not shifted.";
  }
  return state + (screen.certain ? "." : ". Uncertain: a real chip may show otherwise.");
}

void WriteScreen(Page& page, const Screen& screen) {
  std::vector<std::string> rows;
  int width = 0;
  for (int row = 0; row < std::ssize(screen.codes); ++row) {
    rows.push_back(screen.Text(row));
    width = std::max(width, DisplayWidth(rows.back()));
  }
  page.Line();
  page.Line(fmt::format("  ┌{:─<{}}┐", "", width));
  for (const std::string& row : rows) {
    page.Line(fmt::format("  │{}{:{}}│", row, "", width - DisplayWidth(row)));
  }
  page.Line(fmt::format("  └{:─<{}}┘", "", width));
  page.Paragraph("", ScreenState(screen), 2);
  if (!screen.unplaced.empty()) {
    page.Paragraph("", fmt::format("Written at an unknown address: \"{}\"", UnplacedText(screen)),
                   2);
  }
}

std::pair<std::string, Ink> Standing(const RuleInfo& info, Judgement judgement) {
  if (judgement == Judgement::kMet) return {"met", Ink::kPlain};
  if (judgement == Judgement::kUndecided) return {"undecided", Ink::kYellow};
  if (info.severity != Severity::kError) return {"short", Ink::kYellow};
  return {"VIOLATED", Ink::kRed};
}

void WriteMargins(Page& page, const Result& result) {
  std::vector<Page::Row> rows = {
      {{"Margins", "limit", "worst", "slack", "checked", ""}, Ink::kBold}};
  for (const RuleInfo& info : Rules()) {
    const Margin& margin = result.margin(info.rule);
    if (!margin.worst) continue;
    const auto [standing, ink] = Standing(info, margin.judgement);
    rows.push_back(
        {{std::string(info.name),
          (info.bound == Bound::kMaximum ? "max " : "") + Format(margin.limit),
          Format(*margin.worst), (margin.slack > Time(0) ? "+" : "") + Format(margin.slack),
          std::to_string(margin.checked), standing},
         ink});
  }
  if (rows.size() == 1) return;
  page.Line();
  page.Table(rows, "lrrrrl");
}

// The first rules of `rules`, as many as fit.
std::string RuleNames(const std::vector<Rule>& rules, std::size_t most) {
  std::vector<std::string_view> names;
  for (const Rule rule : rules) {
    if (names.size() <= most) names.push_back(names.size() < most ? Name(rule) : "...");
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string Outcome(const Compatibility& entry) {
  if (!entry.violated.empty()) return "no: " + RuleNames(entry.violated, 1);
  if (!entry.undecided.empty()) return "undecided: " + RuleNames(entry.undecided, 1);
  return entry.slow_corner ? "at typical fosc only" : "yes";
}

void WriteCompatibility(Page& page, const Result& result) {
  std::vector<Page::Row> rows = {{{"Works on", "at 5V", "at 3V"}, Ink::kBold}};
  for (const Compatibility& entry : Compatibilities(result)) {
    if (entry.supply == Supply::k5V) rows.push_back({{std::string(entry.chip->name), "", "-"}});
    rows.back().cells[entry.supply == Supply::k5V ? 1 : 2] = Outcome(entry);
  }
  page.Table(rows, "lll");
}

void WriteTolerances(Page& page, const Report& report) {
  if (!HasTolerances(report)) return;
  const Result& result = report.result;
  page.Line();
  WriteCompatibility(page, result);
  page.Line();
  for (const auto& [label, text] : SpeedLimits(report))
    page.Paragraph(label + ":", text, 2, Ink::kBold);
}

void WriteIncomplete(Page& page, const Report& report) {
  if (report.incomplete.empty()) return;
  page.Line();
  page.Paragraph("INCOMPLETE:", report.incomplete, 2, Ink::kRed);
}

void WriteCoverage(Page& page, const Result& result) {
  const std::vector<CoverageBin> bins = result.CoverageBins();
  std::vector<std::string> holes;
  for (const CoverageBin& bin : bins) {
    if (bin.hits == 0)
      holes.push_back(bin.group == "operation" ? bin.name : bin.group + " " + bin.name);
  }
  const std::size_t hit = bins.size() - holes.size();
  page.Paragraph(
      "Coverage:", fmt::format("{}% ({} of {} bins).", 100 * hit / bins.size(), hit, bins.size()),
      2, Ink::kBold);
  constexpr std::size_t kMostListed = 12;
  if (holes.size() > kMostListed) {
    holes[kMostListed] = fmt::format("and {} more, which --json lists", holes.size() - kMostListed);
    holes.resize(kMostListed + 1);
  }
  if (!holes.empty())
    page.Paragraph("Holes:", fmt::format("{}.", fmt::join(holes, "; ")), 2, Ink::kBold);
}

void WriteLimitations(Page& page, const Report& report) {
  page.Line();
  if (report.list_coverage) WriteCoverage(page, report.result);
  if (const std::vector<std::string> rules = UnexercisedRules(report.result); !rules.empty()) {
    page.Paragraph("Never exercised:", fmt::format("{}.", fmt::join(rules, ", ")), 2, Ink::kBold);
  }
  page.Paragraph("Not seen:", fmt::format("{}", fmt::join(BlindSpots(report), " ")), 2, Ink::kBold);
}

void WriteVerdict(Page& page, const Report& report) {
  const Result& result = report.result;
  std::vector<Rule> failing;
  for (const Finding* finding : ReadingOrder(result)) {
    if (result.Fails(*finding) && !finding->follows &&
        std::find(failing.begin(), failing.end(), finding->rule) == failing.end()) {
      failing.push_back(finding->rule);
    }
  }
  const std::uint64_t undecided = CountViolations(result.findings, Severity::kUndecided);
  const std::string counts = fmt::format(
      "{}, {}, {}{}", Plural(CountViolations(result.findings, Severity::kError), "error"),
      Plural(CountViolations(result.findings, Severity::kWarning), "warning"),
      undecided > 0 ? fmt::format("{} undecided, ", undecided) : "",
      Plural(result.counts.Transfers(), "transfer"));
  const auto line = [&](std::size_t most_named) {
    if (report.Passed()) return "lcdcheck: PASS, " + counts;
    return fmt::format("lcdcheck: FAIL ({}), {}",
                       report.incomplete.empty() ? RuleNames(failing, most_named) : "incomplete",
                       counts);
  };
  page.Line();
  page.Line(line(DisplayWidth(line(2)) <= TextStyle().width ? 2 : 1),
            report.Passed() ? Ink::kGreen : Ink::kRed);
}

}  // namespace

std::string TextReport(const Report& report, TextStyle style) {
  Page page(style);
  WriteHead(page, report);
  WriteRuns(page, report.runs);
  WriteScreen(page, report.result.screen);
  WriteFindings(page, report);
  WriteMargins(page, report.result);
  WriteTolerances(page, report);
  WriteLimitations(page, report);
  if (!report.rerun.empty()) {
    page.Line();
    page.Line("Repeat the first failure with:", Ink::kBold);
    page.Line("  " + report.rerun);
  }
  WriteIncomplete(page, report);
  WriteVerdict(page, report);
  return page.text();
}

}  // namespace lcdcheck
