#include "csv/csv_cells.h"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/units.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

template <typename Number, typename... Base>
std::optional<Number> ParseAll(std::string_view text, Base... base) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number, base...);
  return error == std::errc() && rest == end ? std::optional(number) : std::nullopt;
}

// Appends the bits of a decimal number. A negative one is in two's complement: -128 fits 8 bits.
bool DecimalBits(std::string_view cell, std::size_t width, std::string& bits) {
  std::string scratch;
  cell = PlainNumber(cell, scratch);
  const std::size_t point = cell.find('.');
  if (point != std::string_view::npos) {
    if (cell.find_first_not_of('0', point + 1) != std::string_view::npos) return false;
    cell = cell.substr(0, point);
  }
  const bool negative = cell.starts_with('-');
  const std::optional<std::uint64_t> size = ParseAll<std::uint64_t>(cell.substr(negative ? 1 : 0));
  if (!size) return false;
  const bool inverted = negative && *size != 0;
  const std::uint64_t pattern = inverted ? *size - 1 : *size;
  const std::size_t room = inverted ? width - 1 : width;
  if (room < 64 && pattern >> room != 0) return false;
  for (std::size_t bit = width; bit-- > 0;) {
    const bool set = bit < 64 && (pattern >> bit & 1) != 0;
    bits += set != inverted ? '1' : '0';
  }
  return true;
}

// Appends the bits of a number whose digits have `digit_bits` each. An X or a Z stands for all the
// bits of its digit. False if a 1 lies beyond `width`.
bool DigitBits(std::string_view cell, int digit_bits, std::size_t width, std::string& bits) {
  for (const char digit : cell) {
    const std::optional<unsigned> value = ParseAll<unsigned>({&digit, 1}, 1 << digit_bits);
    if (!value && !IsUndefined({&digit, 1})) return false;
    for (int bit = digit_bits; bit-- > 0;) {
      bits += value ? static_cast<char>('0' + (*value >> bit & 1)) : digit;
    }
  }
  if (bits.empty()) return false;
  const std::size_t extra = bits.size() - std::min(bits.size(), width);
  if (bits.find('1') < extra) return false;
  bits.erase(0, extra);
  return true;
}

}  // namespace

std::optional<Radix> RadixOfName(std::string_view name) {
  const std::string word = ToLower(Trim(name));
  if (word == "bin" || word == "binary") return Radix::kBinary;
  if (word == "oct" || word == "octal") return Radix::kOctal;
  if (word == "hex" || word == "hexadecimal") return Radix::kHex;
  const bool decimal = word == "dec" || word == "decimal" || word == "signed" ||
                       word.starts_with("unsigned") || word.starts_with("signed dec");
  return decimal ? std::optional(Radix::kDecimal) : std::nullopt;
}

std::string_view PlainNumber(std::string_view cell, std::string& scratch) {
  constexpr std::string_view kMinusSign = "\u2212";
  if (cell.starts_with('+') || cell.starts_with('\'')) cell.remove_prefix(1);
  if (cell.find(',') == std::string_view::npos && !cell.starts_with(kMinusSign)) return cell;
  scratch = cell;
  if (cell.starts_with(kMinusSign)) scratch.replace(0, kMinusSign.size(), "-");
  std::replace(scratch.begin(), scratch.end(), ',', '.');
  return scratch;
}

std::optional<double> ParseReal(std::string_view cell) {
  std::string scratch;
  const std::optional<double> real = ParseAll<double>(PlainNumber(cell, scratch));
  return real && std::isfinite(*real) ? real : std::nullopt;
}

Quantity SplitUnit(std::string_view cell) {
  const std::size_t end = cell.find_last_of("0123456789.") + 1;
  return {Trim(cell.substr(0, end)), Trim(cell.substr(end))};
}

std::optional<int> ExponentOfTimeUnit(std::string_view unit) {
  if (unit == "\xB5s") return 6;  // In a Windows code page
  if (unit.ends_with("seconds") || unit.ends_with("secs")) unit.remove_suffix(1);
  constexpr std::pair<std::string_view, int> kWords[] = {
      {"sec", 12},        {"second", 12}, {"msec", 9},       {"millisecond", 9}, {"usec", 6},
      {"microsecond", 6}, {"nsec", 3},    {"nanosecond", 3}, {"psec", 0},        {"picosecond", 0}};
  for (const auto& [word, exponent] : kWords) {
    if (unit == word) return exponent;
  }
  return TimeUnitExponent(unit);
}

