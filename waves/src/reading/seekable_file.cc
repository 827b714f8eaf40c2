#include "reading/seekable_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>
#include <vector>

#include "lcdcheck/error.h"
#include "reading/input_limits.h"
#include "support/output_file.h"

namespace lcdcheck {

std::string TemporaryFolder() {
  const char* const folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

SeekableFile::SeekableFile(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
  struct stat status {};
  if (source_->descriptor() >= 0 && fstat(source_->descriptor(), &status) == 0) {
    size_ = static_cast<std::uint64_t>(status.st_size);
  } else {
    Copy();
  }
}

void SeekableFile::Copy() {
  const std::string folder = TemporaryFolder();
  const auto fail = [&] {
    throw InputError(
        fmt::format("{}: cannot make a temporary copy in {}: {}. Set TMPDIR to a folder with room.",
                    source_->name(), folder, std::strerror(errno)));
  };
  std::string path = folder + "/lcdcheck-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) fail();
  unlink(path.c_str());
  copy_.reset(fdopen(descriptor, "w+b"));
  if (!copy_) fail();

  const FileSizeGuard guard;
  std::vector<char> block(1 << 16);
  while (const std::size_t count = source_->Read(block.data(), block.size())) {
    size_ += count;
    if (size_ > kLargestCopy) {
      throw InputError(fmt::format(
          "{}: over the limit of {} GiB for a temporary copy. Unpack it, and name the file.",
          source_->name(), kLargestCopy >> 30));
    }
    if (std::fwrite(block.data(), 1, count, copy_.get()) != count) fail();
  }
  if (std::fflush(copy_.get()) != 0) fail();
}

std::optional<std::uint64_t> SeekableFile::NumberAt(std::uint64_t offset, std::size_t bytes) const {
  std::array<unsigned char, 8> digits{};
  if (offset > size_ || pread(descriptor(), digits.data(), bytes, static_cast<off_t>(offset)) !=
                            static_cast<ssize_t>(bytes)) {
    return std::nullopt;
  }
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < bytes; ++i) number = number << 8 | digits[i];
  return number;
}

}  // namespace lcdcheck
