// Running code that may crash in a fork of this process.
#pragma once

#include <unistd.h>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <functional>

namespace lcdcheck {

/// Call this in a fork that runs code that cannot be trusted. The process then writes no core file,
/// and can allocate at most `bytes` more memory.
void LimitThisProcess(std::uint64_t bytes);

/// Runs code that cannot be trusted with bad input in a copy of this process, where a crash, an
/// exit, a loop or a huge allocation harms nothing. What it writes comes back through a pipe.
class IsolatedTask {
 public:
  struct Limits {
    std::chrono::seconds processor_time;
    std::uint64_t bytes;  ///< The most new memory, and the largest file that it may write
  };

  /// The task's descriptor for `input`. It has no other file of this process.
  static constexpr int kInput = STDIN_FILENO;

  /// Starts `task`, which is given the pipe to write to. Throws std::system_error if there can be
  /// no new process.
  IsolatedTask(int input, const Limits& limits, const std::function<void(std::FILE*)>& task);
  IsolatedTask(const IsolatedTask&) = delete;
  IsolatedTask& operator=(const IsolatedTask&) = delete;
  ~IsolatedTask();

  /// Reads `size` bytes of the task's output. False if it ended, in whatever way, before it wrote
  /// that much.
  bool Read(void* buffer, std::size_t size) { return std::fread(buffer, 1, size, output_) == size; }

 private:
  pid_t id_ = 0;
  std::FILE* output_ = nullptr;
};

}  // namespace lcdcheck
