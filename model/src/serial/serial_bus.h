#pragma once

#include <optional>

#include "lcd_bus.h"

namespace lcdcheck {

/// A bus on which bytes are shifted in bit by bit.
class SerialBus : public LcdBus {
 public:
  void OnEvent(Time now, const Pins& pins) final {
    Decode(now, pins);
    if (!watched()) return;
    Pins wire = pins;
    CompleteWire(now, wire);
    Show(now, wire);
  }

 private:
  /// Judges one event, and passes on any byte that it completes.
  virtual void Decode(Time now, const Pins& pins) = 0;

  /// Adds to the host's pins what the LCD's side makes of them, for the watchers.
  virtual void CompleteWire(Time /*now*/, Pins& /*pins*/) const {}
};

/// A change of level. Only an analogue one takes time, from one threshold to the other.
struct Edge {
  Time began{};
  Time ended{};
};

/// Finds the edges of one line. While the line is unknown, it counts as still at its last level.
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
