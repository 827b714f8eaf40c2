#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/units.h"

namespace lcdcheck {

/// A signal to be written, in the scope "lcd".
struct Column {
  std::string name;
  int width = 1;
};

/// Writes a waveform, which appears under its name on Commit(). Functions throw InputError.
class WaveWriter {
 public:
  virtual ~WaveWriter() = default;

  /// `bits` has one of 0, 1, x and z per bit. Times never fall.
  virtual void Change(Time now, std::size_t column, std::string_view bits) = 0;
  virtual void Commit(Time end) = 0;
};

/// FST or VCD, by the extension of `path`.
std::unique_ptr<WaveWriter> CreateWave(const std::filesystem::path& path,
                                       const std::vector<Column>& columns);

}  // namespace lcdcheck
