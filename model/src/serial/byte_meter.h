#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "rules/ledger.h"

namespace lcdcheck {

/// Keeps each serial timing rule's worst interval in the byte under way. A rule thus counts once
/// for a byte, and another device's bytes can be dropped when its address is known.
class ByteMeter {
 public:
  void AtLeast(Rule rule, Time from, Time to, Time limit, Cause cause = Cause::kNone) {
    Note(rule, {to, to - from, limit, to - from - limit, cause});
  }
  void AtMost(Rule rule, Time from, Time to, Time limit, Cause cause = Cause::kNone) {
    Note(rule, {to, to - from, limit, limit - (to - from), cause});
  }

  void Drop(Rule rule) { pending_ &= ~BitOf(rule); }
  void DropAll() { pending_ = 0; }

  /// Judges what has been noted. `transfer` is the one that the byte carries, if any.
  void Judge(Ledger& ledger, const Transfer* transfer) {
    for (; pending_ != 0; pending_ &= pending_ - 1) {
      const auto place = static_cast<std::size_t>(std::countr_zero(pending_));
      const Rule rule = kPlaces.rule_at[place];
      const Interval& worst = worst_[place];
      const bool met = Info(rule).bound == Bound::kMaximum
                           ? ledger.AtMost(rule, worst.at, worst.measured, worst.limit)
                           : ledger.AtLeast(rule, worst.at, worst.measured, worst.limit);
      if (met || (recorded_ & BitOf(rule)) != 0) continue;
      recorded_ |= BitOf(rule);
      ledger.Record(rule, worst.cause,
                    {worst.at, worst.measured, worst.limit,
                     transfer != nullptr ? std::optional(*transfer) : std::nullopt});
    }
  }

  /// Each rule may count again.
  void NextByte() { recorded_ = 0; }

 private:
  // The place of each serial timing rule in `worst_` and in the masks, and the rule at each place.
  static constexpr std::size_t kMostRules = 32;
  struct Places {
    std::array<std::uint8_t, kRuleCount> of_rule;
    std::array<Rule, kMostRules> rule_at;
  };
  static constexpr Places kPlaces = [] {
    std::array<std::uint8_t, kRuleCount> of_rule{};
    std::array<Rule, kMostRules> rule_at{};
    std::uint8_t next = 0;
    for (const RuleInfo& info : Rules()) {
      if (!IsSerialTiming(info.rule)) continue;
      rule_at.at(next) = info.rule;
      of_rule[static_cast<std::size_t>(info.rule)] = next++;
    }
    return Places{of_rule, rule_at};
  }();

  struct Interval {
    Time at{};
    Time measured{};
    Time limit{};
    Time slack{};
    Cause cause = Cause::kNone;
  };

  static constexpr std::size_t PlaceOf(Rule rule) {
    return kPlaces.of_rule[static_cast<std::size_t>(rule)];
  }
  static constexpr std::uint32_t BitOf(Rule rule) { return 1U << PlaceOf(rule); }

  void Note(Rule rule, const Interval& interval) {
    Interval& worst = worst_[PlaceOf(rule)];
    if ((pending_ & BitOf(rule)) == 0 || interval.slack < worst.slack) worst = interval;
    pending_ |= BitOf(rule);
  }

  std::array<Interval, kMostRules> worst_;
  std::uint32_t pending_ = 0;
  std::uint32_t recorded_ = 0;
};

}  // namespace lcdcheck
