#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcdcheck/sampling.h"

namespace lcdcheck {

/// The longest sample period that could have given these times, which are of `every_sample` or
/// else of some. Empty if they lie on no such grid, as a circuit simulator's do not.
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

  /// Takes a step of 0 or more.
  bool Allows(Time step) { return step == last_allowed_ || step == Time(0) || Fits(step); }
  bool AllowsAll(const std::vector<Time>& times);

  SamplePeriod period() const { return period_; }

 private:
  bool Fits(Time step);

  SamplePeriod period_;
  Fit fit_;
  Time one_;
  std::int64_t span_;  // So many picoseconds are exactly `samples_` periods
  std::int64_t samples_ = 1;
  Time last_allowed_{};
};

}  // namespace lcdcheck
