// Mends blocking assignments (=) in a clocked process, where simulators and synthesis disagree.
//
// If the variable also gets non-blocking ones (<=), Verilator refuses it, or with its warning off
// loses the blocking ones, and Yosys loses the others. If other logic reads the variable, a
// simulator may show that logic the new value a clock too soon.
#pragma once

#include <vector>

#include "prepare/edits.h"
#include "project/project.h"

namespace lcdcheck::sim::verilog {

struct BlockingVariable {
  std::size_t process = 0;  ///< The token "always" of the process that assigns it
  std::vector<Span> code;  ///< The statement after the list of events, and the subprograms it calls
  std::string name;
  bool mixed = false;  ///< The process also gives it non-blocking assignments
  bool races = false;  ///< Logic outside the process reads it
};

/// The unit's variables that are `mixed` or that race. An output counts as read by other logic,
/// unless the unit is the top.
std::vector<BlockingVariable> FindBlockingVariables(UnitRef source, bool is_top);

/// Rewrites the process so that it has only one non-blocking assignment to the variable, at its
/// end, with the result that synthesis gives. False, with no change, for a variable that this
/// cannot be done to, such as an array. `all` are those of the unit.
bool DeferAssignments(UnitRef source, const BlockingVariable& variable,
                      const std::vector<BlockingVariable>& all, Edits& edits);

}  // namespace lcdcheck::sim::verilog
