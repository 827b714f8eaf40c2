#include "wording/phrases.h"

#include <fmt/core.h>

namespace lcdcheck {
namespace {

// The place value of the third significant digit: 1000 for 205,200 Hz.
std::int64_t ThirdDigit(Frequency frequency) {
  std::int64_t place = 1;
  while (frequency.hertz / place >= 1000) place *= 10;
  return place;
}

}  // namespace

std::string Plural(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string JoinTexts(const std::vector<std::string>& texts, std::string_view separator) {
  std::string joined;
  for (const std::string& text : texts) {
    if (!joined.empty() && !text.empty()) joined += separator;
    joined += text;
  }
  return joined;
}

Frequency RoundDown(Frequency frequency) {
  return {frequency.hertz - frequency.hertz % ThirdDigit(frequency)};
}

Frequency RoundUp(Frequency frequency) {
  return RoundDown({frequency.hertz + ThirdDigit(frequency) - 1});
}

}  // namespace lcdcheck
