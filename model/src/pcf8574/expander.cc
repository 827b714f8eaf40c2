#include "pcf8574/expander.h"

#include <algorithm>
#include <utility>

#include "i2c/i2c_bus.h"
#include "pcf8574/wiring_probe.h"

namespace lcdcheck {
namespace {

constexpr std::uint8_t kFirstPcf8574 = 0x20;
constexpr std::uint8_t kFirstPcf8574A = 0x38;
constexpr std::size_t kAddressesEach = 8;
constexpr std::size_t kMostHeld = 256;
constexpr std::size_t kMostProbed = 1024;
constexpr std::uint8_t kAllHigh = 0xFF;
constexpr Time kPortDelay = std::chrono::microseconds(4);  // TI PCF8574, tpv

std::uint8_t AddressOf(std::size_t candidate) {
  return static_cast<std::uint8_t>((candidate < kAddressesEach ? kFirstPcf8574 : kFirstPcf8574A) +
                                   candidate % kAddressesEach);
}

std::uint8_t EnablePorts(const ExpanderWiring& wiring) {
  return static_cast<std::uint8_t>(1 << wiring.e | 1 << wiring.e2.value_or(wiring.e));
}

}  // namespace

std::unique_ptr<LcdBus> Expander::Make(const BusContext& context) {
  return std::make_unique<I2cBus>(
      context, std::make_unique<Expander>(context.options, context.module, context.ledger));
}

Expander::Expander(const Options& options, Module& module, Ledger& ledger)
    : I2cTarget(options.address),
      wiring_(options.wiring),
      start_(options.start),
      power_on_(start_ == Start::kReset ? options.power_on : std::nullopt),
      module_(module),
      ledger_(ledger) {
  for (Candidate& candidate : candidates_) {
    candidate.held.reserve(kMostHeld);
    candidate.values.reserve(kMostProbed);
  }
  if (power_on_) shown_ = {*power_on_, kAllHigh, 0};  // TI PCF8574: every port powers up high.
}

bool Expander::InRange(std::uint8_t address) const {
  const std::size_t base = address - address % kAddressesEach;
  return base == kFirstPcf8574 || base == kFirstPcf8574A;
}

std::size_t Expander::IndexOf(std::uint8_t address) const {
  if (!InRange(address)) return candidates_.size() - 1;
  return (address < kFirstPcf8574A ? 0 : kAddressesEach) + address % kAddressesEach;
}

void Expander::Overhear(std::uint8_t address, std::uint8_t value) {
  if (!InRange(address) && address != this->address()) return;
  std::vector<std::uint8_t>& values = CandidateAt(address).values;
  if (values.size() < kMostProbed) values.push_back(value);
}

SerialByte::Kind Expander::Write(std::uint8_t address, const ShiftedByte& byte, Time now,
                                 ByteMeter& meter) {
  meter.Judge(ledger_, nullptr);
  Overhear(address, byte.value);
  shown_ = {now, byte.value, byte.unknown};
  if (this->address()) {
    Output(*shown_);
  } else {
    std::vector<PortWrite>& held = CandidateAt(address).held;
    held.push_back(*shown_);
    if (LooksLikeLcd(held) || held.size() == kMostHeld) Adopt(address);
  }
  return SerialByte::Kind::kPayload;
}

// Sensors and other expanders share the range of addresses. What marks an LCD's is a write that
// lowers E and changes nothing else.
bool Expander::LooksLikeLcd(const std::vector<PortWrite>& writes) const {
  if (writes.size() < 2) return false;
  const std::uint8_t before = writes[writes.size() - 2].value;
  const bool idle = (before & ~EnablePorts(wiring_)) == 0;  // As a sensor's register number may be
  return !idle && before != writes.back().value &&
         (before & ~EnablePorts(wiring_)) == writes.back().value;
}

void Expander::Adopt(std::uint8_t address) {
  set_address(address);
  for (const PortWrite& write : CandidateAt(address).held) Output(*(shown_ = write));
}

void Expander::ReleaseEvents() {
  if (address()) return;
  const auto rank = [this](const Candidate& candidate) {
    return std::pair(BestFit(candidate.values, wiring_, start_).plausible, candidate.held.size());
  };
  const auto* best = std::max_element(
      candidates_.begin(), candidates_.end(),
      [&rank](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); });
  if (!best->held.empty()) Adopt(AddressOf(static_cast<std::size_t>(best - candidates_.begin())));
}

void Expander::Restart() {
  if (first_output_ && (shown_->value & EnablePorts(wiring_)) != 0) open_pulse_ = shown_;
  starts_afresh_ = true;
  power_on_.reset();
  module_.Restart();
}

