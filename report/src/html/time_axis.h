// Maps times to positions across a timing diagram.
#pragma once

#include <optional>
#include <vector>

#include "recording/spans.h"
#include "recording/wires.h"

namespace lcdcheck {

/// The time axis of a diagram, on which nanoseconds and milliseconds can both be seen. It has a
/// point for each change of the wires near an occurrence.
class TimeAxis {
 public:
  static constexpr double kLeft = 76;  ///< Where the axis starts, in pixels
  static constexpr double kRight = 1030;

  /// The stretch from one point to the next.
  struct Segment {
    Span span;
    std::optional<Pins> pins;  ///< Empty before the trace and after it
    bool hidden = false;       ///< The wires change inside it, and that is not drawn
    bool cut = false;          ///< It is drawn shorter than it is
    double left = 0;
    double right = 0;
  };

  /// `end` is when the trace ends.
  TimeAxis(const PinRecorder& bus, const std::vector<Wire>& wires, Rule rule,
           const Occurrence& occurrence, Time end);

  const std::vector<Segment>& segments() const { return segments_; }
  Span span() const { return {segments_.front().span.from, segments_.back().span.to}; }

  /// The position of `time` in pixels. A time outside span() is put at the nearer edge.
  double X(Time time) const;

 private:
  std::vector<Segment> segments_;
};

}  // namespace lcdcheck
