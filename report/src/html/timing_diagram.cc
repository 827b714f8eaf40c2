// A finding's timing diagram. report.css styles the classes that are named here.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "html/sections.h"
#include "html/time_axis.h"
#include "recording/captions.h"
#include "wording/bus_text.h"

namespace lcdcheck {
namespace {

using Segment = TimeAxis::Segment;

// In pixels.
constexpr double kLeft = TimeAxis::kLeft;
constexpr double kRight = TimeAxis::kRight;
constexpr double kTop = 8;
constexpr double kLane = 31;     // From one wire's lane to the next
constexpr double kSwing = 19;    // From low to high
constexpr double kLetter = 6.9;  // The width of a character

Markup Text(std::string_view tag, double x, double y, std::string_view text) {
  return Element(tag, {{"x", x}, {"y", y}}, text);
}

Markup Rectangle(std::string_view tag, double left, double right, double top, double height,
                 const Markup& content = {}) {
  return Element(tag, {{"x", left}, {"y", top}, {"width", right - left}, {"height", height}},
                 content);
}

Markup VerticalLine(std::string_view tag, double x, double top, double bottom) {
  return Element(tag, {{"x1", x}, {"x2", x}, {"y1", top}, {"y2", bottom}}, {});
}

// The first of `labels` that fits, centred.
Markup LabelThatFits(std::string_view tag, double left, double right, double y,
                     const std::vector<std::string>& labels) {
  for (const std::string& label : labels) {
    if (kLetter * static_cast<double>(label.size()) + 2 <= right - left)
      return Text(tag, (left + right) / 2, y, label);
  }
  return {};
}

// A box with the first of `labels` that fits in it, and the very first as its tooltip.
Markup Box(std::string_view tag, double left, double right, double top,
           const std::vector<std::string>& labels) {
  return Rectangle(tag, left + 0.7, std::max(right - 0.7, left + 1.7), top, kSwing,
                   Element("title", labels.front())) +
         LabelThatFits("text.value", left, right, top + 14, labels);
}

// Such as "3Z" for "0011zzzz". A nibble that has any other mix of x and z is "X".
std::string HexDigits(std::string_view letters) {
  std::string digits;
  for (; !letters.empty(); letters.remove_prefix(4)) {
    const std::string nibble(letters.substr(0, 4));
    if (nibble.find_first_not_of("01") == std::string::npos) {
      digits += fmt::format("{:X}", std::stoi(nibble, nullptr, 2));
    } else {
      digits += nibble == "zzzz" ? 'Z' : 'X';
    }
  }
  return digits;
}

// Segments in a row that have the same value are drawn as one. A level or Z is a line, and an X or
// a value of the data bus is a box.
Markup WireLane(const TimeAxis& axis, const Wire& wire, double top) {
  Markup lane = Text("text.pin", kLeft - 12, top + 14, wire.label);
  std::string path;
  const std::vector<Segment>& segments = axis.segments();
  bool joined = false;  // Whether the line goes on from the last stretch
  for (auto first = segments.begin(), last = first; first != segments.end(); first = ++last) {
    const auto drawn = [](const Segment& segment) { return segment.pins && !segment.hidden; };
    if (!drawn(*first)) {
      joined = false;
      continue;
    }
    const std::string letters = wire.Letters(*first->pins);
    while (last + 1 != segments.end() && drawn(last[1]) && wire.Letters(*last[1].pins) == letters)
      ++last;
    const bool floating = letters.find_first_not_of('z') == std::string::npos;
    const bool unknown = letters.find('x') != std::string::npos;
    if (!floating && (unknown || wire.is_data_bus())) {
      lane += Box(unknown ? "rect.unknown" : "rect.bus", first->left, last->right, top,
                  {wire.is_data_bus() ? HexDigits(letters) : "X"});
      joined = false;
      continue;
    }
    if (letters == "1") lane += Rectangle("rect.high", first->left, last->right, top, kSwing);
    double y = letters == "1" ? top : top + kSwing;
    if (floating) y = top + kSwing / 2;
    path += fmt::format("{}{:.1f} {}H{:.1f}", joined ? 'L' : 'M', first->left, y, last->right);
    joined = true;
  }
  return lane + Element("path.wave", {{"d", path}}, {});
}

// The bytes on a serial bus.
Markup ByteLane(const TimeAxis& axis, const PinRecorder& bus, const Conditions& conditions,
                double top) {
  std::set<std::size_t> shown;
  for (const Segment& segment : axis.segments()) {
    if (!segment.hidden)
      shown.insert({bus.BytesUntil(segment.span.from), bus.BytesUntil(segment.span.to)});
  }
  Markup lane = Text("text.pin", kLeft - 12, top + 14, "Byte");
  for (const std::size_t count : shown) {
    if (count == 0) continue;
    const SerialByte byte = bus.byte(count - 1);
    if (byte.end <= axis.span().from) continue;
    lane += Box("rect.transfer", axis.X(byte.start), axis.X(byte.end), top,
                {Caption(byte, conditions), fmt::format("{:02X}", byte.value)});
  }
  return lane;
}

// The decoded transfers, and under them the time for which each keeps the LCD busy.
Markup DecodedLanes(const TimeAxis& axis, const PinRecorder& bus, const Conditions& conditions,
                    double top) {
  std::set<std::size_t> shown;
  for (const Segment& segment : axis.segments()) shown.insert(bus.StepsUntil(segment.span.from));
  Markup lanes = Text("text.pin", kLeft - 12, top + 14, "Transfer") +
                 Text("text.pin", kLeft - 12, top + kLane + 14, "Busy");
  for (const std::size_t count : shown) {
    const PinRecorder::Step step = count == 0 ? bus.initial() : bus.step(count - 1);
    const std::optional<Transfer> next =
        count < bus.step_count() ? std::optional(bus.step(count).transfer) : std::nullopt;
    const double left = count == 0 ? kLeft : axis.X(step.transfer.end);
    // The bar ends early if the same controller is sent the next transfer while it is busy.
    Time ready = step.ready_at;
    if (next && next->controller == step.transfer.controller) ready = std::min(ready, next->end);
    ready = std::clamp(ready, axis.span().from, axis.span().to);
    if (axis.X(ready) > left)
      lanes += Rectangle("rect.busy", left, axis.X(ready), top + kLane + 5, kSwing - 10);
    if (count == 0) continue;
    const Transfer& transfer = step.transfer;
    lanes += Box("rect.transfer", axis.X(transfer.start),
                 axis.X(next ? next->start : axis.span().to), top,
                 {LongCaption(transfer, conditions), Caption(transfer, conditions),
                  std::string(Name(transfer.operation())), fmt::format("{:02X}", transfer.value)});
  }
  return lanes;
}

// How long each segment lasts, and where time has been cut out.
Markup Ruler(const TimeAxis& axis, double y) {
  Markup ruler;
  for (const Segment& segment : axis.segments()) {
    ruler += VerticalLine("line.grid", segment.right, kTop - 4, y + 4);
    if (segment.hidden) {
      ruler += Rectangle("rect.gap", segment.left, segment.right, kTop - 4, y - kTop) +
               LabelThatFits("text.time", segment.left, segment.right, kTop + kLane,
                             {"more traffic, not drawn", "more"});
    }
    if (segment.cut) {
      const std::string slashes =
          fmt::format("M{:.1f} {}l4 -9m4 0l-4 9", (segment.left + segment.right) / 2 - 4, y);
      ruler += Element("path.cut", {{"d", slashes}}, {});
    }
    ruler += LabelThatFits("text.time", segment.left, segment.right, y + 12,
                           {Format(segment.span.length())});
  }
  return ruler;
}

// A bar over `span`. Its label is inside if it fits, else to the right, else to the left.
Markup IntervalBar(const TimeAxis& axis, Span span, std::string_view tag, const std::string& label,
                   double y) {
  const double left = axis.X(span.from);
  const double right = axis.X(span.to);
  const double needed = kLetter * static_cast<double>(label.size()) + 24;
  const Markup bar = VerticalLine("line", left, kTop - 4, y + kSwing) +
                     VerticalLine("line", right, kTop - 4, y + kSwing) +
                     Rectangle("rect", left - 1, right + 1, y, kSwing);
  if (right - left > needed)
    return Element(tag, bar + Text("text.inside", (left + right) / 2, y + 14, label));
  if (right + needed < kRight) return Element(tag, bar + Text("text", right + 8, y + 14, label));
  return Element(tag, bar + Text("text.before", left - 8, y + 14, label));
}

}  // namespace

Markup TimingDiagram(Rule rule, const Occurrence& occurrence, const Result& result,
                     const PinRecorder& bus) {
  const Conditions& conditions = result.conditions;
  const bool serial = IsSerialBus(conditions.interface);
  // Behind an expander, a rule that the parallel bus has too is drawn on the LCD's own pins, and
  // any other on the host's wires.
  const bool parallel = !serial || (Info(conditions.interface).has_expander() &&
                                    AppliesTo(rule, Interface::kParallel));
  const std::vector<Wire> wires =
      parallel ? ParallelWires(conditions, bus) : SerialWires(conditions);
  const TimeAxis axis(bus, wires, rule, occurrence, result.end);

  Markup lanes;
  double y = kTop;
  for (const Wire& wire : wires) {
    lanes += WireLane(axis, wire, y);
    y += kLane;
  }
  if (serial) {
    lanes += ByteLane(axis, bus, conditions, y);
    y += kLane;
  }
  lanes += DecodedLanes(axis, bus, conditions, y);
  y += 2 * kLane;
  Markup behind = Ruler(axis, y);
  y += 22;
  if (occurrence.measured) {
    const Span measured = MeasuredSpan(occurrence);
    const Span required = RequiredSpan(rule, occurrence);
    // The two intervals share one end, and the shortfall lies between their other ends.
    const auto [from, to] = required.from == measured.from
                                ? std::minmax(required.to, measured.to)
                                : std::minmax(required.from, measured.from);
    if (occurrence.shortfall > Time(0)) {
      behind += Rectangle("rect.shortfall", axis.X(from), axis.X(to), kTop - 4, y + kLane - kTop);
    }
    behind +=
        IntervalBar(axis, required, "g.required", Requirement(rule, occurrence), y + kLane - 4) +
        IntervalBar(axis, measured, "g.measured", "measured " + Format(*occurrence.measured), y);
    y += kLane - 4;
  } else {
    behind += IntervalBar(axis, {occurrence.at, occurrence.at}, "g.measured",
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
