// The reader of FST, as a row of the table in formats.cc.
#pragma once

#include <memory>
#include <string_view>

#include "support/peek_source.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

bool IsFst(std::string_view head);

std::unique_ptr<WaveReader> OpenFst(std::unique_ptr<PeekSource> file, const ReadOptions& options);

}  // namespace lcdcheck
