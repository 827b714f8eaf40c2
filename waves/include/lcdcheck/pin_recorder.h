#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "lcdcheck/checker.h"
#include "lcdcheck/wave_writer.h"

namespace lcdcheck {

/// Writes what a checker sees as a waveform: lcd.e, lcd.rs, lcd.rw and lcd.db. A trace that starts
/// before time 0 is moved to start there.
class PinRecorder {
 public:
  /// Watches `checker`, so it must last as long as that is fed. Throws InputError.
  PinRecorder(const std::filesystem::path& path, Checker& checker);
  PinRecorder(const PinRecorder&) = delete;
  PinRecorder& operator=(const PinRecorder&) = delete;

  /// Ends the file, which only now appears. Throws InputError.
  void Commit(const Result& result);

 private:
  void Record(Time now, const Pins& pins);

  std::unique_ptr<WaveWriter> writer_;
  std::optional<Pins> last_;
  Time origin_{};
};

}  // namespace lcdcheck
