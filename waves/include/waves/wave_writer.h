// Writing a waveform as VCD or FST.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/units.h"

namespace lcdcheck {

/// A signal to be written. In a list, the columns of one scope must be next to each other.
struct Column {
  static constexpr int kText = 0;  ///< The width of a signal whose values are strings

  /// The scope and the name, with the range if there is one.
  std::string Path() const;

  /// The name and the range, as a file declares them.
  std::string Declaration() const;

  std::string name;
  int width = 1;
  std::string scope = "lcd";
  int lowest = 0;  ///< The index of the rightmost bit
};

/// Writes a waveform, which appears under its name on Commit(). Functions throw InputError.
class WaveWriter {
 public:
  virtual ~WaveWriter() = default;

  /// `bits` has one of 0, 1, x and z per bit, or is any text for Column::kText. Times never fall.
  virtual void Change(Time now, std::size_t column, std::string_view bits) = 0;

  /// Ends the waveform at `end`, and puts the file in its place.
  virtual void Commit(Time end) = 0;
};

/// Writes FST or VCD, by the extension of `path`. `version` names the writer in the header.
std::unique_ptr<WaveWriter> CreateWave(const std::filesystem::path& path,
                                       const std::vector<Column>& columns,
                                       const std::string& version = "lcdcheck");

}  // namespace lcdcheck
