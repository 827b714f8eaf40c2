// Finds from the text alone what can affect some outputs of a top. That decides whether a unit with
// no source may be left empty, and which inputs a design may be waiting for.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "project/hierarchy.h"

namespace lcdcheck::sim {

/// All that may affect those outputs. It errs on the side of too much.
struct FanIn {
  std::set<std::string> inputs;  ///< Those of the top's inputs that may

  /// Each unit below the top that may, with those of its outputs through which it does.
  std::map<const Unit*, std::set<std::string>> units;

  /// The empty instances that may. These point into the Hierarchy.
  std::vector<const Link*> gaps;
};

FanIn TraceBack(const Hierarchy& hierarchy, const std::vector<std::string>& outputs);

}  // namespace lcdcheck::sim
