// The writer of VCD.
#pragma once

#include "waves/wave_writer.h"

namespace lcdcheck {

/// As CreateWave(), for VCD.
std::unique_ptr<WaveWriter> CreateVcd(const std::filesystem::path& path,
                                      const std::vector<Column>& columns,
                                      const std::string& version);

}  // namespace lcdcheck
