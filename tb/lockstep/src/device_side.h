// The LCD side of a bench that has lcd_device.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "lockstep/device.h"
#include "lockstep/lcd_side.h"
#include "lockstep/scoreboard.h"

namespace lcdcheck::lockstep {

/// An RTL controller as the LCD, compared with the model state for state. Everything is seen
/// through its ports, so a synthesised netlist can take its place.
class DeviceSide final : public LcdSide {
 public:
  DeviceSide(std::unique_ptr<Device> device, Scoreboard& scoreboard);
  DeviceSide(const DeviceSide&) = delete;
  DeviceSide& operator=(const DeviceSide&) = delete;

  Time Horizon(Time now) const override;
  void RunUntil(Time now) override;
  void SetHostPins(Time now, const Pins& pins) override;
  Bus Drive(Time now) const override;

 private:
  bool Reading() const { return host_.e == Level::kHigh && host_.rw == Level::kHigh; }
  Time Clocks(int count) const { return count * device_->clock().period(); }
  void UpdateWire(Time now);
  void OnTransfer(const Transfer& transfer);
  void ExpectBusy(Time from, Time duration);
  void OnEdge(Time edge);
  void CheckDrive(Time now);
  void CheckBusy(Time edge);
  void CheckRegisters(Time edge);
  void CheckCell(Time edge, int cell);
  void Compare(Time at, std::string_view field, int expected, int observed);
  std::string FieldName(std::string_view field) const;

  std::unique_ptr<Device> device_;
  Scoreboard& scoreboard_;
  Checker& checker_;
  Pins host_;
  DeviceView view_;

  std::optional<Transfer> executed_;  // The last write or data read
  Cell data_register_;                // The model's, before the transfer under way
  Time model_ready_at_;               // When the model is next ready, as of the last transfer
  Time settled_at_;                   // When the registers and RAMs are final
  Time busy_from_{};
  Time busy_at_least_{};  // The window in which the flag must fall
  Time busy_until_{};
  bool busy_due_ = true;         // The flag has yet to fall
  Time release_by_ = -kMaxTime;  // When it must have released DB after the last read
  bool was_driving_ = false;

  // When each comparison is next due.
  Time phase_check_ = kMaxTime;
  Time busy_check_{};
  Time state_check_{};
  int scanned_cell_ = -1;  // The cell that the video ports show; -1 before a scan starts
};

}  // namespace lcdcheck::lockstep
