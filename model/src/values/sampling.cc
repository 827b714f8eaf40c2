#include "lcdcheck/sampling.h"

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

__extension__ using Wide = __int128;

std::int64_t FloorDivide(Wide value, Wide divisor) {
  const Wide quotient = value / divisor - (value % divisor < 0 ? 1 : 0);
  return static_cast<std::int64_t>(std::clamp<Wide>(quotient, -INT64_MAX, INT64_MAX));
}

// The true interval lies strictly between these.
struct Range {
  Time shortest;
  Time longest;
};

Range RangeOf(Time measured, const SamplePeriod& period) {
  // Files round their times, often to 1 ns, so an interval that near to whole samples is that.
  const std::int64_t samples = period.Nearest(measured);
  const Time rounding = std::min<Time>(1ns, period.Floor(1) / 4);
  if (std::chrono::abs(measured - period.Floor(samples)) <= rounding) {
    return {period.Floor(samples - 1), period.Ceiling(samples + 1)};
  }
  return {measured - period.Ceiling(1), measured + period.Ceiling(1)};
}

}  // namespace

Time SamplePeriod::Floor(std::int64_t index) const {
  return Time(FloorDivide(Wide{index} * span_.count(), samples_));
}

Time SamplePeriod::Ceiling(std::int64_t index) const { return -Floor(-index); }

std::int64_t SamplePeriod::Nearest(Time time) const {
  return FloorDivide(Wide{time.count()} * samples_ + span_.count() / 2, span_.count());
}

Frequency SamplePeriod::Rate() const { return {std::max<std::int64_t>(Nearest(1s), 1)}; }

SamplePeriod ParseSamplePeriod(std::string_view text) {
  const SamplePeriod period = ToLower(Trim(text)).ends_with("hz")
                                  ? SamplePeriod(ParseFrequency(text))
                                  : SamplePeriod(ParseTime(text));
  if (period.Floor(1) < Time(1) || period.Floor(1) > 1s) {
    throw InputError(fmt::format("{} is no sample period. Give 1ps to 1s, or a rate such as 24MHz.",
                                 Quote(text)));
  }
  return period;
}

Judgement JudgeMinimum(Time measured, Time limit, const std::optional<SamplePeriod>& period) {
  const Range range = period ? RangeOf(measured, *period) : Range{measured, measured};
  if (range.shortest >= limit) return Judgement::kMet;
  return range.longest <= limit ? Judgement::kViolated : Judgement::kUndecided;
}

Judgement JudgeMaximum(Time measured, Time limit, const std::optional<SamplePeriod>& period) {
  const Range range = period ? RangeOf(measured, *period) : Range{measured, measured};
  if (range.longest <= limit) return Judgement::kMet;
  return range.shortest >= limit ? Judgement::kViolated : Judgement::kUndecided;
}

Time DecidingPeriod(Time measured, Time limit, SamplePeriod period) {
  Time deciding = period.Floor(1);
  for (const Time distance : {limit, std::chrono::abs(measured - limit)}) {
    if (distance > Time(0)) deciding = std::min(deciding, distance);
  }
  // No rate decides an interval that is exactly at its limit; a tenth narrows it down.
  return deciding < period.Floor(1) ? deciding : std::max(deciding / 10, Time(1));
}

}  // namespace lcdcheck
