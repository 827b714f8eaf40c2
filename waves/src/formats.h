// The table of the waveform formats that are read.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "support/peek_source.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

struct WaveFormat {
  enum class Content : std::uint8_t {
    kBinary,  ///< The two functions get the file's bytes, after any gzip is undone
    kText,    ///< They get those bytes through DecodeText()
  };

  std::string_view name;  ///< As it reads in "this is not ...", such as "a sigrok session"
  Content content;

  /// Whether a file that starts with `head` is of this format.
  bool (*matches)(std::string_view head);

  /// Reads the file's header. Throws InputError.
  std::unique_ptr<WaveReader> (*open)(std::unique_ptr<PeekSource> file, const ReadOptions& options);
};

std::span<const WaveFormat> WaveFormats();

/// The first format with such content that matches `head`, or null.
const WaveFormat* FindWaveFormat(WaveFormat::Content content, std::string_view head);

/// The names of `formats`, as in "VCD, FST or CSV".
std::string ListNames(std::span<const WaveFormat> formats);

}  // namespace lcdcheck
