#pragma once

#include <cstddef>
#include <cstdint>

#include "lockstep/bench.h"

namespace lcdcheck::lockstep {

/// What a host can be asked to do.
struct Abilities {
  bool reads = true;
  bool resets = true;
  bool changes_width = false;
  Time transfer_time = HostTraits().transfer_time;
  bool undefined_steps = true;  ///< Those on which the datasheets are silent, such as most wraps
};

/// At least `operations` requests, biased to wraps, mode changes, reads, and resets in
/// mid-transfer. The same arguments give the same steps on every platform.
Vector RandomVector(std::uint64_t seed, std::uint64_t session, std::size_t operations,
                    Abilities abilities);

/// The warnings that random stimulus provokes on purpose.
std::vector<Rule> RulesProvokedAtRandom();

/// A part of `vector` for which `fails` holds, and from which no single step can be taken.
Vector Shrink(Vector vector, const std::function<bool(const Vector&)>& fails);

}  // namespace lcdcheck::lockstep
