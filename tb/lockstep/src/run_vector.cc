#include <fmt/core.h>

#include <algorithm>

#include "device_side.h"
#include "lcd_side.h"
#include "lockstep/bench.h"
#include "lockstep/sequencer.h"

namespace lcdcheck::lockstep {
namespace {

// Returns the time at which the run ends.
Time Simulate(Host& host, LcdSide& lcd, Sequencer& sequencer) {
  Time now{};
  std::optional<Pins> driven;
  const auto drive = [&](const Pins& pins) {
    if (driven != pins) lcd.SetHostPins(now, *(driven = pins));
  };
  for (;;) {
    const Stimulus& stimulus = sequencer.Advance(now, host.handshake(), host.pins());
    if (stimulus.reset) host.Reset();
    host.Offer(stimulus.request);
    drive(stimulus.pins.value_or(host.pins()));
    if (stimulus.done || host.Ended() || lcd.Ended()) return now;
    host.SetSdaPulled(lcd.PullsSda(now));
    now = host.RunUntil(std::min(lcd.Horizon(now), stimulus.wake), lcd.Drive(now));
    lcd.RunUntil(now);
    drive(stimulus.pins.value_or(host.pins()));
  }
}

std::unique_ptr<LcdSide> MakeLcd(const Bench& bench, Scoreboard& scoreboard) {
  if (bench.make_lcd) return bench.make_lcd(scoreboard);
  if (!bench.make_device) return std::make_unique<ModelSide>(scoreboard.checker());
  return std::make_unique<DeviceSide>(bench.make_device(scoreboard.checker().conditions()),
                                      scoreboard);
}

void RequireExpectedRules(const Vector& vector, const Result& result, Scoreboard& scoreboard) {
  for (const Rule rule : vector.expected_rules) {
    const auto fired = [rule](const Finding& finding) { return finding.rule == rule; };
    if (std::any_of(result.findings.begin(), result.findings.end(), fired)) {
      scoreboard.Match();
    } else {
      scoreboard.Mismatch(result.end, fmt::format("The finding {} of {}", Name(rule), vector.path),
                          "it", "missing");
    }
  }
}

}  // namespace

Result RunVector(const Vector& vector, const Bench& bench, Options options, const Attach& attach) {
  const bool has_device = bench.HasDevice();
  if (has_device) options.role = Role::kDevice;
  options.waived.insert(options.waived.end(), vector.expected_rules.begin(),
                        vector.expected_rules.end());
  Checker checker(options, has_device ? Mode::kMonitor : Mode::kResponder);
  if (attach) attach(checker);
  Scoreboard scoreboard(checker);
  Vector played = vector;
  played.steps.insert(played.steps.end(), bench.epilogue.begin(), bench.epilogue.end());
  Sequencer sequencer(played, bench.traits, bench.traits.patience, scoreboard);
  if (has_device || options.bus != Interface::kParallel)
    sequencer.KeepPulsesWhole();  // Whether a controller latches a runt is anyone's guess.
  const std::unique_ptr<Host> host = bench.make_host(checker.conditions());
  host->Observe(checker);

  const Time end = Simulate(*host, *MakeLcd(bench, scoreboard), sequencer);
  RequireExpectedRules(vector, checker.Finish(end), scoreboard);
  Result result = scoreboard.Finish(end);
  // A limit that the vector breaks on purpose says nothing about the cores.
  for (const Rule rule : vector.expected_rules)
    result.margins[static_cast<std::size_t>(rule)].worst.reset();
  return result;
}

}  // namespace lcdcheck::lockstep
