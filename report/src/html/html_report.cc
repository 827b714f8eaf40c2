#include "html/html_report.h"

#include <fmt/core.h>

#include "embedded.h"
#include "html/sections.h"
#include "wording/bus_text.h"
#include "wording/phrases.h"
#include "wording/run_text.h"

namespace lcdcheck {
namespace {

// The policy keeps the page from loading or sending anything.
constexpr std::string_view kHead = R"(<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
)";

constexpr int kMostColumnsBeside = 24;  // A wider module has the facts under it
constexpr std::size_t kMostTextBytes = 100'000;

Markup Verdict(const Report& report) {
  const Result& result = report.result;
  std::vector<std::string> counts = VerdictCounts(result);
  if (result.options.strict) counts.emplace_back("strict");

  Markup badges = report.incomplete.empty() ? Markup() : Element("span.badge", "incomplete");
  for (const Rule rule : FailingRules(result)) badges += Element("span.badge", Name(rule));
  return Element(report.Passed() ? "header.verdict.pass" : "header.verdict.error",
                 Element("strong", {{"id", "verdict"}}, report.Passed() ? "PASS" : "FAIL") +
                     Element("div", Element("h1", report.subject) +
                                        Element("p", badges + JoinTexts(counts, " · "))));
}

// Lets a line break after any comma, for a pin map such as "rs=0,rw=1,e=2", which has no spaces.
Markup Breakable(std::string_view text) {
  Markup markup;
  for (std::size_t comma = 0; (comma = text.find(',')) != std::string_view::npos;
       text.remove_prefix(comma + 1)) {
    markup += text.substr(0, comma + 1) + Markup::Raw("<wbr>");
  }
  return markup + text;
}

Markup Facts(const Report& report) {
  const Result& result = report.result;
  const Counts& counts = result.counts;
  Markup terms =
      Term("Part", Element("b", result.conditions.part.name) + ": " + Describe(result.conditions));
  if (const std::vector<std::string> assumed = Assumptions(result.conditions); !assumed.empty()) {
    terms += Term("Assumed", JoinTexts(assumed, " "));
  }
  if (const std::string bus = DescribeBus(result); !bus.empty())
    terms += Term("Bus", Breakable(bus));
  for (const auto& [label, text] : report.facts) terms += Term(label, Breakable(text));
  if (result.options.skew > Time(0))
    terms += Term("Skew", Format(result.options.skew) + " off each bus margin");
  if (const std::optional<SamplePeriod>& period = result.conditions.sample_period) {
    terms += Term("Sampled", fmt::format("{}: each edge is known to {}", Format(period->Rate()),
                                         Format(period->Ceiling(1))));
  }
  if (report.runs.size() < 2) terms += Term("Length", Format(result.end));
  const auto tile = [](std::uint64_t count, std::string_view label) {
    return Element("li", Element("b", std::to_string(count)) + label);
  };
  const Markup tiles =
      (IsSerialBus(result.conditions.interface) ? tile(counts.serial_bytes, "serial bytes")
                                                : tile(counts.e_pulses, "E pulses")) +
      tile(counts.instructions, "instructions") + tile(counts.data_writes, "data writes") +
      tile(counts.status_reads, "status reads") + tile(counts.data_reads, "data reads");
  return Element("div.facts", Element("dl", terms) + Element("ul.counts", tiles));
}

Markup Notices(const Report& report) {
  Markup notices;
  if (!report.incomplete.empty())
    notices += Element("p.notice.error", Element("b", "Incomplete: ") + report.incomplete);
  if (!report.rerun.empty())
    notices +=
        Element("p.notice", "Repeat the first failure with " + Element("code", report.rerun));
  return notices;
}

Markup Limitations(const Report& report) {
  Markup terms;
  if (const std::vector<std::string> rules = UnexercisedRules(report.result); !rules.empty()) {
    terms = Term("Never exercised", JoinTexts(rules, ", "));
  }
  return Element("dl", terms + Term("Not seen", JoinTexts(BlindSpots(report), " ")));
}

Markup PlainText(const Report& report) {
  const std::string text = TextReport(report);
  if (text.size() > kMostTextBytes)
    return Element("p.omitted", "Left out: the text report, which is too long.");
  return Element("details",
                 Element("summary", "The report as text") + Element("pre", Markup::Lines(text)));
}

}  // namespace

std::string HtmlReport(const Report& report, const Result& watched, const Recording& recording) {
  const Result& result = report.result;
  Markup links = Element("b", "lcdcheck");
  Markup sections;
  const auto add = [&](std::string_view id, std::string_view title, const Markup& content) {
    if (!content.empty()) links += Element("a", {{"href", fmt::format("#{}", id)}}, title);
    sections += Section(id, title, content);
  };
  add("findings", "Findings", FindingsHtml(report, watched, recording));
  add("runs", "Runs", RunsHtml(report.runs));
  add("margins", "Margins", MarginsHtml(result));
  add("works-on", "Works on", TolerancesHtml(report));
  add("transfers", "Transfers", TransfersHtml(watched, recording));
  add("coverage", "Coverage", Limitations(report) + CoverageHtml(result));

  const Markup head =
      Markup::Raw(kHead) +
      Element("title",
              fmt::format("{} {} - lcdcheck", report.Passed() ? "PASS" : "FAIL", report.subject)) +
      Element("style", Markup::Raw(embedded::report_css));
  const Markup main =
      Verdict(report) + Notices(report) +
      Element(watched.conditions.part.geometry.columns > kMostColumnsBeside ? "div.overview.wide"
                                                                            : "div.overview",
              DisplayHtml(watched, recording.screens) + Facts(report)) +
      sections + Element("footer", PlainText(report));
  const Markup body = Element("nav", Element("div", links)) + Element("main", main) +
                      Element("script", Markup::Raw(embedded::report_js));
  return "<!DOCTYPE html>\n" +
         Element("html", {{"lang", "en"}}, Element("head", head) + Element("body", body)).html() +
         '\n';
}

}  // namespace lcdcheck
