#include "run/free_run.h"

#include <algorithm>

#include "run/stimulus.h"
#include "run/stop_rule.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;

// Tells the moments at which a run can end without cutting a transfer short.
class BusActivity {
 public:
  BusActivity(Checker& checker, const Connections& connections)
      : checker_(checker), connector_(connections.connector) {
    if (!connections.has_expander) return;
    // An expander powers up with E high, which is no pulse of the host's.
    checker.AddWatcher([this](Time, const Pins& wire) {
      if (checker_.counts().e_pulses > 0) expander_e_ = wire.e;
    });
  }

  void Follow(Time now, const Pins& before, const Pins& after) {
    if (after.e != before.e || after.e2 != before.e2 || connector_ != Connector::kParallel)
      quiet_from_ = now + kQuiet;
    // SDA that moves while SCL is high is a start or a stop.
    if (after.sda != before.sda && after.scl != Level::kLow && before.scl != Level::kLow)
      started_ = after.sda == Level::kLow;
  }

  // Since when no transfer or hold time has been under way; empty if one is now.
  std::optional<Time> QuietSince(Time now, const Pins& pins) const {
    if (InTransfer(pins) || now < quiet_from_ || checker_.MidByte()) return std::nullopt;
    return quiet_from_;
  }

  Time quiet_from() const { return quiet_from_; }

 private:
  bool InTransfer(const Pins& pins) const {
    if (expander_e_ == Level::kHigh) return true;
    if (connector_ == Connector::kParallel)
      return pins.e == Level::kHigh || pins.e2 == Level::kHigh;
    return connector_ == Connector::kSpi ? pins.csb == Level::kLow : started_;
  }

  // Longer than every hold time, and shorter than any legal gap between pulses.
  static constexpr Time kQuiet = 25ns;

  const Checker& checker_;
  Connector connector_;
  Time quiet_from_{};
  bool started_ = false;
  Level expander_e_ = Level::kLow;
};

}  // namespace

std::shared_ptr<const TextProgress> WatchForText(Checker& checker) {
  const auto sighting = std::make_shared<TextProgress>();
  checker.AddListener([sighting, &checker](const Transfer& transfer) {
    if (sighting->legible || transfer.rw) return;
    sighting->last_write = transfer.end;
    if (transfer.operation() == Operation::kFunctionSet) sighting->set_up = true;
    if (transfer.rs && !transfer.cgram && transfer.value != kSpace) {
      sighting->wrote = true;
      sighting->wrote_text = sighting->wrote_text || transfer.value > kSpace;
    }
    if (!sighting->wrote || !checker.state(transfer.controller).display_on) return;
    sighting->shown = true;
    sighting->legible = sighting->wrote_text;
  });
  return sighting;
}

RunEnd RunFreely(RunningDesign& dut, const Connections& connections, Checker& checker,
                 const Limits& limits, const bool& enough) {
  Time tick_period{};
  for (const Tick& tick : connections.ticks) tick_period = std::max(tick_period, tick.period);
  StopRule stop(checker, limits, std::max(StimulusEnds(connections), limits.text_due), tick_period);
  // The checker judges a change of the pins only when the next one comes, and that may be never. So
  // it is told to settle at this time.
  Time settle_at = kMaxTime;
  Time now{};
  BusActivity bus(checker, connections);
  checker.TellHighFromReleased();
  // The loop below runs once for each change of the outputs, so it is a hot path.
  Levels outputs = dut.outputs();
  Pins pins = dut.HostPins();
  checker.Update(now, pins);
  for (bool stopping = false; !stopping && !enough && !dut.ended();) {
    dut.Answer(checker);
    // Past the horizon the run takes short steps, to find a moment between transfers to stop at.
    Time limit = stop.Horizon();
    if (now >= limit) limit = now < bus.quiet_from() ? bus.quiet_from() : now + 1ms;
    now = dut.RunUntil(std::min(
        {limit, settle_at, limits.Latest(), checker.NextDriveChange(now).value_or(kMaxTime)}));
    const bool moved = outputs != dut.outputs();
    outputs = dut.outputs();
    if (const Pins next = moved ? dut.HostPins() : pins; moved && next != pins) {
      bus.Follow(now, pins, next);
      pins = next;
      checker.Update(now, pins);
      if (settle_at == kMaxTime) settle_at = now + 1ms;
    } else if (now >= std::min(settle_at, stop.Horizon())) {
      checker.Settle();
      settle_at = kMaxTime;
      stopping = stop.Stops(now, bus.QuietSince(now, pins));
    }
  }
  return {checker.Finish(now), dut.ended() ? "" : stop.Reason()};
}

}  // namespace lcdcheck::sim
