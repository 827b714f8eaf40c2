// Writes the report files that a user has asked for, for every command and attachment.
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

/// Every waveform that lcdcheck writes has this signal, and is recognised by it.
inline constexpr std::string_view kTransferSignal = "decoded.transfer";

/// Where a waveform's GTKWave save file goes.
std::filesystem::path SaveFileOf(const std::filesystem::path& wave);

/// Whether lcdcheck wrote the save file at `path`, even if GTKWave has saved it again since.
bool IsOwnSaveFile(const std::filesystem::path& path);

/// Writes a run's reports.
class Outputs {
 public:
  /// Opens the files that `settings` names. Throws InputError, before any work is done, if one
  /// cannot be written or would overwrite one of `inputs`.
  Outputs(const Settings& settings, const std::vector<std::string>& inputs);
  ~Outputs();

  /// Whether any file is drawn from the run as it goes, and so needs Watch().
  bool Watches() const;

  /// Call once, before `checker` is fed. This object must last as long as it is.
  void Watch(Checker& checker);

  /// Writes the files, and prints the report on standard output. If the report is merged from
  /// several runs, `watched` is the result of the one that Watch() saw. Throws InputError.
  void Publish(const Report& report) { Publish(report, report.result); }
  void Publish(const Report& report, const Result& watched);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace lcdcheck
