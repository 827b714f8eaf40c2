// Pin events a second through the checker alone, by CPU time.

#include <benchmark/benchmark.h>

#include <vector>

#include "lcdcheck/checker.h"

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

struct Event {
  Time delay;
  Pins pins;
};

// A refresh of both rows of a 16x2, with three events to a pulse.
std::vector<Event> Refresh(bool four_bit, Time e_high) {
  std::vector<Event> events;
  const auto pulse = [&](Time wait, bool rs, int byte) {
    Pins pins = {
        .rs = ToLevel(rs),
        .db = Bus::Driven(static_cast<std::uint8_t>(byte), four_bit ? kUpperLines : kAllLines)};
    events.push_back({wait, pins});
    pins.e = Level::kHigh;
    events.push_back({1us, pins});
    pins.e = Level::kLow;
    events.push_back({e_high, pins});
  };
  const auto send = [&](bool rs, int byte) {
    pulse(60us, rs, byte);
    if (four_bit) pulse(1us, rs, byte << 4);
  };
  for (const int address_set : {0x80, 0xC0}) {
    send(false, address_set);
    for (int column = 0; column < 16; ++column) send(true, 'A' + column);
  }
  return events;
}

void Check(benchmark::State& state, bool four_bit, Mode mode, Time e_high) {
  Checker checker({}, mode);
  Time now = 50ms;
  const auto instruct = [&](std::uint8_t code) {
    for (const Level e : {Level::kLow, Level::kHigh, Level::kLow}) {
      checker.Update(now += 1ms, {.e = e, .db = Bus::Driven(code)});
    }
  };
  instruct(0x0C);
  instruct(four_bit ? 0x28 : 0x38);
  const std::vector<Event> events = Refresh(four_bit, e_high);
  for ([[maybe_unused]] const auto round : state) {
    for (const Event& event : events) checker.Update(now += event.delay, event.pins);
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(events));
  if (checker.Finish(now + 1ms).Passed() != (e_high >= 230ns)) {
    state.SkipWithError("The verdict is wrong");
  }
}

BENCHMARK_CAPTURE(Check, four_bit, true, Mode::kMonitor, 500ns);
BENCHMARK_CAPTURE(Check, eight_bit, false, Mode::kMonitor, 500ns);
BENCHMARK_CAPTURE(Check, four_bit_responder, true, Mode::kResponder, 500ns);
BENCHMARK_CAPTURE(Check, four_bit_every_pulse_short, true, Mode::kMonitor, 100ns);

}  // namespace
}  // namespace lcdcheck
