#pragma once

#include <optional>
#include <vector>

#include "elaboration.h"
#include "guess/pin_behaviour.h"
#include "run/free_run.h"

namespace lcdcheck::sim {

/// What a short run showed.
struct TrialResult {
  /// More for surer signs that the design runs: any traffic, a character, and one on the glass.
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
  /// Both must outlast this. `limits` are those of the real run, which no trial goes past.
  Trials(Elaboration& design, Supervisor& supervisor, const Limits& limits);

  /// Runs until the glass shows something, or for `length`. Without that, it also ends when the
  /// design has fallen silent. With `needs_text`, only a character from the ROM counts.
  TrialResult Run(const Setup& setup, std::optional<Time> length = std::nullopt,
                  bool needs_text = false) const;

  /// Runs with no LCD, and records the outputs: first those that are named for an LCD.
  std::vector<OutputTrace> Probe(const Setup& setup, const PinMap& known) const;

  /// How long a design is given to show something. It is shorter where that costs more clocks.
  Time TimeLimit(const Setup& setup) const;

  /// The time that the real run will not go past.
  Time latest() const { return limits_.exactly.value_or(limits_.cap); }

 private:
  Elaboration& design_;
  Supervisor& supervisor_;
  Limits limits_;
};

}  // namespace lcdcheck::sim
