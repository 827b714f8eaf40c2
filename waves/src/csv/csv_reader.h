// The reader of CSV, as a row of the table in formats.cc.
#pragma once

#include <memory>
#include <string_view>

#include "support/peek_source.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// True for any text with no NUL byte, since CSV has no signature. OpenCsv() refuses other text.
bool IsCsv(std::string_view head);

std::unique_ptr<WaveReader> OpenCsv(std::unique_ptr<PeekSource> text, const ReadOptions& options);

}  // namespace lcdcheck