std::optional<double> VoltsPer(std::string_view unit) {
  constexpr std::pair<std::string_view, double> kUnits[] = {
      {"v", 1},     {"volt", 1},  {"volts", 1},      {"v dc", 1},
      {"mv", 1e-3}, {"uv", 1e-6}, {"\u00B5v", 1e-6}, {"\u03BCv", 1e-6}};
  for (const auto& [name, volts] : kUnits) {
    if (EqualsIgnoringCase(unit, name)) return volts;
  }
  return std::nullopt;
}

// As in 2026-01-31T12:00:00.000001000+00:00 or 12:00:00.000001. The zone is ignored, since it is
// the same throughout a file.
std::optional<Instant> ParseInstant(std::string_view cell) {
  const bool dated = cell.size() >= 19 && cell[4] == '-' && cell[7] == '-';
  const std::size_t hour = dated ? 11 : 0;
  const std::size_t colon = cell.find(':', hour);
  if (colon > hour + 2 || cell.size() < colon + 6 || cell[colon + 3] != ':') return std::nullopt;
  bool good = true;
  const auto field = [&](std::size_t start, std::size_t length) {
    const std::optional<unsigned> value = ParseAll<unsigned>(cell.substr(start, length));
    good = good && value.has_value();
    return value.value_or(0);
  };
  const std::chrono::year_month_day date =
      dated ? std::chrono::year_month_day(std::chrono::year(static_cast<int>(field(0, 4))),
                                          std::chrono::month(field(5, 2)),
                                          std::chrono::day(field(8, 2)))
            : std::chrono::year_month_day(std::chrono::sys_days());
  const std::int64_t of_day =
      field(hour, colon - hour) * 3600 + field(colon + 1, 2) * 60 + field(colon + 4, 2);
  std::string_view fraction = cell.substr(colon + 6);
  fraction = fraction.substr(0, fraction.find_first_of("Z+-"));
  std::string scratch;
  const auto picoseconds = fraction.empty() ? 0 : ParseDecimal(PlainNumber(fraction, scratch), 12);
  if (!good || !date.ok() || !picoseconds || *picoseconds > 1'000'000'000'000) return std::nullopt;
  const std::chrono::sys_seconds midnight = std::chrono::sys_days(date);
  return Instant{midnight.time_since_epoch().count() + of_day, *picoseconds};
}

// The errors' words depend on the spreadsheet's language, as in #WERT!, but are always in capitals.
bool IsSpreadsheetError(std::string_view cell) {
  if (cell.size() < 3 || cell[0] != '#') return false;
  const bool capitals = std::none_of(cell.begin(), cell.end(),
                                     [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return cell.find_first_not_of('#') == std::string_view::npos || cell == "#NV" ||
         (capitals && cell.find_first_of("!?/") != std::string_view::npos);
}

bool IsUndefined(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("xXzZuU") == std::string_view::npos;
}

std::optional<char> ParseLevel(std::string_view cell) {
  if (cell.size() == 1) return LevelOfLetter(cell[0]) ? std::optional(cell[0]) : std::nullopt;
  const std::optional<double> real = ParseReal(cell);
  if (real == 1.0 || EqualsIgnoringCase(cell, "true") || EqualsIgnoringCase(cell, "high"))
    return '1';
  if (real == 0.0 || EqualsIgnoringCase(cell, "false") || EqualsIgnoringCase(cell, "low"))
    return '0';
  return std::nullopt;
}

bool ParseBus(std::string_view cell, Radix radix, int width, std::string& bits) {
  bits.clear();
  const auto size = static_cast<std::size_t>(width);
  if (IsUndefined(cell)) {
    bits = cell[0];
    return true;
  }
  if (cell.size() > 2 && EqualsIgnoringCase(cell.substr(0, 2), "0x") &&
      (radix != Radix::kBinary || cell.size() != size)) {
    return DigitBits(cell.substr(2), 4, size, bits);
  }
  if (radix == Radix::kDecimal) return DecimalBits(cell, size, bits);
  if (radix == Radix::kBinary && cell.starts_with("0b")) cell.remove_prefix(2);
  if (cell.ends_with(radix == Radix::kHex ? 'h' : 'b')) cell.remove_suffix(1);
  if (radix == Radix::kHex) return DigitBits(cell, 4, size, bits);
  return DigitBits(cell, radix == Radix::kOctal ? 3 : 1, size, bits);
}

}  // namespace lcdcheck
