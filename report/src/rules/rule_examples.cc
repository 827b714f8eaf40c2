// Holds the two tables of examples to the catalogue, so that a rule without one does not compile.

#include "report/rule_examples.h"

#include <algorithm>
#include <array>

#include "rules/parallel_examples.h"
#include "rules/serial_examples.h"

namespace lcdcheck {
namespace {

// The entry of a rule that has no example is left empty.
constexpr std::array<RuleExample, kRuleCount> ExamplesByRule() {
  std::array<RuleExample, kRuleCount> by_rule{};
  const auto add = [&by_rule](const RuleExample& example) {
    by_rule[static_cast<std::size_t>(example.rule)] = {example.rule, example.sketch.substr(1),
                                                       example.stimulus.substr(1)};
  };
  for (const RuleExample& example : kParallelExamples) add(example);
  for (const RuleExample& example : kSerialExamples) add(example);
  return by_rule;
}

constexpr std::array<RuleExample, kRuleCount> kExamples = ExamplesByRule();

constexpr bool HasBothTexts(const RuleExample& example) {
  return !example.sketch.empty() && !example.stimulus.empty();
}

static_assert(std::all_of(kExamples.begin(), kExamples.end(), HasBothTexts),
              "A rule has no example. Add one to parallel_examples.h or serial_examples.h.");
static_assert(kParallelExamples.size() + kSerialExamples.size() <= kRuleCount,
              "A rule has two examples.");

}  // namespace

RuleExample ExampleOf(Rule rule) { return kExamples[static_cast<std::size_t>(rule)]; }

}  // namespace lcdcheck
