// The range of bits at the end of a signal's name.
#pragma once

#include <cstdlib>
#include <optional>
#include <string_view>

namespace lcdcheck {

/// A name that ends in "[left:right]", "[left..right]" or "[index]".
struct RangedName {
  std::string_view base;
  int left = 0;
  int right = 0;

  int Width() const { return std::abs(left - right) + 1; }
};

/// Empty if `name` does not end in a range.
std::optional<RangedName> SplitRange(std::string_view name);

}  // namespace lcdcheck
