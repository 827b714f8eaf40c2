#include "gtkwave/decoded_wave.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "recording/captions.h"
#include "recording/spans.h"
#include "recording/wires.h"
#include "rules/findings.h"
#include "wording/bus_text.h"
#include "wording/phrases.h"

namespace lcdcheck {
namespace {

constexpr const char* kDecodedScope = "decoded";
constexpr std::size_t kTextWidth = 120;  // Characters that fit across GTKWave's window

// A violation that has no interval of its own is drawn this long, or less if the next is near.
constexpr Time kInstant = std::chrono::microseconds(1);

// GTKWave fills the box of a string that starts with "?colour?" with that colour.
std::string WithColour(const Finding& finding, std::string_view text) {
  std::string_view colour = finding.severity == Severity::kError ? "red4" : "DarkOrange4";
  if (finding.waived) colour = "gray25";
  return fmt::format("?{}?{}", colour, text);
}

// The details of the violation at `at`. A finding keeps those of its first and its worst only.
const Occurrence* OccurrenceAt(const Finding& finding, Time at) {
  if (at == finding.first.at) return &finding.first;
  return at == finding.worst.at ? &finding.worst : nullptr;
}

std::string GroupTitle(const Finding& finding) {
  return fmt::format("{} {}, {}{}", finding.waived ? "waived" : Name(finding.severity),
                     Name(finding.rule), Plural(finding.count, "time"),
                     finding.follows ? fmt::format(", follows {}", Name(*finding.follows)) : "");
}

// The file's version line. For the copy of a capture it says so, and gives the sample rate in
// sigrok's words, so that `lcdcheck check` reads the copy as it read the capture.
std::string Version(const Result& result) {
  if (result.options.power_on) return "lcdcheck";
  const std::optional<SamplePeriod>& period = result.conditions.sample_period;
  return "lcdcheck, from a capture" + (period ? " of channels at " + Format(period->Rate()) : "");
}

// A waveform must be written in order of time, but a finding's marks and the end of a busy time are
// known ahead. So Schedule() holds each change back until AdvanceTo() reaches it.
class DecodedWaveWriter {
 public:
  DecodedWaveWriter(const Recording& recording, const Report& report)
      : recording_(recording),
        bus_(recording.bus),
        report_(report),
        conditions_(report.result.conditions) {
    if (bus_.sample_count() > 0) start_ = bus_.sample(0).at;
    wave_.origin = std::min(start_, Time(0));
    DeclareWires("Serial bus", SerialWires(conditions_));
    DeclareWires("LCD pins", ParallelWires(conditions_, bus_));
    DeclareDecoded();
    if (!report.incomplete.empty()) {
      wave_.groups.push_back({"INCOMPLETE"});
      DeclareText("run", "incomplete", report.incomplete);
    }
    for (const Finding* finding : ReadingOrder(report.result)) DeclareFinding(*finding);
    ScheduleViolationPulses();
  }

  DecodedWave Write(const std::filesystem::path& path) {
    writer_ = CreateWave(path, columns_, Version(report_.result));
    values_.resize(columns_.size());
    for (ControllerColumns& controller : controllers_)
      ScheduleState(bus_.initial(), start_, controller);
    for (std::size_t i = 0; i < bus_.sample_count(); ++i) {
      const PinRecorder::Sample sample = bus_.sample(i);
      AdvanceTo(sample.at);
      for (std::size_t wire = 0; wire < wires_.size(); ++wire) {
        Put(sample.at, wire, wires_[wire].Letters(sample.pins));
      }
    }
    const Time end = std::max(report_.result.end, start_);
    AdvanceTo(end);
    writer_->Commit(end - wave_.origin);
    return wave_;
  }

 private:
  // The columns of one controller.
  struct ControllerColumns {
    std::size_t busy;
    std::size_t address;
    Time ready_at = -kMaxTime;
  };

  std::size_t Declare(Column column) {
    wave_.groups.back().columns.push_back(column);
    columns_.push_back(std::move(column));
    return columns_.size() - 1;
  }

  std::size_t Declare(Column column, std::string first_value) {
    const std::size_t index = Declare(std::move(column));
    Schedule(start_, index, std::move(first_value));
    return index;
  }

  void DeclareWires(const std::string& title, const std::vector<Wire>& wires) {
    if (!wires.empty()) wave_.groups.push_back({title});
    for (const Wire& wire : wires) {
      Declare(
          {.name = std::string(wire.name), .width = wire.width, .lowest = wire.width == 4 ? 4 : 0});
      wires_.push_back(wire);
    }
  }

  void DeclareDecoded() {
    wave_.groups.push_back({"Decoded"});
    if (IsSerialBus(conditions_.interface))
      byte_column_ = Declare({"byte", Column::kText, kDecodedScope}, "");
    transfer_column_ = Declare({"transfer", Column::kText, kDecodedScope}, "");
    for (const std::string suffix : {"", "2"}) {
      controllers_.push_back({Declare({"busy" + suffix, 1, kDecodedScope}),
                              Declare({"address_counter" + suffix, Column::kText, kDecodedScope})});
      if (!conditions_.two_controllers) break;
    }
    violation_column_ = Declare({"violation", 1, kDecodedScope}, "0");
  }

