// Reading a ZIP archive through libzip, within the limits on size.
#pragma once

#include <zip.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reading/seekable_file.h"

namespace lcdcheck {

/// The ZIP archive of a sigrok session. Functions throw InputError.
class ZipArchive {
 public:
  /// Reads several members, one after another, as one stream.
  class Stream {
   public:
    Stream(const ZipArchive& archive, std::vector<std::uint64_t> members)
        : archive_(archive), members_(std::move(members)) {}

    /// Fills `buffer`; less than `size` comes only at the end.
    std::size_t Read(void* buffer, std::size_t size);

   private:
    struct Closer {
      void operator()(zip_file_t* member) const { zip_fclose(member); }
    };

    const ZipArchive& archive_;
    std::vector<std::uint64_t> members_;
    std::size_t next_ = 0;
    std::unique_ptr<zip_file_t, Closer> open_;
    std::uint64_t left_ = 0;  // Bytes that the open member should still have
  };

  explicit ZipArchive(std::unique_ptr<ByteSource> source);

  /// The index of the member called `name`, or else those of NAME-1, NAME-2 and so on, in order.
  std::vector<std::uint64_t> Chunks(const std::string& name) const;

  const std::string& name() const { return name_; }

  /// Their bytes in all, once inflated.
  std::uint64_t SizeOf(const std::vector<std::uint64_t>& members) const;

  [[noreturn]] void Fail(std::string_view message) const;
  [[noreturn]] void FailDamaged(std::string_view reason) const;

 private:
  struct Closer {
    void operator()(zip_t* archive) const { zip_discard(archive); }
  };

  zip_stat_t Describe(std::uint64_t member) const;
  void CheckSizes() const;

  std::string name_;
  SeekableFile file_;
  std::unique_ptr<zip_t, Closer> archive_;
  std::uint64_t count_ = 0;
};

}  // namespace lcdcheck
