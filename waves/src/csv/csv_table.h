// Working out a CSV file's separator, headings and tool from its first lines.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "csv/csv_lines.h"

namespace lcdcheck {

/// The tools whose exports need more than their headings to be understood.
enum class CsvTool : std::uint8_t { kOther, kSigrok, kXilinxIla, kSignalTap, kDigilent };

struct Heading {
  std::string text;  ///< As it stands
  std::string name;  ///< Without the unit
  std::string unit;  ///< In lower case: a unit or a radix, from brackets or from a row of its own
};

/// The shape of a CSV file, as its first lines show it.
struct CsvTable {
  /// `rows` points into `stream`, and is valid until that is read. Throws InputError, which starts
  /// with `name`.
  CsvTable(const LineStream& stream, const std::string& name);

  /// Whether an analyser in an FPGA wrote it.
  bool IsFromFpga() const { return tool == CsvTool::kXilinxIla || tool == CsvTool::kSignalTap; }

  /// The place of the column whose name is `name`, in any case.
  std::optional<std::size_t> Find(std::string_view name) const;

  /// The numbers that the first rows have in one column, without their units.
  Cells NumbersAt(std::size_t place) const;

  /// How many cells it takes to reach the last value of a row.
  std::size_t RowWidth() const;

  /// What follows `key`, which is in lower case, in a note such as "; Samplerate: 1 MHz".
  std::optional<std::string> Stated(std::string_view key) const;

  char separator = ',';
  CsvTool tool = CsvTool::kOther;
  std::vector<std::string> notes;  ///< The lines above the data, with commas between their cells
  std::vector<Heading> headings;
  std::vector<Cells> rows;  ///< The first rows of data: at least one, and all of one length
};

/// Whether `cells`, among rows of `width` values, is an empty row or a comment. A row of samples is
/// neither, even if it starts with #.
bool IsBlankOrComment(const Cells& cells, std::size_t width);

}  // namespace lcdcheck
