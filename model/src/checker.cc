#include "lcdcheck/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "chip.h"
#include "lcdcheck/error.h"
#include "ledger.h"
#include "parallel_bus.h"

namespace lcdcheck {

namespace {

void JudgeScreen(const ExpectedScreen& expected, const Screen& screen, Time now, Ledger& ledger) {
  if (expected.empty()) return;
  ledger.Exercise(Rule::kScreen);
  if (const std::optional<Mismatch> mismatch = expected.Compare(screen)) {
    ledger.RecordMismatch(Rule::kScreen, Cause::kWrongText, now, *mismatch);
  } else if (!screen.display_on && !expected.IsBlank()) {
    ledger.Record(Rule::kScreen, Cause::kDisplayOff, {.at = now});
  }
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
        bus(conditions.bus, mode, chip, ledger) {}

  ReadDriver Driver() const { return pending ? bus.DriverAfter(now, pins) : bus.driver(); }

  void ShowWire(Time at) const {
    Pins wire = pins;
    if (mode == Mode::kResponder) wire.db = Resolve(pins.db, bus.driver().Drive(at));
    for (const auto& watcher : watchers) watcher(at, wire);
  }

  // Between events only the responder moves.
  void ShowDriveChangesBefore(Time end) {
    if (watchers.empty() || mode != Mode::kResponder || now == -kMaxTime) return;
    for (auto at = bus.driver().NextChange(now); at && *at < end;
         at = bus.driver().NextChange(*at)) {
      if (*at > shown_until) ShowWire(shown_until = *at);
    }
  }

  Options options;
  Mode mode;
  Conditions conditions;
  ExpectedScreen expected;
  Ledger ledger;
  Chip chip;
  ParallelBus bus;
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
  if (now < impl_->now || now > kMaxTime) {
    throw InputError(fmt::format("the time {} comes after {}. Times must rise, up to {}.",
                                 Format(now), Format(impl_->now), Format(kMaxTime)));
  }
  if (now != impl_->now) {
    Settle();
    impl_->ShowDriveChangesBefore(now);
  }
  impl_->now = now;
  impl_->pins = pins;
  impl_->pending = true;
}

void Checker::Settle() {
  if (!impl_->pending) return;
  impl_->pending = false;
  if (const Transfer* transfer = impl_->bus.OnEvent(impl_->now, impl_->pins)) {
    for (const auto& listener : impl_->listeners) listener(*transfer);
  }
  if (!impl_->watchers.empty()) impl_->ShowWire(impl_->now);
}

Bus Checker::Drive(Time now) const { return impl_->Driver().Drive(now); }

std::optional<Time> Checker::NextDriveChange(Time now) const {
  return impl_->Driver().NextChange(now);
}

void Checker::NoteHostReset() {
  Settle();
  impl_->bus.NoteHostReset();
}

void Checker::NoteGap(Time from) {
  Settle();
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
  JudgeScreen(expected, CurrentScreen(), std::max(impl_->now, Time(0)), impl_->ledger);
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
  screen.certain = impl_->ledger.upsets() == 0 && !impl_->has_gap;
  return screen;
}

Result Checker::Finish(Time end) {
  Settle();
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
  JudgeScreen(impl_->expected, result.screen, result.end, ledger);

  result.screen.certain = result.screen.certain && ledger.upsets() == 0;
  result.gaps = ledger.gaps();
  result.margins = ledger.margins();
  result.findings = ledger.findings();
  std::stable_sort(result.findings.begin(), result.findings.end(),
                   [](const Finding& a, const Finding& b) { return a.first.at < b.first.at; });
  return result;
}

}  // namespace lcdcheck
