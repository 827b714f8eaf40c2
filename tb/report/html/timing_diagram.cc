#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "html/sections.h"

namespace lcdcheck {
namespace {

// In pixels.
constexpr double kLeft = 76;
constexpr double kRight = 1030;
constexpr double kTop = 8;
constexpr double kLane = 30;
constexpr double kSwing = 19;  // From low to high
constexpr double kLetter = 6.9;
constexpr double kFocusWidth = 330;  // Of the interval in question, before all is made to fit
constexpr double kNarrowest = 9;     // A shorter time is stretched to this,
constexpr double kWidest = 84;       // and a longer one outside that interval is cut to this.

constexpr std::size_t kContext = 4;  // Changes of the pins on each side of a time that matters

// The stretch of time from one point of the axis to the next.
struct Segment {
  Span span;
  std::optional<Pins> pins;  // Empty before the trace and after it
  std::size_t hidden = 0;    // Changes inside it that are not drawn
  bool cut = false;
  double left = 0;
  double right = 0;
};

double Ratio(Time a, Time b) {
  return static_cast<double>(a.count()) / static_cast<double>(b.count());
}

// A time axis on which nanoseconds and milliseconds can both be seen.
class Axis {
 public:
  Axis(const PinRecorder& bus, std::set<Time> anchors, Span focus, Time end) {
    const std::set<Time> points = Points(bus, std::move(anchors), focus, end);
    const Time unit =
        focus.to > focus.from ? focus.to - focus.from : *points.rbegin() - *points.begin();
    double x = 0;
    for (auto from = points.begin(), to = std::next(from); to != points.end(); from = to++) {
      Segment segment = {{*from, *to}};
      const std::size_t before = bus.SamplesUntil(*from);
      if (before > 0 && *from < end) segment.pins = bus.sample(before - 1).pins;
      segment.hidden = bus.SamplesUntil(*to - Time(1)) - before;
      double width = std::max(kFocusWidth * Ratio(*to - *from, unit), kNarrowest);
      segment.cut = width > kWidest && (*from < focus.from || *to > focus.to);
      if (segment.cut) width = kWidest;
      segment.left = x;
      segment.right = x += width;
      segments_.push_back(segment);
    }
    for (Segment& segment : segments_) {
      for (double* edge : {&segment.left, &segment.right})
        *edge = kLeft + *edge / x * (kRight - kLeft);
    }
  }

  const std::vector<Segment>& segments() const { return segments_; }
  Span span() const { return {segments_.front().span.from, segments_.back().span.to}; }

  double X(Time time) const {
    for (const Segment& segment : segments_) {
      if (time > segment.span.to) continue;
      const double part = Ratio(time - segment.span.from, segment.span.to - segment.span.from);
      return segment.left + std::max(part, 0.0) * (segment.right - segment.left);
    }
    return kRight;
  }

 private:
  static std::set<Time> Points(const PinRecorder& bus, std::set<Time> anchors, Span focus,
                               Time end) {
    std::set<Time> points = anchors;
    for (const Time anchor : anchors) {
      const std::size_t next = bus.SamplesUntil(anchor);
      for (std::size_t i = next - std::min(next, kContext); i < next + kContext; ++i) {
        points.insert(i < bus.sample_count() ? bus.sample(i).at : end);
      }
    }
    points.insert({focus.from, focus.to});
    if (points.size() == 1) points.insert(*points.begin() + std::chrono::microseconds(1));
    return points;
  }

