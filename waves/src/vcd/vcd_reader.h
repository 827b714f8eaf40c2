// The reader of VCD, as a row of the table in formats.cc.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "support/peek_source.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

bool IsVcd(std::string_view head);

std::unique_ptr<WaveReader> OpenVcd(std::unique_ptr<PeekSource> text, const ReadOptions& options);

/// How the body of a VCD file is read. It changes the speed, and never the results.
struct VcdTuning {
  bool vectorise = true;  ///< Use VcdFilter, if the processor can
  bool second_thread = false;
  std::size_t chunk_size = 1 << 18;
};

/// OpenVcd() for the tests and the fuzzer, which compare one tuning with another. It does not look
/// for the windows of Vivado's analyser.
std::unique_ptr<WaveReader> OpenTunedVcd(std::unique_ptr<ByteSource> text,
                                         const ReadOptions& options, const VcdTuning& tuning);

}  // namespace lcdcheck
