// The LCD side of a bench that has no RTL controller.
#pragma once

#include "lcdcheck/checker.h"
#include "lockstep/lcd_side.h"

namespace lcdcheck::lockstep {

/// The model itself as the LCD.
class ModelSide final : public LcdSide {
 public:
  explicit ModelSide(Checker& checker) : checker_(checker) {}

  Time Horizon(Time now) const override { return checker_.NextDriveChange(now).value_or(kMaxTime); }
  Bus Drive(Time now) const override { return checker_.Drive(now); }
  bool PullsSda(Time now) const override { return checker_.PullsSda(now); }
  void RunUntil(Time /*now*/) override {}

  void SetHostPins(Time now, const Pins& pins) override {
    checker_.Update(now, pins);
    checker_.Settle();
  }

 private:
  Checker& checker_;
};

}  // namespace lcdcheck::lockstep
