#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "lockstep/bench.h"

namespace lcdcheck::lockstep {

/// Options as the user typed them, for Options::Set.
using Settings = std::vector<std::pair<std::string, std::string>>;

struct Run {
  const Vector* vector;
  const Bench* bench;
  Options options;
};

/// `vector` on each bench that suits it, or on `benches` if any are named. The parts that it admits
/// take turns, and each gets at least one. `settings` override the vector's. Throws InputError.
std::vector<Run> PlanRuns(const Vector& vector, const Settings& settings,
                          const std::vector<const Bench*>& benches, std::size_t first_turn = 0);

/// Whether what `vector` expects can still hold under these settings and benches.
bool Admits(const Vector& vector, const Settings& settings,
            const std::vector<const Bench*>& benches);

/// The built-in benches with these names. Throws InputError.
std::vector<const Bench*> FindBenches(const std::vector<std::string>& names);

}  // namespace lcdcheck::lockstep
