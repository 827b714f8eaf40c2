// Reading a VCD file's header word by word.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "support/byte_source.h"

namespace lcdcheck {

constexpr bool IsSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// The error message for a word of more than kLongestLine bytes.
std::string LongWordMessage();

/// Splits a stream at white space, in a buffer of fixed size.
class TokenStream {
 public:
  explicit TokenStream(std::unique_ptr<ByteSource> source);

  /// Empty at the end. The view lasts until the next call.
  std::string_view Next();

  /// Makes Next() return the last token again.
  void PutBack() { position_ = current_.start; }

  /// Reads the bytes after the last token, as ByteSource::Read() does. Do not call Next()
  /// afterwards.
  std::size_t ReadRest(char* buffer, std::size_t size);

  /// The line of the last token, counted from 1.
  std::uint64_t Line() const;

  /// Throws InputError with the file's name and the last token's line.
  [[noreturn]] void Fail(std::string_view message) const;

 private:
  struct Span {
    std::size_t start = 0;
    std::size_t size = 0;
  };

  std::string_view View(Span span) const { return {buffer_.data() + span.start, span.size}; }
  bool Refill(std::size_t& token_start);

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  Span current_;
  std::uint64_t lines_dropped_ = 0;  // Line ends that have left the buffer
};

}  // namespace lcdcheck
