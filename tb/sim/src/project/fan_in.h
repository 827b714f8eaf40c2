#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "project/hierarchy.h"

namespace lcdcheck::sim {

/// All in a hierarchy that may affect some of its top's outputs, by the text alone.
struct FanIn {
  std::set<std::string> inputs;  ///< Of the top

  /// Each unit below the top that has a part in it, with those of its outputs that do.
  std::map<const Unit*, std::set<std::string>> units;

  std::vector<const Link*> gaps;  ///< Into the hierarchy
};

FanIn TraceBack(const Hierarchy& hierarchy, const std::vector<std::string>& outputs);

}  // namespace lcdcheck::sim
