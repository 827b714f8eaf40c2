// Runs the lockstep vectors in SystemC, to test the pin-level module against a real host.
#pragma once

#include <verilated.h>

#include "lcdcheck/sc_pins.h"
#include "lockstep/plan.h"
#include "lockstep/sequencer.h"

namespace lcdcheck::systemc {

/// Plays one vector through a 2.5 MHz lcd_host, verilated with --sc, in lockstep with a
/// ResolvedLcd.
template <typename Host, int Width>
class VectorBench : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(VectorBench);

  VectorBench(const sc_core::sc_module_name& module_name, const lockstep::Run& run)
      : sc_module(module_name),
        has_host_(run.bench != &lockstep::PinsOnlyBench()),
        display_("display", SettingsOf(run)),
        scoreboard_(display_.lcd().checker()),
        sequencer_(*run.vector, TraitsOf(run), std::chrono::milliseconds(100), scoreboard_) {
    host_.clk_i(clk_);
    host_.rst_ni(rst_n_);
    host_.req_valid_i(valid_);
    host_.req_ready_o(ready_);
    host_.req_rs_i(request_rs_);
    host_.req_rw_i(request_rw_);
    host_.req_data_i(request_data_);
    host_.rsp_valid_o(responded_);
    host_.rsp_data_o(response_);
    host_.init_done_o(init_done_);
    host_.timeout_o(timeout_);
    host_.lcd_e_o(host_e_);
    host_.lcd_rs_o(host_rs_);
    host_.lcd_rw_o(host_rw_);
    host_.lcd_db_o(host_db_);
    host_.lcd_db_oe_o(host_oe_);
    host_.lcd_db_i(host_db_in_);
    display_.e(e_);
    display_.rs(rs_);
    display_.rw(rw_);
    display_.db(db_);
    SC_THREAD(Play);
  }

  /// Empty until the vector has ended.
  const std::optional<Result>& result() const { return result_; }

  Lcd& lcd() { return display_.lcd(); }

 private:
  static constexpr Time kPeriod = std::chrono::nanoseconds(400);
  static constexpr int kWires = 8;  // A vector may drive all of them, whatever the host has.

  static Settings SettingsOf(const lockstep::Run& run) {
    Settings settings;
    settings.Set("part", run.options.part->name);
    for (const auto& [option, value] : run.vector->settings.entries()) settings.Set(option, value);
    for (const Rule rule : run.vector->expected_rules) settings.Set("waive", Name(rule));
    return settings;
  }

  static lockstep::HostTraits TraitsOf(const lockstep::Run& run) {
    return {.bus_width = Width, .known_init = run.bench->traits.known_init};
  }

  void Play() {
    Reset();
    handshake_.ready = !has_host_;
    Time now{};
    for (Time edge = has_host_ ? kPeriod : kMaxTime;;) {
      const lockstep::Stimulus& stimulus = sequencer_.Advance(now, handshake_, HostPins());
      if (stimulus.reset) Reset();
      valid_ = stimulus.request.has_value();
      if (stimulus.request) {
        request_rs_ = stimulus.request->rs;
        request_rw_ = stimulus.request->rw;
        request_data_ = stimulus.request->data;
      }
      Drive(stimulus.pins.value_or(HostPins()));
      if (stimulus.done) break;

      const Time next = std::min(edge, stimulus.wake);
      clk_ = false;
      wait(ToScTime(next - now));
      now = next;
      handshake_ = {.ready = handshake_.ready};
      if (now == edge) {
        Clock();
        edge += kPeriod;
      }
      Drive(stimulus.pins.value_or(HostPins()));
    }
    result_ = scoreboard_.Finish(now);
  }

  void Settle(int deltas) {
    while (deltas-- > 0) wait(sc_core::SC_ZERO_TIME);
  }

  void Reset() {
    for (const bool level : {true, false, true}) {
      rst_n_ = level;
      Settle(2);
    }
    handshake_ = {};
  }

  void Clock() {
    const bool accepted = valid_ && ready_;
    if (host_rw_) {
      Settle(3);  // The LCD may be moving the bus at this very time.
      host_db_in_ = internal::BusOf<kWires>(db_.read()).value >> (8 - Width);
      Settle(1);
    }
    clk_ = true;
    Settle(2);
    handshake_ = {.ready = ready_ && init_done_, .accepted = accepted, .timeout = timeout_};
    if (responded_) handshake_.response = static_cast<std::uint8_t>(response_.read());
  }

  Pins HostPins() const {
    return Pins::Parallel(
        ToLevel(host_e_), ToLevel(host_rs_), ToLevel(host_rw_),
        Bus::Driven(static_cast<std::uint8_t>(host_db_ << (8 - Width)),
                    static_cast<std::uint8_t>(host_oe_ ? kAllLines << (8 - Width) : 0)));
  }

  void Drive(const Pins& pins) {
    if (driven_ == pins) return;
    driven_ = pins;
    e_ = sc_dt::sc_logic(LetterOf(pins.e));
    rs_ = sc_dt::sc_logic(LetterOf(pins.rs));
    rw_ = sc_dt::sc_logic(LetterOf(pins.rw));
    db_ = sc_dt::sc_lv<kWires>(LettersOf(pins.db).c_str());
    Settle(4);
    lcd().checker().Settle();
  }

  sc_core::sc_signal<bool> clk_, rst_n_, valid_, ready_, request_rs_, request_rw_, responded_;
  sc_core::sc_signal<bool> init_done_, timeout_, host_e_, host_rs_, host_rw_, host_oe_;
  sc_core::sc_signal<std::uint32_t> request_data_, response_, host_db_, host_db_in_;
  sc_core::sc_signal_resolved e_, rs_, rw_;
  sc_core::sc_signal_rv<kWires> db_;

  bool has_host_;
  Host host_{"host"};
  ResolvedLcd<kWires, sc_dt::sc_logic> display_;
  lockstep::Scoreboard scoreboard_;
  lockstep::Sequencer sequencer_;
  lockstep::Handshake handshake_;
  std::optional<Pins> driven_;
  std::optional<Result> result_;
};

}  // namespace lcdcheck::systemc
