#pragma once

#include <array>
#include <vector>

#include "lcdcheck/options.h"
#include "lcdcheck/result.h"

namespace lcdcheck {

/// Keeps the margins, and groups violations into findings.
class Ledger {
 public:
  explicit Ledger(const Options& options);

  /// Notes an interval that must last at least `limit`. False means a violation, for Record().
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

  void Record(Rule rule, Cause cause, Occurrence occurrence);
  void RecordMismatch(Rule rule, Cause cause, Time at, Mismatch mismatch);

  /// An access came `waited` after an operation of the kind that `busy_cause` names.
  void NoteGap(Cause busy_cause, Time waited) {
    std::optional<Time>& gap = busy_cause == Cause::kAfterClear  ? gaps_.clear
                               : busy_cause == Cause::kAfterData ? gaps_.data
                                                                 : gaps_.instruction;
    if (!excusing_ && (!gap || waited < *gap)) gap = waited;
  }

  /// While set, the error rules are neither tested nor counted.
  void set_excusing(bool excusing) { excusing_ = excusing; }

  /// Fills in the byte for violations that were recorded before it was whole.
  void CompleteTransfer(const Transfer& transfer) {
    if (awaiting_transfer_) FillIn(transfer);
  }

  /// Violations so far after which a real chip may not have taken what was sent.
  std::uint64_t upsets() const { return upsets_; }

  const std::array<Margin, kRuleCount>& margins() const { return margins_; }
  const Gaps& gaps() const { return gaps_; }
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  bool Excused(Rule rule) const { return excusing_ && Info(rule).severity == Severity::kError; }

  // The two waits are a thousand times too long for skew to matter, and hosts meet them exactly.
  Time Skew(Rule rule) const {
    return rule == Rule::kBusy || rule == Rule::kPowerOn ? Time(0) : skew_;
  }

  bool Measure(Rule rule, Time at, Time measured, Time limit, Time slack) {
    if (Excused(rule)) return true;
    Margin& margin = margins_[static_cast<std::size_t>(rule)];
    ++margin.checked;
    if (!margin.worst || slack < margin.slack)
      margin = {margin.checked, measured, limit, slack, at};
    return slack >= Time(0);
  }

  Finding& FindingFor(Rule rule, Cause cause);
  void FillIn(const Transfer& transfer);

  Role role_;
  Time skew_;
  std::array<bool, kRuleCount> waived_{};
  std::array<Margin, kRuleCount> margins_;
  Gaps gaps_;
  std::vector<Finding> findings_;
  std::uint64_t upsets_ = 0;
  bool excusing_ = false;
  bool awaiting_transfer_ = false;
};

}  // namespace lcdcheck
