// Exact arithmetic on a file's time steps.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lcdcheck/sampling.h"
#include "lcdcheck/units.h"

namespace lcdcheck {

/// The length of a file's time step, as an exact fraction of picoseconds.
class Timescale {
 public:
  /// Reads "1ns", "6666 ps" or "0.001fs". Empty for other text, and for zero.
  static std::optional<Timescale> Parse(std::string_view text);

  /// Parse() for the value of --timescale, where bad text is an InputError.
  static Timescale OfOption(std::string_view text);

  /// The step of which `steps` make up `span`. Both must be positive.
  static Timescale Of(Time span, std::int64_t steps = 1) { return {span.count(), steps}; }
  static Timescale OfRate(Frequency rate) { return Of(std::chrono::seconds(1), rate.hertz); }
  static Timescale Of(SamplePeriod period) {
    return period.Floor(1) == period.Ceiling(1) ? Of(period.Floor(1)) : OfRate(period.Rate());
  }

  /// The step as a sample period. That is exact if the step is whole picoseconds or its rate is
  /// whole hertz, and is otherwise rounded up.
  SamplePeriod AsPeriod() const;

  /// One step, rounded up.
  Time Step() const { return Time((numerator_ - 1) / denominator_ + 1); }

  /// The time of a stamp, to the nearest picosecond. Empty past kMaxTime.
  std::optional<Time> TimeOf(std::uint64_t steps, std::uint32_t millionths = 0) const;

  /// The same for `count` / 10^`decimals` steps, which may be negative.
  std::optional<Time> TimeOfDecimal(std::int64_t count, int decimals) const;

 private:
  Timescale(std::int64_t numerator, std::int64_t denominator)
      : numerator_(numerator), denominator_(denominator) {}

  std::int64_t numerator_;
  std::int64_t denominator_;
};

/// Reads "24 MHz", "1e+06Hz" or "500 MSa/s". Empty for other text.
std::optional<Frequency> ParseRate(std::string_view text);

}  // namespace lcdcheck