  std::vector<Segment> segments_;
};

Markup Text(std::string_view tag, double x, double y, std::string_view text) {
  return Element(tag, {{"x", x}, {"y", y}}, text);
}

Markup Rectangle(std::string_view tag, double left, double right, double top, double height,
                 const Markup& content = {}) {
  return Element(tag, {{"x", left}, {"y", top}, {"width", right - left}, {"height", height}},
                 content);
}

Markup Upright(std::string_view tag, double x, double top, double bottom) {
  return Element(tag, {{"x1", x}, {"x2", x}, {"y1", top}, {"y2", bottom}}, {});
}

// The first of `labels` that fits, centred.
Markup Fitted(std::string_view tag, double left, double right, double y,
              const std::vector<std::string>& labels) {
  for (const std::string& label : labels) {
    if (kLetter * static_cast<double>(label.size()) + 2 <= right - left)
      return Text(tag, (left + right) / 2, y, label);
  }
  return {};
}

Markup Box(std::string_view tag, double left, double right, double top,
           const std::vector<std::string>& labels) {
  return Rectangle(tag, left + 0.5, std::max(right - 0.5, left + 1.5), top, kSwing,
                   Element("title", labels.front())) +
         Fitted("text.value", left, right, top + 14, labels);
}

// In hex, without the lower nibble if that is not wired.
std::string BusDigits(const Bus& bus) {
  std::string digits;
  for (const int shift : {4, 0}) {
    const int floating = bus.floating >> shift & 0xF;
    if (floating == 0xF) {
      if (shift == 4) digits += 'Z';
    } else {
      digits += floating != 0 || (bus.unknown >> shift & 0xF) != 0
                    ? "X"
                    : fmt::format("{:X}", bus.value >> shift & 0xF);
    }
  }
  return digits;
}

Markup WireLane(const Axis& axis, const Wire& wire, double top) {
  Markup lane = Text("text.pin", kLeft - 12, top + 14, wire.label);
  std::string path;
  const std::vector<Segment>& segments = axis.segments();
  bool joined = false;
  for (auto first = segments.begin(), last = first; first != segments.end(); first = ++last) {
    const auto drawn = [](const Segment& segment) { return segment.pins && segment.hidden == 0; };
    if (!drawn(*first)) {
      joined = false;
      continue;
    }
    const std::string letters = wire.Letters(*first->pins);
    while (last + 1 != segments.end() && drawn(last[1]) && wire.Letters(*last[1].pins) == letters)
      ++last;
    const bool floating = letters.find_first_not_of('z') == std::string::npos;
    const bool unknown = letters.find('x') != std::string::npos;
    if (!floating && (unknown || wire.pin == nullptr)) {
      lane += Box(unknown ? "rect.unknown" : "rect.bus", first->left, last->right, top,
                  {wire.pin == nullptr ? BusDigits(first->pins->db) : "X"});
      joined = false;
      continue;
    }
    const double y = top + (floating ? kSwing / 2 : letters == "1" ? 0 : kSwing);
    path += fmt::format("{}{:.1f} {}H{:.1f}", joined ? 'L' : 'M', first->left, y, last->right);
    joined = true;
  }
  return lane + Element("path.wave", {{"d", path}}, {});
}

// The decoded transfers, and under them the time for which each keeps the LCD busy.
Markup DecodedLanes(const Axis& axis, const PinRecorder& bus, Rom rom, double top) {
  std::set<std::size_t> shown;
  for (const Segment& segment : axis.segments()) shown.insert(bus.StepsUntil(segment.span.from));
  Markup lanes = Text("text.pin", kLeft - 12, top + 14, "Transfer") +
                 Text("text.pin", kLeft - 12, top + kLane + 14, "Busy");
  for (auto count = shown.begin(); count != shown.end(); ++count) {
    const PinRecorder::Step step = *count == 0 ? bus.initial() : bus.step(*count - 1);
    const std::optional<Transfer> next =
        *count < bus.step_count() ? std::optional(bus.step(*count).transfer) : std::nullopt;
    const double left = *count == 0 ? kLeft : axis.X(step.transfer.end);
    const Time ready = std::clamp(std::min(step.ready_at, next ? next->end : kMaxTime),
                                  axis.span().from, axis.span().to);
    if (axis.X(ready) > left)
      lanes += Rectangle("rect.busy", left, axis.X(ready), top + kLane + 5, kSwing - 10);
    if (*count == 0) continue;
    const Transfer& transfer = step.transfer;
    lanes += Box("rect.transfer", axis.X(transfer.start),
                 axis.X(next ? next->start : axis.span().to), top,
                 {Describe(transfer, rom), Caption(transfer, rom),
                  std::string(Name(transfer.operation())), fmt::format("{:02X}", transfer.value)});
  }
  return lanes;
}

// How long each segment lasts, and where time has been cut out.
Markup Ruler(const Axis& axis, double y) {
  Markup ruler;
  for (const Segment& segment : axis.segments()) {
    const Time length = segment.span.to - segment.span.from;
    ruler += Upright("line.grid", segment.right, kTop - 4, y + 4);
    if (segment.hidden > 0) {
      ruler += Rectangle("rect.gap", segment.left, segment.right, kTop - 4, y - kTop) +
               Fitted("text.time", segment.left, segment.right, kTop + 2 * kLane,
                      {fmt::format("{} changes left out", segment.hidden),
                       fmt::format("+{}", segment.hidden)});
    }
    if (segment.cut) ruler += Text("text.time", (segment.left + segment.right) / 2, y - 2, "⫽");
    ruler += Fitted("text.time", segment.left, segment.right, y + 12, {Format(length)});
  }
  return ruler;
}

Markup Dimension(const Axis& axis, Span span, std::string_view tag, const std::string& label,
                 double y) {
  const double left = axis.X(span.from);
  const double right = axis.X(span.to);
  const bool room = right + kLetter * static_cast<double>(label.size()) + 24 < kRight;
  const bool inside = right - left > kLetter * static_cast<double>(label.size()) + 24;
  return Element(tag, Upright("line", left, kTop - 4, y + kSwing) +
                          Upright("line", right, kTop - 4, y + kSwing) +
                          Rectangle("rect", left - 1, right + 1, y, kSwing) +
                          (inside ? Text("text.inside", (left + right) / 2, y + 14, label)
                           : room ? Text("text", right + 8, y + 14, label)
                                  : Text("text.before", left - 8, y + 14, label)));
}

}  // namespace

Markup TimingDiagram(Rule rule, const Occurrence& occurrence, const Result& result,
                     const PinRecorder& bus) {
  const Span focus = WholeSpan(rule, occurrence);
  const Span measured = occurrence.measured ? MeasuredSpan(occurrence) : focus;
  const Axis axis(bus, {measured.from, measured.to, occurrence.at}, focus, result.end);

  Markup lanes;
  double y = kTop;
  for (const Wire& wire : Wires(result.conditions)) {
    lanes += WireLane(axis, wire, y);
    y += kLane;
  }
  lanes += DecodedLanes(axis, bus, result.conditions.part.rom, y);
  y += 2 * kLane;
  Markup behind = Ruler(axis, y);
  y += 22;
  if (occurrence.measured) {
    const Span required = RequiredSpan(rule, occurrence);
    const auto [from, to] = required.from == measured.from
                                ? std::minmax(required.to, measured.to)
                                : std::minmax(required.from, measured.from);
    behind +=
        Rectangle("rect.shortfall", axis.X(from), axis.X(to), kTop - 4, y + kLane - kTop) +
        Dimension(axis, required, "g.required", Requirement(rule, occurrence), y + kLane - 4) +
        Dimension(axis, measured, "g.measured", "measured " + Format(*occurrence.measured), y);
    y += kLane - 4;
  } else {
    behind += Dimension(axis, {occurrence.at, occurrence.at}, "g.measured",
                        fmt::format("{} at {}", Name(rule), Format(occurrence.at)), y);
  }
  return Element("div.scroll",
                 Element("svg.timing",
                         {{"viewBox", fmt::format("0 0 {} {}", kRight + 6, y + kSwing + 4)},
                          {"role", "img"},
                          {"aria-label", fmt::format("The pins around {}", Format(occurrence.at))}},
                         behind + lanes));
}

}  // namespace lcdcheck
