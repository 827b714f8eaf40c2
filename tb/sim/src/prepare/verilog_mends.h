// The changes that make Verilog which was written for an FPGA's tools run in a simulator.
#pragma once

#include <string>
#include <vector>

#include "prepare/edits.h"
#include "project/hierarchy.h"

namespace lcdcheck::sim::verilog {

/// Rewrites what synthesis tools accept and Verilator does not, with the meaning that they give it.
/// Returns a clause for each change.
std::vector<std::string> MendDialect(UnitRef source, const Hierarchy& hierarchy, Edits& edits);

/// An FPGA's asynchronous reset acts on its level, but a simulator's needs an edge. This gives one
/// to each that is active from the start.
void StartAsynchronousResets(Span unit, Edits& edits);

/// Synthesis ties low the bits of a wire that nothing drives, which Icarus would turn into X.
void GroundUndrivenWires(UnitRef source, const Hierarchy& hierarchy, Edits& edits);

/// Declares in a primitive's model the parameters that its instances set and that it has no use
/// for.
void AcceptParameters(UnitRef model, const Hierarchy& hierarchy, Edits& edits);

/// An empty module for each that is missing or left empty.
std::string EmptyModules(const Hierarchy& hierarchy);

}  // namespace lcdcheck::sim::verilog
