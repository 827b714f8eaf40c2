// Records the comparisons of a lockstep run in that run's checker.
#pragma once

#include <deque>
#include <string>

#include "lcdcheck/checker.h"

namespace lcdcheck::lockstep {

/// Counts comparisons in a checker, and reports the first that fails with the transfers before it.
class Scoreboard {
 public:
  /// Adds a listener to `checker`, so this object must last for as long as the checker gets pins.
  explicit Scoreboard(Checker& checker);
  Scoreboard(const Scoreboard&) = delete;
  Scoreboard& operator=(const Scoreboard&) = delete;

  void Match() { checker_.NoteMatch(); }
  void Mismatch(Time at, std::string field, std::string expected, std::string observed);

  /// Whether there was a mismatch. A bench then stops, since the two sides are in different states.
  bool failed() const { return failed_; }

  /// The checker's result. After a mismatch it has no finding `unfinished`, which would only say
  /// that the run stopped. No waiver covers a mismatch that left steps unchecked, so it is waived
  /// only if `played_all` is true.
  Result Finish(Time end, bool played_all = false);

  Checker& checker() const { return checker_; }

 private:
  Checker& checker_;
  std::deque<Transfer> history_;
  bool failed_ = false;
};

/// A byte in hexadecimal, as in "0x0C".
std::string Hex(int byte);

}  // namespace lcdcheck::lockstep
