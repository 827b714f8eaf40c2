// Follows the instances from a top down, to find the units and the files that it needs.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "project/project.h"

namespace lcdcheck::sim {

/// Why an instance has nothing in it.
enum class Gap : std::uint8_t { kNone, kNoSource, kBlackBox, kOtherLanguage, kLeftEmpty };

/// An instance, and the unit that it stands for.
struct Link {
  UnitRef parent;
  const Instance* instance = nullptr;
  /// The unit that is instantiated. If there is a gap, it only tells the directions of the ports.
  std::optional<UnitRef> child;
  Gap gap = Gap::kNone;
};

/// A top, and all that it uses.
struct Hierarchy {
  /// The instances in `unit` and, for an entity, in its architectures.
  std::vector<const Link*> LinksIn(const Unit* unit) const;

  bool Uses(const Unit* unit) const;

  UnitRef top;
  std::vector<UnitRef> sources;  ///< Each unit once, bodies too
  std::map<const Unit*, std::vector<UnitRef>> bodies;
  std::multimap<const Unit*, Link> links;  ///< By the module or entity that has the instance
};

/// Follows instances and uses from `top`, but not into the units that are to be `left_empty`.
Hierarchy Resolve(const Project& project, UnitRef top,
                  const std::set<const Unit*>& left_empty = {});

/// The files that a compiler needs for it, each after the packages and macros that it uses. Those
/// that they include are among them.
std::vector<const HdlFile*> FilesOf(const Project& project, const Hierarchy& hierarchy);

}  // namespace lcdcheck::sim
