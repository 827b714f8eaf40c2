#pragma once

#include <cstddef>
#include <memory>

#include "waves/wave_reader.h"

// A reader for each format. OpenWave() chooses among them. All throw InputError.
namespace lcdcheck {

/// How the body of a VCD file is read. The results never depend on it.
struct VcdTuning {
  bool vectorise = true;  ///< If the processor can
  bool second_thread = false;
  std::size_t chunk_size = 1 << 18;
};

/// These two take decoded text.
std::unique_ptr<WaveReader> OpenVcd(std::unique_ptr<ByteSource> text, const ReadOptions& options,
                                    const VcdTuning& tuning);
std::unique_ptr<WaveReader> OpenCsv(std::unique_ptr<ByteSource> text, const ReadOptions& options);

std::unique_ptr<WaveReader> OpenFst(std::unique_ptr<ByteSource> source, const ReadOptions& options);
std::unique_ptr<WaveReader> OpenSigrok(std::unique_ptr<ByteSource> source,
                                       const ReadOptions& options);

/// `dump`, with a gap before each window if Vivado's analyser wrote it.
std::unique_ptr<WaveReader> WithIlaWindows(std::unique_ptr<WaveReader> dump);

}  // namespace lcdcheck
