// The only code that calls fstapi's reader. Each function is the body of an IsolatedTask, and reads
// that task's input.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <vector>

namespace lcdcheck {

/// A message between this process and a task, which `size` bytes of text follow. The reader's tasks
/// send these, and the writer's task receives them.
struct FstRecord {
  enum class Kind : std::uint32_t {
    kOrigin,  ///< `number` is the end in steps, `handle` the timescale's exponent, text the version
    kDumpOff,  ///< `number` is the step
    kDumpOn,
    kScope,
    kUpscope,
    kLogic,  ///< A signal, with its width in `number`
    kReal,
    kOther,
    kChange,  ///< `number` is the step; a real's text is the bytes of a double
    kEnd,     ///< The last record. Without it, the task has failed
  };

  Kind kind = Kind::kEnd;
  std::uint32_t size = 0;
  std::uint64_t number = 0;
  std::int64_t handle = 0;  ///< The net plus 1
};

struct FstNet {
  std::size_t net = 0;
  bool real = false;
};

/// Writes records of the origin, the switches of dumping, the scopes and the signals.
void WriteFstHeader(std::FILE* out);

/// Writes a record of each change on `nets`.
void WriteFstChanges(const std::vector<FstNet>& nets, std::FILE* out);

}  // namespace lcdcheck
