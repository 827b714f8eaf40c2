// The interface to an RTL controller whose registers and RAMs can be seen, as lcd_device's can.
#pragma once

#include <cstdint>

#include "lcdcheck/controller.h"
#include "lcdcheck/pins.h"
#include "lockstep/clock.h"

namespace lcdcheck::lockstep {

/// What an RTL controller shows of itself on its ports.
struct DeviceView {
  Bus drive;
  bool busy = false;
  bool nibble_phase = false;
  std::uint8_t ddram_data = 0;  ///< The cells that SetVideoAddresses() chose
  std::uint8_t cgram_data = 0;
};

/// An RTL controller: the LCD's side of the bus.
class Device {
 public:
  Device(Frequency frequency, Time power_on)
      : clock_(frequency, kFirstEdge), frequency_(frequency), power_on_(power_on) {}
  virtual ~Device() = default;

  virtual void SetPins(const Pins& wire) = 0;

  /// Chooses the cell of each RAM that the read ports for a display show.
  virtual void SetVideoAddresses(int ddram, int cgram) = 0;

  /// Runs the clock edges up to and including `limit`, of which there is at least one. Stops early
  /// after an edge that changes the drive or the busy flag. Returns the last edge's time.
  virtual Time RunUntil(Time limit) = 0;

  virtual DeviceView View() const = 0;

  /// Overwrites the registers of `state` with the device's, and leaves the RAMs.
  virtual void ReadRegisters(ControllerState& state) const = 0;

  const Clock& clock() const { return clock_; }
  Frequency frequency() const { return frequency_; }

  /// How long it is busy after its reset.
  Time power_on() const { return power_on_; }

 protected:
  Clock clock_;

 private:
  static constexpr Time kFirstEdge{7'001};  // So that no edge coincides with one of a host

  Frequency frequency_;
  Time power_on_;
};

}  // namespace lcdcheck::lockstep