void Expander::Output(const PortWrite& write) {
  if (!first_output_) first_output_ = write.at;
  if (std::exchange(starts_afresh_, false)) {
    // Ports that were set before the trace began are taken to have had E low.
    const PortWrite before = {write.at - Time(1),
                              static_cast<std::uint8_t>(write.value & ~EnablePorts(wiring_)),
                              write.unknown};
    module_.OnEvent(power_on_ ? std::min(*power_on_, before.at) : before.at,
                    PinsFor(power_on_ ? PortWrite{{}, kAllHigh, 0} : open_pulse_.value_or(before)));
    open_pulse_.reset();
  }
  module_.OnEvent(write.at, PinsFor(write));
}

Pins Expander::PinsFor(const PortWrite& write) const {
  const auto level = [&write](std::optional<int> port) {
    if (!port) return Level::kLow;
    return (write.unknown >> *port & 1) != 0 ? Level::kUnknown
                                             : ToLevel((write.value >> *port & 1) != 0);
  };
  Pins pins = {.e = level(wiring_.e),
               .rs = level(wiring_.rs),
               .rw = level(wiring_.rw),
               .e2 = level(wiring_.e2)};
  for (std::size_t i = 0; i < wiring_.db.size(); ++i) {
    // A high port is only a weak pull-up, which the LCD overrides in a read.
    const Level port = level(wiring_.db[i]);
    pins.db.SetLine(static_cast<int>(4 + i),
                    port == Level::kHigh && pins.rw == Level::kHigh ? Level::kFloating : port);
  }
  return pins;
}

std::uint8_t Expander::Read(std::uint8_t address, Time now) {
  if (!this->address()) {
    const std::vector<PortWrite>& held = CandidateAt(address).held;
    if (held.empty()) return kAllHigh;
    const Pins pins = PinsFor(held.back());
    if (pins.e != Level::kHigh || pins.db.floating != kAllLines) return held.back().value;
    Adopt(address);
  }
  std::uint8_t ports = first_output_ ? shown_->value : kAllHigh;
  const Bus db = module_.Drive(now);
  for (std::size_t i = 0; i < wiring_.db.size(); ++i) {
    if (db.Line(static_cast<int>(4 + i)) == Level::kLow)
      ports &= static_cast<std::uint8_t>(~(1 << wiring_.db[i]));
  }
  return ports;
}

// Only the data lines are compared: a backlight's transistor pulls its port low, whatever is
// written.
void Expander::JudgeRead(Time began, std::uint8_t value) {
  Bus db;
  for (std::size_t i = 0; i < wiring_.db.size(); ++i) {
    db.SetLine(static_cast<int>(4 + i), ToLevel((value >> wiring_.db[i] & 1) != 0));
  }
  module_.JudgeSample(began, db);
}

void Expander::CompleteWire(Time now, Pins& pins) const {
  constexpr PortWrite kNotSeen = {{}, 0, kAllLines};
  const Pins ports = PinsFor(shown_.value_or(kNotSeen));
  pins.e = ports.e;
  pins.e2 = ports.e2;
  pins.rs = ports.rs;
  pins.rw = ports.rw;
  // The ports are shown as they are once they have settled, and a loose one pulls itself up.
  pins.db = Resolve(ports.db, module_.Drive(now + kPortDelay));
  const auto loose = static_cast<std::uint8_t>(pins.db.floating & kUpperLines);
  pins.db.value |= loose;
  pins.db.floating ^= loose;
}

std::optional<bool> Expander::backlight_on() const {
  if (!wiring_.backlight || !first_output_) return std::nullopt;
  return ((shown_->value >> *wiring_.backlight & 1) != 0) != wiring_.backlight_active_low;
}

void Expander::Finish(Ledger& ledger, I2cSummary& summary) const {
  if (!address()) return;
  const std::size_t own = IndexOf(*address());
  const WiringFit given = FitOf(candidates_[own].values, wiring_, start_);
  if (const WiringFit best = BestFit(candidates_[own].values, wiring_, start_); best.Beats(given)) {
    summary.likely_wiring = *best.wiring;
  }
  for (std::size_t i = 0;
       i + 1 < candidates_.size() && !summary.likely_wiring && !summary.likely_address; ++i) {
    const WiringFit other = BestFit(candidates_[i].values, wiring_, start_);
    // Two displays may share a bus, so this one's traffic must have next to no sense in it.
    if (i == own || !other.Beats({}) || given.plausible > 1) continue;
    summary.likely_address = AddressOf(i);
    if (other.wiring != &wiring_) summary.likely_wiring = *other.wiring;
  }
  if (first_output_ &&
      !ledger.Holds(Rule::kExpanderWiring, !summary.likely_wiring && !summary.likely_address)) {
    ledger.Record(Rule::kExpanderWiring, Cause::kNone, {.at = *first_output_});
  }
}

}  // namespace lcdcheck
