#include "lcdcheck/rules.h"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

// A rule that the catalogue lacks leaves an empty entry, so this finds that too.
constexpr bool EachRuleHasItsEntry() {
  for (std::size_t i = 0; i < kRuleCount; ++i) {
    const RuleInfo& info = Rules()[i];
    if (static_cast<std::size_t>(info.rule) != i || info.summary.empty() || info.cure.empty())
      return false;
  }
  return true;
}
static_assert(EachRuleHasItsEntry(), "Give each rule an entry in rules.h, in the enum's order.");

}  // namespace

std::string_view Name(Severity severity) {
  constexpr std::array<std::string_view, 4> kNames = {"error", "warning", "undecided", "note"};
  return kNames.at(static_cast<std::size_t>(severity));
}

Rule FindRule(std::string_view name) {
  std::vector<std::string> names;
  for (const RuleInfo& info : Rules()) {
    if (EqualsIgnoringCase(info.name, Trim(name))) return info.rule;
    names.emplace_back(info.name);
  }
  throw InputError(fmt::format("there is no rule {}. {}", Quote(name), Suggest(name, names)));
}

}  // namespace lcdcheck
