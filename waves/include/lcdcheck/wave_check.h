#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/checker.h"
#include "waves/pin_map.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// How to read a waveform, beyond what Options says.
struct WaveSettings {
  std::string pins;             ///< As for ParsePinMap(); empty finds them by name
  std::string timescale;        ///< As in ReadOptions
  bool power_on_given = false;  ///< Otherwise an instrument's capture was powered earlier
};

/// The check of one recorded waveform. Functions throw InputError, which names the file.
class WaveCheck {
 public:
  /// Reads the header and chooses the pins. The file's own sample period serves unless `options`
  /// has one.
  WaveCheck(std::unique_ptr<ByteSource> source, const Options& options,
            const WaveSettings& settings = {});

  /// For listeners and watchers, before Run().
  Checker& checker() { return checker_; }

  /// Reads the rest of the file, once.
  Result Run();

  const WaveReader& reader() const { return *reader_; }
  const PinMap& pins() const { return pins_; }

  /// What was read or assumed, as labelled lines for the head of a report.
  std::vector<std::pair<std::string, std::string>> Facts() const;

  /// What this file cannot show, as sentences.
  std::vector<std::string> BlindSpots() const;

 private:
  std::unique_ptr<WaveReader> reader_;
  PinMap pins_;
  Checker checker_;
  bool period_given_;
  bool power_on_assumed_;
  std::size_t gaps_ = 0;
  std::vector<std::size_t> weak_signals_;
};

/// ParsePinMap(), or DetectPins() if `text` is empty. Its InputError names the file.
PinMap ChoosePins(const WaveReader& reader, const std::string& text);
PinMap ChoosePins(const WaveReader& reader, const std::string& text, const Conditions& conditions);

}  // namespace lcdcheck
