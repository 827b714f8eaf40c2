#include "lcdcheck/outputs.h"

#include "junit/junit_report.h"
#include "lcdcheck/terminal.h"
#include "lcdcheck/wave_writer.h"

namespace lcdcheck {

const std::vector<OutputInfo>& OutputCatalogue() {
  static const std::vector<OutputInfo> kCatalogue = {
      {"json", "Write the JSON report; - prints it in place of the text", &OutputPaths::json},
      {"junit", "Write JUnit XML, with a test case for each rule", &OutputPaths::junit},
      {"waves", "Write the LCD's pins, as .fst or .vcd", &OutputPaths::waves},
  };
  return kCatalogue;
}

Outputs::Outputs(const OutputPaths& paths, const std::vector<std::string>& inputs) : paths_(paths) {
  std::vector<std::string> outputs;
  for (const OutputInfo& info : OutputCatalogue()) outputs.push_back(paths.*info.path);
  RequireDistinctFiles(inputs, outputs);
  if (!paths.json.empty() && paths.json != "-") json_.emplace(paths.json);
  if (!paths.junit.empty()) junit_.emplace(paths.junit);
  if (!paths.waves.empty()) CreateWave(paths.waves, {});  // A trial, which leaves no file
}

void Outputs::Watch(Checker& checker) {
  if (!paths_.waves.empty()) waves_.emplace(paths_.waves, checker);
}

void Outputs::Publish(const Report& report, const Result& watched) {
  if (waves_) waves_->Commit(watched);
  if (json_) {
    json_->Append(JsonReport(report));
    json_->Commit();
  }
  if (junit_) {
    junit_->Append(JunitReport(report));
    junit_->Commit();
  }
  Print(paths_.json == "-" ? JsonReport(report) : TextReport(report, TerminalStyle()));
}

}  // namespace lcdcheck
