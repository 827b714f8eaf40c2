// Short, silent runs that tell whether a guess makes the design run.
#pragma once

#include <optional>
#include <vector>

#include "elaboration.h"
#include "guess/pin_behaviour.h"
#include "run/free_run.h"

namespace lcdcheck::sim {

/// What a short run showed.
struct TrialResult {
  /// From 0 to 3: nothing was sent, something was, a character was written, or one was shown.
  int Progress() const {
    if (seen.shown) return 3;
    if (seen.wrote) return 2;
    return has_traffic ? 1 : 0;
  }

  TextProgress seen;
  bool has_traffic = false;
  bool skips_power_on = false;
  bool cut_short = false;
  I2cSummary i2c;
};

/// Runs a design briefly and in silence, to try a guess. Its functions throw InputError.
class Trials {
 public:
  /// `design` and `supervisor` must outlast this. No trial goes past the real run's `limits`.
  Trials(Elaboration& design, Supervisor& supervisor, const Limits& limits);

  /// Runs until the display shows a character, or for `length`. With no `length` it runs for
  /// TimeLimit() at most, and ends sooner if the design falls silent. With `needs_text`, only a
  /// character from the ROM counts.
  TrialResult Run(const Setup& setup, std::optional<Time> length = std::nullopt,
                  bool needs_text = false) const;

  /// Runs with no LCD, and records up to 128 outputs. If they do not all fit into one run, the
  /// `known` pins and the outputs with "lcd" in their names go first.
  std::vector<OutputTrace> Probe(const Setup& setup, const PinMap& known) const;

  /// How long a design is given to show something: from 250 ms to 2 s, and the less the faster its
  /// clock or the slower its simulator.
  Time TimeLimit(const Setup& setup) const;

  /// The time that the real run will not go past.
  Time latest() const { return limits_.Latest(); }

 private:
  Elaboration& design_;
  Supervisor& supervisor_;
  Limits limits_;
};

}  // namespace lcdcheck::sim
