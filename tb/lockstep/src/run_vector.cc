#include <fmt/core.h>

#include <algorithm>

#include "device_side.h"
#include "lockstep/bench.h"
#include "lockstep/sequencer.h"
#include "model_side.h"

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
  // Vectors are of version 1, so advice from a later release is shown and fails none of them.
  for (const RuleInfo& info : Rules()) {
    if (info.release > 1 && info.severity != Severity::kError) options.waived.push_back(info.rule);
  }
  Checker checker(options, has_device ? Mode::kMonitor : Mode::kResponder);
  if (attach) attach(checker);
  Scoreboard scoreboard(checker);
  Vector played = vector;
  played.steps.insert(played.steps.end(), bench.epilogue.begin(), bench.epilogue.end());
  HostTraits traits = bench.traits;
  traits.known_init = traits.known_init && vector.init;
  Sequencer sequencer(played, traits, traits.patience, scoreboard);
  if (bench.make_lcd) sequencer.PassOverUndefinedReads();
  if (traits.open_drain) checker.TellHighFromReleased();
  if (has_device || options.bus != Interface::kParallel)
    sequencer.KeepPulsesWhole();  // Whether a controller latches a runt is anyone's guess.
  const std::unique_ptr<Host> host = bench.make_host(checker.conditions());
  host->Observe(checker);
  if (!vector.init) host->SkipInit();

  const Time end = Simulate(*host, *MakeLcd(bench, scoreboard), sequencer);
  const bool expects_mismatch =
      std::count(vector.expected_rules.begin(), vector.expected_rules.end(), Rule::kLockstep) != 0;
  const bool nothing_left = !scoreboard.failed() || (expects_mismatch && sequencer.PlayedAll());
  RequireExpectedRules(vector, checker.Finish(end), scoreboard);
  Result result = scoreboard.Finish(end, nothing_left);
  // It is the vector that asks for the status and for nothing else.
  std::erase_if(result.findings,
                [](const Finding& finding) { return finding.cause == Cause::kOnlyStatus; });
  // A limit that the vector breaks on purpose says nothing about the cores.
  for (const Rule rule : vector.expected_rules)
    result.margins[static_cast<std::size_t>(rule)].worst.reset();
  return result;
}

}  // namespace lcdcheck::lockstep
