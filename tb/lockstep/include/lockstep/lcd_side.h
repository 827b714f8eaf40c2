// The interface to the LCD of a bench, which is the model or an RTL controller.
#pragma once

#include "lcdcheck/pins.h"
#include "lcdcheck/units.h"

namespace lcdcheck::lockstep {

/// The side of a bench that the host talks to. It feeds the checker.
class LcdSide {
 public:
  virtual ~LcdSide() = default;

  /// The time until which Drive() and PullsSda() stay as they are, if the host's pins do.
  virtual Time Horizon(Time now) const = 0;

  /// Runs up to and including `now`, which the host has reached.
  virtual void RunUntil(Time now) = 0;

  virtual void SetHostPins(Time now, const Pins& pins) = 0;

  /// What the LCD drives on DB. A host that knows no X or Z reads the member `value`.
  virtual Bus Drive(Time now) const = 0;

  /// Whether it holds SDA low, as it does to acknowledge.
  virtual bool PullsSda(Time /*now*/) const { return false; }

  /// Whether its simulation has ended early, for example on $finish or Ctrl-C.
  virtual bool Ended() const { return false; }
};

}  // namespace lcdcheck::lockstep
