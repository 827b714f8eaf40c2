#include "csv/sample_windows.h"

#include <algorithm>

namespace lcdcheck {

SampleWindows::SampleWindows(const std::vector<Time>& first_times, std::optional<Timescale> period)
    : period_(period) {
  std::vector<Time> steps;
  for (std::size_t i = 1; i < first_times.size(); ++i) {
    if (first_times[i] > first_times[i - 1]) steps.push_back(first_times[i] - first_times[i - 1]);
  }
  if (steps.empty()) return;
  step_ = *std::min_element(steps.begin(), steps.end());
  const auto jumps =
      std::count_if(steps.begin(), steps.end(), [this](Time step) { return IsJump(step); });
  lists_every_sample_ = 10 * jumps <= std::ssize(steps);
}

std::optional<SampleWindows::Place> SampleWindows::Next(Time stated, bool marked) {
  Time step = stated - last_;
  last_ = stated;
  if (!first_) {
    first_ = stated;
    at_ = period_ ? Time(0) : stated;
    return Place{at_};
  }
  // A window also opens where the times start again, or where samples are missing.
  const bool opens =
      marked || (stated == first_ && step < Time(0)) || (lists_every_sample_ && IsJump(step));
  if (opens) step = std::max(step, step_);
  if (period_ && step > Time(0)) {
    samples_ += static_cast<std::uint64_t>(SamplePeriod(step_).Nearest(step));
    const std::optional<Time> at = period_->TimeOf(samples_);
    if (!at) return std::nullopt;
    at_ = *at;
  } else {
    if (step > kMaxTime - at_) return std::nullopt;
    at_ += step;
  }
  return Place{at_, opens};
}

}  // namespace lcdcheck
