#include "lcdcheck/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>
#include <vector>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

struct Unit {
  std::string_view name;
  int exponent;
};

// From the largest down.
constexpr auto kTimeUnits =
    std::to_array<Unit>({{"s", 12}, {"ms", 9}, {"us", 6}, {"ns", 3}, {"ps", 0}, {"fs", -3}});
constexpr auto kFrequencyUnits =
    std::to_array<Unit>({{"GHz", 9}, {"MHz", 6}, {"kHz", 3}, {"Hz", 0}});

bool IsDigit(char c) { return c >= '0' && c <= '9'; }

bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string_view TakeDigits(std::string_view& text) {
  const auto length = std::find_if_not(text.begin(), text.end(), IsDigit) - text.begin();
  const std::string_view digits = text.substr(0, static_cast<std::size_t>(length));
  text.remove_prefix(digits.size());
  return digits;
}

// Reads all of `text` as "", "e3" or "E-06".
std::optional<int> ParseExponent(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool negative = TakeSign(text);
  const std::string_view digits = TakeDigits(text);
  if (digits.empty() || digits.size() > 3 || !text.empty()) return std::nullopt;
  int exponent = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
  return negative ? -exponent : exponent;
}

std::optional<int> FindUnit(std::span<const Unit> units, std::string_view name) {
  if (name == "\u00B5s" || name == "\u03BCs") name = "us";
  for (const Unit& unit : units) {
    if (EqualsIgnoringCase(unit.name, name)) return unit.exponent;
  }
  return std::nullopt;
}

std::int64_t ParseQuantity(std::string_view text, std::span<const Unit> units,
                           std::string_view kind, std::string_view example) {
  text = Trim(text);
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  const std::string_view unit = Trim(text.substr(unit_start));
  const std::optional<int> exponent = FindUnit(units, unit);
  if (unit_start > 0 && !exponent) {
    std::vector<std::string> names;
    for (const Unit& known : units) names.emplace_back(known.name);
    throw InputError(fmt::format("{} needs a unit of {}, as in {}. {}", Quote(text), kind, example,
                                 Suggest(unit, names)));
  }
  const auto value = ParseDecimal(text.substr(0, unit_start), exponent.value_or(0));
  if (!value) {
    throw InputError(fmt::format("{} is not a {}, or is too large. Write it as in {}.", Quote(text),
                                 kind, example));
  }
  return *value;
}

std::string FormatQuantity(std::int64_t value, std::span<const Unit> units) {
  std::string digits = std::to_string(value);
  const bool negative = value < 0;
  if (negative) digits.erase(0, 1);
  const Unit& unit = *std::find_if(units.begin(), units.end(), [&digits](const Unit& candidate) {
    return candidate.exponent < std::ssize(digits);
  });
  digits.insert(digits.size() - static_cast<std::size_t>(unit.exponent), 1, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return fmt::format("{}{} {}", negative ? "-" : "", digits, unit.name);
}

}  // namespace

std::optional<std::int64_t> ParseDecimal(std::string_view text, int exponent) {
  const bool negative = TakeSign(text);
  const std::string_view whole = TakeDigits(text);
  std::string_view fraction;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    fraction = TakeDigits(text);
  }
  const std::optional<int> written_exponent = ParseExponent(text);
  if (!written_exponent || (whole.empty() && fraction.empty())) return std::nullopt;

  const auto digit = [whole, fraction](std::ptrdiff_t place) {
    if (place < 0) return 0;
    const auto index = static_cast<std::size_t>(place);
    if (index < whole.size()) return whole[index] - '0';
    return index - whole.size() < fraction.size() ? fraction[index - whole.size()] - '0' : 0;
  };
  const std::ptrdiff_t point = std::ssize(whole) + exponent + *written_exponent;
  std::int64_t value = 0;
  for (std::ptrdiff_t place = 0; place < point; ++place) {
    if (value > kMaxTime.count() / 10) return std::nullopt;
    value = value * 10 + digit(place);
  }
  if (digit(point) >= 5) ++value;
  if (value > kMaxTime.count()) return std::nullopt;
  return negative ? -value : value;
}

std::optional<int> TimeUnitExponent(std::string_view unit) { return FindUnit(kTimeUnits, unit); }

Time ParseTime(std::string_view text) {
  if (Trim(text) == "0") return Time(0);
  return Time(ParseQuantity(text, kTimeUnits, "time", "40ns or 1.5ms"));
}

Frequency ParseFrequency(std::string_view text) {
  const std::int64_t hertz = ParseQuantity(text, kFrequencyUnits, "frequency", "270kHz or 50MHz");
  if (hertz <= 0) throw InputError(fmt::format("{} is too low. Give 1Hz or more.", Quote(text)));
  return {hertz};
}

std::string Format(Time time) {
  return time.count() == 0 ? "0 ns" : FormatQuantity(time.count(), kTimeUnits);
}

std::string Format(Frequency frequency) { return FormatQuantity(frequency.hertz, kFrequencyUnits); }

std::int64_t MultiplyDivide(std::int64_t value, std::int64_t numerator, std::int64_t denominator) {
  __extension__ using Wide = __int128;
  const Wide quotient = Wide{value} * numerator / denominator;
  return static_cast<std::int64_t>(std::clamp<Wide>(quotient, INT64_MIN, INT64_MAX));
}

}  // namespace lcdcheck
