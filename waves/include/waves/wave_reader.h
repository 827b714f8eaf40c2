// Reading a waveform, whatever its format.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/sampling.h"
#include "lcdcheck/units.h"
#include "support/byte_source.h"

namespace lcdcheck {

/// A named signal of a waveform, or a port of a design.
struct Signal {
  std::string path;  ///< Scopes and name, joined by dots, without the range
  int width = 1;
  int left = 0;  ///< The index of the leftmost bit
  int right = 0;
  bool ranged = false;    ///< The declaration gave the indices
  bool logic = true;      ///< False for reals and strings
  std::size_t net = 0;    ///< The number of its wire, from 0. Aliases share it
  bool analogue = false;  ///< A real, which can be a pin's voltage

  /// The path with its range, if it has one.
  std::string Name() const;
};

/// Splits a trailing range such as "[7:4]" or "[3]" off `name` if it spans `width` bits.
Signal MakeSignal(std::string_view name, int width, std::size_t net);

/// Takes a waveform's changes in order of time.
class ChangeSink {
 public:
  virtual ~ChangeSink() = default;

  /// `bits` has a letter per bit from the left, as in VCD, and may be short of the net's width.
  virtual void OnChange(Time now, std::size_t net, std::string_view bits) = 0;

  /// The value of an analogue net; NaN if it has none.
  virtual void OnVoltage(Time now, std::size_t net, double volts) = 0;

  /// Recording was suspended at `from`. The changes that follow give starting values again.
  virtual void OnGap(Time from) = 0;
};

/// How a waveform ends.
struct TraceEnd {
  Time time{};
  bool cut_off = false;  ///< The file stops in a way that suggests a lost end

  /// The message for a time that ran backwards. Read() throws that, unless it was given no nets: a
  /// list of the signals is still of use then.
  std::string damage;
};

/// What the user says about a file's times, with `--timescale` and `--sample-period`.
struct ReadOptions {
  std::string timescale;                      ///< Overrides the file's time step, as in "1ns"
  std::optional<SamplePeriod> sample_period;  ///< The time step of a file that only counts samples
};

/// What a file says about itself.
struct WaveInfo {
  std::string name;           ///< For messages
  std::string format;         ///< As in "VCD" or "Xilinx ILA CSV"
  bool capture = false;       ///< An instrument wrote it, so its time 0 is not the power-on
  bool interpolated = false;  ///< A voltage runs straight from point to point, with no step

  /// An analyser in an FPGA wrote it. Its windows are laid end to end, so the time that passed in
  /// a gap is not known.
  bool windowed = false;

  std::string time_note;  ///< How the times differ from the file's own; empty if they do not

  std::optional<SamplePeriod> sample_period;
  bool period_is_bound = false;  ///< It is not stated, but is the longest that the times allow

  /// Why the times cannot be trusted, with the cure; empty if they can. Read() then takes them
  /// at face value, up to kMaxTime.
  std::string time_problem;
  bool has_time_unit = true;  ///< False if there is not even a face value
};

/// A waveform file whose header has been read.
class WaveReader {
 public:
  virtual ~WaveReader() = default;

  virtual const WaveInfo& info() const = 0;
  virtual const std::vector<Signal>& signals() const = 0;

  /// Streams the changes on `nets` to `sink`, once. Throws InputError.
  virtual TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) = 0;
};

/// Finds the format from the content, which may be gzipped, and reads the header. Throws
/// InputError.
std::unique_ptr<WaveReader> OpenWave(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options = {});

}  // namespace lcdcheck
