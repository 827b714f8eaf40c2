#include "lcdcheck/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/text.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kLongestQuote = 120;

std::size_t EditDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

// A hierarchical name is as near as its last component, if no more than that was typed.
std::size_t Distance(std::string_view typed, std::string_view name) {
  if (typed.find('.') == std::string_view::npos) name.remove_prefix(name.rfind('.') + 1);
  name = name.substr(0, kLongestQuote);
  const std::size_t distance = EditDistance(typed, name);
  return name.find(typed) == std::string_view::npos ? distance : std::min<std::size_t>(distance, 1);
}

}  // namespace

std::string Suggest(std::string_view typed, const std::vector<std::string>& names) {
  constexpr std::size_t kListAllUpTo = 8;
  constexpr std::size_t kNearestShown = 4;
  if (names.empty()) return "There are none to choose from.";
  const std::string lower = ToLower(typed.substr(0, kLongestQuote));
  std::vector<std::pair<std::size_t, std::size_t>> ranked;
  ranked.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    ranked.emplace_back(Distance(lower, ToLower(names[i])), i);
  }
  std::sort(ranked.begin(), ranked.end());
  const bool all = names.size() <= kListAllUpTo;
  if (!all) ranked.resize(kNearestShown);
  std::vector<std::string> shown;
  shown.reserve(ranked.size());
  for (const auto& [distance, index] : ranked) shown.push_back(Printable(names[index]));
  return fmt::format("{}: {}.", all ? "Choose from" : "The nearest are", fmt::join(shown, ", "));
}

std::string Quote(std::string_view text) {
  return fmt::format("'{}{}'", Printable(text.substr(0, kLongestQuote)),
                     text.size() > kLongestQuote ? "..." : "");
}

}  // namespace lcdcheck
