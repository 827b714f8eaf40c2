#pragma once

#include <optional>
#include <vector>

#include "lcdcheck/result.h"

// What one run of a host says about conditions that it was not run under.

namespace lcdcheck {

/// The slowest LCD oscillator that the host's waits allow for. Empty if they set no limit, as when
/// it polls the busy flag.
std::optional<Frequency> SlowestOscillator(const Result& result);

/// How the same traffic fares on one controller at one supply.
struct Compatibility {
  const ChipSpec* chip;
  Supply supply;
  std::vector<Rule> violated;   ///< At the typical oscillator, whether waived or not
  std::vector<Rule> undecided;  ///< In sampled data
  bool slow_corner = false;     ///< Its waits do not cover the slowest oscillator
};

/// Every controller, at each supply for which it has figures.
std::vector<Compatibility> Compatibilities(const Result& result);

struct ClockLimit {
  Frequency highest;  ///< Zero if no clock will do, since an interval is zero clocks long
  Rule rule;          ///< The limit that sets it
};

/// The highest clock at which a host that ran at `clock` meets every timing limit, if all its
/// intervals are counted in clocks. Empty if none was measured.
std::optional<ClockLimit> HighestClock(const Result& result, Frequency clock);

}  // namespace lcdcheck
