#include "serial_master.h"

#include <fmt/core.h>

#include <algorithm>

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t kMaxHertz = 1'000'000'000;
constexpr Time kDataHold = 300ns;  // From the fall of SCL to the change of SDA

}  // namespace

SerialMaster::SerialMaster(Lcd& lcd, Pins& pins, Connector connector, Frequency clock)
    : lcd_(lcd), pins_(pins) {
  lcd.Require(connector);
  if (clock.hertz < 1 || clock.hertz > kMaxHertz) {
    throw InputError(fmt::format("{} Hz will not do. Give a clock of 1 Hz to 1 GHz.", clock.hertz));
  }
  if (connector == Connector::kI2c && lcd.mode() == Mode::kMonitor) {
    throw InputError("a monitor acknowledges nothing. Open a LCDCHECK_RESPONDER.");
  }
  // SCL low for 52% of its cycle meets I2C's limits at both 100 kHz and 400 kHz.
  const Time cycle = (Time(1s) + Time(clock.hertz - 1)) / clock.hertz;
  high_ = cycle * (connector == Connector::kI2c ? 48 : 50) / 100;
  low_ = cycle - high_;
}

bool SerialMaster::I2cWrite(int address, std::span<const std::uint8_t> bytes) {
  bool acknowledged = Start(address, /*read=*/false);
  for (const std::uint8_t byte : bytes) acknowledged = acknowledged && Send(byte);
  Stop();
  return acknowledged;
}

bool SerialMaster::I2cRead(int address, std::span<std::uint8_t> bytes) {
  if (bytes.empty()) throw InputError("a read takes at least one byte.");
  const bool acknowledged = Start(address, /*read=*/true);
  for (std::size_t i = 0; acknowledged && i < bytes.size(); ++i) {
    int byte = 0;
    for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (ClockBit(true) ? 1 : 0);
    bytes[i] = static_cast<std::uint8_t>(byte);
    ClockBit(/*sda=*/i + 1 == bytes.size());  // The host acknowledges every byte but the last.
  }
  Stop();
  return acknowledged;
}

void SerialMaster::SpiWrite(std::span<const std::uint8_t> bytes) {
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) {
      pins_.sda = ToLevel((byte >> bit & 1) != 0);
      Hold(&Pins::scl, Level::kLow, low_);
      Hold(&Pins::scl, Level::kHigh, high_);
    }
  }
}

void SerialMaster::Hold(Level Pins::*line, Level level, Time time) {
  pins_.*line = level;
  lcd_.Update(lcd_.now(), pins_);
  lcd_.AdvanceTo(lcd_.now() + time);
}

bool SerialMaster::Start(int address, bool read) {
  if (address < 0 || address > 0x7F) {
    throw InputError(
        fmt::format("{:#x} is no I2C address. Give its 7 bits, without R/W.", address));
  }
  if (pins_.scl == Level::kLow || pins_.sda == Level::kLow) {
    throw InputError("the bus is not free. Release SCL and SDA first.");
  }
  Hold(&Pins::sda, Level::kLow, high_);
  return Send(static_cast<std::uint8_t>(address << 1 | (read ? 1 : 0)));
}

void SerialMaster::Stop() {
  ClockBit(false);
  Hold(&Pins::sda, Level::kFloating, low_);
}

bool SerialMaster::ClockBit(bool sda) {
  const Time hold = std::min(kDataHold, low_ / 2);
  Hold(&Pins::scl, Level::kLow, hold);
  Hold(&Pins::sda, sda ? Level::kFloating : Level::kLow, low_ - hold);
  Hold(&Pins::scl, Level::kFloating, high_);
  return sda && !lcd_.PullsSda();
}

bool SerialMaster::Send(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) ClockBit((byte >> bit & 1) != 0);
  return !ClockBit(true);
}

}  // namespace lcdcheck
