// The waveform that --waves writes: the pins, with the transfers and findings as further signals.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "recording/recording.h"
#include "report/report.h"
#include "waves/wave_writer.h"

namespace lcdcheck {

/// Signals that a viewer shows together.
struct WaveGroup {
  std::string title;
  std::vector<Column> columns;
};

/// What has been written. A trace that starts before time 0 is moved to start there.
struct DecodedWave {
  std::vector<WaveGroup> groups;
  Time origin{};  ///< The run's time at the file's 0
};

/// Writes the pins, the decoded transfers and the findings of the run that `recording` is of.
/// Throws InputError.
DecodedWave WriteDecodedWave(const std::filesystem::path& path, const Recording& recording,
                             const Report& report);

}  // namespace lcdcheck
