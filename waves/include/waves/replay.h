#pragma once

#include <cstddef>
#include <vector>

#include "lcdcheck/checker.h"
#include "waves/pin_map.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

struct Replayed {
  Time end{};
  std::size_t gaps = 0;
  std::vector<std::size_t> weak_signals;  ///< Voltages that leave VIL, and never get to VIH
};

/// Feeds the mapped pins of a waveform to `checker`. Voltages are read through the VIL and VIH of
/// its conditions. Throws InputError, also if the file is cut off or its times cannot be trusted.
Replayed Replay(WaveReader& reader, const PinMap& map, Checker& checker);

}  // namespace lcdcheck
