#include "hdl/units.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <optional>

#include "model/text.h"

namespace lcdcheck::sim {
namespace {

std::optional<short> SmallNumber(std::string_view word) {
  short number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return number;
}

}  // namespace

Direction ParseDirection(std::string_view word) {
  const std::string lower = ToLower(word);
  if (lower == "inout") return Direction::kInout;
  return lower == "in" || lower == "input" ? Direction::kInput : Direction::kOutput;
}

const DeclaredPort* ConnectedPort(const std::vector<DeclaredPort>& ports, const Instance& instance,
                                  std::size_t position) {
  const std::string& formal = instance.ports[position].formal;
  if (formal.empty()) return position < ports.size() ? &ports[position] : nullptr;
  const auto named = std::ranges::find(ports, formal, &DeclaredPort::name);
  return named == ports.end() ? nullptr : &*named;
}

int PlainWidth(const Tokens& tokens, Span range) {
  const std::optional<short> left = SmallNumber(tokens[range.first]);
  const std::optional<short> right = SmallNumber(tokens[range.first + 2]);
  return range.last == range.first + 3 && left && right ? std::abs(*left - *right) + 1 : 0;
}

}  // namespace lcdcheck::sim
