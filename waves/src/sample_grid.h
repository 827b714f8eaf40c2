#pragma once

#include <optional>
#include <vector>

#include "lcdcheck/sampling.h"

namespace lcdcheck {

/// The longest sample period that could have given these times. Empty if they lie on no grid, as
/// a circuit simulator's do not.
std::optional<SamplePeriod> SampleGrid(const std::vector<Time>& times);

}  // namespace lcdcheck
