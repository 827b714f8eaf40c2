#include "lcdcheck/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "chip.h"
#include "diagnosis.h"
#include "lcdcheck/error.h"
#include "ledger.h"
#include "parallel_bus.h"
#include "phase_finder.h"

namespace lcdcheck {

namespace {

[[noreturn]] void RefuseTime(Time now, Time before) {
  throw InputError(fmt::format("the time {} comes after {}. Times must rise, up to {}.",
                               Format(now), Format(before), Format(kMaxTime)));
}

}  // namespace

struct Checker::Impl {
  Impl(const Options& run_options, Mode run_mode)
      : options(run_options),
        mode(run_mode),
        conditions(options),
        expected(options.expect, conditions.part),
        ledger(options),
        chip(options, conditions, ledger),
        bus(options, conditions.bus, mode, chip, ledger) {
    if (conditions.interface != Interface::kParallel || conditions.two_controllers) {
      throw InputError("only one controller on the parallel bus can be checked.");
    }
    if (options.start == Start::kFourBit && mode == Mode::kMonitor) {
      phase_finder.emplace(conditions.shortest.instruction, ledger.uncertainty());
    }
  }

  void Judge(Time at, const Pins& levels) {
    if (const Transfer* transfer = bus.OnEvent(at, levels)) {
      for (const auto& listener : listeners) listener(*transfer);
    }
    if (!watchers.empty()) ShowWire(at, levels);
  }

  void Settle() {
    if (!std::exchange(pending, false)) return;
    if (!phase_finder) return Judge(now, pins);
    phase_finder->Add(now, pins);
    if (phase_finder->Full()) ReleaseEvents();
  }

  // Settles on a nibble phase, and judges the events that were held back for it.
  [[gnu::noinline]] void ReleaseEvents() {
    if (!phase_finder) return;
    const PhaseFinder finder = *std::exchange(phase_finder, std::nullopt);
    const PhaseFinder::Phase phase = finder.Find();
    if (phase == PhaseFinder::Phase::kLower) bus.SkipFirstHalf();
    if (phase == PhaseFinder::Phase::kUnknown && !finder.falls().empty()) {
      ledger.RecordUndecided(Rule::kNibblePair, Cause::kPhaseAssumed, {.at = finder.falls()[0].at});
    }
    for (const PhaseFinder::Event& event : finder.events()) Judge(event.at, event.pins);
  }

  void JudgeScreen(const ExpectedScreen& wanted, const Screen& screen, Time at,
                   Ledger& into) const {
    if (wanted.empty()) return;
    into.Exercise(Rule::kScreen);
    if (std::optional<Mismatch> mismatch = wanted.Compare(screen)) {
      ExplainScreen(wanted, chip.state(), conditions.part, chip.recent_data(), *mismatch);
      into.RecordMismatch(Rule::kScreen, Cause::kWrongText, at, *std::move(mismatch));
    } else if (!screen.display_on && !wanted.IsBlank()) {
      into.Record(Rule::kScreen, Cause::kDisplayOff, {.at = at});
    }
  }

  ReadDriver Driver() const { return pending ? bus.DriverAfter(now, pins) : bus.driver(); }

  [[gnu::noinline]] void ShowWire(Time at, Pins wire) const {
    if (mode == Mode::kResponder) wire.db = Resolve(wire.db, bus.driver().Drive(at));
    for (const auto& watcher : watchers) watcher(at, wire);
  }

  // Between events only the responder moves.
  [[gnu::noinline]] void ShowDriveChangesBefore(Time end) {
    if (watchers.empty() || mode != Mode::kResponder || now == -kMaxTime) return;
    for (auto at = bus.driver().NextChange(now); at && *at < end;
         at = bus.driver().NextChange(*at)) {
      if (*at > shown_until) ShowWire(shown_until = *at, pins);
    }
  }

