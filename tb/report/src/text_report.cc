#include <fmt/format.h>

#include <algorithm>

#include "lcdcheck/report.h"
#include "messages.h"
#include "page.h"

namespace lcdcheck {
namespace {

constexpr int kIndent = 10;

void WriteHead(Page& page, const Report& report) {
  const Result& result = report.result;
  const Counts& counts = result.counts;
  page.Paragraph("Checked", report.subject, kIndent, Ink::kBold);
  for (const auto& [label, text] : report.facts) page.Paragraph(label, text, kIndent, Ink::kBold);
  page.Paragraph("Part",
                 fmt::format("{}: {}", result.conditions.part.name, Describe(result.conditions)),
                 kIndent, Ink::kBold);
  if (result.options.skew > Time(0)) {
    page.Paragraph("Skew", Format(result.options.skew) + " is taken off each bus margin", kIndent,
                   Ink::kBold);
  }
  page.Paragraph("Traffic",
                 fmt::format("{}{}: {}, {}, {}, {}", Plural(counts.e_pulses, "E pulse"),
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
  if (screen.display_on && (screen.cursor_on || screen.blink_on)) {
    state += screen.blink_on ? ", blinking cursor " : ", cursor ";
    state += screen.cursor ? fmt::format("at row {}, column {}", screen.cursor->row + 1,
                                         screen.cursor->column + 1)
                           : "off the glass";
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
}

std::string Place(const Occurrence& occurrence, Rom rom) {
  std::string place = "at " + Format(occurrence.at);
  if (const std::optional<Transfer>& transfer = occurrence.transfer) {
    place += fmt::format(", transfer {}: {}", transfer->number, Describe(*transfer, rom));
  }
  return place;
}

void WriteFinding(Page& page, const Finding& finding, const Conditions& conditions) {
  const Rom rom = conditions.part.rom;
  const bool error = finding.severity == Severity::kError;
  page.Line();
  page.Line(fmt::format("{} {}, {}", Name(finding.severity), Name(finding.rule),
                        Plural(finding.count, "time")),
            error ? Ink::kRed : Ink::kYellow);
  page.Paragraph("", Message(finding, conditions), 2);
  if (!finding.origin.empty()) page.Paragraph("  run", finding.origin, kIndent);
  page.Paragraph(finding.count > 1 ? "  first" : "  seen", Place(finding.first, rom), kIndent);
  if (finding.rule == Rule::kBusy) {
    const Transfer& earlier = *finding.first.earlier;
    page.Paragraph("  after", Place({.at = earlier.end, .transfer = earlier}, rom), kIndent);
  }
  if (finding.worst.shortfall > finding.first.shortfall) {
    page.Paragraph("  worst",
                   fmt::format("{} {}", Format(*finding.worst.measured), Place(finding.worst, rom)),
                   kIndent);
  }
  if (finding.mismatch) {
    std::string_view label = "  before";
    const std::vector<Transfer>& history = finding.mismatch->history;
    for (std::size_t i = 0; i + 1 < history.size(); ++i) {
      page.Paragraph(std::exchange(label, ""),
                     Place({.at = history[i].end, .transfer = history[i]}, rom), kIndent);
    }
  }
  page.Paragraph("  cure", Cure(finding), kIndent);
}

void WriteFindings(Page& page, const Result& result) {
  std::array<std::uint64_t, kRuleCount> waived{};
  for (const Finding* finding : ReadingOrder(result)) {
    if (finding->waived) {
      waived[static_cast<std::size_t>(finding->rule)] += finding->count;
    } else {
      WriteFinding(page, *finding, result.conditions);
    }
  }
  std::vector<std::string> names;
  for (const RuleInfo& info : Rules()) {
    const std::uint64_t count = waived[static_cast<std::size_t>(info.rule)];
    if (count > 0) names.push_back(fmt::format("{} ({})", info.name, count));
  }
  if (names.empty()) return;
  page.Line();
  page.Paragraph("Waived or expected:", fmt::format("{}", fmt::join(names, ", ")), 2, Ink::kBold);
}

void WriteMargins(Page& page, const Result& result) {
  std::vector<Page::Row> rows = {
      {{"Margins", "limit", "worst", "slack", "checked", ""}, Ink::kBold}};
  for (const RuleInfo& info : Rules()) {
    const Margin& margin = result.margin(info.rule);
    if (!margin.worst) continue;
    const bool violated = margin.slack < Time(0);
    rows.push_back(
        {{std::string(info.name),
          (info.bound == Bound::kMaximum ? "max " : "") + Format(margin.limit),
          Format(*margin.worst), (margin.slack > Time(0) ? "+" : "") + Format(margin.slack),
          std::to_string(margin.checked), violated ? "VIOLATED" : "met"},
         violated ? Ink::kRed : Ink::kPlain});
  }
  if (rows.size() == 1) return;
  page.Line();
  page.Table(rows, "lrrrrl");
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

void WriteVerdict(Page& page, const Result& result) {
  std::vector<std::string_view> failing;
  for (const Finding* finding : ReadingOrder(result)) {
    const std::string_view name = Name(finding->rule);
    if (result.Fails(*finding) &&
        std::find(failing.begin(), failing.end(), name) == failing.end()) {
      failing.push_back(name);
    }
  }
  constexpr std::size_t kMostNamed = 2;
  if (failing.size() > kMostNamed) {
    failing.resize(kMostNamed);
    failing.emplace_back("...");
  }
  page.Line();
  page.Line(
      fmt::format("lcdcheck: {}, {}, {}, {}",
                  result.Passed() ? "PASS" : fmt::format("FAIL ({})", fmt::join(failing, ", ")),
                  Plural(CountViolations(result.findings, Severity::kError), "error"),
                  Plural(CountViolations(result.findings, Severity::kWarning), "warning"),
                  Plural(result.counts.Transfers(), "transfer")),
      result.Passed() ? Ink::kGreen : Ink::kRed);
}

}  // namespace

std::string TextReport(const Report& report, TextStyle style) {
  Page page(style);
  WriteHead(page, report);
  WriteRuns(page, report.runs);
  WriteScreen(page, report.result.screen);
  WriteFindings(page, report.result);
  WriteMargins(page, report.result);
  WriteLimitations(page, report);
  if (!report.rerun.empty()) {
    page.Line();
    page.Line("Repeat the first failure with:", Ink::kBold);
    page.Line("  " + report.rerun);
  }
  WriteVerdict(page, report.result);
  return page.text();
}

}  // namespace lcdcheck
