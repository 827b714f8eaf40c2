#pragma once

#include <deque>
#include <string>

#include "lcdcheck/checker.h"

namespace lcdcheck::lockstep {

/// Counts comparisons in a checker, and reports the first that fails with the transfers before it.
class Scoreboard {
 public:
  /// Listens to `checker`, so it must last as long as that is fed.
  explicit Scoreboard(Checker& checker);
  Scoreboard(const Scoreboard&) = delete;
  Scoreboard& operator=(const Scoreboard&) = delete;

  void Match() { checker_.NoteMatch(); }
  void Mismatch(Time at, std::string field, std::string expected, std::string observed);

  /// After a mismatch the two sides have parted, and a bench stops.
  bool failed() const { return failed_; }

  /// The checker's result, less the `unfinished` that comes of stopping at a mismatch. That leaves
  /// the rest unchecked, so no waiver covers it, unless `nothing_left`.
  Result Finish(Time end, bool nothing_left = false);

  Checker& checker() const { return checker_; }

 private:
  Checker& checker_;
  std::deque<Transfer> history_;
  bool failed_ = false;
};

/// As in "0x0C".
std::string Hex(int byte);

}  // namespace lcdcheck::lockstep
