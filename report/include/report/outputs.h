#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/checker.h"
#include "lcdcheck/settings.h"
#include "report/report.h"
#include "support/output_file.h"

namespace lcdcheck {

/// A signal that every waveform from Outputs has.
inline constexpr std::string_view kTransferSignal = "decoded.transfer";

/// Where a waveform's GTKWave save file goes.
std::filesystem::path SaveFileOf(const std::filesystem::path& wave);

/// Whether `path` is a save file that shows kTransferSignal, even if GTKWave has saved it since.
bool IsOwnSaveFile(const std::filesystem::path& path);

/// Writes a run's reports.
class Outputs {
 public:
  /// For the report files that `settings` names. Throws InputError, before any work is done, if one
  /// cannot be written or would overwrite one of `inputs`.
  Outputs(const Settings& settings, const std::vector<std::string>& inputs);
  ~Outputs();

  /// Whether any file is drawn from the run as it goes, and so needs Watch().
  bool Watches() const;

  /// Call once, before `checker` is fed. This object must last as long as it is.
  void Watch(Checker& checker);

  /// Writes the files, and prints the report on standard output. `watched` is the watched run's
  /// own result, where the report is of several. Throws InputError.
  void Publish(const Report& report) { Publish(report, report.result); }
  void Publish(const Report& report, const Result& watched);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace lcdcheck
