#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "lcdcheck/report.h"
#include "lcdcheck/text.h"
#include "messages.h"

namespace lcdcheck {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kSchema = 1;

const char* Verdict(bool passed) { return passed ? "pass" : "fail"; }

Json ScreenJson(const Screen& screen) {
  Json json = {{"rows", Json::array()}, {"codes", Json::array()}};
  for (int row = 0; row < std::ssize(screen.codes); ++row) {
    std::string hex;
    for (const Cell& code : screen.codes[static_cast<std::size_t>(row)]) {
      hex += code ? fmt::format("{:02x}", *code) : "??";
    }
    json["rows"].push_back(screen.Text(row));
    json["codes"].push_back(hex);
  }
  json["display_on"] = screen.display_on;
  json["certain"] = screen.certain;
  json["cursor"] = {{"underline", screen.cursor_on}, {"blink", screen.blink_on}};
  if (screen.cursor) {
    json["cursor"]["row"] = screen.cursor->row + 1;
    json["cursor"]["column"] = screen.cursor->column + 1;
  }
  return json;
}

Json ConditionsJson(const Conditions& conditions) {
  return {{"part", conditions.part.name},
          {"controller", conditions.part.chip->name},
          {"geometry", Name(conditions.part.geometry)},
          {"rom", Name(conditions.part.rom)},
          {"supply", Name(conditions.supply)},
          {"fosc_hz", conditions.oscillator.hertz},
          {"worst_case", conditions.worst_case}};
}

Json MarginsJson(const Result& result) {
  Json json = Json::object();
  for (const RuleInfo& info : Rules()) {
    const Margin& margin = result.margin(info.rule);
    if (!margin.worst) continue;
    json[std::string(info.name)] = {{"limit_ps", margin.limit.count()},
                                    {"worst_ps", margin.worst->count()},
                                    {"slack_ps", margin.slack.count()},
                                    {"at_ps", margin.at.count()},
                                    {"checked", margin.checked}};
  }
  return json;
}

Json TransferJson(const Transfer& transfer, Rom rom) {
  return {{"number", transfer.number},
          {"end_ps", transfer.end.count()},
          {"text", Describe(transfer, rom)}};
}

Json FindingJson(const Finding& finding, const Conditions& conditions) {
  const Rom rom = conditions.part.rom;
  const Occurrence& first = finding.first;
  Json json = {{"rule", Name(finding.rule)},
               {"severity", Name(finding.severity)},
               {"count", finding.count},
               {"first_ps", first.at.count()},
               {"last_ps", finding.last.count()}};
  if (first.measured) {
    json["measured_ps"] = first.measured->count();
    json["limit_ps"] = first.limit.count();
    json["shortfall_ps"] = first.shortfall.count();
    json["worst_shortfall_ps"] = finding.worst.shortfall.count();
  }
  json["waived"] = finding.waived;
  json["message"] = Message(finding, conditions);
  json["cure"] = Cure(finding);
  if (first.transfer) json["transfer"] = TransferJson(*first.transfer, rom);
  if (finding.rule == Rule::kBusy) json["after"] = TransferJson(*first.earlier, rom);
  if (const std::optional<Mismatch>& mismatch = finding.mismatch) {
    json["field"] = mismatch->field;
    json["expected"] = mismatch->expected;
    json["observed"] = mismatch->observed;
    json["history"] = Json::array();
    for (const Transfer& transfer : mismatch->history)
      json["history"].push_back(TransferJson(transfer, rom));
  }
  if (!finding.origin.empty()) json["run"] = finding.origin;
  return json;
}

Json CoverageJson(const Result& result) {
  Json bins = Json::array();
  Json holes = Json::array();
  for (const CoverageBin& bin : result.CoverageBins()) {
    bins.push_back({{"group", bin.group}, {"name", bin.name}, {"hits", bin.hits}});
    if (bin.hits == 0) holes.push_back(bin.name);
  }
  return {{"hit", bins.size() - holes.size()},
          {"total", bins.size()},
          {"holes", holes},
          {"bins", bins}};
}

}  // namespace

std::string JsonReport(const Report& report) {
  const Result& result = report.result;
  const Counts& counts = result.counts;
  Json json = {{"schema", kSchema},
               {"verdict", Verdict(result.Passed())},
               {"subject", report.subject},
               {"facts", Json::object()},
               {"conditions", ConditionsJson(result.conditions)},
               {"end_ps", result.end.count()},
               {"screen", ScreenJson(result.screen)},
               {"counts",
                {{"e_pulses", counts.e_pulses},
                 {"instructions", counts.instructions},
                 {"data_writes", counts.data_writes},
                 {"status_reads", counts.status_reads},
                 {"data_reads", counts.data_reads}}},
               {"margins", MarginsJson(result)},
               {"findings", Json::array()},
               {"not_exercised", UnexercisedRules(result)},
               {"not_seen", BlindSpots(report)},
               {"coverage", CoverageJson(result)}};
  for (const auto& [label, text] : report.facts) json["facts"][ToLower(label)] = text;
  for (const Finding* finding : ReadingOrder(result)) {
    json["findings"].push_back(FindingJson(*finding, result.conditions));
  }
  for (const RunSummary& run : report.runs) {
    json["runs"].push_back({{"stimulus", run.stimulus},
                            {"bench", run.bench},
                            {"part", run.part},
                            {"verdict", Verdict(run.passed)}});
  }
  if (!report.rerun.empty()) json["rerun"] = report.rerun;
  // File and signal names need not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace lcdcheck
