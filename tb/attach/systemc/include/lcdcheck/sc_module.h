// What the SystemC modules share. All of them are headers only, so they build with the C++ standard
// of your SystemC: 17 or later.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <systemc>

#include "lcdcheck/attachment.h"

namespace lcdcheck::systemc {

/// Converts a SystemC time for an Lcd. It rounds down to a picosecond.
inline Time ToTime(const sc_core::sc_time& time) {
  const std::int64_t tick_fs = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
  const auto ticks = static_cast<std::int64_t>(time.value());
  return Time(MultiplyDivide(ticks, tick_fs, 1000));
}

/// Converts an Lcd's time for SystemC. It rounds up to the kernel's resolution.
inline sc_core::sc_time ToScTime(Time time) {
  const auto ticks = [](std::int64_t count) {
    return sc_core::sc_time::from_value(static_cast<sc_core::sc_time::value_type>(count));
  };
  const std::int64_t tick_fs = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
  const std::int64_t below = MultiplyDivide(time.count(), 1000, tick_fs);
  return ticks(ToTime(ticks(below)) < time ? below + 1 : below);
}

/// The base of every LCD module. Each error goes to sc_report once, as an SC_ERROR of the type
/// /lcdcheck/RULE. The report is printed at sc_stop(), or else when the module or the process
/// ends, and the exit status is as Attachment describes.
class Module : public sc_core::sc_module {
 public:
  /// The LCD at the kernel's time. Use it for the screen, the error count and the matchers.
  Lcd& lcd() {
    // A loosely timed initiator may have taken the LCD past the kernel's time.
    attachment_.lcd().AdvanceTo(std::max(attachment_.lcd().now(), Now()));
    return attachment_.lcd();
  }

 protected:
  /// For a module of your own. The arguments are those of Attachment.
  Module(const sc_core::sc_module_name& module_name, const Settings& settings, Mode mode,
         Wires wires, Connector connector = Connector::kParallel)
      : sc_module(module_name),
        attachment_(name(), settings, mode, wires, /*lead=*/Time(0), connector, Kernel()) {
    attachment_.SetClock(Now);
    attachment_.lcd().OnError(
        [this](const Finding& finding, const std::string& message) { Report(finding, message); });
  }

  /// Prints the report at sc_stop(). An override must call this.
  void end_of_simulation() override { attachment_.Conclude(); }

  /// A derived module gives the pins to its Sample().
  Attachment& attachment() { return attachment_; }

 private:
  static Time Now() { return ToTime(sc_core::sc_time_stamp()); }

  // The kernel has no arguments before sc_main, or in a program that has a main() of its own.
  static Attachment::Simulator Kernel() {
    Attachment::Simulator kernel;
    kernel.arguments.assign(sc_core::sc_argv(), sc_core::sc_argv() + sc_core::sc_argc());
    kernel.met_uncaught_exception = [] {
      const char* const type = sc_core::SC_ID_SIMULATION_UNCAUGHT_EXCEPTION_;
      return sc_core::sc_report_handler::get_count(type) > 0;
    };
    return kernel;
  }

  void Report(const Finding& finding, const std::string& message) {
    using sc_core::sc_report_handler;
    const std::string type = "/lcdcheck/" + std::string(Name(finding.rule));
    // By default an SC_ERROR throws, and the run would end at its first violation. An action that
    // the user has chosen for this type is put back.
    const sc_core::sc_actions chosen =
        sc_report_handler::set_actions(type.c_str(), sc_core::SC_LOG | sc_core::SC_DISPLAY);
    if (chosen != sc_core::SC_UNSPECIFIED) sc_report_handler::set_actions(type.c_str(), chosen);
    const std::string text =
        std::string(name()) + " at " + Format(finding.first.at) + ": " + message;
    sc_report_handler::report(sc_core::SC_ERROR, type.c_str(), text.c_str(), nullptr, 0);
  }

  Attachment attachment_;
};

}  // namespace lcdcheck::systemc
