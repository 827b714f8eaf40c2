// The clock of a reference core, in picoseconds.
#pragma once

#include <cstdint>

#include "lcdcheck/units.h"

namespace lcdcheck::lockstep {

/// The edges of a clock. Each is rounded down to a picosecond on its own, so there is no drift.
class Clock {
 public:
  Clock(Frequency frequency, Time first_edge)
      : hertz_(frequency.hertz),
        whole_(kSecond / hertz_),
        fraction_(kSecond % hertz_),
        next_(first_edge) {}

  Time next() const { return next_; }

  /// The period, rounded up to a picosecond.
  Time period() const { return whole_ + Time(fraction_ != 0 ? 1 : 0); }

  /// Passes the next edge, and returns its time.
  Time Tick() {
    const Time edge = next_;
    next_ += whole_;
    carried_ += fraction_;
    if (carried_ >= hertz_) {
      carried_ -= hertz_;
      ++next_;
    }
    return edge;
  }

 private:
  static constexpr std::int64_t kSecond = 1'000'000'000'000;

  std::int64_t hertz_;
  Time whole_;                // The period, rounded down
  std::int64_t fraction_;     // The rest of it, in units of 1 / hertz_ picoseconds
  std::int64_t carried_ = 0;  // The fractions that have added up, in the same units
  Time next_;
};

}  // namespace lcdcheck::lockstep
