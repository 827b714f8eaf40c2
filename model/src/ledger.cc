#include "ledger.h"

#include <utility>

namespace lcdcheck {
namespace {

bool JudgesTheLcd(Rule rule) {
  return rule == Rule::kReadDelay || rule == Rule::kReadHold || rule == Rule::kReadData;
}

bool UpsetsTheChip(Rule rule) {
  return Info(rule).severity == Severity::kError && !JudgesTheLcd(rule) &&
         rule != Rule::kContention && rule != Rule::kLockstep && rule != Rule::kScreen &&
         rule != Rule::kNoTraffic;
}

}  // namespace

Ledger::Ledger(const Options& options) : role_(options.role), skew_(options.skew) {
  for (const Rule rule : options.waived) waived_[static_cast<std::size_t>(rule)] = true;
}

void Ledger::Record(Rule rule, Cause cause, Occurrence occurrence) {
  if (occurrence.measured) {
    const Time excess = *occurrence.measured - occurrence.limit;
    occurrence.shortfall = (Info(rule).bound == Bound::kMaximum ? excess : -excess) + Skew(rule);
  }
  Finding& finding = FindingFor(rule, cause);
  const bool first = finding.count++ == 0;
  if (first) finding.first = occurrence;
  if (first || occurrence.shortfall > finding.worst.shortfall) {
    finding.worst = occurrence;
    awaiting_transfer_ |= occurrence.transfer && !occurrence.transfer->complete;
  }
  finding.last = occurrence.at;
  if (UpsetsTheChip(rule)) ++upsets_;
}

void Ledger::RecordMismatch(Rule rule, Cause cause, Time at, Mismatch mismatch) {
  Occurrence occurrence = {.at = at};
  if (!mismatch.history.empty()) occurrence.transfer = mismatch.history.back();
  Record(rule, cause, occurrence);
  Finding& finding = FindingFor(rule, cause);
  if (!finding.mismatch) finding.mismatch = std::move(mismatch);
}

Finding& Ledger::FindingFor(Rule rule, Cause cause) {
  for (Finding& finding : findings_) {
    if (finding.rule == rule && finding.cause == cause) return finding;
  }
  Finding& finding = findings_.emplace_back();
  finding.rule = rule;
  finding.cause = cause;
  finding.severity =
      role_ == Role::kHost && JudgesTheLcd(rule) ? Severity::kWarning : Info(rule).severity;
  finding.waived = waived_[static_cast<std::size_t>(rule)];
  return finding;
}

void Ledger::FillIn(const Transfer& transfer) {
  for (Finding& finding : findings_) {
    for (Occurrence* occurrence : {&finding.first, &finding.worst}) {
      if (occurrence->transfer && occurrence->transfer->number == transfer.number) {
        occurrence->transfer = transfer;
      }
    }
  }
  awaiting_transfer_ = false;
}

}  // namespace lcdcheck
