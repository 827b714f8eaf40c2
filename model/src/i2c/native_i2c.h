#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "i2c/i2c_target.h"
#include "lcd_bus.h"

namespace lcdcheck {

/// The RW1063's own I2C (RW1063-0A-001 p26-28): control bytes, each with what follows it.
class NativeI2c final : public I2cTarget {
 public:
  static std::unique_ptr<LcdBus> Make(const BusContext& context);

  NativeI2c(const Options& options, Module& module, Ledger& ledger)
      : I2cTarget(options.address), ledger_(ledger), port_(options, module, ledger) {}

  bool InRange(std::uint8_t address) const override { return address >= 0x3C && address <= 0x3F; }
  bool readable() const override { return false; }
  void BeginWrite() override { control_.reset(); }
  SerialByte::Kind Write(std::uint8_t address, const ShiftedByte& byte, Time now,
                         ByteMeter& meter) override;
  bool saw_traffic() const override { return port_.saw_traffic(); }

 private:
  Ledger& ledger_;
  SerialPort port_;
  std::optional<std::uint8_t> control_;  // Empty: the next byte is a control byte
};

}  // namespace lcdcheck
