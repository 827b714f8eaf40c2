// Reading gzip as a stream.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "support/byte_source.h"

namespace lcdcheck {

inline constexpr std::string_view kGzipMagic = "\x1F\x8B";

/// Inflates a gzip stream of one member or more.
class GzipSource final : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> source);
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  /// Makes Read() refuse data that expands by more than kMostExpansion. Call it if the data goes to
  /// a temporary file.
  void LimitExpansion() { limited_ = true; }

  std::size_t Read(char* buffer, std::size_t size) override;
  const std::string& name() const override { return source_->name(); }

 private:
  bool Refill();
  [[noreturn]] void Fail(const std::string& problem) const;

  std::unique_ptr<ByteSource> source_;
  std::vector<char> input_;
  z_stream stream_{};
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
  bool between_members_ = false;
  bool limited_ = false;
};

}  // namespace lcdcheck
