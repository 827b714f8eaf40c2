#include "reading/seekable_file.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <utility>
#include <vector>

#include "lcdcheck/error.h"
#include "reading/input_limits.h"
#include "support/output_file.h"
#include "support/scratch_folder.h"

namespace lcdcheck {

SeekableFile::SeekableFile(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
  struct stat status {};
  if (source_->descriptor() >= 0 && fstat(source_->descriptor(), &status) == 0) {
    size_ = static_cast<std::uint64_t>(status.st_size);
  } else {
    Copy();
  }
}

void SeekableFile::Copy() {
  const std::string folder = process::TemporaryFolder();
  const auto fail = [&] {
    throw InputError(
        fmt::format("{}: cannot make a temporary copy in {}: {}. Set TMPDIR to a folder with room.",
                    source_->name(), folder, std::strerror(errno)));
  };
  copy_ = process::OpenNamelessFile();
  if (copy_.get() < 0) fail();

  std::vector<char> block(1 << 16);
  while (const std::size_t count = source_->Read(block.data(), block.size())) {
    size_ += count;
    if (size_ > kLargestCopy) {
      throw InputError(fmt::format(
          "{}: over the limit of {} GiB for a temporary copy. Unpack it, and name the file.",
          source_->name(), kLargestCopy >> 30));
    }
    if (!WriteAll(copy_.get(), {block.data(), count})) fail();
  }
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
