// Looking at the start of a stream to learn its format or its encoding.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "support/byte_source.h"

namespace lcdcheck {

/// Shows the start of a stream, even of a pipe, before it is read.
class PeekSource final : public ByteSource {
 public:
  static constexpr std::size_t kHeadSize = 1 << 16;

  explicit PeekSource(std::unique_ptr<ByteSource> source)
      : source_(std::move(source)), head_(kHeadSize, '\0') {
    head_.resize(source_->Read(head_.data(), head_.size()));
  }

  /// The first kHeadSize bytes, or the whole of a shorter stream.
  std::string_view head() const { return head_; }

  /// Makes Read() leave out `count` bytes of the head, which head() still shows.
  void Skip(std::size_t count) { position_ += count; }

  std::size_t Read(char* buffer, std::size_t size) override {
    const std::size_t count = head_.copy(buffer, size, position_);
    position_ += count;
    if (count == size || head_.size() < kHeadSize) return count;
    return count + source_->Read(buffer + count, size - count);
  }

  const std::string& name() const override { return source_->name(); }
  int descriptor() const override { return source_->descriptor(); }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string head_;
  std::size_t position_ = 0;
};

}  // namespace lcdcheck
