// Vivado's analyser writes all its windows into one dump, with two signals of its own: _WINDOW
// changes where a window begins, and _GAP is high while there are no samples.

#include "reading/ila_dump.h"

#include <algorithm>
#include <map>
#include <utility>

namespace lcdcheck {
namespace {

std::optional<std::size_t> MarkerNet(const WaveReader& reader, std::string_view name) {
  for (const Signal& signal : reader.signals()) {
    if (signal.logic && signal.path.substr(signal.path.rfind('.') + 1) == name) return signal.net;
  }
  return std::nullopt;
}

// Passes changes on, with a gap between windows. It holds those of each sample back until the next
// sample, since a marker may be listed after them.
class WindowSplitter final : public ChangeSink {
 public:
  WindowSplitter(const WaveReader& reader, const std::vector<std::size_t>& nets, ChangeSink& sink)
      : sink_(sink),
        period_(reader.info().sample_period.value_or(SamplePeriod(Time(1))).Ceiling(1)) {
    for (const std::size_t net : nets) values_[net] = {};
    window_net_ = MarkerNet(reader, "_WINDOW");
    gap_net_ = MarkerNet(reader, "_GAP");
  }

  std::vector<std::size_t> Nets() const {
    std::vector<std::size_t> nets;
    for (const auto& [net, value] : values_) nets.push_back(net);
    for (const std::optional<std::size_t>& marker : {window_net_, gap_net_}) {
      if (marker) nets.push_back(*marker);
    }
    return nets;
  }

  void OnChange(Time now, std::size_t net, std::string_view bits) override {
    Advance(now);
    if (net == window_net_ && bits != window_) {
      window_ = bits;
      Suspend(now - period_);
    }
    if (net == gap_net_) unrecorded_ = bits == "1";
    if (const auto value = values_.find(net); value != values_.end()) {
      value->second = {std::string(bits), true};
    }
  }

  void OnVoltage(Time now, std::size_t net, double volts) override {
    Advance(now);
    sink_.OnVoltage(now, net, volts);
  }

  void OnGap(Time from) override {
    Flush();
    Suspend(from);
  }

  /// Passes the last sample on. Returns where the record ends, if that is before the file does.
  std::optional<Time> Finish() {
    Flush();
    return gap_from_;
  }

 private:
  struct Value {
    std::string bits;
    bool changed = false;
  };

  void Advance(Time now) {
    if (now != now_) Flush();
    now_ = now;
  }

  void Suspend(Time from) {
    if (delivered_ && !gap_from_) gap_from_ = std::max(from, *delivered_);
  }

  void Flush() {
    if (!now_) return;
    const Time now = *now_;
    now_.reset();
    if (unrecorded_) return Suspend(now);
    if (gap_from_) sink_.OnGap(*gap_from_);
    for (auto& [net, value] : values_) {
      const bool due = value.changed || gap_from_;  // After a gap, every value is given again.
      value.changed = false;
      if (due && !value.bits.empty()) sink_.OnChange(now, net, value.bits);
    }
    gap_from_.reset();
    delivered_ = now;
  }

  ChangeSink& sink_;
  Time period_;
  std::optional<std::size_t> window_net_;
  std::optional<std::size_t> gap_net_;
  std::map<std::size_t, Value> values_;
  std::string window_;
  bool unrecorded_ = false;
  std::optional<Time> now_;        // The time of the changes that are held back
  std::optional<Time> delivered_;  // That of the last sample that was passed on
  std::optional<Time> gap_from_;
};

class IlaDumpReader final : public WaveReader {
 public:
  explicit IlaDumpReader(std::unique_ptr<WaveReader> dump)
      : dump_(std::move(dump)), info_(dump_->info()) {
    info_.windowed = true;
  }

  const WaveInfo& info() const override { return info_; }
  const std::vector<Signal>& signals() const override { return dump_->signals(); }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    if (nets.empty()) return dump_->Read(nets, sink);
    WindowSplitter splitter(*dump_, nets, sink);
    TraceEnd end = dump_->Read(splitter.Nets(), splitter);
    end.time = splitter.Finish().value_or(end.time);
    return end;
  }

 private:
  std::unique_ptr<WaveReader> dump_;
  WaveInfo info_;
};

}  // namespace

std::unique_ptr<WaveReader> WithIlaWindows(std::unique_ptr<WaveReader> dump) {
  if (!dump->info().capture || !MarkerNet(*dump, "_WINDOW")) return dump;
  return std::make_unique<IlaDumpReader>(std::move(dump));
}

}  // namespace lcdcheck
