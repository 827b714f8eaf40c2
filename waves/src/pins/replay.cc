#include "waves/replay.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/error.h"
#include "model/buses.h"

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
      mapped_.push_back(
          {map.bits[pin]->signal, signal.net, map.bits[pin]->offset, static_cast<Pin>(pin)});
      SetPin(pins_, mapped_.back().pin, Level::kUnknown);
      analogue_ = analogue_ || signal.analogue;
    }
    if (!map[Pin::kCsb] && ConnectorOf(checker.conditions().interface) == Connector::kSpi)
      pins_.csb = Level::kLow;
    // Sampled data is never interpolated: a line between two samples would invent an order of
    // edges.
    interpolated_ = analogue_ && reader.info().interpolated && !checker.conditions().sample_period;
  }

  std::vector<std::size_t> Nets() const {
    std::vector<std::size_t> nets;
    nets.reserve(mapped_.size());
    for (const MappedPin& mapped : mapped_) nets.push_back(mapped.net);
    return nets;
  }

  void OnChange(Time now, std::size_t net, std::string_view bits) override {
    if (interpolated_) StartPoint(now);
    for (const MappedPin& mapped : mapped_) {
      if (mapped.net != net) continue;
      const Level level = LevelAt(bits, mapped.offset);
      if (interpolated_) {
        crossings_.push_back({now, mapped.pin, level});
      } else {
        SetPin(pins_, mapped.pin, level);
      }
    }
    if (!interpolated_) Update(now);
  }

  void OnVoltage(Time now, std::size_t net, double volts) override {
    StartPoint(now);
    for (MappedPin& mapped : mapped_) {
      if (mapped.net != net) continue;
      const Level level = LevelOf(volts);
      if (!mapped.point || level != LevelOf(mapped.point->volts)) Cross(mapped, {now, volts});
      mapped.point = {now, volts};
    }
  }

  void OnGap(Time from) override {
    Flush();
    for (MappedPin& mapped : mapped_) mapped.point.reset();
    if (windowed_) {
      checker_.NoteUntimedGap(from);
    } else {
      checker_.NoteGap(from);
    }
    ++gaps_;
  }

  ReplaySummary Summary(Time end) const {
    ReplaySummary summary = {end, gaps_};
    for (const MappedPin& mapped : mapped_) {
      if (mapped.was_between && !mapped.was_high) summary.weak_signals.push_back(mapped.signal);
    }
    return summary;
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
  struct MappedPin {
    std::size_t signal;
    std::size_t net;
    int offset;
    Pin pin;
    std::optional<Point> point;  // Its latest voltage
    bool was_between = false;    // It has been between VIL and VIH
    bool was_high = false;
  };
  // A pin's voltage passes a threshold, and the pin takes this level.
  struct Crossing {
    Time at;
    Pin pin;
    Level level;
  };

  Level LevelOf(double volts) const {
    if (volts >= bus_.vih) return Level::kHigh;
    return volts <= bus_.vil ? Level::kLow : Level::kUnknown;
  }

  void Update(Time now) {
    if (analogue_) {
      checker_.UpdateAnalogue(now, pins_);
    } else {
      checker_.Update(now, pins_);
    }
  }

  // The crossings of all pins since the last point are gathered, and passed on in order once a
  // later point comes. Too many at one time are passed on early, so that memory stays bounded.
  void StartPoint(Time now) {
    if (now == latest_ && crossings_.size() < 8 * kPinCount) return;
    Flush();
    latest_ = now;
  }

  // The pin's level changes on its way to the point `to`.
  void Cross(MappedPin& mapped, Point to) {
    const Level level = LevelOf(to.volts);
    mapped.was_between |= level == Level::kUnknown && !std::isnan(to.volts);
    mapped.was_high |= level == Level::kHigh;
    if (!interpolated_) {
      SetPin(pins_, mapped.pin, level);
      return Update(to.at);
    }
    if (!mapped.point || !std::isfinite(to.volts - mapped.point->volts)) {
      return crossings_.push_back({to.at, mapped.pin, level});
    }
    const Point from = *mapped.point;
    const auto add = [&](Level side, Level reached) {
      const double threshold = side == Level::kHigh ? bus_.vih : bus_.vil;
      const double part = (threshold - from.volts) / (to.volts - from.volts);
      const Time after(std::llround(part * static_cast<double>((to.at - from.at).count())));
      crossings_.push_back({from.at + std::min(after, to.at - from.at), mapped.pin, reached});
    };
    if (IsDefined(LevelOf(from.volts))) add(LevelOf(from.volts), Level::kUnknown);
    if (IsDefined(level)) add(level, level);
  }

  Checker& checker_;
  BusTiming bus_;
  bool windowed_;
  std::size_t gaps_ = 0;
  bool analogue_ = false;
  bool interpolated_ = false;
  std::vector<MappedPin> mapped_;
  std::vector<Crossing> crossings_;
  Time latest_{};
  Pins pins_;
};

}  // namespace

ReplaySummary Replay(WaveReader& reader, const PinMap& map, Checker& checker) {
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
