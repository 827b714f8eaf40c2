#include "gtkwave/decoded_wave.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "src/messages.h"
#include "src/page.h"

namespace lcdcheck {
namespace {

constexpr const char* kDecodedScope = "decoded";
constexpr std::size_t kWordsWidth = 100;  // Characters that fit across GTKWave's window

// GTKWave fills a string's box with the colour that it starts with.
std::string Tinted(const Finding& finding, std::string_view text) {
  const bool error = finding.severity == Severity::kError;
  return fmt::format("?{}?{}", finding.waived ? "gray25" : error ? "red4" : "DarkOrange4", text);
}

std::string Heading(const Finding& finding) {
  return fmt::format("{} {}, {}{}", finding.waived ? "waived" : Name(finding.severity),
                     Name(finding.rule), Plural(finding.count, "time"),
                     finding.follows ? fmt::format(", follows {}", Name(*finding.follows)) : "");
}

// Takes changes ahead of their time, and writes them in order.
class Composer {
 public:
  Composer(const Recording& recording, const Report& report)
      : recording_(recording),
        bus_(recording.bus),
        report_(report),
        wires_(Wires(report.result.conditions)) {
    if (bus_.sample_count() > 0) start_ = bus_.sample(0).at;
    wave_.origin = std::min(start_, Time(0));
    DeclareBus();
    if (!report.incomplete.empty()) {
      wave_.groups.push_back({"INCOMPLETE"});
      DeclareWords("run", "incomplete", report.incomplete);
    }
    for (const Finding* finding : ReadingOrder(report.result)) DeclareFinding(*finding);
    ScheduleAlarm();
  }

  DecodedWave Write(const std::filesystem::path& path) {
    writer_ = CreateWave(path, columns_);
    values_.resize(columns_.size());
    ScheduleState(bus_.initial(), start_, 0);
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

  void DeclareBus() {
    wave_.groups.push_back({"Pins"});
    for (const Wire& wire : wires_) Declare({std::string(wire.name), wire.pin != nullptr ? 1 : 8});
    wave_.groups.push_back({"Decoded"});
    transfer_ = Declare({"transfer", Column::kText, kDecodedScope}, "");
    busy_ = Declare({"busy", 1, kDecodedScope});
    address_ = Declare({"address_counter", Column::kText, kDecodedScope});
    alarm_ = Declare({"violation", 1, kDecodedScope}, "0");
  }

  // A signal that never changes shows its text wherever the window is.
  void DeclareWords(const std::string& scope, const std::string& name, std::string_view text) {
    for (int line = 1; !text.empty(); ++line) {
      const std::size_t length = text.size() <= kWordsWidth
                                     ? text.size()
                                     : std::min(text.rfind(' ', kWordsWidth), kWordsWidth);
      Declare({line == 1 ? name : fmt::format("{}_{}", name, line), Column::kText, scope},
              std::string(text.substr(0, length)));
      text.remove_prefix(length);
      if (text.starts_with(' ')) text.remove_prefix(1);
    }
  }

  void DeclareFinding(const Finding& finding) {
    wave_.groups.push_back({Heading(finding)});
    const std::string scope = fmt::format("finding{}", ++findings_);
    ScheduleOccurrences(finding, Declare({"where", Column::kText, scope}, ""));
    if (finding.waived || finding.follows) return;
    DeclareWords(scope, "what", Message(finding, report_.result.conditions));
    std::string hints;
    for (const std::string& hint : Hints(finding, report_))
      hints += (hints.empty() ? "" : " ") + hint;
    DeclareWords(scope, "hint", hints);
    DeclareWords(scope, "cure", Cure(finding));
  }

  // An instant is marked until the pins next move.
  Time NextChange(Time after) const {
    const std::size_t next = bus_.SamplesUntil(after);
    return next < bus_.sample_count() ? bus_.sample(next).at : kMaxTime;
  }

  void ScheduleOccurrences(const Finding& finding, std::size_t column) {
    const std::vector<Time> times = recording_.violations.Times(finding);
    Time free_from = start_;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Time at = times[i];
      const Occurrence* known = at == finding.first.at   ? &finding.first
                                : at == finding.worst.at ? &finding.worst
                                                         : nullptr;
      const Span instant = {at, NextChange(at)};
      Span span = instant;
      std::string label(Name(finding.rule));
      if (known != nullptr && known->measured) {
        span = WholeSpan(finding.rule, *known);
        label = fmt::format("{}, {}", Format(*known->measured), Requirement(finding.rule, *known));
      }
      Schedule(std::max(span.from, free_from), column, Tinted(finding, label));
      free_from = std::min(span.to, i + 1 < times.size() ? times[i + 1] : kMaxTime);
      Schedule(free_from, column, "");
      if (report_.result.Fails(finding)) alarms_.push_back(instant);
    }
  }

