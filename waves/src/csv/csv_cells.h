// The values in the cells of a CSV file, as instruments and spreadsheets write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lcdcheck {

enum class Radix : std::uint8_t { kBinary, kOctal, kHex, kDecimal };

/// Reads a name such as "HEX", "bin" or "unsigned decimal".
std::optional<Radix> RadixOfName(std::string_view name);

/// `cell` with a decimal point and an ASCII minus. The view may be of `scratch`.
std::string_view PlainNumber(std::string_view cell, std::string& scratch);

/// A finite number, with a decimal point or comma.
std::optional<double> ParseReal(std::string_view cell);

/// "1.5 us" as its number and its unit, which is empty if the cell has none.
struct Quantity {
  std::string_view number;
  std::string_view unit;
};
Quantity SplitUnit(std::string_view cell);

/// The power of ten from `unit` to picoseconds. Unlike TimeUnitExponent(), it also knows words such
/// as "msec" and "seconds".
std::optional<int> ExponentOfTimeUnit(std::string_view unit);

/// How many volts `unit` is, as in "mV"; empty if it is no unit of voltage.
std::optional<double> VoltsPer(std::string_view unit);

/// An ISO 8601 time, with or without a date, as whole seconds and picoseconds.
struct Instant {
  std::int64_t seconds = 0;
  std::int64_t picoseconds = 0;
};
std::optional<Instant> ParseInstant(std::string_view cell);

/// Whether `cell` is what a spreadsheet shows in place of a value, such as #REF!, #N/A or #####.
bool IsSpreadsheetError(std::string_view cell);

/// Whether `cell` is X, Z or U throughout.
bool IsUndefined(std::string_view cell);

/// One line's level as a letter of VCD. It reads such letters, and "1.0", "TRUE" or "low".
std::optional<char> ParseLevel(std::string_view cell);

/// Puts a letter for each of `width` bits in `bits`. False if `cell` is no value of that width.
bool ParseBus(std::string_view cell, Radix radix, int width, std::string& bits);

}  // namespace lcdcheck
