#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string_view>

#include "lcdcheck/units.h"
#include "qualify/host_contract.h"

namespace lcdcheck::qualify {

/// A count of edges of the clock that every host under test has.
using Edge = std::int64_t;

inline constexpr std::int64_t kMegahertz = HOST_ClkFreqHz / 1'000'000;
static_assert(kMegahertz * 1'000'000 == HOST_ClkFreqHz);

constexpr Edge Clocks(std::int64_t nanoseconds) { return (nanoseconds * kMegahertz + 999) / 1000; }
constexpr Time TimeOf(Edge edge) { return Time(edge * 1'000'000 / kMegahertz); }
constexpr Edge EdgesBefore(Time time) { return (time.count() * kMegahertz - 1) / 1'000'000; }

/// Throws BrokenContract unless the output `what` is right at this edge.
inline void Require(bool right, std::string_view what, Edge edge) {
  if (!right) throw BrokenContract(fmt::format("{} at {}", what, Format(TimeOf(edge))));
}

}  // namespace lcdcheck::qualify
