// `lcdcheck signals`.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <optional>
#include <set>

#include "command.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "report/terminal.h"
#include "support/output_file.h"
#include "waves/pin_detection.h"

namespace lcdcheck::cli {
namespace {

using Json = nlohmann::ordered_json;

class NoSink final : public ChangeSink {
 public:
  void OnChange(Time /*now*/, std::size_t /*net*/, std::string_view /*bits*/) override {}
  void OnVoltage(Time /*now*/, std::size_t /*net*/, double /*volts*/) override {}
  void OnGap(Time /*from*/) override {}
};

struct WaveSummary {
  std::optional<std::string> pins;
  std::optional<Time> end;
  std::vector<std::string> problems;                       // What would stop `check`
  std::vector<std::pair<std::string, std::string>> facts;  // As in Arguments
};

WaveSummary Examine(WaveReader& reader, const std::string& given_pins,
                    const Conditions& conditions) {
  WaveSummary summary;
  try {
    const PinMap map = given_pins.empty() ? DetectPins(reader.signals(), conditions)
                                          : ChoosePins(reader, given_pins, conditions);
    summary.pins = Printable(Format(map, reader.signals(), conditions));
  } catch (const InputError& error) {
    if (!given_pins.empty()) throw;
    summary.problems.emplace_back(error.what());
  }
  NoSink sink;
  const TraceEnd end = reader.Read({}, sink);
  if (reader.info().has_time_unit && end.time < kMaxTime) summary.end = end.time;
  for (const std::string& problem : {reader.info().time_problem, end.damage}) {
    if (!problem.empty()) summary.problems.push_back(problem);
  }
  return summary;
}

const char* KindOf(const Signal& signal) {
  if (signal.logic) return "logic";
  return signal.analogue ? "analogue" : "other";
}

std::string AsJson(const WaveReader& reader, const WaveSummary& summary) {
  Json signals = Json::array();
  for (const Signal& signal : reader.signals()) {
    signals.push_back({{"name", signal.Name()}, {"width", signal.width}, {"kind", KindOf(signal)}});
  }
  const std::optional<SamplePeriod>& period = reader.info().sample_period;
  Json facts = Json::object();
  for (const auto& [label, fact] : summary.facts) facts[ToLower(label)] = fact;
  const Json list = {{"schema", 1},
                     {"format", reader.info().format},
                     {"signals", std::move(signals)},
                     {"end_ps", summary.end ? Json(summary.end->count()) : Json()},
                     {"sample_period_ps", period ? Json(period->Ceiling(1).count()) : Json()},
                     {"pins", summary.pins ? Json(*summary.pins) : Json()},
                     {"problems", summary.problems},
                     {"facts", facts}};
  return list.dump(2, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + '\n';
}

std::string AsText(const WaveReader& reader, const WaveSummary& summary) {
  const WaveInfo& info = reader.info();
  std::string text = "   Width  Signal\n";
  for (const Signal& signal : reader.signals()) {
    text += fmt::format("{:>8}  {}\n", signal.logic ? std::to_string(signal.width) : KindOf(signal),
                        Printable(signal.Name()));
  }
  text += fmt::format("\nFormat   {}\nEnd      {}\n", info.format,
                      summary.end ? Format(*summary.end) : "not known");
  if (info.sample_period) {
    text += fmt::format("Period   {}{}\n", Format(info.sample_period->Ceiling(1)),
                        info.period_is_bound ? " at most" : "");
  }
  if (summary.pins) text += fmt::format("Pins     --pins {}\n", ShellWord(*summary.pins));
  for (const auto& [label, fact] : summary.facts)
    text += fmt::format("{:9}{}\n", label, Printable(fact));
  for (const std::string& problem : summary.problems) {
    std::string_view label = "Problem";
    for (const std::string_view line : Split(problem, '\n')) {
      text += fmt::format("{:9}{}\n", std::exchange(label, ""), Printable(line));
    }
  }
  return text;
}

int ListSignals(const Arguments& arguments) {
  const std::string wave = arguments.Last("wave");
  const std::string json = arguments.Last("--json");
  RequireDistinctFiles({wave == "-" ? "/dev/stdin" : wave}, {json});
  std::optional<OutputFile> file;
  if (!json.empty() && json != "-") file.emplace(json);

  const Options options = OptionsOf(arguments);
  const std::unique_ptr<WaveReader> reader =
      OpenWave(OpenFile(wave), {arguments.Last("--timescale"), options.sample_period});
  WaveSummary summary = Examine(*reader, arguments.Last("--pins"), Conditions(options));
  summary.facts = arguments.facts;
  if (file) {
    file->Append(AsJson(*reader, summary));
    file->Commit();
  }
  Print(json == "-" ? AsJson(*reader, summary) : AsText(*reader, summary));
  return kExitPass;
}

}  // namespace

Command SignalsCommand() {
  // It takes the options with which `check` reads a file.
  std::vector<Parameter> parameters = CheckCommand().parameters;
  std::erase_if(parameters, [](const Parameter& parameter) {
    const std::set<std::string> kept = {"--sample-period", "--part", "--geometry", "--bus",
                                        "--wiring"};
    return parameter.group != Parameter().group && !kept.contains(parameter.name);
  });
  parameters.push_back(
      {"--json", "FILE", "Write the list as JSON; - prints it in place of the text"});
  return {"signals", "List a waveform's signals, and the pins that `check` would use", parameters,
          ListSignals};
}

}  // namespace lcdcheck::cli
