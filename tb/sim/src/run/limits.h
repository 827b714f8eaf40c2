// When a design that runs by itself is stopped: the user's options, with the defaults filled in.
#pragma once

#include <optional>

#include "lcdcheck/units.h"

namespace lcdcheck::sim {

struct Limits {
  /// The run ends by this time in any case.
  Time Latest() const { return exactly.value_or(cap); }

  std::optional<Time> exactly;  ///< Run for this long, and ignore the other fields
  Time stable{};                ///< Stop after this long with nothing new
  Time cap{};                   ///< Stop by this time, even if there is news
  Time text_due{};  ///< A trial has shown text at this time, so silence before it does not count
};

}  // namespace lcdcheck::sim
