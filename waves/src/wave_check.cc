#include "lcdcheck/wave_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "model/buses.h"
#include "model/text.h"
#include "waves/pin_detection.h"
#include "waves/replay.h"

namespace lcdcheck {
namespace {

// An instrument starts to record at any time, so its time 0 is not the power-on.
bool AssumesEarlierPowerOn(const Options& options, const WaveInfo& info) {
  const bool given = options.power_on_given || options.power_on != Options().power_on;
  return info.capture && !given;
}

// `options`, with what the file implies in place of what the user left open.
Options CompletedFromFile(Options options, const WaveInfo& info) {
  if (!options.sample_period) options.sample_period = info.sample_period;
  if (AssumesEarlierPowerOn(options, info)) options.power_on.reset();
  return options;
}

std::string_view TiedLowNote(const PinMap& pins, Connector connector) {
  if (connector == Connector::kParallel && !pins[Pin::kRw]) return " (R/W tied low)";
  if (connector == Connector::kSpi && !pins[Pin::kCsb]) return " (CSB tied low)";
  return "";
}

std::string DescribeThresholds(const Conditions& conditions) {
  std::string text =
      fmt::format("low up to {:g} V, high from {:g} V", conditions.bus.vil, conditions.bus.vih);
  const BusInfo& bus = Info(conditions.interface);
  if (bus.has_expander()) text += fmt::format(" (the {}'s, by --supply)", bus.expander);
  return text;
}

}  // namespace

struct WaveCheck::Impl {
  Impl(std::unique_ptr<WaveReader> opened, const Options& options, std::string_view given_pins)
      : reader(std::move(opened)),
        pins(ChoosePins(*reader, given_pins, Conditions(options))),
        checker(CompletedFromFile(options, reader->info())),
        period_given(options.sample_period.has_value()),
        power_on_assumed(AssumesEarlierPowerOn(options, reader->info()) &&
                         options.start == Start::kReset) {}

  std::unique_ptr<WaveReader> reader;
  PinMap pins;
  Checker checker;
  bool period_given;
  bool power_on_assumed;
  bool started = false;
  ReplaySummary summary;
};

WaveCheck::WaveCheck(std::unique_ptr<ByteSource> source, const Options& options,
                     std::string_view pins, std::string_view timescale)
    : impl_(std::make_unique<Impl>(
          OpenWave(std::move(source), {std::string(timescale), options.sample_period}), options,
          pins)) {}

WaveCheck::WaveCheck(WaveCheck&& other) noexcept = default;
WaveCheck& WaveCheck::operator=(WaveCheck&& other) noexcept = default;
WaveCheck::~WaveCheck() = default;

Checker& WaveCheck::checker() { return impl_->checker; }

Result WaveCheck::Run() {
  // Going on after an error could pass a file of which only a part was read.
  if (impl_->started) {
    throw InputError(
        fmt::format("{}: Run() was called before. Make a new WaveCheck to read it again.",
                    impl_->reader->info().name));
  }
  impl_->started = true;
  impl_->summary = Replay(*impl_->reader, impl_->pins, impl_->checker);
  return impl_->checker.Finish(impl_->summary.end);
}

std::vector<std::pair<std::string, std::string>> WaveCheck::Facts() const {
  const WaveInfo& info = impl_->reader->info();
  const std::vector<Signal>& signals = impl_->reader->signals();
  const Conditions& conditions = impl_->checker.conditions();
  const PinMap& pins = impl_->pins;

  std::vector<std::pair<std::string, std::string>> facts;
  facts.emplace_back("Pins", fmt::format("{}{}", Format(pins, signals, conditions),
                                         TiedLowNote(pins, ConnectorOf(conditions.interface))));
  if (info.capture) {
    std::string capture = info.format;
    if (impl_->power_on_assumed) capture += "; the LCD is taken as powered earlier (--power-on)";
    facts.emplace_back("Capture", capture);
  }
  if (!info.time_note.empty()) facts.emplace_back("Times", info.time_note);
  if (info.sample_period && info.period_is_bound && !impl_->period_given) {
    facts.emplace_back(
        "Period", fmt::format("not stated; taken as {}, the longest that the file's times allow "
                              "(--sample-period)",
                              Format(info.sample_period->Ceiling(1))));
  }
  const auto is_analogue = [&signals](const std::optional<SignalBit>& bit) {
    return bit && signals[bit->signal].analogue;
  };
  if (std::any_of(pins.bits.begin(), pins.bits.end(), is_analogue)) {
    std::string levels = DescribeThresholds(conditions);
    for (const std::size_t weak : impl_->summary.weak_signals)
      levels += fmt::format("; {} never gets high", Printable(signals[weak].Name()));
    facts.emplace_back("Levels", levels);
  }
  return facts;
}

std::vector<std::string> WaveCheck::BlindSpots() const {
  const WaveInfo& info = impl_->reader->info();
  const Conditions& conditions = impl_->checker.conditions();
  const Counts& counts = impl_->checker.counts();

  std::vector<std::string> spots;
  if (!IsSerialBus(conditions.interface) && counts.status_reads + counts.data_reads > 0) {
    spots.emplace_back("Nor does it show when the host samples a read, or two drivers that agree.");
  }
  if (info.capture && !conditions.sample_period) {
    spots.emplace_back(
        "The file states no sample period, so its times are taken as exact (--sample-period).");
  }
  if (info.windowed && impl_->summary.gaps > 0) {
    spots.push_back(
        fmt::format("The time between the capture's {} windows is unknown. No wait across two is "
                    "checked, and this report's times run on as if each followed the last at once.",
                    impl_->summary.gaps + 1));
  }
  return spots;
}

}  // namespace lcdcheck
