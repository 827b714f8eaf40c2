#include "support/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

fs::path Resolved(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

fs::path NameBeside(const fs::path& target) {
  static std::atomic<int> serial = 0;
  return target.parent_path() / fmt::format(".lcdcheck-{}-{}.part", getpid(), serial++);
}

const char* CureFor(int error) {
  if (error == EFBIG) return "Raise the limit on file size, `ulimit -f`";
  if (error == ENOSPC || error == EDQUOT) return "Make room on the disk";
  return "Name a file in a folder that you can write";
}

// While a guard exists, a write by this thread past the limit on file size fails with EFBIG.
// Without it SIGXFSZ ends the program, which then says nothing and leaves its unfinished files.
class FileSizeGuard {
 public:
  FileSizeGuard() {
    sigemptyset(&signal_);
    sigaddset(&signal_, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &signal_, &before_);
  }
  FileSizeGuard(const FileSizeGuard&) = delete;
  FileSizeGuard& operator=(const FileSizeGuard&) = delete;
  ~FileSizeGuard() {
    const int write_error = errno;
    // A signal that is pending is taken here, or it would end the program once it is unblocked.
    const timespec at_once{};
    sigtimedwait(&signal_, nullptr, &at_once);
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
    errno = write_error;
  }

 private:
  sigset_t signal_{};
  sigset_t before_{};
};

}  // namespace

bool IsSameFile(const std::string& a, const std::string& b) {
  if (a.empty() || b.empty() || a == "-" || b == "-") return false;
  std::error_code error;
  if (fs::is_character_file(a, error)) return false;
  return fs::equivalent(a, b, error) || Resolved(a) == Resolved(b);
}

bool WriteAll(int descriptor, std::string_view bytes) {
  const FileSizeGuard guard;
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)), target_(Resolved(path_)) {
  // A device or a pipe is written in place: a rename would replace it.
  std::error_code error;
  const bool in_place = fs::exists(path_, error) && !fs::is_regular_file(path_, error);
  if (in_place) target_ = path_;
  working_path_ = in_place ? target_ : NameBeside(target_);
  const int flags = O_WRONLY | O_CLOEXEC | (in_place ? 0 : O_CREAT | O_EXCL);
  descriptor_ = open(working_path_.c_str(), flags, 0666);
  if (descriptor_ < 0) Fail();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (working_path_ != target_) unlink(working_path_.c_str());
}

void OutputFile::Append(std::string_view bytes) {
  if (!WriteAll(descriptor_, bytes)) Fail();
}

void OutputFile::Commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) Fail();
  if (working_path_ != target_ && rename(working_path_.c_str(), target_.c_str()) != 0) Fail();
  working_path_ = target_;
}

void OutputFile::Fail() const {
  const int reason = errno;
  throw InputError(fmt::format("{}: cannot write it: {}. {}.", path_.string(),
                               std::strerror(reason), CureFor(reason)));
}

void RequireDistinctFiles(const std::vector<std::string>& inputs,
                          const std::vector<std::string>& outputs) {
  std::vector<std::string> taken = inputs;
  for (const std::string& output : outputs) {
    for (std::size_t i = 0; i < taken.size(); ++i) {
      if (!IsSameFile(output, taken[i])) continue;
      throw InputError(fmt::format("{}: this would overwrite {}. Give the output another name.",
                                   output, i < inputs.size() ? "an input" : "another output"));
    }
    taken.push_back(output);
  }
}

}  // namespace lcdcheck
