// Ways to read bytes besides OpenFile(), which is public.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "lcdcheck/byte_source.h"

namespace lcdcheck {

/// A stream of `bytes`, which messages call `name`.
std::unique_ptr<ByteSource> OpenMemory(std::string name, std::string bytes);

/// All of a file that people write by hand, as UTF-8 with LF line ends, however an editor saved it.
/// Throws InputError if it is over `limit` bytes.
std::string ReadText(const std::string& path, std::size_t limit);

}  // namespace lcdcheck
