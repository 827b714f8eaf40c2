#include "support/byte_source.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>
#include <vector>

#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

// Advice for a file that is missing: the nearest names in its folder that have its extension.
std::string SimilarFiles(const fs::path& path) {
  constexpr std::size_t kMostScanned = 10'000;
  std::vector<std::string> names;
  std::error_code error;
  fs::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", error);
  for (; !error && entry != fs::end(entry) && names.size() < kMostScanned; entry.increment(error)) {
    if (entry->path().extension() == path.extension()) names.push_back(entry->path().filename());
  }
  return names.empty() ? "Check the path." : Suggest(path.filename().string(), names);
}

class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : name_(path == "-" ? "standard input" : path),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ >= 0) {
      struct stat status {};
      regular_ = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) &&
                 lseek(descriptor_, 0, SEEK_CUR) == 0;
      return;
    }
    const int reason = errno;
    throw InputError(fmt::format("{}: {}. {}", name_, std::strerror(reason),
                                 reason == ENOENT ? SimilarFiles(path) : "Give a readable file."));
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  std::size_t Read(char* buffer, std::size_t size) override {
    std::size_t filled = 0;
    while (filled < size) {
      const ssize_t count = read(descriptor_, buffer + filled, size - filled);
      if (count == 0) break;
      if (count > 0) {
        filled += static_cast<std::size_t>(count);
      } else if (errno != EINTR) {
        throw InputError(fmt::format("{}: {}. Give a readable file.", name_, std::strerror(errno)));
      }
    }
    return filled;
  }

  const std::string& name() const override { return name_; }
  int descriptor() const override { return regular_ ? descriptor_ : -1; }

 private:
  std::string name_;
  int descriptor_;
  bool regular_ = false;
};

class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string name, std::string bytes)
      : name_(std::move(name)), bytes_(std::move(bytes)) {}

  std::size_t Read(char* buffer, std::size_t size) override {
    const std::size_t count = bytes_.copy(buffer, size, position_);
    position_ += count;
    return count;
  }

  const std::string& name() const override { return name_; }

 private:
  std::string name_;
  std::string bytes_;
  std::size_t position_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> OpenFile(const std::string& path) {
  return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> OpenMemory(std::string name, std::string bytes) {
  return std::make_unique<MemorySource>(std::move(name), std::move(bytes));
}

}  // namespace lcdcheck
