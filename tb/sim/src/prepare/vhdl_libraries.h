// Every unit of a design is compiled into one library, whichever it was written for.
#pragma once

#include <set>
#include <string>

#include "prepare/edits.h"
#include "project/hierarchy.h"

namespace lcdcheck::sim::vhdl {

/// Its name. A context declaration may not call it `work`.
inline constexpr const char* kLibrary = "lcdcheck_work";

class Libraries {
 public:
  /// Both must outlast this.
  Libraries(const Project& project, const Hierarchy& hierarchy);

  /// Points the unit at that library, takes out its instances of what is missing, and fits its
  /// instances of primitives to their models.
  void Mend(UnitRef source, Edits& edits) const;

  /// The package that stands in for those of the vendors, with a component for each primitive.
  std::string Package() const;

 private:
  void RenameLibraries(UnitRef source, Edits& edits) const;
  void FitInstance(const Link& link, Edits& edits) const;
  void FitComponent(const Component& component, Edits& edits) const;
  void RemoveInstance(const Link& link, Edits& edits) const;

  const Project& project_;
  const Hierarchy& hierarchy_;
  std::set<std::string> names_;  // Of the libraries that become kLibrary
  std::map<std::string, UnitRef> models_;
};

}  // namespace lcdcheck::sim::vhdl
