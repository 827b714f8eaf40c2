// What the fuzzer does with an input. The tests do the same with its seeds.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "vcd/vcd_reader.h"
#include "waves/wave_reader.h"

namespace lcdcheck::fuzz {

/// Reads `bytes` as `check` does. `reader` is the name of a folder of seeds, such as "vcd". Bad
/// input is no failure, but a reader that breaks its contract throws std::logic_error.
void Try(std::string_view reader, const std::string& bytes);

/// The changes on every `stride`th net as lines such as "40 ns db=0110", and then the end.
std::string Transcript(WaveReader& reader, std::size_t stride = 1);

/// The same for VCD text, ending in the message if it is refused.
std::string VcdTranscript(const std::string& text, const VcdTuning& tuning, std::size_t stride);

/// A ZIP archive of stored members, each a name and its bytes.
std::string Zip(const std::vector<std::pair<std::string, std::string>>& members);

}  // namespace lcdcheck::fuzz
