#pragma once

#include "lcdcheck/pins.h"
#include "lcdcheck/units.h"

namespace lcdcheck::lockstep {

/// The side of a bench that the host talks to. It feeds the checker.
class LcdSide {
 public:
  virtual ~LcdSide() = default;

  /// The host may run to this time on what Drive() gives now, unless its own pins change.
  virtual Time Horizon(Time now) const = 0;

  /// Catches up with the host, through `now`.
  virtual void RunUntil(Time now) = 0;

  virtual void SetHostPins(Time now, const Pins& pins) = 0;

  /// What a two-state host reads in `value`.
  virtual Bus Drive(Time now) const = 0;

  /// Whether it holds SDA low, as it does to acknowledge. Horizon() covers this too.
  virtual bool PullsSda(Time /*now*/) const { return false; }

  /// Its simulation cannot go on.
  virtual bool Ended() const { return false; }
};

}  // namespace lcdcheck::lockstep
