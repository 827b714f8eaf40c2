// Reading and writing a signal's name with its range.

#include <fmt/core.h>

#include <charconv>

#include "model/text.h"
#include "reading/bit_range.h"
#include "waves/wave_reader.h"

namespace lcdcheck {
namespace {

std::optional<int> ParseIndex(std::string_view text) {
  constexpr int kLargest = 1 << 28;
  text = Trim(text);
  int index = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return index >= -kLargest && index <= kLargest ? std::optional(index) : std::nullopt;
}

}  // namespace

std::optional<RangedName> SplitRange(std::string_view name) {
  const std::size_t open = name.rfind('[');
  if (!name.ends_with(']') || open == std::string_view::npos || open == 0) return std::nullopt;
  const std::string_view inside = name.substr(open + 1, name.size() - open - 2);
  const std::optional<int> left = ParseIndex(inside.substr(0, inside.find_first_of(":.")));
  const std::optional<int> right = ParseIndex(inside.substr(inside.find_last_of(":.") + 1));
  if (!left || !right) return std::nullopt;
  return RangedName{Trim(name.substr(0, open)), *left, *right};
}

Signal MakeSignal(std::string_view name, int width, std::size_t net) {
  Signal signal = {.path = std::string(name), .width = width, .left = width - 1, .net = net};
  if (const std::optional<RangedName> range = SplitRange(name); range && range->Width() == width) {
    signal.path = range->base;
    signal.left = range->left;
    signal.right = range->right;
    signal.ranged = true;
  }
  return signal;
}

std::string Signal::Name() const {
  if (!ranged) return path;
  return width == 1 ? fmt::format("{}[{}]", path, left)
                    : fmt::format("{}[{}:{}]", path, left, right);
}

}  // namespace lcdcheck
