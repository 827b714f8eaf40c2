#include "lcdcheck/replay.h"

#include <vector>

#include "lcdcheck/bit_string.h"

namespace lcdcheck {
namespace {

class PinSampler final : public ChangeSink {
 public:
  PinSampler(const std::vector<Signal>& signals, const PinMap& map, Checker& checker)
      : checker_(checker) {
    for (std::size_t pin = 0; pin < kPinCount; ++pin) {
      if (!map.bits[pin]) continue;
      taps_.push_back(
          {signals[map.bits[pin]->signal].net, map.bits[pin]->offset, static_cast<Pin>(pin)});
      SetPin(pins_, taps_.back().pin, Level::kUnknown);
    }
  }

  std::vector<std::size_t> Nets() const {
    std::vector<std::size_t> nets;
    nets.reserve(taps_.size());
    for (const Tap& tap : taps_) nets.push_back(tap.net);
    return nets;
  }

  void OnChange(Time now, std::size_t net, std::string_view bits) override {
    for (const Tap& tap : taps_) {
      if (tap.net == net) SetPin(pins_, tap.pin, LevelAt(bits, tap.offset));
    }
    checker_.Update(now, pins_);
  }

  void OnGap(Time from) override { checker_.NoteGap(from); }

 private:
  struct Tap {
    std::size_t net;
    int offset;
    Pin pin;
  };

  Checker& checker_;
  std::vector<Tap> taps_;
  Pins pins_;
};

}  // namespace

Time Replay(WaveReader& reader, const PinMap& map, Checker& checker) {
  PinSampler sampler(reader.signals(), map, checker);
  const TraceEnd end = reader.Read(sampler.Nets(), sampler);
  checker.Settle();
  if (end.cut_off) checker.NoteCutOff();
  return end.time;
}

}  // namespace lcdcheck
