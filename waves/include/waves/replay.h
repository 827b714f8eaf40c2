// Feeding a waveform to the checker.
#pragma once

#include <cstddef>
#include <vector>

#include "lcdcheck/checker.h"
#include "waves/pin_map.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// What Replay() learnt of the waveform itself.
struct ReplaySummary {
  Time end{};
  std::size_t gaps = 0;  ///< How often recording stopped and started again

  /// The places, in the reader's signals, of voltages that rise above VIL and never reach VIH.
  std::vector<std::size_t> weak_signals;
};

/// Feeds the mapped pins of a waveform to `checker`. Voltages are read through the VIL and VIH of
/// its conditions. Throws InputError, also if the file is cut off or its times cannot be trusted.
ReplaySummary Replay(WaveReader& reader, const PinMap& map, Checker& checker);

}  // namespace lcdcheck
