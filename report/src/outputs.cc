#include "report/outputs.h"

#include <fmt/core.h>

#include <optional>

#include "glass/image.h"
#include "gtkwave/save_file.h"
#include "html/html_report.h"
#include "junit/junit_report.h"
#include "lcdcheck/error.h"
#include "report/terminal.h"
#include "text/transfer_log.h"

namespace lcdcheck {
namespace {

void RequireReplaceable(const std::filesystem::path& save_file) {
  std::error_code error;
  if (!std::filesystem::exists(save_file, error) || IsOwnSaveFile(save_file)) return;
  throw InputError(fmt::format(
      "{}: the waveform's GTKWave view would overwrite this file, which lcdcheck did not write. "
      "Give the waveform another name.",
      save_file.string()));
}

}  // namespace

const std::vector<OutputInfo>& OutputCatalogue() {
  static const std::vector<OutputInfo> kCatalogue = {
      {"json", "Write the JSON report; - prints it in place of the text", &OutputPaths::json},
      {"junit", "Write JUnit XML, with a test case for each rule", &OutputPaths::junit},
      {"html", "Write the report as one page, with the screen and timing diagrams",
       &OutputPaths::html},
      {"image", "Write a picture of the final screen, as .png or .svg", &OutputPaths::image},
      {"transfers", "Write a log of the transfers, without times or status reads",
       &OutputPaths::transfers},
      {"waves", "Write the pins, decoded and marked, as .fst or .vcd, and a .gtkw for GTKWave",
       &OutputPaths::waves},
  };
  return kCatalogue;
}

struct Outputs::Impl {
  std::optional<OutputFile> json;
  std::optional<OutputFile> junit;
  std::optional<OutputFile> html;
  std::optional<OutputFile> image;
  std::optional<OutputFile> save_file;
  std::optional<TransferLog> transfers;
  std::optional<Checker> idle;  // What is recorded if no run was watched
  std::optional<Recording> recording;
};

Outputs::Outputs(const OutputPaths& paths, const std::vector<std::string>& inputs)
    : paths_(paths), impl_(std::make_unique<Impl>()) {
  std::vector<std::string> outputs;
  for (const OutputInfo& info : OutputCatalogue()) {
    outputs.push_back(paths.*info.path);
    if (outputs.back() == "-" && info.path != &OutputPaths::json) {
      throw InputError(fmt::format(
          "{}: only the JSON report can go to standard output. Name a file.", info.name));
    }
  }
  RequireDistinctFiles(inputs, outputs);
  if (!paths.waves.empty()) {
    CreateWave(paths.waves, {});  // A trial, which leaves no file
    outputs.push_back(SaveFileOf(paths.waves));
    RequireDistinctFiles(inputs, outputs);
    RequireReplaceable(outputs.back());
    impl_->save_file.emplace(outputs.back());
  }
  if (!paths.json.empty() && paths.json != "-") impl_->json.emplace(paths.json);
  if (!paths.transfers.empty()) impl_->transfers.emplace(paths.transfers);
  if (!paths.junit.empty()) impl_->junit.emplace(paths.junit);
  if (!paths.html.empty()) impl_->html.emplace(paths.html);
  if (!paths.image.empty()) {
    ImageFormatOf(paths.image);
    impl_->image.emplace(paths.image);
  }
}

Outputs::~Outputs() = default;

void Outputs::Watch(Checker& checker) {
  if (Records()) impl_->recording.emplace(checker);
  if (impl_->transfers) impl_->transfers->Watch(checker);
}

void Outputs::Publish(const Report& report, const Result& watched) {
  Impl& files = *impl_;
  if (Records() && !files.recording) Watch(files.idle.emplace(watched.options));
  if (files.json) files.json->Append(JsonReport(report));
  if (files.junit) files.junit->Append(JunitReport(report));
  if (files.html) files.html->Append(HtmlReport(report, watched, *files.recording));
  if (files.image) {
    files.image->Append(
        ScreenImage(watched.conditions.part, watched.screen, ImageFormatOf(paths_.image)));
  }
  if (files.save_file) {
    Report own = report;
    own.result = watched;
    const DecodedWave wave = WriteDecodedWave(paths_.waves, *files.recording, own);
    files.save_file->Append(SaveFileText(paths_.waves, wave, watched));
  }
  // The reports appear last, so that no verdict is left by a run that could not write all.
  if (files.transfers) files.transfers->Commit();
  for (std::optional<OutputFile>* file :
       {&files.json, &files.junit, &files.html, &files.image, &files.save_file}) {
    if (*file) (*file)->Commit();
  }
  Print(paths_.json == "-" ? JsonReport(report) : TextReport(report, TerminalStyle()));
}

}  // namespace lcdcheck
