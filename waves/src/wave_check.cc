#include "lcdcheck/wave_check.h"

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "waves/pin_detection.h"
#include "waves/replay.h"

namespace lcdcheck {
namespace {

Options Completed(Options options, const WaveInfo& info, const WaveSettings& settings) {
  if (!options.sample_period) options.sample_period = info.sample_period;
  if (info.capture && !settings.power_on_given) options.power_on.reset();
  return options;
}

}  // namespace

WaveCheck::WaveCheck(std::unique_ptr<ByteSource> source, const Options& options,
                     const WaveSettings& settings)
    : reader_(OpenWave(std::move(source), {settings.timescale, options.sample_period})),
      pins_(ChoosePins(*reader_, settings.pins, Conditions(options))),
      checker_(Completed(options, reader_->info(), settings)),
      period_given_(options.sample_period.has_value()),
      power_on_assumed_(reader_->info().capture && !settings.power_on_given &&
                        options.start == Start::kReset) {}

Result WaveCheck::Run() {
  Replayed replayed = Replay(*reader_, pins_, checker_);
  gaps_ = replayed.gaps;
  weak_signals_ = std::move(replayed.weak_signals);
  return checker_.Finish(replayed.end);
}

std::vector<std::pair<std::string, std::string>> WaveCheck::Facts() const {
  const WaveInfo& info = reader_->info();
  const std::vector<Signal>& signals = reader_->signals();
  const Conditions& conditions = checker_.conditions();
  const char* tied =
      conditions.interface == Interface::kParallel && !pins_[Pin::kRw] ? " (R/W tied low)"
      : conditions.interface == Interface::kSpi && !pins_[Pin::kCsb]   ? " (CSB tied low)"
                                                                       : "";
  std::vector<std::pair<std::string, std::string>> facts = {
      {"Pins", Format(pins_, signals, conditions) + tied}};
  if (info.capture) {
    facts.emplace_back("Capture",
                       info.format + (power_on_assumed_ ? "; the LCD is taken as powered earlier "
                                                          "(--power-on)"
                                                        : ""));
  }
  if (!info.time_note.empty()) facts.emplace_back("Times", info.time_note);
  if (info.period_is_bound && !period_given_) {
    facts.emplace_back(
        "Period", fmt::format("not stated; taken as {}, the longest that the file's times allow "
                              "(--sample-period)",
                              Format(info.sample_period->Ceiling(1))));
  }
  const auto is_analogue = [&signals](const std::optional<SignalBit>& bit) {
    return bit && signals[bit->signal].analogue;
  };
  if (std::any_of(pins_.bits.begin(), pins_.bits.end(), is_analogue)) {
    const BusTiming& bus = conditions.bus;
    std::string levels = fmt::format(
        "low up to {:g} V, high from {:g} V{}", bus.vil, bus.vih,
        conditions.interface == Interface::kPcf8574 ? " (the PCF8574's, by --supply)" : "");
    for (const std::size_t weak : weak_signals_)
      levels += fmt::format("; {} never gets high", Printable(signals[weak].Name()));
    facts.emplace_back("Levels", levels);
  }
  return facts;
}

std::vector<std::string> WaveCheck::BlindSpots() const {
  std::vector<std::string> spots;
  if (checker_.conditions().interface == Interface::kParallel &&
      checker_.counts().status_reads + checker_.counts().data_reads > 0) {
    spots.emplace_back("Nor does it show when the host samples a read, or two drivers that agree.");
  }
  if (reader_->info().capture && !checker_.conditions().sample_period) {
    spots.emplace_back(
        "The file states no sample period, so its times are taken as exact (--sample-period).");
  }
  if (reader_->info().windowed && gaps_ > 0) {
    spots.push_back(
        fmt::format("The time between the capture's {} windows is unknown. No wait across two is "
                    "checked, and this report's times run on as if each followed the last at once.",
                    gaps_ + 1));
  }
  return spots;
}

PinMap ChoosePins(const WaveReader& reader, const std::string& text) {
  return ChoosePins(reader, text, Conditions(Options()));
}

PinMap ChoosePins(const WaveReader& reader, const std::string& text, const Conditions& conditions) {
  try {
    return text.empty() ? DetectPins(reader.signals(), conditions)
                        : ParsePinMap(text, reader.signals(), conditions);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: {}{}", reader.info().name, text.empty() ? "" : "--pins: ", error.what()));
  }
}

}  // namespace lcdcheck
