#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "lcdcheck/options.h"
#include "lcdcheck/result.h"
#include "model/buses.h"

namespace lcdcheck {

/// Whether an interval is known exactly even in sampled data: an expander's ports move together.
inline bool IsExact(Interface bus, Rule rule, Time measured) {
  return Info(bus).has_expander() && Info(rule).group == RuleInfo::Group::kPinTiming &&
         measured == Time(0);
}

/// Keeps the margins, and groups violations into findings.
class Ledger {
 public:
  explicit Ledger(const Options& options);

  /// Notes an interval that must last at least `limit`. False means a violation or an undecided
  /// case, for Record().
  [[nodiscard]] bool AtLeast(Rule rule, Time at, Time measured, Time limit) {
    return Measure(rule, at, measured, limit, measured - limit - Skew(rule));
  }
  [[nodiscard]] bool AtMost(Rule rule, Time at, Time measured, Time limit) {
    return Measure(rule, at, measured, limit, limit - measured - Skew(rule));
  }

  /// Notes a test of a rule that has no interval. False means a violation, for Record().
  [[nodiscard]] bool Holds(Rule rule, bool condition) {
    if (Excused(rule)) return true;
    Exercise(rule);
    return condition;
  }

  void Exercise(Rule rule) { ++margins_[static_cast<std::size_t>(rule)].checked; }

  /// Adds `count` violations. The finding lasts until the next call.
  Finding& Record(Rule rule, Cause cause, Occurrence occurrence, std::uint64_t count = 1);

  /// A short cut for Record(): counts an interval that is too short, if that is all that it would
  /// change in a finding. False leaves it to Record().
  [[nodiscard]] bool Repeats(Rule rule, Cause cause, Time at, Time measured, Time limit);

  void RecordUndecided(Rule rule, Cause cause, const Occurrence& occurrence);
  void RecordMismatch(Rule rule, Cause cause, Time at, Mismatch mismatch);

  /// A write or a data read came `waited` after an operation of the kind that `busy_cause` names.
  void NoteGap(Cause busy_cause, Time waited) {
    std::optional<Time>& gap = busy_cause == Cause::kAfterClear  ? gaps_.clear
                               : busy_cause == Cause::kAfterData ? gaps_.data
                                                                 : gaps_.instruction;
    if (!in_startup_edge_ && (!gap || waited < *gap)) gap = waited;
  }

  void NoteInitWait(std::size_t index, Time waited) { gaps_.init[index] = waited; }

  void NoteLowTime(Time low) {
    if (!in_startup_edge_ && (!gaps_.e_low || low < *gaps_.e_low)) gaps_.e_low = low;
  }

  /// Unknown levels are voltages between the thresholds.
  void set_analogue() { analogue_ = true; }
  bool analogue() const { return analogue_; }

  /// How far a true edge may be from where it was recorded.
  Time uncertainty() const { return uncertainty_; }

  /// Whether the samples are too far apart to show what the chip latched.
  bool in_doubt() const { return in_doubt_; }
  void set_in_doubt() { in_doubt_ = true; }

  std::vector<Waiver> UnusedWaivers() const;

  /// While a start-up edge is judged, the error rules are neither tested nor counted.
  void set_in_startup_edge(bool in) { in_startup_edge_ = in; }
  bool in_startup_edge() const { return in_startup_edge_; }

  /// Fills in the byte for violations that were recorded before it was whole.
  void CompleteTransfer(const Transfer& transfer) {
    if (awaiting_transfer_) FillIn(transfer);
  }

  Counts& counts() { return counts_; }
  const Counts& counts() const { return counts_; }

  /// Transfers are numbered as they begin, whichever controller they are for.
  void CountBegun() { ++begun_; }
  std::uint64_t begun() const { return begun_; }

  /// Violations so far after which a real chip may not have taken what was sent. A caller compares
  /// two readings to learn whether one transfer had any.
  std::uint64_t transfer_faults() const { return transfer_faults_; }

  const std::array<Margin, kRuleCount>& margins() const { return margins_; }
  const Gaps& gaps() const { return gaps_; }
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  bool Excused(Rule rule) const {
    return in_startup_edge_ && Info(rule).severity == Severity::kError;
  }

  // The waits are a thousand times too long for skew to matter, and hosts meet them exactly.
  Time Skew(Rule rule) const { return IsSkewed(rule) ? skew_ : Time(0); }

  bool Measure(Rule rule, Time at, Time measured, Time limit, Time slack) {
    if (Excused(rule)) return true;
    Margin& margin = margins_[static_cast<std::size_t>(rule)];
    ++margin.checked;
    if (!margin.worst || slack < margin.slack)
      margin = {margin.checked, measured, limit, slack, at, margin.judgement};
    if (slack >= 2 * uncertainty_) return true;
    const Judgement judgement =
        sample_period_ ? Judge(rule, measured, limit) : Judgement::kViolated;
    margin.judgement = std::max(margin.judgement, judgement);
    return judgement == Judgement::kMet;
  }

  Judgement Judge(Rule rule, Time measured, Time limit) const;
  Finding& Add(Rule rule, Cause cause, Severity severity, const Occurrence& occurrence,
               std::uint64_t count);
  const Waiver* UseWaiver(Rule rule, Time at);
  void FillIn(const Transfer& transfer);

  Role role_;
  Interface bus_;
  Time skew_;
  std::optional<SamplePeriod> sample_period_;
  Time uncertainty_;
  std::vector<Waiver> waivers_;
  std::vector<bool> waiver_used_;
  std::array<bool, kRuleCount> waived_{};
  std::array<Margin, kRuleCount> margins_;
  Gaps gaps_;
  Counts counts_;
  std::uint64_t begun_ = 0;
  std::vector<Finding> findings_;
  std::uint64_t transfer_faults_ = 0;
  bool analogue_ = false;
  bool in_doubt_ = false;
  bool in_startup_edge_ = false;
  bool awaiting_transfer_ = false;
};

}  // namespace lcdcheck
