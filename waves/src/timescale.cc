#include "timescale.h"

#include <numeric>

#include "lcdcheck/text.h"

namespace lcdcheck {

std::optional<Timescale> Timescale::Parse(std::string_view text) {
  constexpr int kDecimals = 6;
  text = Trim(text);
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  const std::optional<int> unit = TimeUnitExponent(Trim(text.substr(unit_start)));
  if (!unit) return std::nullopt;
  const int extra = *unit < kDecimals ? kDecimals - *unit : 0;
  const std::optional<std::int64_t> numerator =
      ParseDecimal(text.substr(0, unit_start), *unit + extra);
  if (!numerator || *numerator <= 0) return std::nullopt;
  std::int64_t denominator = 1;
  for (int i = 0; i < extra; ++i) denominator *= 10;
  const std::int64_t common = std::gcd(*numerator, denominator);
  return Timescale(*numerator / common, denominator / common);
}

std::optional<Time> Timescale::TimeOf(std::uint64_t steps, std::uint32_t millionths) const {
  __extension__ using Wide = __int128;
  Wide time = Wide{steps} * numerator_;
  if (millionths != 0) time += (Wide{millionths} * numerator_ + 500'000) / 1'000'000;
  if (denominator_ != 1) time = (time + denominator_ / 2) / denominator_;
  if (time > kMaxTime.count()) return std::nullopt;
  return Time(static_cast<std::int64_t>(time));
}

}  // namespace lcdcheck
