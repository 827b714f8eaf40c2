#include "parallel/direct_bus.h"

#include <algorithm>
#include <utility>

namespace lcdcheck {

// No check on this bus uses the controller's serial figures, but Conditions promises them.
void DirectBus::SetLimits(const Options& options, Conditions& conditions) {
  const ChipSpec& chip = *conditions.part.chip;
  conditions.serial =
      (options.supply == Supply::k5V ? chip.serial_5v : chip.serial_3v).value_or(SerialTiming());
}

std::unique_ptr<LcdBus> DirectBus::Make(const BusContext& context) {
  return std::make_unique<DirectBus>(context.module, context.mode);
}

// These three run at every pin change, so all that they call is inlined into the one virtual call.
[[gnu::flatten]] void DirectBus::OnEvent(Time now, const Pins& pins) { module_.OnEvent(now, pins); }

[[gnu::flatten]] Bus DirectBus::Drive(Time at, const PinEvent& latest) const {
  return module_.Drive(at, latest.at, latest.judged ? nullptr : &latest.pins);
}

[[gnu::flatten]] std::optional<Time> DirectBus::NextDriveChange(Time at,
                                                                const PinEvent& latest) const {
  return module_.NextChange(at, latest.at, latest.judged ? nullptr : &latest.pins);
}

// The module may hold events back, so it says when each has been judged.
void DirectBus::AddWatcher(Watcher watcher) {
  LcdBus::AddWatcher(std::move(watcher));
  module_.set_watcher([this](Time at, const Pins& pins) { ShowWire(at, pins); });
}

void DirectBus::ShowWire(Time at, Pins wire, Time lead) const {
  if (responds_) wire.db = Resolve(wire.db, module_.Drive(at + lead));
  Show(at, wire);
}

void DirectBus::ShowDriveChanges(const PinEvent& latest, Time end) {
  if (!responds_ || latest.at == -kMaxTime) return;
  std::optional<Time> at = module_.NextChange(latest.at);
  for (; at && *at < end; at = module_.NextChange(*at)) {
    if (*at > shown_until_) ShowWire(shown_until_ = *at, latest.pins);
  }
  // A host that ends a read at the very time of a change gets the new value. In a waveform that
  // has to come first, since a pulse is judged on the levels before its fall.
  const bool reading = latest.pins.e == Level::kHigh || latest.pins.e2 == Level::kHigh;
  if (at == end && reading && end - Time(1) > std::max(latest.at, shown_until_))
    ShowWire(shown_until_ = end - Time(1), latest.pins, Time(1));
}

}  // namespace lcdcheck
