#pragma once

#include <verilated.h>

#include <memory>

#include "lockstep/clock.h"
#include "lockstep/host.h"

namespace lcdcheck::lockstep {

/// A Verilated model with the ports of lcd_host.
template <typename Model>
class RtlHost : public Host {
 public:
  RtlHost(Frequency clock, int bus_width)
      : model_(&context_), clock_(clock, Time(0)), shift_(8 - bus_width) {
    clock_.Tick();
    model_.clk_i = 0;
    model_.req_valid_i = 0;
    model_.rst_ni = 1;
    model_.eval();
    RtlHost::Reset();
  }

  Time RunUntil(Time limit, Bus lcd) override {
    handshake_ = {.ready = handshake_.ready};
    model_.lcd_db_i = static_cast<std::uint8_t>(lcd.value >> shift_);
    const std::uint64_t before = Outputs();
    while (clock_.next() < limit) {
      const Time edge = clock_.Tick();
      model_.clk_i = 0;
      model_.eval();
      const bool accepted = model_.req_valid_i && model_.req_ready_o;
      model_.clk_i = 1;
      model_.eval();
      if (accepted || model_.rsp_valid_o || model_.timeout_o || Outputs() != before) {
        Publish(accepted);
        return edge;
      }
    }
    return limit;
  }

  void Offer(std::optional<Request> request) override {
    // Between requests the inputs are the opposite of the last, to catch a late capture.
    const Request inverse = {!model_.req_rs_i, !model_.req_rw_i,
                             static_cast<std::uint8_t>(~model_.req_data_i)};
    if (!request && !model_.req_valid_i) return;
    const Request driven = request.value_or(inverse);
    model_.req_valid_i = request.has_value();
    model_.req_rs_i = driven.rs;
    model_.req_rw_i = driven.rw;
    model_.req_data_i = driven.data;
  }

  void Reset() override {
    model_.rst_ni = 0;
    model_.eval();
    Publish(/*accepted=*/false);
    model_.rst_ni = 1;
    model_.eval();
  }

  Model& model() { return model_; }

 private:
  std::uint64_t Outputs() const {
    return std::uint64_t{model_.lcd_db_o} | std::uint64_t{model_.lcd_db_oe_o} << 8 |
           std::uint64_t{model_.lcd_e_o} << 9 | std::uint64_t{model_.lcd_rs_o} << 10 |
           std::uint64_t{model_.lcd_rw_o} << 11 | std::uint64_t{model_.req_ready_o} << 12;
  }

  void Publish(bool accepted) {
    const auto lines = static_cast<std::uint8_t>(model_.lcd_db_oe_o ? kAllLines << shift_ : 0);
    pins_ = {ToLevel(model_.lcd_e_o), ToLevel(model_.lcd_rs_o), ToLevel(model_.lcd_rw_o),
             Bus::Driven(static_cast<std::uint8_t>(model_.lcd_db_o << shift_), lines)};
    handshake_ = {.ready = model_.req_ready_o && model_.init_done_o,
                  .accepted = accepted,
                  .timeout = model_.timeout_o != 0};
    if (model_.rsp_valid_o) handshake_.response = model_.rsp_data_o;
  }

  VerilatedContext context_;
  Model model_;
  Clock clock_;
  int shift_;  // From the host's bus to DB7..0
};

}  // namespace lcdcheck::lockstep
