#include "token_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kBlockSize = 1 << 17;

bool IsSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

}  // namespace

TokenStream::TokenStream(std::unique_ptr<ByteSource> source)
    : source_(std::move(source)), buffer_(2 * kLongestToken + kBlockSize) {}

std::string_view TokenStream::Next() {
  previous_ = current_;
  std::size_t start = 0;
  do {
    while (position_ < size_ && IsSpace(buffer_[position_])) ++position_;
    start = position_;
  } while (position_ == size_ && Refill(start));
  if (position_ == size_) return {};
  do {
    while (position_ < size_ && !IsSpace(buffer_[position_])) ++position_;
    current_ = {start, position_ - start};
    if (current_.size > kLongestToken) {
      Fail(fmt::format("a word is over the limit of {} bytes. Is this a waveform?", kLongestToken));
    }
  } while (position_ == size_ && Refill(start));
  current_.start = start;
  ended_in_token_ = position_ == size_;
  return View(current_);
}

// Keeps the previous token and the start of the one being read, and reads on after them.
bool TokenStream::Refill(std::size_t& token_start) {
  char* const data = buffer_.data();
  lines_dropped_ += static_cast<std::uint64_t>(std::count(data, data + token_start, '\n'));
  std::memmove(data, data + previous_.start, previous_.size);
  previous_.start = 0;
  std::memmove(data + previous_.size, data + token_start, size_ - token_start);
  position_ = size_ = previous_.size + size_ - token_start;
  token_start = previous_.size;
  current_ = previous_;
  const std::size_t count = source_->Read(data + size_, kBlockSize);
  size_ += count;
  return count > 0;
}

void TokenStream::Fail(std::string_view message) const {
  const auto in_buffer = std::count(buffer_.data(), buffer_.data() + current_.start, '\n');
  throw InputError(fmt::format("{}:{}: {}", source_->name(),
                               lines_dropped_ + static_cast<std::uint64_t>(in_buffer) + 1,
                               message));
}

}  // namespace lcdcheck
