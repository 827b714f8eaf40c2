// Checking a recorded waveform from C++, as `lcdcheck check` does.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lcdcheck/byte_source.h"
#include "lcdcheck/checker.h"
#include "lcdcheck/error.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The check of one waveform or capture, in any format that `lcdcheck check` reads:
///
///     lcdcheck::WaveCheck check(lcdcheck::OpenFile("dump.fst"), options);
///     const lcdcheck::Result result = check.Run();
///
/// A bad file throws InputError, whose message names the file, the place and the cure.
class WaveCheck {
 public:
  /// Reads the file's header and chooses the pins.
  ///
  /// `pins` is the value of `--pins`, as in "rs=A,e=B,db=C[7:4]"; if it is empty, they are found by
  /// name. `timescale` is that of `--timescale`, as in "1ns"; if it is empty, the file's own holds.
  ///
  /// The file's sample period is used unless `options` has one. An instrument's capture is taken to
  /// begin long after the LCD got power, unless Options::power_on is given: by assigning any value
  /// but its default of 0, or by Set("power-on", ...).
  explicit WaveCheck(std::unique_ptr<ByteSource> source, const Options& options = {},
                     std::string_view pins = {}, std::string_view timescale = {});

  /// It can be moved, but not copied.
  WaveCheck(WaveCheck&& other) noexcept;
  WaveCheck& operator=(WaveCheck&& other) noexcept;
  ~WaveCheck();

  /// The checker that Run() feeds. Add listeners and watchers to it before Run(), and read the
  /// controller's state from it afterwards.
  Checker& checker();

  /// Reads the rest of the file and judges it. A second call throws InputError.
  Result Run();

  /// What was chosen or assumed, as a label and a text each, such as "Pins" and
  /// "rs=rs,e=e,db=db[7:0] (R/W tied low)". Call it after Run(), and show it with the verdict. The
  /// wording is for people, and may change.
  std::vector<std::pair<std::string, std::string>> Facts() const;

  /// What this file could not show, as sentences for people. Call it after Run().
  std::vector<std::string> BlindSpots() const;

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace lcdcheck
#pragma GCC visibility pop
