#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "i2c/i2c_target.h"
#include "lcd_bus.h"

namespace lcdcheck {

/// A PCF8574 or PCF8574A backpack: each byte goes to its eight ports at once, and from there
/// through the wiring to the module's parallel pins.
class Expander final : public I2cTarget {
 public:
  static void SetLimits(const Options& options, Conditions& conditions);
  static std::unique_ptr<LcdBus> Make(const BusContext& context);

  Expander(const Options& options, Module& module, Ledger& ledger);

  bool InRange(std::uint8_t address) const override;
  bool readable() const override { return true; }
  SerialByte::Kind Write(std::uint8_t address, const ShiftedByte& byte, Time now,
                         ByteMeter& meter) override;
  void Overhear(std::uint8_t address, std::uint8_t value) override;
  std::uint8_t Read(std::uint8_t address, Time now) override;
  void JudgeRead(Time began, std::uint8_t value) override;
  void CompleteWire(Time now, Pins& pins) const override;
  void Restart() override;
  void ReleaseEvents() override;
  void Finish(Ledger& ledger, I2cSummary& summary) const override;
  std::optional<bool> backlight_on() const override;
  bool saw_traffic() const override { return module_.saw_traffic(); }

 private:
  struct PortWrite {
    Time at;
    std::uint8_t value;
    std::uint8_t unknown;
  };

  // One of the addresses that may be the LCD's.
  struct Candidate {
    std::vector<PortWrite> held;       // Its writes, until the LCD's address is known
    std::vector<std::uint8_t> values;  // The first bytes that it was sent, to try other wirings on
  };

  std::size_t IndexOf(std::uint8_t address) const;
  Candidate& CandidateAt(std::uint8_t address) { return candidates_[IndexOf(address)]; }
  bool LooksLikeLcd(const std::vector<PortWrite>& writes) const;
  void Adopt(std::uint8_t address);
  void Output(const PortWrite& write);
  Pins PinsFor(const PortWrite& write) const;

  ExpanderWiring wiring_;
  Start start_;
  std::optional<Time> power_on_;
  Module& module_;
  Ledger& ledger_;
  std::array<Candidate, 17> candidates_;  // The last is for a given address out of range
  std::optional<PortWrite> shown_;        // The latest write, to whichever candidate
  std::optional<Time> first_output_;
  bool starts_afresh_ = true;            // The next output has none recorded just before it
  std::optional<PortWrite> open_pulse_;  // The ports, if E was high when a gap began
};

}  // namespace lcdcheck
