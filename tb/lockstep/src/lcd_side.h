#pragma once

#include "lcdcheck/checker.h"

namespace lcdcheck::lockstep {

/// The side of a bench that the host talks to. It feeds the checker.
class LcdSide {
 public:
  virtual ~LcdSide() = default;

  /// Until this time its drive will not change, unless the host's pins do.
  virtual Time Horizon(Time now) const = 0;

  /// Catches up with the host, through `now`.
  virtual void RunUntil(Time now) = 0;

  virtual void SetHostPins(Time now, const Pins& pins) = 0;

  /// What a two-state host reads in `value`.
  virtual Bus Drive(Time now) const = 0;
};

/// The model itself as the LCD.
class ModelSide final : public LcdSide {
 public:
  explicit ModelSide(Checker& checker) : checker_(checker) {}

  Time Horizon(Time now) const override { return checker_.NextDriveChange(now).value_or(kMaxTime); }
  Bus Drive(Time now) const override { return checker_.Drive(now); }
  void RunUntil(Time /*now*/) override {}

  void SetHostPins(Time now, const Pins& pins) override {
    checker_.Update(now, pins);
    checker_.Settle();
  }

 private:
  Checker& checker_;
};

}  // namespace lcdcheck::lockstep
