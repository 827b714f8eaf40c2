// The reader of sigrok's sessions, as a row of the table in formats.cc.
#pragma once

#include <memory>
#include <string_view>

#include "support/peek_source.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// True for any ZIP archive. OpenSigrok() refuses one that is not a session.
bool IsSigrok(std::string_view head);

std::unique_ptr<WaveReader> OpenSigrok(std::unique_ptr<PeekSource> file,
                                       const ReadOptions& options);

}  // namespace lcdcheck
