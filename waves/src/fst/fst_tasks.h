#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <vector>

// The only code that calls fstapi's reader. Each function is the body of an IsolatedTask.
namespace lcdcheck {

/// What these tasks write, and the writer's task reads: this, and then `size` bytes of text.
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
    kEnd,     ///< Nothing was lost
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

void WriteFstHeader(std::FILE* out);
void WriteFstChanges(const std::vector<FstNet>& nets, std::FILE* out);

}  // namespace lcdcheck
