// Reads the clocks' frequencies from timing constraints.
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

/// Whether its extension is that of SDC, XDC, UCF, LPF or a similar format.
bool IsConstraintFile(const std::string& path);

/// The clocks that the file states. One that cannot be read gives none, and the user is then asked
/// for --clock.
std::vector<StatedClock> ReadClocks(const std::string& path);

}  // namespace lcdcheck::sim
