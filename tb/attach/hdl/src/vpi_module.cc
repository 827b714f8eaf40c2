#include "vpi_module.h"

namespace lcdcheck::hdl {
namespace {

void Start() {
  if (vpi::IsGhdl()) {
    vpi::On(cbStartOfSimulation, AttachGhdlProbes);
  } else {
    RegisterIcarusTasks();
  }
}

}  // namespace

Probe& OpenProbe(Probe::Parameters parameters) {
  parameters.simulator.arguments = vpi::Arguments();
  Probe* probe = &Probe::Open(parameters);
  vpi::On(cbEndOfSimulation, [probe] { RunOrFinish([probe] { probe->Conclude(vpi::Now()); }); });
  return *probe;
}

void RunOrFinish(const vpi::Action& action) {
  static bool refused = false;  // The simulator completes the time step before it finishes.
  if (refused) return;
  try {
    action();
  } catch (const std::exception& error) {
    refused = true;
    Attachment::Refuse(error.what());
    vpi::Finish();
  }
}

}  // namespace lcdcheck::hdl

[[gnu::visibility("default")]] void (*vlog_startup_routines[])() = {lcdcheck::hdl::Start, nullptr};
