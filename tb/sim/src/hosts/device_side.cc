// A user's own controller as the LCD: it gets the host's pins, and its reads are compared.

#include "hosts/lockstep_sides.h"
#include "lcdcheck/bit_string.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;

// The datasheets give no time for the LCD to release the bus. The bench's host allows this.
constexpr Time kRelease = 200ns;

class DeviceSide final : public lockstep::LcdSide {
 public:
  DeviceSide(std::unique_ptr<RunningDesign> dut, const Connections& connections,
             lockstep::Scoreboard& scoreboard)
      : dut_(std::move(dut)),
        connections_(connections),
        scoreboard_(scoreboard),
        checker_(scoreboard.checker()) {}

  // The next time at which the device's outputs must be looked at: when E falls, since the bench's
  // host samples then and holds E for exactly the least time, and when the bus must be released.
  Time Horizon(Time now) const override {
    if (now < fall_) return fall_;
    return now < release_by_ ? release_by_ : kMaxTime;
  }

  void RunUntil(Time now) override {
    while (!dut_->ended() && !scoreboard_.failed()) {
      const Time reached = dut_->RunUntil(now);
      UpdateWire(reached);
      if (reached >= now) return;
    }
  }

  void SetHostPins(Time now, const Pins& pins) override {
    if (pins.e == Level::kHigh && host_.e != Level::kHigh)
      fall_ = now + checker_.conditions().bus.e_high;
    if (Reading()) {
      hold_until_ = now + checker_.conditions().bus.read_hold;
      release_by_ = now + kRelease;
    }
    host_ = pins;
    host_.db.floating |= static_cast<std::uint8_t>(~connections_.db_lines);
    dut_->Set(*connections_.e_in, pins.e);
    dut_->Set(*connections_.rs_in, pins.rs);
    dut_->Set(*connections_.rw_in, pins.rw);
    dut_->DriveDb(
        {static_cast<std::uint8_t>(pins.db.value | pins.db.floating), 0, pins.db.floating});
    dut_->Settle();
    UpdateWire(now);
    checker_.Settle();
  }

  Bus Drive(Time /*now*/) const override {
    return {static_cast<std::uint8_t>(drive_.value | drive_.floating), drive_.unknown,
            drive_.floating};
  }

  bool Ended() const override { return dut_->ended(); }

 private:
  bool Reading() const { return host_.e == Level::kHigh && host_.rw == Level::kHigh; }

  void UpdateWire(Time now) {
    // A split bus with no enable is taken to keep driving for the read hold time.
    drive_ = dut_->Db(Reading() || now <= hold_until_);
    const auto driven = static_cast<std::uint8_t>(~drive_.floating);
    const bool allowed = Reading() || now < release_by_;
    if (driven != 0 && (!allowed || (driven & ~host_.db.floating) != 0) &&
        now >= dut_->reset_ends()) {
      scoreboard_.Mismatch(now, "The device's drive outside a read", "the bus released",
                           "0b" + LettersOf(drive_));
    }
    Pins wire = host_;
    wire.db = Resolve(host_.db, drive_);
    checker_.Update(now, wire);
  }

  std::unique_ptr<RunningDesign> dut_;
  const Connections& connections_;
  lockstep::Scoreboard& scoreboard_;
  Checker& checker_;
  Pins host_;
  Bus drive_;
  Time fall_{};
  Time hold_until_{-1};
  Time release_by_{};
};

}  // namespace

std::unique_ptr<lockstep::LcdSide> MakeDeviceSide(std::unique_ptr<RunningDesign> dut,
                                                  const Connections& connections,
                                                  lockstep::Scoreboard& scoreboard) {
  return std::make_unique<DeviceSide>(std::move(dut), connections, scoreboard);
}

}  // namespace lcdcheck::sim
