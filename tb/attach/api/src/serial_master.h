// Turns the C API's serial transfers into changes of the pins.
#pragma once

#include <cstdint>
#include <span>

#include "lcdcheck/lcd.h"

namespace lcdcheck {

/// A microcontroller's I2C or SPI peripheral. It moves `pins` and the LCD's time. Every function
/// throws InputError.
class SerialMaster {
 public:
  SerialMaster(Lcd& lcd, Pins& pins, Connector connector, Frequency clock);

  /// Each sends one frame. It returns false if it stopped at a byte that was not acknowledged.
  bool I2cWrite(int address, std::span<const std::uint8_t> bytes);
  bool I2cRead(int address, std::span<std::uint8_t> bytes);

  /// Sends in mode 3, with no gap between bytes.
  void SpiWrite(std::span<const std::uint8_t> bytes);

 private:
  void Hold(Level Pins::*line, Level level, Time time);
  bool Start(int address, bool read);  // Returns whether the address was acknowledged
  void Stop();
  bool ClockBit(bool sda);       // Returns the level of SDA while SCL is high
  bool Send(std::uint8_t byte);  // Returns whether it was acknowledged

  Lcd& lcd_;
  Pins& pins_;
  Time low_;  // How long the clock is low in each cycle
  Time high_;
};

}  // namespace lcdcheck
