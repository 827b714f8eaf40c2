// What parallel and serial detection share: choosing among the maps that they found, and saying why
// they could not.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "waves/pin_map.h"

namespace lcdcheck {

/// A whole map that the names allow, built round one signal for E or for the clock.
struct CandidateMap {
  PinMap map;
  std::string_view scope;  ///< The scope of that signal
  int score = 0;           ///< Higher for a likelier map
};

/// How many maps a message lists.
inline constexpr std::size_t kMostMapsShown = 8;

/// Whether the two are one bit of one net, under any names.
bool IsSameWire(SignalBit a, SignalBit b, const std::vector<Signal>& signals);

/// The maps that really differ. It leaves out aliases of an earlier map, and a map inside a scope
/// that has one too, which is a module's own view of the same pins.
std::vector<PinMap> DistinctMaps(const std::vector<CandidateMap>& candidates,
                                 const std::vector<Signal>& signals);

/// The message that asks the user to choose among `maps`, which are values of --pins.
std::string ChooseOneMessage(const std::vector<std::string>& maps);

/// The names of the first few signals, for a message.
std::string ListSignals(const std::vector<Signal>& signals);

}  // namespace lcdcheck
