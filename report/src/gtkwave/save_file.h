// The .gtkw file that makes GTKWave open a written waveform on its first finding.
#pragma once

#include <filesystem>
#include <string>

#include "gtkwave/decoded_wave.h"

namespace lcdcheck {

/// The GTKWave save file for the waveform at `path`: its signals in groups, a marker on each
/// finding, and the window on the first.
std::string SaveFileText(const std::filesystem::path& path, const DecodedWave& wave,
                         const Result& result);

}  // namespace lcdcheck
