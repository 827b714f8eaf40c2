// Ranks the units that could be the top, by their text alone.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "project/project.h"

namespace lcdcheck::sim {

/// What the user's options say of the top.
struct TopHints {
  std::vector<std::string> ports;  ///< Names that it should have
  bool device = false;             ///< The LCD's pins are its inputs
};

struct TopCandidate {
  UnitRef source;
  std::vector<int> merit;  ///< Compared in order; more is better
  /// Those among it and the units below it that have LCD pins.
  std::set<const Unit*> lcd_units;
  bool named_by_project = false;
  std::string reason;  ///< Why it may be the top, as a clause
};

/// The units that could be the top, the likeliest first: those that have ports and that no other
/// such unit instantiates. The units that are `passed_over` count as absent.
std::vector<TopCandidate> RankTops(const Project& project, const TopHints& hints,
                                   const std::set<const Unit*>& passed_over);

/// The unit that --top names, or the entity of that configuration. Throws InputError.
UnitRef NamedTop(const Project& project, const std::string& name);

/// The outputs of `top` that may be the LCD's pins: all of them, unless their names settle it.
std::vector<std::string> PossiblePins(UnitRef top, const TopHints& hints);

}  // namespace lcdcheck::sim
