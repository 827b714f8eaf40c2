#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lcdcheck/pins.h"
#include "lcdcheck/result.h"
#include "rules/ledger.h"

namespace lcdcheck {

/// A decoder of serial wires, which stands between the host and the module.
class SerialBus {
 public:
  virtual ~SerialBus() = default;

  /// Takes all the changes of one timestamp.
  virtual void OnEvent(Time now, const Pins& pins) = 0;

  /// Whether the LCD holds SDA low, after an event that is not yet complete if `pins` is given.
  virtual bool PullsSda(const Pins* /*pins*/) const { return false; }

  /// Adds to the host's pins what the LCD's side makes of them.
  virtual void CompleteWire(Pins& /*pins*/) const {}

  virtual void JudgeEdge(Time at, Time duration, bool rising) = 0;
  virtual void NoteHostReset() = 0;
  virtual void TellHighFromReleased() {}

  /// The next event gives starting levels.
  virtual void Restart() = 0;

  /// Passes on whatever has been held back.
  virtual void ReleaseEvents() {}

  /// Adds what is still open at `end` to `ledger`.
  virtual void Finish(Time end, Ledger& ledger, I2cSummary& summary) const = 0;

  virtual std::optional<bool> backlight_on() const { return std::nullopt; }
  virtual bool saw_traffic() const = 0;

  void AddListener(std::function<void(const SerialByte&)> listener) {
    listeners_.push_back(std::move(listener));
  }

 protected:
  void Announce(const SerialByte& byte) const {
    for (const auto& listener : listeners_) listener(byte);
  }

 private:
  std::vector<std::function<void(const SerialByte&)>> listeners_;
};

/// A change of level. Only an analogue one takes time, from one threshold to the other.
struct Edge {
  Time began{};
  Time ended{};
};

/// A line that keeps its level until it has reached the other.
class EdgeFinder {
 public:
  std::optional<Edge> Follow(Time now, Level level, bool analogue) {
    if (level == level_) return std::nullopt;
    if (IsDefined(level_)) left_ = now;
    level_ = level;
    if (!IsDefined(level) || level == held_) return std::nullopt;
    const bool first = !IsDefined(held_);
    held_ = level;
    return first ? std::nullopt : std::optional(Edge{analogue ? left_ : now, now});
  }

  Level level() const { return level_; }  ///< As it is now
  bool high() const { return held_ == Level::kHigh; }
  bool low() const { return held_ == Level::kLow; }

 private:
  Level level_ = Level::kUnknown;
  Level held_ = Level::kUnknown;
  Time left_{};
};

constexpr Level PulledUp(Level level) { return level == Level::kFloating ? Level::kHigh : level; }

}  // namespace lcdcheck
