// Starting other programs, without a shell, and waiting for them.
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
  std::filesystem::path folder;    ///< Where it runs. Empty: where this program does
  std::vector<std::pair<std::string, std::string>> environment;  ///< Added to the inherited
  std::filesystem::path input = "/dev/null";

  /// Files to hand over. Each pair is a descriptor of this process and the number that it gets in
  /// the child.
  std::vector<std::pair<int, int>> descriptors;

  /// Gives it a process group of its own. The terminal's Ctrl-C then misses it, and Kill() reaches
  /// its children too.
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

  /// Waits for its end. Gives the exit status, or 128 plus the number of the signal that ended it.
  int Wait();

  /// As Wait(), but empty at once if it is still running.
  std::optional<int> Poll();

  void Kill(int signal);

 private:
  void Reap(int flags);

  pid_t id_ = 0;
  bool own_group_;
  std::optional<int> status_;
};

/// A program's exit status, and all that it wrote to standard output and standard error.
struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
  bool killed = false;  ///< Run() killed it, because of the time limit or `cancelled`
};

/// Runs a program to its end. With a `time_limit`, it is killed when that has passed or `cancelled`
/// returns true; without one, `cancelled` is not asked. Throws InputError if it cannot be started.
Outcome Run(Launch launch, std::optional<std::chrono::milliseconds> time_limit = std::nullopt,
            bool (*cancelled)() = nullptr);

/// Where `program` is on PATH, if it is.
std::optional<std::filesystem::path> Find(const std::string& program);

/// As Find(), but a missing program is an InputError that names its Debian package.
std::filesystem::path Locate(const std::string& program);

}  // namespace lcdcheck::process
