#include "vcd/token_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lcdcheck/error.h"
#include "reading/input_limits.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kBlockSize = 1 << 16;

}  // namespace

std::string LongWordMessage() {
  return fmt::format("a word is over the limit of {} MiB. Is this a waveform?", kLongestLine >> 20);
}

TokenStream::TokenStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

std::string_view TokenStream::Next() {
  std::size_t start = 0;
  do {
    while (position_ < size_ && IsSpace(buffer_[position_])) ++position_;
    start = position_;
  } while (position_ == size_ && Refill(start));
  if (position_ == size_) return {};
  do {
    while (position_ < size_ && !IsSpace(buffer_[position_])) ++position_;
    current_ = {start, position_ - start};
    if (current_.size > kLongestLine) Fail(LongWordMessage());
  } while (position_ == size_ && Refill(start));
  current_ = {start, position_ - start};
  return View(current_);
}

// Drops what lies before `token_start`, which becomes 0, and reads another block. False at the end.
bool TokenStream::Refill(std::size_t& token_start) {
  const auto kept = buffer_.begin() + static_cast<std::ptrdiff_t>(token_start);
  lines_dropped_ += static_cast<std::uint64_t>(std::count(buffer_.begin(), kept, '\n'));
  buffer_.erase(buffer_.begin(), kept);
  size_ -= token_start;
  position_ = size_;
  token_start = 0;
  current_ = {};
  buffer_.resize(size_ + kBlockSize);
  const std::size_t count = source_->Read(buffer_.data() + size_, kBlockSize);
  size_ += count;
  return count > 0;
}

std::size_t TokenStream::ReadRest(char* buffer, std::size_t size) {
  const std::size_t count = std::string_view(buffer_.data(), size_).copy(buffer, size, position_);
  position_ += count;
  return count == size ? count : count + source_->Read(buffer + count, size - count);
}

std::uint64_t TokenStream::Line() const {
  const auto in_buffer = std::count(buffer_.data(), buffer_.data() + current_.start, '\n');
  return lines_dropped_ + static_cast<std::uint64_t>(in_buffer) + 1;
}

void TokenStream::Fail(std::string_view message) const {
  throw InputError(fmt::format("{}:{}: {}", source_->name(), Line(), message));
}

}  // namespace lcdcheck
