// Chooses the benches and the parts on which a vector is played.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "lcdcheck/settings.h"
#include "lockstep/bench.h"

namespace lcdcheck::lockstep {

/// The arguments of one call of RunVector().
struct Run {
  const Vector* vector;
  const Bench* bench;
  Options options;
};

/// The runs of `vector`: one on each of `benches`, or if that is empty on each built-in bench that
/// suits it. The benches take the vector's parts in turn, from the one at index `first_turn`. If no
/// bench is named, further runs see to it that every part is used. The options in `settings`
/// override the vector's own. Throws InputError.
std::vector<Run> PlanRuns(const Vector& vector, const Settings& settings,
                          const std::vector<const Bench*>& benches, std::size_t first_turn = 0);

/// Whether `vector` can be played under these settings and on these benches, with its expectations
/// still right. For example, one that is written for a 16x2 module does not apply to a 20x4 glass.
bool VectorApplies(const Vector& vector, const Settings& settings,
                   const std::vector<const Bench*>& benches);

/// The built-in benches with these names. Throws InputError.
std::vector<const Bench*> FindBenches(const std::vector<std::string>& names);

}  // namespace lcdcheck::lockstep
