// What the report and its refusals say of a project's files and units. Each is empty if there is
// nothing to say.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "project/hierarchy.h"

namespace lcdcheck::sim {

/// As in "a, b, c and 4 more".
std::string FirstFew(std::vector<std::string> items, std::string_view separator = ", ");

/// Names the files that the top does not use, or that could not be read.
std::string DescribeLeftOut(const Project& project, const Hierarchy& hierarchy);

/// Names the instances that have nothing in them. `left_empty` has the place of the error for each
/// unit that does not compile.
std::string DescribeEmpty(const Hierarchy& hierarchy,
                          const std::map<const Unit*, std::string>& left_empty);

/// Says where the files allow more than one design: a unit that is defined twice, an entity with
/// several architectures, or a configuration that was not applied.
std::string DescribeAlternatives(const Project& project, const Hierarchy& hierarchy);

/// The place of the first delay, # or `after`, in the user's units.
std::string FirstDelay(const Hierarchy& hierarchy);

/// Names the vendors' primitives for which lcdcheck's models stand in.
std::string DescribeModels(const Hierarchy& hierarchy);

/// Why the board's top is not the one that runs, if a vendor's project names one that is no HDL.
std::string DescribeSchematicTop(const Project& project, UnitRef top);

/// The error message for empty instances that can affect the LCD's pins.
std::string DescribeRefusal(const Project& project, const std::vector<const Link*>& gaps);

}  // namespace lcdcheck::sim
