// Runs a Verilated lcd_device as a Device.
#pragma once

#include <verilated.h>

#include "lockstep/device.h"

namespace lcdcheck::lockstep {

/// A Verilated model with the ports of lcd_device.
template <typename Model>
class RtlDevice : public Device {
 public:
  RtlDevice(Frequency clock, Time power_on) : Device(clock, power_on), model_(&context_) {
    model_.clk_i = 0;
    RtlDevice::SetPins({});
    RtlDevice::SetVideoAddresses(0, 0);
    for (const bool level : {true, false, true}) {
      model_.rst_ni = level;
      model_.eval();
    }
  }

  void SetPins(const Pins& wire) override {
    model_.lcd_e_i = wire.e == Level::kHigh;
    model_.lcd_rs_i = wire.rs != Level::kLow;
    model_.lcd_rw_i = wire.rw != Level::kLow;
    model_.lcd_db_i = wire.db.value | wire.db.floating;  // The pads have pull-ups.
  }

  void SetVideoAddresses(int ddram, int cgram) override {
    model_.ddram_addr_i = static_cast<std::uint8_t>(ddram);
    model_.cgram_addr_i = static_cast<std::uint8_t>(cgram);
  }

  Time RunUntil(Time limit) override {
    const std::uint32_t before = Outputs();
    Time edge{};
    do {
      edge = clock_.Tick();
      model_.clk_i = 0;
      model_.eval();
      model_.clk_i = 1;
      model_.eval();
    } while (clock_.next() <= limit && Outputs() == before);
    return edge;
  }

  DeviceView View() const override {
    return {Bus::Driven(model_.lcd_db_o, model_.lcd_db_oe_o), model_.busy_o != 0,
            model_.nibble_phase_o != 0, model_.ddram_data_o, model_.cgram_data_o};
  }

  void ReadRegisters(ControllerState& state) const override {
    state.address = model_.address_o;
    state.cgram_selected = model_.cgram_selected_o;
    state.shift = model_.shift_o;
    state.increment = model_.increment_o;
    state.entry_shift = model_.entry_shift_o;
    state.display_on = model_.display_on_o;
    state.cursor_on = model_.cursor_on_o;
    state.blink_on = model_.blink_on_o;
    state.eight_bit = model_.eight_bit_o;
    state.two_lines = model_.two_lines_o;
    state.tall_font = model_.tall_font_o;
  }

  Model& model() { return model_; }

 private:
  // The outputs that end RunUntil() when they change, packed for a quick comparison.
  std::uint32_t Outputs() const {
    return std::uint32_t{model_.lcd_db_oe_o} << 8 | std::uint32_t{model_.busy_o} << 16 |
           (std::uint32_t{model_.lcd_db_o} & model_.lcd_db_oe_o);
  }

  VerilatedContext context_;
  Model model_;
};

}  // namespace lcdcheck::lockstep