  void ScheduleAlarm() {
    for (const Span& span : alarms_) Schedule(span.to, alarm_, "0");
    for (const Span& span : alarms_) Schedule(span.from, alarm_, "1");
  }

  // `step` takes effect at `at`, and the step of index `next` supersedes it.
  void ScheduleState(const PinRecorder::Step& step, Time at, std::size_t next) {
    Schedule(at, address_,
             step.address
                 ? fmt::format("{} 0x{:02X}", step.cgram ? "CGRAM" : "DDRAM", *step.address)
                 : "unknown");
    Schedule(at, busy_, step.ready_at > at ? "1" : "0");
    upcoming_ = next < bus_.step_count() ? std::optional(bus_.step(next)) : std::nullopt;
    if (step.ready_at > at && (!upcoming_ || step.ready_at < upcoming_->transfer.end)) {
      Schedule(step.ready_at, busy_, "0");
    }
  }

  // Of several values for one time, the last stands.
  void Schedule(Time at, std::size_t column, std::string value) {
    pending_[{std::max({at, start_, now_}), column}] = std::move(value);
  }

  void AdvanceTo(Time now) {
    while (upcoming_ && upcoming_->transfer.start <= now) {
      const PinRecorder::Step step = *upcoming_;
      Schedule(step.transfer.start, transfer_,
               Caption(step.transfer, report_.result.conditions.part.rom));
      ScheduleState(step, step.transfer.end, ++steps_);
    }
    while (!pending_.empty() && pending_.begin()->first.first <= now) {
      auto change = pending_.extract(pending_.begin());
      Put(change.key().first, change.key().second, std::move(change.mapped()));
    }
    now_ = now;
  }

  void Put(Time at, std::size_t column, std::string value) {
    // Two like transfers in a row are still two.
    if (values_[column] == value && column != transfer_) return;
    writer_->Change(at - wave_.origin, column, value);
    values_[column] = std::move(value);
  }

  const Recording& recording_;
  const PinRecorder& bus_;
  const Report& report_;
  std::vector<Wire> wires_;  // The first columns
  DecodedWave wave_;
  std::vector<Column> columns_;
  std::size_t transfer_ = 0;
  std::size_t busy_ = 0;
  std::size_t address_ = 0;
  std::size_t alarm_ = 0;
  std::size_t findings_ = 0;
  std::size_t steps_ = 0;
  Time start_{};
  Time now_ = -kMaxTime;
  std::vector<Span> alarms_;
  std::optional<PinRecorder::Step> upcoming_;
  std::map<std::pair<Time, std::size_t>, std::string> pending_;
  std::vector<std::optional<std::string>> values_;
  std::unique_ptr<WaveWriter> writer_;
};

}  // namespace

DecodedWave WriteDecodedWave(const std::filesystem::path& path, const Recording& recording,
                             const Report& report) {
  return Composer(recording, report).Write(path);
}

}  // namespace lcdcheck
