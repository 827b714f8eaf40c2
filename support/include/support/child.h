#pragma once

#include <sys/types.h>
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lcdcheck::process {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  int get() const { return number_; }

 private:
  int number_;
};

/// How to start a program. No shell is involved.
struct Launch {
  std::vector<std::string> words;  ///< The program, found on PATH, and its arguments
  std::filesystem::path folder;    ///< Empty: this program's
  std::vector<std::pair<std::string, std::string>> environment;  ///< On top of this program's
  std::filesystem::path input = "/dev/null";

  /// Pairs of a descriptor here and its number in the child.
  std::vector<std::pair<int, int>> descriptors;

  /// Keeps the terminal's Ctrl-C from it, and lets Kill() reach its children.
  bool own_group = false;
};

/// A running program, which is killed if it outlives this object.
class Child {
 public:
  /// Throws InputError, which names the Debian package of a tool that is missing.
  explicit Child(const Launch& launch);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// The exit status, or 128 and the number of the signal that ended it.
  int Wait();

  /// The same if it has ended.
  std::optional<int> Poll();

  void Kill(int signal);

 private:
  void Reap(int flags);

  pid_t id_ = 0;
  bool own_group_;
  std::optional<int> status_;
};

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
  bool killed = false;  ///< By Run(), before it had ended
};

/// Runs a program to its end, or kills it after `time_limit` or, given one, once `cancelled` says
/// so. Throws InputError if it cannot be started.
Outcome Run(Launch launch, std::optional<std::chrono::milliseconds> time_limit = std::nullopt,
            bool (*cancelled)() = nullptr);

/// Where `program` is on PATH, if it is.
std::optional<std::filesystem::path> Find(const std::string& program);

/// The same, but throws InputError as Child does.
std::filesystem::path Locate(const std::string& program);

}  // namespace lcdcheck::process
