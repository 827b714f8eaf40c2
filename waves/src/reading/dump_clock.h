// The time base of a VCD or FST file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "reading/timescale.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// What the header of a VCD or FST file says about its times and its writer.
struct DumpOrigin {
  std::string timescale;
  std::string writer;  ///< The version, and any comments
};

/// Turns the stamps of a VCD or FST file into times.
class DumpClock {
 public:
  /// Also fills in what `info` says about time. Throws InputError for a bad option.
  DumpClock(const DumpOrigin& origin, const ReadOptions& options, WaveInfo& info);

  /// The time of a stamp with these whole `steps` and `millionths` of one. Past kMaxTime it is
  /// empty, and the caller fails with LimitMessage(). If the timescale is in doubt it is kMaxTime
  /// instead, so that the signals can still be listed.
  std::optional<Time> TimeOf(std::uint64_t steps, std::uint32_t millionths = 0) const {
    const std::optional<Time> time = timescale_.TimeOf(steps, millionths);
    return time || trusted_ ? time : kMaxTime;
  }

  static std::string LimitMessage();

 private:
  Timescale timescale_ = Timescale::Of(Time(1));
  bool trusted_ = true;
};

}  // namespace lcdcheck
