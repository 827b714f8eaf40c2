#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>

#include "support/byte_source.h"

namespace lcdcheck {

/// TMPDIR, or else /tmp. It may not exist.
std::string TemporaryFolder();

/// A source as a regular file: itself, or else a temporary copy that has no name.
class SeekableFile {
 public:
  /// Throws InputError.
  explicit SeekableFile(std::unique_ptr<ByteSource> source);

  int descriptor() const { return copy_ ? fileno(copy_.get()) : source_->descriptor(); }
  std::uint64_t size() const { return size_; }

  /// The big-endian number of up to 8 bytes at `offset`. Empty past the end.
  std::optional<std::uint64_t> NumberAt(std::uint64_t offset, std::size_t bytes) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void Copy();

  std::unique_ptr<ByteSource> source_;
  std::unique_ptr<std::FILE, Closer> copy_;
  std::uint64_t size_ = 0;
};

}  // namespace lcdcheck
