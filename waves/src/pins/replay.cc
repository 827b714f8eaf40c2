#include "waves/replay.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

// Turns the changes of the mapped nets into pin events.
class PinSampler final : public ChangeSink {
 public:
  PinSampler(const WaveReader& reader, const PinMap& map, Checker& checker)
      : checker_(checker), bus_(checker.conditions().bus), windowed_(reader.info().windowed) {
    for (std::size_t pin = 0; pin < kPinCount; ++pin) {
      if (!map.bits[pin]) continue;
      const Signal& signal = reader.signals()[map.bits[pin]->signal];
      taps_.push_back(
          {map.bits[pin]->signal, signal.net, map.bits[pin]->offset, static_cast<Pin>(pin)});
      SetPin(pins_, taps_.back().pin, Level::kUnknown);
      analogue_ = analogue_ || signal.analogue;
    }
    if (!map[Pin::kCsb] && checker.conditions().interface == Interface::kSpi)
      pins_.csb = Level::kLow;
    // A sample is all that is known: a line drawn between two would invent an order of edges.
    joined_ = analogue_ && reader.info().joined && !checker.conditions().sample_period;
  }

  std::vector<std::size_t> Nets() const {
    std::vector<std::size_t> nets;
    nets.reserve(taps_.size());
    for (const Tap& tap : taps_) nets.push_back(tap.net);
    return nets;
  }

  void OnChange(Time now, std::size_t net, std::string_view bits) override {
    if (joined_) StartPoint(now);
    for (const Tap& tap : taps_) {
      if (tap.net != net) continue;
      const Level level = LevelAt(bits, tap.offset);
      joined_ ? crossings_.push_back({now, tap.pin, level}) : SetPin(pins_, tap.pin, level);
    }
    if (!joined_) Update(now);
  }

  void OnVoltage(Time now, std::size_t net, double volts) override {
    StartPoint(now);
    for (Tap& tap : taps_) {
      if (tap.net != net) continue;
      const Level level = LevelOf(volts);
      if (!tap.point || level != LevelOf(tap.point->volts)) Cross(tap, {now, volts});
      tap.point = {now, volts};
    }
  }

  void OnGap(Time from) override {
    Flush();
    for (Tap& tap : taps_) tap.point.reset();
    windowed_ ? checker_.NoteUntimedGap(from) : checker_.NoteGap(from);
    ++gaps_;
  }

  Replayed Summary(Time end) const {
    Replayed replayed = {end, gaps_};
    for (const Tap& tap : taps_) {
      if (tap.was_between && !tap.was_high) replayed.weak_signals.push_back(tap.signal);
    }
    return replayed;
  }

  void Flush() {
    std::stable_sort(crossings_.begin(), crossings_.end(),
                     [](const Crossing& a, const Crossing& b) { return a.at < b.at; });
    for (const Crossing& crossing : crossings_) {
      SetPin(pins_, crossing.pin, crossing.level);
      Update(crossing.at);
    }
    crossings_.clear();
  }

 private:
  struct Point {
    Time at;
    double volts;
  };
  struct Tap {
    std::size_t signal;
    std::size_t net;
    int offset;
    Pin pin;
    std::optional<Point> point;  // The latest
    bool was_between = false;
    bool was_high = false;
  };
  struct Crossing {
    Time at;
    Pin pin;
    Level level;
  };

  Level LevelOf(double volts) const {
    return volts >= bus_.vih ? Level::kHigh : volts <= bus_.vil ? Level::kLow : Level::kUnknown;
  }

  void Update(Time now) {
    analogue_ ? checker_.UpdateAnalogue(now, pins_) : checker_.Update(now, pins_);
  }

  // The crossings of all pins between two points are gathered, and then put in order. A run of
  // points at one time is cut short, so that memory stays bounded.
  void StartPoint(Time now) {
    if (now == latest_ && crossings_.size() < 8 * kPinCount) return;
    Flush();
    latest_ = now;
  }

  void Cross(Tap& tap, Point to) {
    const Level level = LevelOf(to.volts);
    tap.was_between |= level == Level::kUnknown && !std::isnan(to.volts);
    tap.was_high |= level == Level::kHigh;
    if (!joined_) {
      SetPin(pins_, tap.pin, level);
      return Update(to.at);
    }
    if (!tap.point || !std::isfinite(to.volts - tap.point->volts)) {
      return crossings_.push_back({to.at, tap.pin, level});
    }
    const Point from = *tap.point;
    const auto add = [&](Level side, Level reached) {
      const double threshold = side == Level::kHigh ? bus_.vih : bus_.vil;
      const double part = (threshold - from.volts) / (to.volts - from.volts);
      const Time after(std::llround(part * static_cast<double>((to.at - from.at).count())));
      crossings_.push_back({from.at + std::min(after, to.at - from.at), tap.pin, reached});
    };
    if (IsDefined(LevelOf(from.volts))) add(LevelOf(from.volts), Level::kUnknown);
    if (IsDefined(level)) add(level, level);
  }

  Checker& checker_;
  BusTiming bus_;
  bool windowed_;
  std::size_t gaps_ = 0;
  bool analogue_ = false;
  bool joined_ = false;
  std::vector<Tap> taps_;
  std::vector<Crossing> crossings_;
  Time latest_{};
  Pins pins_;
};

}  // namespace

Replayed Replay(WaveReader& reader, const PinMap& map, Checker& checker) {
  const WaveInfo& info = reader.info();
  if (!info.time_problem.empty()) throw InputError(info.name + ": " + info.time_problem);
  PinSampler sampler(reader, map, checker);
  const TraceEnd end = reader.Read(sampler.Nets(), sampler);
  sampler.Flush();
  checker.Settle();
  if (end.cut_off) checker.NoteCutOff();
  return sampler.Summary(end.time);
}

}  // namespace lcdcheck
