// The writer of FST.
#pragma once

#include "waves/wave_writer.h"

namespace lcdcheck {

/// As CreateWave(), for FST.
std::unique_ptr<WaveWriter> CreateFst(const std::filesystem::path& path,
                                      const std::vector<Column>& columns,
                                      const std::string& version);

}  // namespace lcdcheck
