// The history of a run, from which reports draw their waveforms.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "lcdcheck/checker.h"

namespace lcdcheck {

/// Keeps all that a checker sees in nameless temporary files, so that a view can be drawn once the
/// findings are known, in memory that does not grow. Functions throw InputError.
class PinRecorder {
 public:
  /// The pins after a change.
  struct Sample {
    Time at{};
    Pins pins;
  };

  /// A transfer, and the state that it left its controller in.
  struct Step {
    Transfer transfer;
    Time ready_at{};                      ///< When it ends: the model's time, or a read's with BF=0
    std::optional<std::uint8_t> address;  ///< AC, where it is known
    bool cgram = false;                   ///< AC points into CGRAM
  };

  /// Starts to record. The recorder must not be destroyed while `checker` is still being fed.
  explicit PinRecorder(Checker& checker);
  PinRecorder(const PinRecorder&) = delete;
  PinRecorder& operator=(const PinRecorder&) = delete;
  ~PinRecorder();

  std::size_t sample_count() const;
  Sample sample(std::size_t index) const;

  /// How many samples come at or before `time`.
  std::size_t SamplesUntil(Time time) const;

  /// Whether anything has driven DB3..0.
  bool lower_lines_wired() const { return lower_lines_wired_; }

  std::size_t byte_count() const;
  SerialByte byte(std::size_t index) const;

  /// How many serial bytes start at or before `time`.
  std::size_t BytesUntil(Time time) const;

  /// The state before the first transfer.
  const Step& initial() const { return initial_; }

  std::size_t step_count() const;
  Step step(std::size_t index) const;

  /// How many transfers start at or before `time`.
  std::size_t StepsUntil(Time time) const;

 private:
  template <typename Record>
  class SpillingArray;

  std::unique_ptr<SpillingArray<Sample>> samples_;
  std::unique_ptr<SpillingArray<Step>> steps_;
  std::unique_ptr<SpillingArray<SerialByte>> bytes_;
  std::optional<Pins> pins_;
  bool lower_lines_wired_ = false;
  Step initial_;
  std::array<Time, 2> ready_at_;  // Of each controller
};

}  // namespace lcdcheck
