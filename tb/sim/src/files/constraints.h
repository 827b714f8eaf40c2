#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lcdcheck/units.h"

namespace lcdcheck::sim {

/// A clock that a constraint file puts on a port.
struct StatedClock {
  std::string port;
  std::optional<Frequency> frequency;  ///< Empty if it is computed, or makes no sense
  std::string place;                   ///< FILE:LINE
};

/// By its extension: SDC, XDC, UCF, LPF, or one of their kin.
bool IsConstraintFile(const std::string& path);

/// A file that cannot be read states none, and the user is then asked for the clock.
std::vector<StatedClock> ReadClocks(const std::string& path);

}  // namespace lcdcheck::sim
