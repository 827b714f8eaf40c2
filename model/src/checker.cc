#include "lcdcheck/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "i2c/i2c_bus.h"
#include "lcdcheck/error.h"
#include "parallel/module.h"
#include "pcf8574/expander.h"
#include "rules/diagnosis.h"
#include "rules/ledger.h"
#include "spi/spi_bus.h"

namespace lcdcheck {

namespace {

// An expander's ports are shown as they are once they have settled (TI PCF8574: within 4 us).
constexpr Time kPortDelay = std::chrono::microseconds(4);

// DB7..4 behind an expander, whose ports pull up.
Bus PulledUp(Bus db) {
  const auto loose = static_cast<std::uint8_t>(db.floating & kUpperLines);
  return {static_cast<std::uint8_t>(db.value | loose), db.unknown,
          static_cast<std::uint8_t>(db.floating & ~loose)};
}

[[noreturn, gnu::noinline]] void RefuseTime(Time now, Time before) {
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
        module(options, conditions, mode, ledger),
        serial(MakeSerialBus()) {}

  std::unique_ptr<SerialBus> MakeSerialBus() {
    if (options.bus == Interface::kParallel) return nullptr;
    if (options.bus == Interface::kSpi)
      return std::make_unique<SpiBus>(options, conditions.serial.spi, module, ledger);
    std::unique_ptr<I2cTarget> target;
    if (options.bus == Interface::kI2c) {
      target = std::make_unique<NativeI2c>(options, module, ledger);
    } else {
      target = std::make_unique<Expander>(options, module, ledger);
    }
    return std::make_unique<I2cBus>(options, conditions.serial.i2c, mode, std::move(target),
                                    ledger);
  }

  void Settle() {
    if (!std::exchange(pending, false)) return;
    if (serial) return JudgeSerial();
    module.OnEvent(now, pins);
  }

  [[gnu::noinline]] void JudgeSerial() {
    serial->OnEvent(now, pins);
    if (watchers.empty()) return;
    Pins wire = pins;
    serial->CompleteWire(wire);
    if (options.bus == Interface::kPcf8574)
      wire.db = PulledUp(Resolve(wire.db, module.Drive(now + kPortDelay)));
    for (const auto& watcher : watchers) watcher(now, wire);
  }

  // Settles, and judges all that was held back to find an address or a nibble phase.
  void Flush() {
    Settle();
    if (serial) serial->ReleaseEvents();
    module.ReleaseEvents();
  }

  void JudgeScreen(const ExpectedScreen& wanted, const Screen& screen, Time at,
                   Ledger& into) const {
    if (wanted.empty()) return;
    into.Exercise(Rule::kScreen);
    if (std::optional<Mismatch> mismatch = wanted.Compare(screen)) {
      module.Explain(wanted, *mismatch);
      into.RecordMismatch(Rule::kScreen, Cause::kWrongText, at, *std::move(mismatch));
    } else if (!wanted.IsLit(screen)) {
      into.Record(Rule::kScreen, Cause::kDisplayOff, {.at = at});
    }
  }

  // A run passes only on what it has seen.
  void JudgeEvidence(Time end, Ledger& into) const {
    const bool host = options.role == Role::kHost;
    const bool traffic = serial ? serial->saw_traffic() : module.saw_traffic();
    const bool only_status = traffic && host && UsesE(options.bus) && !module.saw_access();
    if (!into.Holds(Rule::kNoTraffic, traffic && !only_status)) {
      into.Record(Rule::kNoTraffic, only_status ? Cause::kOnlyStatus : Cause::kNone, {.at = end});
    } else if (host && !has_gap &&
               !into.Holds(Rule::kNothingShown, module.visibility() == Visibility::Stage::kShown)) {
      into.Record(Rule::kNothingShown, CauseOf(module.visibility()), {.at = end});
    }
  }

  const Pins* PendingPins() const { return pending ? &pins : nullptr; }

  // `lead` is how long before its time a change of the responder's drive is shown.
  void ShowWire(Time at, Pins wire, Time lead = {}) const {
    if (mode == Mode::kResponder) wire.db = Resolve(wire.db, module.Drive(at + lead));
    for (const auto& watcher : watchers) watcher(at, wire);
  }

  // Between events only the responder moves.
  [[gnu::noinline]] void ShowDriveChangesBefore(Time end) {
    if (watchers.empty() || mode != Mode::kResponder || serial || now == -kMaxTime) return;
    std::optional<Time> at = module.NextChange(now);
    for (; at && *at < end; at = module.NextChange(*at)) {
      if (*at > shown_until) ShowWire(shown_until = *at, pins);
    }
    // A host that ends a read at the very time of a change gets the new value. In a waveform that
    // has to come first, since a pulse is judged on the levels before its fall.
    const bool reading = pins.e == Level::kHigh || pins.e2 == Level::kHigh;
    if (at == end && reading && end - Time(1) > std::max(now, shown_until))
      ShowWire(shown_until = end - Time(1), pins, Time(1));
  }

  Options options;
  Mode mode;
  Conditions conditions;
  ExpectedScreen expected;
  Ledger ledger;
  Module module;
  std::unique_ptr<SerialBus> serial;  // Null on the parallel bus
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
  if (impl_->serial) return impl_->serial->JudgeEdge(at, duration, rising);
  impl_->module.JudgeEdge(at, duration, rising);
}

void Checker::Settle() { impl_->Settle(); }

Bus Checker::Drive(Time now) const {
  return impl_->serial ? Bus() : impl_->module.Drive(now, impl_->now, impl_->PendingPins());
}

bool Checker::PullsSda(Time /*now*/) const {
  return impl_->serial && impl_->serial->PullsSda(impl_->PendingPins());
}

std::optional<Time> Checker::NextDriveChange(Time now) const {
  if (impl_->serial) return std::nullopt;  // SDA is pulled and let go only as SCL falls.
  return impl_->module.NextChange(now, impl_->now, impl_->PendingPins());
}

void Checker::TellHighFromReleased() {
  if (impl_->serial) impl_->serial->TellHighFromReleased();
}

void Checker::NoteHostReset() {
  impl_->Flush();
  if (impl_->serial) impl_->serial->NoteHostReset();
  impl_->module.NoteHostReset();
}

void Checker::NoteGap(Time from) {
  impl_->Flush();
  impl_->ledger.Record(Rule::kUnfinished, Cause::kGap, {.at = from});
  impl_->serial ? impl_->serial->Restart() : impl_->module.Restart();
  impl_->has_gap = true;
}

void Checker::NoteUntimedGap(Time from) {
  NoteGap(from);
  impl_->ledger.set_in_doubt();
  impl_->module.NoteUntimedGap();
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
  impl_->Flush();
  impl_->JudgeScreen(expected, CurrentScreen(), std::max(impl_->now, Time(0)), impl_->ledger);
}

void Checker::AddListener(std::function<void(const Transfer&)> listener) {
  impl_->module.AddListener(std::move(listener));
}

void Checker::AddByteListener(std::function<void(const SerialByte&)> listener) {
  if (impl_->serial) impl_->serial->AddListener(std::move(listener));
}

void Checker::AddWatcher(std::function<void(Time, const Pins&)> watcher) {
  impl_->watchers.push_back(std::move(watcher));
  if (impl_->serial) return;
  impl_->module.set_watcher(
      [impl = impl_.get()](Time at, const Pins& pins) { impl->ShowWire(at, pins); });
}

const Conditions& Checker::conditions() const { return impl_->conditions; }
const ControllerState& Checker::state() const { return impl_->module.chip(0).state(); }
const Counts& Checker::counts() const { return impl_->ledger.counts(); }
bool Checker::MidByte() const { return impl_->module.mid_byte(); }
bool Checker::LastReadWasDefined() const { return impl_->module.chip(0).read_was_defined(); }
Time Checker::ReadyAt() const { return impl_->module.ready_at(); }

const ControllerState& Checker::state(int controller) const {
  if (controller != 0 && (controller != 1 || !conditions().two_controllers)) {
    throw InputError(fmt::format("a {} module has no controller {}. They count from 0.",
                                 Name(conditions().part.geometry), controller));
  }
  return impl_->module.chip(controller).state();
}

std::uint64_t Checker::ErrorCount() const {
  return CountViolations(impl_->ledger.findings(), Severity::kError);
}

Screen Checker::CurrentScreen() const {
  Screen screen = impl_->module.Render();
  screen.certain = impl_->ledger.upsets() == 0 && !impl_->ledger.in_doubt() && !impl_->has_gap &&
                   !screen.assumed;
  if (impl_->serial) screen.backlight_on = impl_->serial->backlight_on();
  return screen;
}

Result Checker::Finish(Time end) {
  impl_->Flush();
  Result result(impl_->options);
  result.end = std::max(end, impl_->now);
  impl_->ShowDriveChangesBefore(result.end);
  result.screen = CurrentScreen();
  result.counts = counts();
  result.coverage = impl_->module.coverage();

  Ledger ledger = impl_->ledger;
  const SerialBus* serial = impl_->serial.get();
  impl_->module.Finish(result.end, ledger);
  if (serial != nullptr) serial->Finish(result.end, ledger, result.i2c);
  impl_->JudgeEvidence(result.end, ledger);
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
