#include "reading/timescale.h"

#include <fmt/core.h>

#include <numeric>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {

__extension__ using Wide = __int128;

std::optional<Timescale> Timescale::Parse(std::string_view text) {
  text = Trim(text);
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  const std::optional<int> unit = TimeUnitExponent(Trim(text.substr(unit_start)));
  if (!unit) return std::nullopt;
  // Count in the smallest fraction of a picosecond for which the count fits in 64 bits.
  std::optional<std::int64_t> numerator;
  std::int64_t denominator = 1'000'000'000'000;
  for (int decimals = 12;; decimals -= 3, denominator /= 1000) {
    numerator = ParseDecimal(text.substr(0, unit_start), *unit + decimals);
    if (numerator || decimals == 0) break;
  }
  if (!numerator || *numerator <= 0) return std::nullopt;
  const std::int64_t common = std::gcd(*numerator, denominator);
  return Timescale(*numerator / common, denominator / common);
}

Timescale Timescale::OfOption(std::string_view text) {
  if (const std::optional<Timescale> timescale = Parse(text)) return *timescale;
  throw InputError(
      fmt::format("--timescale: {} is not a time step. Write it as in 1ns or 10ps.", Quote(text)));
}

SamplePeriod Timescale::AsPeriod() const {
  const Wide per_second = Wide{Time(std::chrono::seconds(1)).count()} * denominator_;
  if (numerator_ <= denominator_ || numerator_ % denominator_ == 0 ||
      per_second % numerator_ != 0) {
    return SamplePeriod(Step());
  }
  return SamplePeriod(Frequency{static_cast<std::int64_t>(per_second / numerator_)});
}

std::optional<Time> Timescale::TimeOf(std::uint64_t steps, std::uint32_t millionths) const {
  Wide time = Wide{steps} * numerator_;
  if (millionths != 0) time += (Wide{millionths} * numerator_ + 500'000) / 1'000'000;
  if (denominator_ != 1) time = (time + denominator_ / 2) / denominator_;
  if (time > kMaxTime.count()) return std::nullopt;
  return Time(static_cast<std::int64_t>(time));
}

std::optional<Time> Timescale::TimeOfDecimal(std::int64_t count, int decimals) const {
  Wide divisor = denominator_;
  for (int i = 0; i < decimals; ++i) divisor *= 10;
  const Wide size = (Wide{count < 0 ? -count : count} * numerator_ + divisor / 2) / divisor;
  if (size > kMaxTime.count()) return std::nullopt;
  return Time(static_cast<std::int64_t>(count < 0 ? -size : size));
}

std::optional<Frequency> ParseRate(std::string_view text) {
  std::string rate = ToLower(Trim(text));
  for (const std::string_view unit : {"sa/s", "s/s", "sps"}) {
    if (rate.ends_with(unit)) rate.replace(rate.size() - unit.size(), unit.size(), "hz");
  }
  try {
    return ParseFrequency(rate);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace lcdcheck
