// The wrapper that GHDL compiles around a user's top.
#pragma once

#include <string>

#include "engine/wrappers.h"

namespace lcdcheck::sim {

/// It makes its own clocks, and carries X and Z as they are. `configuration` is the one to apply to
/// the top, or empty.
std::string VhdlWrapper(const Wiring& wiring, const Sources& sources,
                        const std::string& configuration);

/// As in " generic map (width => 8)"; empty if there are no generics.
std::string VhdlGenericMap(const Sources& sources);

/// A generic's value as one literal: a number, a time, a character or a name such as `true` if it
/// reads as one, and otherwise a string.
std::string VhdlLiteral(const std::string& value);

}  // namespace lcdcheck::sim
