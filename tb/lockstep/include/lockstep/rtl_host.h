// Runs a Verilated lcd_host or lcd_serial_host as a Host.
#pragma once

#include <verilated.h>

#include <memory>

#include "lockstep/clock.h"
#include "lockstep/host.h"
#include "model/buses.h"

namespace lcdcheck::lockstep {

/// The ports of lcd_host that lcd_serial_host lacks.
struct ParallelPorts {
  explicit ParallelPorts(int bus_width) : shift(8 - bus_width) {}

  void SetLcdInputs(auto& model, Bus lcd, bool /*sda_pulled*/) const {
    model.lcd_db_i = static_cast<std::uint8_t>(lcd.value >> shift);
  }

  /// Without a value it inverts the port, as RtlHost::Offer() does between requests.
  static void SetRw(auto& model, std::optional<bool> rw) {
    model.req_rw_i = rw.value_or(!model.req_rw_i);
  }

  static bool HasResult(const auto& model) { return model.rsp_valid_o || model.timeout_o; }

  /// The LCD's pins, packed for a quick comparison.
  static std::uint64_t Outputs(const auto& model) {
    return std::uint64_t{model.lcd_db_o} | std::uint64_t{model.lcd_db_oe_o} << 8 |
           std::uint64_t{model.lcd_e_o} << 9 | std::uint64_t{model.lcd_rs_o} << 10 |
           std::uint64_t{model.lcd_rw_o} << 11;
  }

  void ReadOutputs(const auto& model, Pins& pins, Handshake& handshake) const {
    const auto lines = static_cast<std::uint8_t>(model.lcd_db_oe_o ? kAllLines << shift : 0);
    pins = {ToLevel(model.lcd_e_o), ToLevel(model.lcd_rs_o), ToLevel(model.lcd_rw_o),
            Bus::Driven(static_cast<std::uint8_t>(model.lcd_db_o << shift), lines)};
    handshake.timeout = model.timeout_o != 0;
    if (model.rsp_valid_o) handshake.response = model.rsp_data_o;
  }

  int shift;  ///< 4 for a 4-bit host, whose bit 0 is DB4; otherwise 0
};

/// The ports of lcd_serial_host that lcd_host lacks.
struct SerialPorts {
  explicit SerialPorts(Interface bus) : spi(ConnectorOf(bus) == Connector::kSpi) {}

  static void SetLcdInputs(auto& model, Bus /*lcd*/, bool sda_pulled) {
    model.lcd_sda_i = !model.lcd_sda_oe_o && !sda_pulled;
  }

  static void SetRw(auto& /*model*/, std::optional<bool> /*rw*/) {}

  static bool HasResult(const auto& model) { return model.nack_o; }

  static std::uint64_t Outputs(const auto& model) {
    return std::uint64_t{model.lcd_scl_oe_o} | std::uint64_t{model.lcd_sda_oe_o} << 1 |
           std::uint64_t{model.lcd_sclk_o} << 2 | std::uint64_t{model.lcd_sid_o} << 3 |
           std::uint64_t{model.lcd_csb_o} << 4 | std::uint64_t{model.lcd_rs_o} << 5;
  }

  void ReadOutputs(const auto& model, Pins& pins, Handshake& handshake) const {
    const auto open_drain = [](bool pulls) { return pulls ? Level::kLow : Level::kFloating; };
    pins.scl = spi ? ToLevel(model.lcd_sclk_o) : open_drain(model.lcd_scl_oe_o);
    pins.sda = spi ? ToLevel(model.lcd_sid_o) : open_drain(model.lcd_sda_oe_o);
    pins.csb = ToLevel(model.lcd_csb_o);
    pins.rs = ToLevel(model.lcd_rs_o);
    handshake.nack = model.nack_o != 0;
  }

  bool spi;
};

/// A Verilated model with the ports of lcd_host or of lcd_serial_host.
template <typename Model, typename Ports = ParallelPorts>
class RtlHost : public Host {
 public:
  /// `bus` is the bus width for ParallelPorts, and the Interface for SerialPorts.
  RtlHost(Frequency clock, auto bus) : model_(&context_), clock_(clock, Time(0)), ports_(bus) {
    clock_.Tick();
    model_.clk_i = 0;
    model_.req_valid_i = 0;
    model_.rst_ni = 1;
    model_.eval();
    RtlHost::Reset();
  }

  Time RunUntil(Time limit, Bus lcd) override {
    handshake_ = {.ready = handshake_.ready};
    ports_.SetLcdInputs(model_, lcd, sda_pulled_);
    const std::uint64_t before = Outputs();
    while (clock_.next() < limit) {
      const Time edge = clock_.Tick();
      model_.clk_i = 0;
      model_.eval();
      const bool accepted = model_.req_valid_i && model_.req_ready_o;
      model_.clk_i = 1;
      model_.eval();
      if (accepted || Ports::HasResult(model_) || Outputs() != before) {
        ReadOutputs(accepted);
        return edge;
      }
    }
    return limit;
  }

  void SetSdaPulled(bool pulled) override { sda_pulled_ = pulled; }

  void Offer(std::optional<Request> request) override {
    // Once a request is over its inputs are inverted, to catch a host that samples them late.
    if (!request && !model_.req_valid_i) return;
    model_.req_valid_i = request.has_value();
    model_.req_rs_i = request ? request->rs : !model_.req_rs_i;
    model_.req_data_i = request ? request->data : static_cast<std::uint8_t>(~model_.req_data_i);
    Ports::SetRw(model_, request ? std::optional(request->rw) : std::nullopt);
  }

  void Reset() override {
    model_.rst_ni = 0;
    model_.eval();
    ReadOutputs(/*accepted=*/false);
    model_.rst_ni = 1;
    model_.eval();
  }

  Model& model() { return model_; }

 private:
  std::uint64_t Outputs() const { return Ports::Outputs(model_) << 1 | model_.req_ready_o; }

  void ReadOutputs(bool accepted) {
    handshake_ = {.ready = model_.req_ready_o && model_.init_done_o, .accepted = accepted};
    ports_.ReadOutputs(model_, pins_, handshake_);
  }

  VerilatedContext context_;
  Model model_;
  Clock clock_;
  Ports ports_;
  bool sda_pulled_ = false;
};

}  // namespace lcdcheck::lockstep
