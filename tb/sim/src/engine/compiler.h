// Runs an HDL compiler, and turns its refusal into a message with advice.
#pragma once

#include <string>
#include <vector>

#include "lcdcheck/error.h"
#include "prepare/prepared.h"
#include "sim/supervisor.h"
#include "support/scratch_folder.h"

namespace lcdcheck::sim {

/// A command line, or a part of one.
using Words = std::vector<std::string>;

inline Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// `items` with `prefix` before each, as in -Ia -Ib.
Words Prefixed(const std::string& prefix, Words items);

/// Writes the design's copies into `folder`, and returns the files to give a compiler.
Words WriteSources(const Prepared& design, const process::ScratchFolder& folder);

/// The name under which a wrapper is written. An error in it is lcdcheck's, and not the design's.
inline constexpr const char* kWrapperStem = "lcdcheck_wrapper";

/// A compiler's refusal. The message quotes the compiler, errors first, and ends with advice.
class CompileError : public InputError {
 public:
  CompileError(const std::string& tool, const std::string& said);

  /// Whether the fault is the tool's or lcdcheck's, so that the design may well be sound.
  bool IsUnsupported() const;

  /// The text of the first error, and the file and line that it names, if any.
  std::string summary;
  std::string file;
  int line = 0;
};

/// Runs `before`, a dialect's flags and `after`, for each dialect in turn until one works, and
/// returns all that it printed. If none does, throws CompileError for the one that got furthest.
std::string Compile(const Words& before, const std::vector<Words>& dialects, const Words& after,
                    const Supervisor& supervisor);

}  // namespace lcdcheck::sim