  Options options;
  Mode mode;
  Conditions conditions;
  ExpectedScreen expected;
  Ledger ledger;
  Chip chip;
  ParallelBus bus;
  std::optional<PhaseFinder> phase_finder;
  std::vector<std::function<void(const Transfer&)>> listeners;
  std::vector<std::function<void(Time, const Pins&)>> watchers;
  Time shown_until = -kMaxTime;
  Time now = -kMaxTime;
  Pins pins;
  bool pending = false;  // `pins` at `now` has not been judged yet
  bool has_gap = false;
};

Checker::Checker(const Options& options, Mode mode)
    : impl_(std::make_unique<Impl>(options, mode)) {}
Checker::Checker(Checker&& other) noexcept = default;
Checker& Checker::operator=(Checker&& other) noexcept = default;
Checker::~Checker() = default;

void Checker::Update(Time now, const Pins& pins) {
  Impl& impl = *impl_;
  if (now < impl.now || now > kMaxTime) RefuseTime(now, impl.now);
  if (now != impl.now) {
    impl.Settle();
    if (!impl.watchers.empty()) impl.ShowDriveChangesBefore(now);
  }
  impl.now = now;
  impl.pins = pins;
  impl.pending = true;
}

void Checker::UpdateAnalogue(Time now, const Pins& pins) {
  impl_->ledger.set_analogue();
  Update(now, pins);
}

void Checker::NoteEdge(Time at, Time duration, bool rising) {
  impl_->bus.JudgeEdge(at, duration, rising);
}

void Checker::Settle() { impl_->Settle(); }

Bus Checker::Drive(Time now) const { return impl_->Driver().Drive(now); }

std::optional<Time> Checker::NextDriveChange(Time now) const {
  return impl_->Driver().NextChange(now);
}

bool Checker::PullsSda(Time /*now*/) const { return false; }
void Checker::AddByteListener(std::function<void(const SerialByte&)> /*listener*/) {}
const ControllerState& Checker::state(int /*controller*/) const { return state(); }

void Checker::NoteHostReset() {
  Settle();
  impl_->ReleaseEvents();
  impl_->bus.NoteHostReset();
}

void Checker::NoteGap(Time from) {
  Settle();
  impl_->ReleaseEvents();
  impl_->ledger.Record(Rule::kUnfinished, Cause::kGap, {.at = from});
  impl_->bus.Restart();
  impl_->has_gap = true;
}

void Checker::NoteCutOff() {
  impl_->ledger.Record(Rule::kUnfinished, Cause::kCutOff, {.at = std::max(impl_->now, Time(0))});
}

void Checker::NoteMatch() { impl_->ledger.Exercise(Rule::kLockstep); }

void Checker::NoteMismatch(Time at, Mismatch mismatch) {
  impl_->ledger.Exercise(Rule::kLockstep);
  impl_->ledger.RecordMismatch(Rule::kLockstep, Cause::kNone, at, std::move(mismatch));
}

void Checker::Expect(const ExpectedScreen& expected) {
  Settle();
  impl_->ReleaseEvents();
  impl_->JudgeScreen(expected, CurrentScreen(), std::max(impl_->now, Time(0)), impl_->ledger);
}

void Checker::AddListener(std::function<void(const Transfer&)> listener) {
  impl_->listeners.push_back(std::move(listener));
}

void Checker::AddWatcher(std::function<void(Time, const Pins&)> watcher) {
  impl_->watchers.push_back(std::move(watcher));
}

const Conditions& Checker::conditions() const { return impl_->conditions; }
const ControllerState& Checker::state() const { return impl_->chip.state(); }
const Counts& Checker::counts() const { return impl_->chip.counts(); }
bool Checker::MidByte() const { return impl_->bus.mid_byte(); }
Time Checker::ReadyAt() const { return impl_->chip.timer().ready_at(); }

std::uint64_t Checker::ErrorCount() const {
  return CountViolations(impl_->ledger.findings(), Severity::kError);
}

Screen Checker::CurrentScreen() const {
  const Part& part = impl_->conditions.part;
  Screen screen = RenderScreen(state(), part.geometry, part.rom);
  screen.certain = impl_->ledger.upsets() == 0 && !impl_->ledger.in_doubt() && !impl_->has_gap &&
                   !screen.assumed;
  screen.unplaced = impl_->chip.unplaced();
  return screen;
}

Result Checker::Finish(Time end) {
  Settle();
  impl_->ReleaseEvents();
  Result result(impl_->options);
  result.end = std::max(end, impl_->now);
  impl_->ShowDriveChangesBefore(result.end);
  result.screen = CurrentScreen();
  result.counts = counts();
  result.coverage = impl_->chip.coverage();

  Ledger ledger = impl_->ledger;
  impl_->chip.Finish(ledger);
  impl_->bus.Finish(result.end, ledger);
  if (!ledger.Holds(Rule::kNoTraffic, impl_->bus.saw_traffic())) {
    ledger.Record(Rule::kNoTraffic, Cause::kNone, {.at = result.end});
  }
  impl_->JudgeScreen(impl_->expected, result.screen, result.end, ledger);

  result.screen.certain = result.screen.certain && ledger.upsets() == 0;
  result.unused_waivers = ledger.UnusedWaivers();
  result.gaps = ledger.gaps();
  result.margins = ledger.margins();
  result.findings = ledger.findings();
  std::stable_sort(result.findings.begin(), result.findings.end(),
                   [](const Finding& a, const Finding& b) { return a.first.at < b.first.at; });
  FoldConsequences(result.findings, result.options);
  return result;
}

}  // namespace lcdcheck
