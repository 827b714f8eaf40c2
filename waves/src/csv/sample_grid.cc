#include "csv/sample_grid.h"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t kSecond = Time(1s).count();
constexpr std::int64_t kCoarsestRounding = Time(1ns).count();  // Seconds with nine decimals
constexpr std::int64_t kFinestGrid = 20;  // In picoseconds. A finer grid is taken for none

// The lowest of the instruments' usual rates that fits every gap to within `rounding`. A rate such
// as 24 MHz has no whole period, so no common divisor of the gaps would find it.
std::optional<SamplePeriod> UsualPeriod(const std::vector<std::int64_t>& gaps,
                                        std::int64_t rounding) {
  __extension__ using Wide = __int128;
  constexpr std::int64_t kHundredths[] = {100, 120, 125, 150, 160, 200, 240, 250,
                                          300, 320, 400, 480, 500, 600, 625, 800};
  for (std::int64_t decade = 10; decade <= 1'000'000; decade *= 10) {
    for (const std::int64_t hundredths : kHundredths) {
      const std::int64_t hertz = hundredths * decade;
      if (kSecond / hertz < 4 * rounding) return std::nullopt;
      const auto fits = [hertz, rounding](std::int64_t gap) {
        const Wide rest = Wide{gap} * hertz % kSecond;
        return gap > rounding && std::min(rest, kSecond - rest) < Wide{rounding} * hertz;
      };
      if (std::all_of(gaps.begin(), gaps.end(), fits)) return SamplePeriod(Frequency{hertz});
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<SamplePeriod> SampleGrid(const std::vector<Time>& times, bool every_sample) {
  std::vector<std::int64_t> gaps;
  std::int64_t common = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] < times[i - 1]) return std::nullopt;
    if (times[i] == times[i - 1]) continue;
    gaps.push_back((times[i] - times[i - 1]).count());
    common = std::gcd(common, gaps.back());
  }
  if (gaps.empty()) return std::nullopt;
  // An oscilloscope's times have some noise in their last digits.
  const auto [least, most] = std::minmax_element(gaps.begin(), gaps.end());
  const bool even = *most - *least <= *least / 8;
  if (every_sample && !even) return std::nullopt;
  if (kCoarsestRounding % common == 0) {
    if (const std::optional<SamplePeriod> usual = UsualPeriod(gaps, common)) return usual;
  }
  if (even && common < *least / 8) {
    return SamplePeriod((times.back() - times[0] + Time(std::ssize(gaps) / 2)) / std::ssize(gaps));
  }
  return common >= kFinestGrid ? std::optional(SamplePeriod(Time(common))) : std::nullopt;
}

PeriodCheck::PeriodCheck(SamplePeriod period, Fit fit)
    : period_(period), fit_(fit), one_(period.Ceiling(1)), span_(one_.count()) {
  if (one_ == period.Floor(1)) return;
  const std::int64_t common = std::gcd(kSecond, period.Rate().hertz);
  span_ = kSecond / common;
  samples_ = period.Rate().hertz / common;
}

bool PeriodCheck::AllowsAll(const std::vector<Time>& times) {
  const auto misfit = [this](Time a, Time b) { return !Allows(b - a); };
  return std::adjacent_find(times.begin(), times.end(), misfit) == times.end();
}

bool PeriodCheck::Fits(Time step) {
  if (step < one_ / 2 || (fit_ == Fit::kOne && step - one_ > one_ / 2)) return false;
  if (fit_ == Fit::kWhole) {
    const std::int64_t rest = step.count() % span_ * samples_ % span_;
    const std::int64_t rounding = std::min(kCoarsestRounding, one_.count() / 4);
    if (std::min(rest, span_ - rest) > rounding * samples_) return false;
  }
  last_allowed_ = step;
  return true;
}

}  // namespace lcdcheck
