#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// An instant or an interval. std::chrono literals such as `40ns` convert to it.
using Time = std::chrono::duration<std::int64_t, std::pico>;

/// Times are accepted within this much of zero (46 days), so that no difference can overflow.
inline constexpr Time kMaxTime{4'000'000'000'000'000'000};

/// The rate of a clock, as in Frequency{50'000'000}.
struct Frequency {
  std::int64_t hertz = 0;  ///< Whole cycles a second
};

/// The decimal `text` ("1.5", "-2e-06") times 10^`exponent`, rounded to the nearest integer with
/// no floating point. Empty if it is not a number or its size is beyond kMaxTime's count.
std::optional<std::int64_t> ParseDecimal(std::string_view text, int exponent);

/// The power of ten that turns a unit from "fs" to "s" into picoseconds.
std::optional<int> TimeUnitExponent(std::string_view unit);

/// Reads "40ns" or "1.52 ms". Throws InputError.
Time ParseTime(std::string_view text);

/// Reads "210kHz" or "50 MHz"; the result is positive. Throws InputError.
Frequency ParseFrequency(std::string_view text);

/// Exact, in the largest unit that leaves a whole part: "220 ns", "15.00026 ms".
std::string Format(Time time);

/// The same for a frequency: "270 kHz".
std::string Format(Frequency frequency);

/// `value * numerator / denominator`, rounded down, without overflow on the way.
std::int64_t MultiplyDivide(std::int64_t value, std::int64_t numerator, std::int64_t denominator);

}  // namespace lcdcheck
#pragma GCC visibility pop
