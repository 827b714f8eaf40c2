// Splitting CSV text into lines and cells.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/byte_source.h"

namespace lcdcheck {

using Cells = std::vector<std::string_view>;

/// Splits a stream into lines, in a buffer of bounded size. Functions throw InputError.
class LineStream {
 public:
  explicit LineStream(std::unique_ptr<ByteSource> source);

  /// The whole lines of the first MiB, which Next() will give too. They last until it is called.
  std::vector<std::string_view> Preview() const;

  /// Whether the stream goes on after those lines.
  bool OutlastsPreview() const;

  /// Empty at the end. The view lasts until the next call.
  std::optional<std::string_view> Next();

  /// Whether the last line ran up to the end of the stream, with no line end.
  bool EndedInLine() const { return ended_in_line_; }

  /// Throws InputError with the file's name and the last line's number.
  [[noreturn]] void Fail(std::string_view message) const;

 private:
  void Refill(std::size_t count);

  std::unique_ptr<ByteSource> source_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::uint64_t line_ = 0;
  bool ended_ = false;
  bool ended_in_line_ = false;
};

/// The cells of `line`, trimmed and without their quotes, up to the last that is not empty. A
/// space as the separator means any run of blanks. Returns how many there were, with the empty
/// ones.
std::size_t SplitCells(std::string_view line, char separator, Cells& cells);

}  // namespace lcdcheck
