#include "report/outputs.h"

#include <fmt/core.h>

#include <optional>

#include "glass/image.h"
#include "gtkwave/save_file.h"
#include "html/html_report.h"
#include "junit/junit_report.h"
#include "lcdcheck/error.h"
#include "options/reading.h"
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

struct Outputs::Impl {
  bool Records() const { return save_file || html; }

  bool prints_json = false;
  std::string waves;
  ImageFormat image_format{};
  std::optional<OutputFile> json;
  std::optional<OutputFile> junit;
  std::optional<OutputFile> html;
  std::optional<OutputFile> image;
  std::optional<OutputFile> save_file;
  std::optional<TransferLog> transfers;
  std::optional<Checker> idle;  // What is recorded if no run was watched
  std::optional<Recording> recording;
};

Outputs::Outputs(const Settings& settings, const std::vector<std::string>& inputs)
    : impl_(std::make_unique<Impl>()) {
  for (const ReportFileInfo& info : ReportFileCatalogue()) {
    if (ValueOf(settings, info.name) == "-" && info.name != "json") {
      throw InputError(fmt::format(
          "{}: only the JSON report can go to standard output. Name a file.", info.name));
    }
  }
  Impl& files = *impl_;
  std::vector<std::string> outputs = ReportFiles(settings);
  RequireDistinctFiles(inputs, outputs);
  files.waves = ValueOf(settings, "waves");
  if (!files.waves.empty()) {
    CreateWave(files.waves, {});  // A trial, which leaves no file
    outputs.push_back(SaveFileOf(files.waves));
    RequireDistinctFiles(inputs, outputs);
    RequireReplaceable(outputs.back());
    files.save_file.emplace(outputs.back());
  }
  const auto open = [&settings](std::string_view name, auto& file) {
    if (const std::string path = ValueOf(settings, name); !path.empty()) file.emplace(path);
  };
  files.prints_json = ValueOf(settings, "json") == "-";
  if (!files.prints_json) open("json", files.json);
  open("transfers", files.transfers);
  open("junit", files.junit);
  open("html", files.html);
  if (const std::string image = ValueOf(settings, "image"); !image.empty())
    files.image_format = ImageFormatOf(image);
  open("image", files.image);
}

Outputs::~Outputs() = default;

bool Outputs::Watches() const { return impl_->Records() || impl_->transfers; }

void Outputs::Watch(Checker& checker) {
  if (impl_->Records()) impl_->recording.emplace(checker);
  if (impl_->transfers) impl_->transfers->Watch(checker);
}

void Outputs::Publish(const Report& report, const Result& watched) {
  Impl& files = *impl_;
  if (files.Records() && !files.recording) Watch(files.idle.emplace(watched.options));
  if (files.json) files.json->Append(JsonReport(report));
  if (files.junit) files.junit->Append(JunitReport(report));
  if (files.html) files.html->Append(HtmlReport(report, watched, *files.recording));
  if (files.image) {
    files.image->Append(ScreenImage(watched.conditions.part, watched.screen, files.image_format));
  }
  if (files.save_file) {
    Report own = report;
    own.result = watched;
    const DecodedWave wave = WriteDecodedWave(files.waves, *files.recording, own);
    files.save_file->Append(SaveFileText(files.waves, wave, watched));
  }
  // The reports appear last, so that no verdict is left by a run that could not write all.
  if (files.transfers) files.transfers->Commit();
  for (std::optional<OutputFile>* file :
       {&files.json, &files.junit, &files.html, &files.image, &files.save_file}) {
    if (*file) (*file)->Commit();
  }
  Print(files.prints_json ? JsonReport(report) : TextReport(report, TerminalStyle()));
}

}  // namespace lcdcheck
