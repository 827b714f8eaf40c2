// Telling decimal signs from thousands separators.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "csv/csv_lines.h"

namespace lcdcheck {

/// What a point and a comma mean in one column: "50,001" is about fifty, or fifty thousand.
class NumberStyle {
 public:
  NumberStyle() = default;

  /// Learns from the column's first `numbers`, and goes by the file's `separator` where they do not
  /// tell. `whole` says that the tool writes no fractions, so that a mark groups thousands.
  NumberStyle(const Cells& numbers, char separator, bool whole);

  /// As PlainNumber(), and without thousands separators. Empty if `number` can be read either way.
  std::optional<std::string_view> Plain(std::string_view number, std::string& scratch) const;

  /// Whether a number with nothing but digits and a point can be taken as it stands.
  bool PointIsDecimal() const { return point_ == Use::kDecimals; }

 private:
  enum class Use : std::uint8_t { kUnknown, kDecimals, kThousands };

  Use point_ = Use::kDecimals;
  Use comma_ = Use::kDecimals;
};

/// Why NumberStyle::Plain() has no answer for `cell`, and the cure.
std::string AmbiguityMessage(std::string_view cell);

}  // namespace lcdcheck
