#include "html/time_axis.h"

#include <algorithm>
#include <set>

namespace lcdcheck {
namespace {

// Widths in pixels, before the whole axis is scaled to fit. The focus is the interval that the
// finding is about.
constexpr double kFocusWidth = 330;
constexpr double kNarrowest = 9;             // Of a segment, if an interval was measured
constexpr double kNarrowestOutOfScale = 26;  // Of a segment, if none was
constexpr double kWidest = 420;              // A wider segment is cut
constexpr double kCutInside = 180;           // What a cut segment inside the focus keeps
constexpr double kCutOutside = 84;           // What one outside it keeps

// A search for a change gives up after this many samples in which only other wires change.
constexpr std::size_t kMostScanned = 2000;

double Ratio(Time a, Time b) {
  return static_cast<double>(a.count()) / static_cast<double>(b.count());
}

// Finds the samples in which some of the wires change.
struct Changes {
  bool IsChange(std::size_t index) const {
    if (index == 0) return true;
    const Pins before = bus.sample(index - 1).pins;
    const Pins after = bus.sample(index).pins;
    return std::any_of(wires.begin(), wires.end(), [&](const Wire& wire) {
      return wire.Letters(before) != wire.Letters(after);
    });
  }

  // The time of the next change, or else where the search or the trace ends.
  Time After(Time time) const {
    std::size_t index = bus.SamplesUntil(time);
    for (const std::size_t last = index + kMostScanned; index < bus.sample_count(); ++index) {
      if (index == last || IsChange(index)) return bus.sample(index).at;
    }
    return std::max(time, end);
  }

  // The time of the previous change, or else where the search ends, or else `time`.
  Time Before(Time time) const {
    std::size_t index = bus.SamplesUntil(time - Time(1));
    for (std::size_t scanned = 0; index-- > 0; ++scanned) {
      if (scanned == kMostScanned || IsChange(index)) return bus.sample(index).at;
    }
    return time;
  }

  const PinRecorder& bus;
  const std::vector<Wire>& wires;
  Time end;
};

// The anchors, and the times of `context` changes on each side of each.
std::set<Time> Points(const Changes& changes, const std::set<Time>& anchors, int context) {
  std::set<Time> points = anchors;
  for (const Time anchor : anchors) {
    Span around = {anchor, anchor};
    for (int i = 0; i < context; ++i) {
      around = {changes.Before(around.from), changes.After(around.to)};
      points.insert({around.from, around.to});
    }
  }
  if (points.size() == 1) points.insert(*points.begin() + std::chrono::microseconds(1));
  return points;
}

}  // namespace

TimeAxis::TimeAxis(const PinRecorder& bus, const std::vector<Wire>& wires, Rule rule,
                   const Occurrence& occurrence, Time end) {
  const Changes changes = {bus, wires, end};
  const Span focus = WholeSpan(rule, occurrence);
  const Span measured = occurrence.measured ? MeasuredSpan(occurrence) : focus;
  // A finding on a whole serial byte needs more changes around it, since a byte has some twenty.
  const int context = wires.back().is_data_bus() || IsSerialTiming(rule) ? 4 : 14;
  std::set<Time> points = Points(changes, {measured.from, measured.to, occurrence.at}, context);
  points.insert({focus.from, focus.to});

  Time unit = focus.length();  // The time that is drawn kFocusWidth wide
  if (unit == Time(0)) unit = *points.rbegin() - *points.begin();
  // A wait that is far shorter than its limit sets the scale, or it would be too small to see.
  if (const Time shown = measured.length(); shown > Time(0) && unit / 16 > shown) unit = 2 * shown;

  double x = 0;
  for (auto from = points.begin(), to = std::next(from); to != points.end(); from = to++) {
    Segment& segment = segments_.emplace_back(Segment{{*from, *to}});
    const std::size_t before = bus.SamplesUntil(*from);
    if (before > 0 && *from < end) segment.pins = bus.sample(before - 1).pins;
    segment.hidden = *from < end && changes.After(*from) < *to;
    const double width = std::max(kFocusWidth * Ratio(*to - *from, unit),
                                  occurrence.measured ? kNarrowest : kNarrowestOutOfScale);
    const bool inside = *from >= focus.from && *to <= focus.to;
    segment.cut = width > (segment.hidden ? kCutInside : kWidest);
    segment.left = x;
    const double cut_width = inside ? kCutInside : kCutOutside;
    x += segment.cut ? cut_width : width;
    segment.right = x;
  }
  for (Segment& segment : segments_) {
    for (double* edge : {&segment.left, &segment.right})
      *edge = kLeft + *edge / x * (kRight - kLeft);
  }
}

double TimeAxis::X(Time time) const {
  for (const Segment& segment : segments_) {
    if (time > segment.span.to) continue;
    if (time <= segment.span.from) return segment.left;
    return segment.left +
           (segment.right - segment.left) * Ratio(time - segment.span.from, segment.span.length());
  }
  return kRight;
}

}  // namespace lcdcheck
