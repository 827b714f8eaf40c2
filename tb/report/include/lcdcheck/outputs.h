#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/checker.h"
#include "lcdcheck/output_file.h"
#include "lcdcheck/pin_recorder.h"
#include "lcdcheck/report.h"

namespace lcdcheck {

/// The files that a run writes. An empty name is no file.
struct OutputPaths {
  std::string json;  ///< "-" prints it in place of the text
  std::string waves;
  std::string junit;
};

/// One member of OutputPaths, by its command-line name.
struct OutputInfo {
  std::string_view name;
  std::string_view help;
  std::string OutputPaths::*path;
};

const std::vector<OutputInfo>& OutputCatalogue();

/// Writes a run's reports.
class Outputs {
 public:
  /// Throws InputError, before any work is done, if a file cannot be written or would overwrite
  /// one of `inputs`.
  Outputs(const OutputPaths& paths, const std::vector<std::string>& inputs);

  /// Whether any file is drawn from the run as it goes, and so needs Watch().
  bool Watches() const { return !paths_.waves.empty(); }

  /// Call once, before `checker` is fed. This object must last as long as it is.
  void Watch(Checker& checker);

  /// Writes the files, and prints the report on standard output. `watched` is the watched run's
  /// own result, where the report is of several. Throws InputError.
  void Publish(const Report& report) { Publish(report, report.result); }
  void Publish(const Report& report, const Result& watched);

 private:
  OutputPaths paths_;
  std::optional<PinRecorder> waves_;
  std::optional<OutputFile> json_;
  std::optional<OutputFile> junit_;
};

}  // namespace lcdcheck
