// The functions that lcdcheck_probe.sv imports through DPI, where their contracts are. Each only
// unpacks its arguments for a Probe.

#include <svdpi.h>

#include <cstdlib>

#include "probe.h"

namespace lcdcheck::hdl {
namespace {

// Bad input ends the process here, through its exit handlers. SystemVerilog cannot do it: under
// Verilator $fatal aborts, and $finish only sets a flag that a C++ bench need not look at.
template <typename Action>
auto OrExit(Action action) {
  try {
    return action();
  } catch (const std::exception& error) {
    Attachment::Refuse(error.what());
  }
  std::exit(2);
}

Probe& ProbeOf(void* handle) { return *static_cast<Probe*>(handle); }

LogicVector FromDpi(const svLogicVecVal* vector) { return {vector->aval, vector->bval}; }

Level FromDpi(svLogic logic) {
  if (logic == sv_z) return Level::kFloating;
  return logic == sv_x ? Level::kUnknown : ToLevel(logic == sv_1);
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void* lcdcheck_dpi_open(const char* path, const char* part, const char* options,
                        const char* connector, int bus_width, svBit respond, svBit two_state) {
  return OrExit([=] {
    return &Probe::Open({.path = path,
                         .part = part,
                         .options = options,
                         .connector = connector,
                         .bus_width = bus_width,
                         .mode = respond != 0 ? Mode::kResponder : Mode::kMonitor,
                         .wires = two_state != 0 ? Wires::kTwoState : Wires::kFourState});
  });
}

void lcdcheck_dpi_sample(void* handle, long long now_ps, const svLogicVecVal* enables, svLogic rs,
                         svLogic rw, const svLogicVecVal* db, svLogic scl, svLogic sda, svLogic csb,
                         svLogicVecVal* db_out, svBitVecVal* db_oe, svBit* sda_oe,
                         long long* wake_ps) {
  OrExit([=] {
    Probe& probe = ProbeOf(handle);
    const Attachment::Answer answer = probe.Sample(Time(now_ps), {.e = FromDpi(enables).Bit(0),
                                                                  .rs = FromDpi(rs),
                                                                  .rw = FromDpi(rw),
                                                                  .db = probe.FromPort(FromDpi(db)),
                                                                  .e2 = FromDpi(enables).Bit(1),
                                                                  .scl = FromDpi(scl),
                                                                  .sda = FromDpi(sda),
                                                                  .csb = FromDpi(csb)});
    const LogicVector drive = probe.ToPort(answer.drive);
    *db_out = {drive.aval, drive.bval};
    *db_oe = ~drive.Floating() & kAllLines;
    *sda_oe = answer.pulls_sda ? 1 : 0;
    *wake_ps = answer.wake_after.value_or(Time(0)).count();
  });
}

int lcdcheck_dpi_error_count(void* handle, long long now_ps) {
  return OrExit([=] { return ProbeOf(handle).ErrorCount(Time(now_ps)); });
}

const char* lcdcheck_dpi_row(void* handle, long long now_ps, int index) {
  return OrExit([=] { return ProbeOf(handle).Row(Time(now_ps), index).c_str(); });
}

svBit lcdcheck_dpi_conclude(void* handle, long long now_ps) {
  return OrExit([=] { return ProbeOf(handle).Conclude(Time(now_ps)); }) ? 1 : 0;
}
}
#pragma GCC visibility pop

}  // namespace lcdcheck::hdl
