#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lcdcheck/units.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The time between two samples. It is a ratio, so that a rate such as 24 MHz is exact.
class SamplePeriod {
 public:
  /// From the period or from the rate, which must be positive.
  explicit constexpr SamplePeriod(Time period) : span_(period) {}
  explicit constexpr SamplePeriod(Frequency rate)
      : span_(std::chrono::seconds(1)), samples_(rate.hertz) {}

  /// The time of sample `index`, rounded down and rounded up.
  Time Floor(std::int64_t index) const;
  Time Ceiling(std::int64_t index) const;

  /// The number of samples nearest to `time`.
  std::int64_t Nearest(Time time) const;

  /// To the nearest hertz, and at least 1 Hz.
  Frequency Rate() const;

 private:
  Time span_;
  std::int64_t samples_ = 1;
};

/// Reads a period, "1us", or a rate, "24MHz". Throws InputError.
SamplePeriod ParseSamplePeriod(std::string_view text);

/// What a measurement says of a limit, from best to worst.
enum class Judgement : std::uint8_t { kMet, kUndecided, kViolated };

/// Whether `measured` is at least `limit`, or for JudgeMaximum() at most. In sampled data the true
/// interval is less than one `period` from the measured one, which may leave that undecided.
Judgement JudgeMinimum(Time measured, Time limit, const std::optional<SamplePeriod>& period);
Judgement JudgeMaximum(Time measured, Time limit, const std::optional<SamplePeriod>& period);

/// The coarsest period that tells an interval like `measured` from `limit`.
Time DecidingPeriod(Time measured, Time limit, SamplePeriod period);

}  // namespace lcdcheck
#pragma GCC visibility pop
