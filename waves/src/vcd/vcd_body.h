// The parser of what follows a VCD file's header.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reading/dump_clock.h"
#include "vcd/vcd_chunks.h"
#include "vcd/vcd_header.h"

namespace lcdcheck {

/// Parses the value changes of a VCD file, a chunk at a time. Functions throw InputError.
class VcdBody {
 public:
  /// A time as the file writes it. "#3.25" is 3 steps and 250,000 millionths.
  struct Stamp {
    std::uint64_t steps = 0;
    std::uint32_t millionths = 0;

    auto operator<=>(const Stamp&) const = default;  // NOLINT(modernize-use-nullptr): the implied 0
  };

  /// What the header gave. It must all outlive the parser.
  struct Context {
    const std::string& name;
    const NetTable& nets;
    const std::vector<const Signal*>& wanted;
    const DumpClock& clock;
    std::uint64_t first_line;
  };

  VcdBody(const Context& context, ChangeSink& sink)
      : context_(context), sink_(sink), next_line_(context.first_line) {}

  void Parse(const VcdChunk& chunk);

  /// Call it after parsing the last chunk, while that chunk still exists.
  TraceEnd Finish();

 private:
  void ParseWords(std::string_view text);
  void ReadWord(std::string_view word);
  void ReadStamp(std::string_view word);
  void ReadKeyword(std::string_view keyword);
  void ReadChange(std::string_view value, std::string_view code);
  void Deliver(std::string_view value, std::size_t net, const Signal& signal);
  Time Now();
  bool EndsFile(std::string_view word) const;
  std::string WithPlace(std::string_view message) const;
  [[noreturn]] void Fail(std::string_view message) const;

  Context context_;
  ChangeSink& sink_;

  const VcdChunk* chunk_ = nullptr;
  const char* place_ = nullptr;  // The word that is being read, in the chunk
  std::uint64_t line_ = 0;       // The line on which the chunk starts
  std::uint64_t next_line_;

  std::string_view value_;   // A value whose code is the next word
  std::string saved_value_;  // Holds `value_` from one chunk to the next
  Stamp stamp_;
  std::optional<Time> now_;           // The time of `stamp_`, worked out when first needed
  bool in_directive_ = false;         // Words are skipped up to $end, as in $comment
  bool in_block_ = false;             // Between $dumpvars, or the like, and its $end
  std::optional<Time> suspended_at_;  // By $dumpoff
  std::string damage_;
};

}  // namespace lcdcheck
