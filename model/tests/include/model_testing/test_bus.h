#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>
#include <string_view>

#include "lcdcheck/checker.h"
#include "lcdcheck/error.h"

namespace lcdcheck {

using namespace std::chrono_literals;

using RuleCounts = std::map<std::string, std::uint64_t>;

/// Each rule with its total count. Fragments of traffic draw advice, such as `display-off`, that
/// says nothing of the rule under test; Advised() has that.
inline RuleCounts Fired(const Result& result, bool advice = false) {
  RuleCounts counts;
  for (const Finding& finding : result.findings) {
    if (IsAdvice(finding.rule) == advice) counts[std::string(Name(finding.rule))] += finding.count;
  }
  return counts;
}

/// Most fragments also show nothing, so that is left out.
inline RuleCounts Advised(const Result& result) {
  RuleCounts counts = Fired(result, /*advice=*/true);
  counts.erase("nothing-shown");
  return counts;
}

inline Options With(std::initializer_list<std::pair<std::string_view, std::string_view>> settings) {
  Options options;
  for (const auto& [name, value] : settings) options.Set(name, value);
  return options;
}

/// The message of the InputError that `action` throws.
template <typename Action>
std::string Refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(nothing was refused)";
}

/// A leisurely host, whose every interval is legal on every controller. Tests spoil one of them.
struct TestBus {
  explicit TestBus(const Options& options = {}, Mode mode = Mode::kMonitor)
      : checker(options, mode) {
    checker.Update(now, pins);
    now = 50ms;
  }

  /// Applies `pins` after `delay`.
  void After(Time delay) {
    checker.Update(now += delay, pins);
    checker.Settle();
  }

  void SetE(Time delay, bool high) {
    pins.e = ToLevel(high);
    After(delay);
  }

  void SetUp(Time delay, bool rs, bool rw, Bus db) {
    pins = {pins.e, ToLevel(rs), ToLevel(rw), db};
    After(delay);
  }

  /// E falls 3 us from now. In a monitored read, `db` is the LCD's answer. Returns the model's.
  Bus Pulse(bool rs, bool rw, Bus db) {
    SetUp(1us, rs, rw, db);
    SetE(1us, true);
    const Bus answer = checker.Drive(now + 1us);
    SetE(1us, false);
    return answer;
  }

  /// One byte at the controller's present width, with no wait after it.
  void Send(bool rs, std::uint8_t byte) {
    if (checker.state().eight_bit) {
      Pulse(rs, false, Bus::Driven(byte));
    } else {
      Pulse(rs, false, Bus::Driven(byte, kUpperLines));
      Pulse(rs, false, Bus::Driven(static_cast<std::uint8_t>(byte << 4), kUpperLines));
    }
  }

  void Instruct(std::uint8_t code) {
    Send(false, code);
    now += 5ms;
  }

  void Write(std::string_view text) {
    for (const char c : text) {
      Send(true, static_cast<std::uint8_t>(c));
      now += 200us;
    }
  }

  /// One byte from a responder, with no wait after it.
  Cell Read(bool rs) {
    const bool whole = checker.state().eight_bit;
    const Bus first = Pulse(rs, true, {});
    const Bus second = whole ? Bus::Driven(0) : Pulse(rs, true, {});
    if (first.unknown != 0) return std::nullopt;
    return static_cast<std::uint8_t>(first.value | second.value >> 4);
  }

  Result FinishWithAdvice() { return checker.Finish(now + 1ms); }

  /// Without advice, as for Fired().
  Result Finish() {
    Result result = FinishWithAdvice();
    std::erase_if(result.findings, [](const Finding& finding) { return IsAdvice(finding.rule); });
    return result;
  }

  Checker checker;
  Pins pins;
  Time now{};
};

}  // namespace lcdcheck
