// The log that --transfers writes, and that a regression keeps as a golden log.
#pragma once

#include <filesystem>

#include "lcdcheck/checker.h"
#include "support/output_file.h"

namespace lcdcheck {

/// Writes a line for each transfer, with no times and no status reads, so that two logs differ only
/// if the LCD was told something else. Functions throw InputError.
class TransferLog {
 public:
  explicit TransferLog(const std::filesystem::path& path);

  /// This object must last as long as `checker` is fed.
  void Watch(Checker& checker);

  /// Puts the finished file in its place.
  void Commit();

 private:
  OutputFile file_;
  std::string pending_ = "lcdcheck transfers 1\n";
};

}  // namespace lcdcheck
