// Random access to a stream, for formats that are not read in order.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "support/byte_source.h"
#include "support/child.h"

namespace lcdcheck {

/// A source as a regular file. One that is piped or gzipped is copied to a temporary file.
class SeekableFile {
 public:
  /// Throws InputError.
  explicit SeekableFile(std::unique_ptr<ByteSource> source);

  int descriptor() const { return copy_.get() >= 0 ? copy_.get() : source_->descriptor(); }
  std::uint64_t size() const { return size_; }

  /// The big-endian number of up to 8 bytes at `offset`. Empty past the end.
  std::optional<std::uint64_t> NumberAt(std::uint64_t offset, std::size_t bytes) const;

 private:
  void Copy();

  std::unique_ptr<ByteSource> source_;
  process::Descriptor copy_;
  std::uint64_t size_ = 0;
};

}  // namespace lcdcheck
