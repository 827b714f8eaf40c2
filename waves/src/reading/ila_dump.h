// The windows in a VCD or FST file from Vivado's integrated logic analyser (ILA).
#pragma once

#include <memory>

#include "waves/wave_reader.h"

namespace lcdcheck {

/// If the analyser wrote `dump`, a reader that reports a gap before each new window. Otherwise
/// `dump` itself.
std::unique_ptr<WaveReader> WithIlaWindows(std::unique_ptr<WaveReader> dump);

}  // namespace lcdcheck
