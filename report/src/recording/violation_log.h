// Records when each repeat of a finding happened, so that the views can mark them all.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "lcdcheck/checker.h"

namespace lcdcheck {

/// A Finding keeps the times of only its first, worst and last violation. This gathers the others
/// by polling the checker's findings: after each of the first kEvents pin events, and later after
/// each event that adds an error, up to kEvents more times.
class ViolationLog {
 public:
  static constexpr std::uint64_t kEvents = 20'000;

  /// Watches `checker`, so it must last as long as that is fed.
  explicit ViolationLog(Checker& checker);
  ViolationLog(const ViolationLog&) = delete;
  ViolationLog& operator=(const ViolationLog&) = delete;

  /// The times of the finding's violations, in order. Its first, worst and last are always there.
  std::vector<Time> Times(const Finding& finding) const;

  /// Whether the run was short enough for a poll after every event.
  bool complete() const { return events_ <= kEvents; }

 private:
  using Key = std::tuple<Rule, Cause, Severity, bool, std::string>;

  static Key KeyOf(const Finding& finding);
  void Poll(Checker& checker);

  std::map<Key, std::vector<Time>> times_;
  std::uint64_t events_ = 0;
  std::uint64_t polls_ = 0;
  std::uint64_t errors_ = 0;
};

}  // namespace lcdcheck
