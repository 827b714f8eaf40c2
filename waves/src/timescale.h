#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lcdcheck/units.h"

namespace lcdcheck {

/// The length of a file's time step, as an exact fraction of picoseconds.
class Timescale {
 public:
  /// Reads "1ns", "6666 ps" or "0.001fs". Empty if it is none of the kind, or is zero.
  static std::optional<Timescale> Parse(std::string_view text);

  /// The time of a stamp, to the nearest picosecond. Empty past kMaxTime.
  std::optional<Time> TimeOf(std::uint64_t steps, std::uint32_t millionths = 0) const;

 private:
  Timescale(std::int64_t numerator, std::int64_t denominator)
      : numerator_(numerator), denominator_(denominator) {}

  std::int64_t numerator_;
  std::int64_t denominator_;
};

}  // namespace lcdcheck
