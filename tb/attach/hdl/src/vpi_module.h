// lcdcheck.vpi, which holds the Probes of a bench under Icarus or GHDL.
#pragma once

#include "probe.h"
#include "vpi_support/vpi.h"

namespace lcdcheck::hdl {

/// Opens a Probe that has the simulation's arguments, and reports when the simulation ends.
/// Throws InputError.
Probe& OpenProbe(Probe::Parameters parameters);

/// Runs `action` on behalf of the simulator. If it throws, the reason is printed, the simulator is
/// told to finish, and no later action is run.
void RunOrFinish(const vpi::Action& action);

/// Adds the system tasks that lcdcheck_probe.sv calls under Icarus.
void RegisterIcarusTasks();

/// Finds each lcdcheck_probe of lcdcheck.vhd in the design, and follows its pins from then on.
void AttachGhdlProbes();

}  // namespace lcdcheck::hdl
