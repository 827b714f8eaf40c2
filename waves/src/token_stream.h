#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "lcdcheck/byte_source.h"

namespace lcdcheck {

/// Splits a stream at white space, in a buffer of fixed size.
class TokenStream {
 public:
  static constexpr std::size_t kLongestToken = 1 << 20;

  explicit TokenStream(std::unique_ptr<ByteSource> source);

  /// Empty at the end. The view lasts until the next call.
  std::string_view Next();

  /// The token before the one that Next() last returned.
  std::string_view Previous() const { return View(previous_); }

  /// Makes Next() return the last token again.
  void PutBack() { position_ = current_.start; }

  /// At the end: whether the last token ran up to it, with no line end.
  bool EndedInToken() const { return ended_in_token_; }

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
  Span previous_;
  std::uint64_t lines_dropped_ = 0;
  bool ended_in_token_ = false;
};

}  // namespace lcdcheck
