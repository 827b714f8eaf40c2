#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>

#include "lcdcheck/checker.h"
#include "sim/setup.h"

namespace lcdcheck::sim {

/// Decides when a design that runs by itself has shown all that it will. A transfer is news unless
/// the same few transfers have led to the same state of the controller before, which covers designs
/// that fall silent, that refresh, and that scroll or start over for ever.
class StopRule {
 public:
  /// Listens to `checker`, so it must last as long as that is fed. The last input changes at
  /// `stimulus_ends`, but for ticks, of which the rarest comes once in `tick_period`.
  StopRule(Checker& checker, const Limits& limits, Time stimulus_ends, Time tick_period);
  StopRule(const StopRule&) = delete;
  StopRule& operator=(const StopRule&) = delete;

  /// Until this time there is no need to ask Stops().
  Time Horizon() const { return horizon_; }

  /// The run ends by this time in any case.
  Time Latest() const { return limits_.exactly.value_or(limits_.cap); }

  /// `quiet_since` is from when no pulse, hold time or byte has been under way, if none is.
  bool Stops(Time now, std::optional<Time> quiet_since);

  /// After Stops(): why, as a clause.
  std::string Reason() const;

 private:
  void OnTransfer(const Transfer& transfer);
  void FollowContent(Time now, const ControllerState& state);
  Time Window() const;
  void Plan();

  const Checker& checker_;
  Limits limits_;
  Time stimulus_ends_;
  Time least_window_;
  Time wind_down_at_;  // Shortly before the cap: from here the run ends after any transfer
  Time horizon_{};
  bool capped_ = false;

  std::unordered_set<std::uint64_t> seen_;  // Hashes
  std::uint64_t recent_ = 0;                // The last four transfers
  Time last_news_{};
  Time longest_gap_{};  // Between news
  std::uint64_t transfers_since_news_ = 0;

  // Where the screen keeps changing, the run stops on the fullest one.
  std::uint64_t content_ = 0;
  int characters_ = 0;
  Time content_since_{};
  bool content_cycles_ = false;
  std::uint64_t fullest_content_ = 0;
  std::pair<int, Time> fullest_{};  // Its characters, and how long it stays
};

}  // namespace lcdcheck::sim
