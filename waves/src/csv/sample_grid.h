// Inferring a sample period from the times of rows, and holding later rows to it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcdcheck/sampling.h"

namespace lcdcheck {

/// The longest sample period that could have given these times. `every_sample` says that the file
/// lists each sample, and not only the changes. Empty if they lie on no such grid, as a circuit
/// simulator's do not.
std::optional<SamplePeriod> SampleGrid(const std::vector<Time>& times, bool every_sample);

/// Holds the steps between rows to a sample period that was taken from the start of the file.
class PeriodCheck {
 public:
  enum class Fit : std::uint8_t {
    kAtLeastOne,  ///< No step is much shorter than a period
    kOne,         ///< Every step is about one period
    kWhole,       ///< Every step is whole periods, but for rounding. The period is SampleGrid()'s
  };

  PeriodCheck(SamplePeriod period, Fit fit);

  /// Whether two rows may be `step` apart, which must not be negative.
  bool Allows(Time step) { return step == last_allowed_ || step == Time(0) || Fits(step); }
  bool AllowsAll(const std::vector<Time>& times);

  SamplePeriod period() const { return period_; }

 private:
  bool Fits(Time step);

  SamplePeriod period_;
  Fit fit_;
  Time one_;           // One period, rounded up
  std::int64_t span_;  // `span_` picoseconds are exactly `samples_` periods
  std::int64_t samples_ = 1;
  Time last_allowed_{};
};

}  // namespace lcdcheck