  // Declares `text` as signals that never change, one for each line of it, so that it can be read
  // wherever the window is.
  void DeclareText(const std::string& scope, const std::string& name, std::string_view text) {
    for (int line = 1; !text.empty(); ++line) {
      const std::size_t length = text.size() <= kTextWidth
                                     ? text.size()
                                     : std::min(text.rfind(' ', kTextWidth), kTextWidth);
      Declare({line == 1 ? name : fmt::format("{}_{}", name, line), Column::kText, scope},
              std::string(text.substr(0, length)));
      text.remove_prefix(length);
      if (text.starts_with(' ')) text.remove_prefix(1);
    }
  }

  void DeclareFinding(const Finding& finding) {
    wave_.groups.push_back({GroupTitle(finding)});
    const std::string scope = fmt::format("finding{}", ++finding_count_);
    ScheduleOccurrences(finding, Declare({"where", Column::kText, scope}, ""));
    if (finding.waived || finding.follows) return;
    DeclareText(scope, "what", Message(finding, conditions_));
    DeclareText(scope, "hint", JoinTexts(Hints(finding, report_), " "));
    DeclareText(scope, "cure", Cure(finding, conditions_));
  }

  void ScheduleOccurrences(const Finding& finding, std::size_t column) {
    const std::vector<Time> times = recording_.violations.Times(finding);
    Time free_from = start_;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Time at = times[i];
      const Time next = i + 1 < times.size() ? times[i + 1] : kMaxTime;
      const Occurrence* known = OccurrenceAt(finding, at);
      const Span instant = {at, std::min(at + kInstant, at + (next - at) / 2)};
      Span span = known != nullptr ? WholeSpan(finding.rule, *known) : instant;
      if (span.to == span.from) span = instant;
      std::string label(Name(finding.rule));
      if (known != nullptr && known->measured) {
        label = fmt::format("{}, {} ({})", Format(*known->measured),
                            Requirement(finding.rule, *known), label);
      }
      Schedule(std::max(span.from, free_from), column, WithColour(finding, label));
      free_from = std::min(span.to, next);
      Schedule(free_from, column, "");
      if (report_.result.Fails(finding)) violation_pulses_.push_back(instant);
    }
  }

  // The rises come last, so that they win where one pulse starts as another ends.
  void ScheduleViolationPulses() {
    for (const Span& span : violation_pulses_) Schedule(span.to, violation_column_, "0");
    for (const Span& span : violation_pulses_) Schedule(span.from, violation_column_, "1");
  }

  void ScheduleState(const PinRecorder::Step& step, Time at, ControllerColumns& controller) {
    Schedule(at, controller.address,
             step.address
                 ? fmt::format("{} 0x{:02X}", step.cgram ? "CGRAM" : "DDRAM", *step.address)
                 : "unknown");
    // A transfer that comes while the LCD is busy cancels the earlier end of the busy time.
    if (controller.ready_at > at) pending_.erase({controller.ready_at, controller.busy});
    controller.ready_at = step.ready_at;
    Schedule(at, controller.busy, "1");
    Schedule(std::max(at, step.ready_at), controller.busy, "0");
  }

  // A later call for the same time and column replaces the value.
  void Schedule(Time at, std::size_t column, std::string value) {
    pending_[{std::max({at, start_, now_}), column}] = std::move(value);
  }

  void AdvanceTo(Time now) {
    for (; next_step_ < bus_.step_count() && bus_.step(next_step_).transfer.start <= now;
         ++next_step_) {
      const PinRecorder::Step step = bus_.step(next_step_);
      // A write to both controllers of a 40x4 is two transfers that start together.
      const bool to_both = step.transfer.controller == 1 &&
                           pending_.contains({step.transfer.start, transfer_column_});
      Schedule(step.transfer.start, transfer_column_,
               (to_both ? "E1+" : "") + Caption(step.transfer, conditions_));
      ScheduleState(step, step.transfer.end, controllers_.at(step.transfer.controller));
    }
    for (; next_byte_ < bus_.byte_count() && bus_.byte(next_byte_).start <= now; ++next_byte_) {
      const SerialByte byte = bus_.byte(next_byte_);
      Schedule(byte.start, byte_column_, Caption(byte, conditions_));
      Schedule(byte.end, byte_column_, "");
    }
    while (!pending_.empty() && pending_.begin()->first.first <= now) {
      auto change = pending_.extract(pending_.begin());
      Put(change.key().first, change.key().second, std::move(change.mapped()));
    }
    now_ = now;
  }

  void Put(Time at, std::size_t column, std::string value) {
    // An unchanged value is left out, except that a repeated transfer must show as a new one.
    if (values_[column] == value && column != transfer_column_) return;
    writer_->Change(at - wave_.origin, column, value);
    values_[column] = std::move(value);
  }

  const Recording& recording_;
  const PinRecorder& bus_;
  const Report& report_;
  const Conditions& conditions_;
  std::vector<Wire> wires_;  // The first columns
  DecodedWave wave_;
  std::vector<Column> columns_;
  std::size_t transfer_column_ = 0;
  std::size_t byte_column_ = 0;
  std::vector<ControllerColumns> controllers_;
  std::size_t violation_column_ = 0;
  std::size_t finding_count_ = 0;
  std::size_t next_step_ = 0;
  std::size_t next_byte_ = 0;
  Time start_{};
  Time now_ = -kMaxTime;
  std::vector<Span> violation_pulses_;
  std::map<std::pair<Time, std::size_t>, std::string> pending_;
  std::vector<std::optional<std::string>> values_;
  std::unique_ptr<WaveWriter> writer_;
};

}  // namespace

DecodedWave WriteDecodedWave(const std::filesystem::path& path, const Recording& recording,
                             const Report& report) {
  return DecodedWaveWriter(recording, report).Write(path);
}

}  // namespace lcdcheck
