// The system tasks that lcdcheck_probe.sv calls under Icarus, which has no DPI. Each matches a
// function of dpi.cc, less the time, and gives its result through its last arguments.

#include <array>

#include "vpi_module.h"

namespace lcdcheck::hdl {
namespace {

// The arguments of the task that is being called.
template <std::size_t Count>
std::array<vpiHandle, Count> TaskArguments() {
  std::array<vpiHandle, Count> arguments{};
  vpiHandle iterator = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, nullptr));
  for (vpiHandle& argument : arguments) argument = vpi_scan(iterator);
  vpi_free_object(iterator);
  return arguments;
}

s_vpi_value Get(vpiHandle object, int format) {
  s_vpi_value value{};
  value.format = format;
  vpi_get_value(object, &value);
  return value;
}

int GetInteger(vpiHandle object) { return Get(object, vpiIntVal).value.integer; }
std::string GetText(vpiHandle object) { return Get(object, vpiStringVal).value.str; }

LogicVector GetVector(vpiHandle object) {
  const s_vpi_vecval& bits = *Get(object, vpiVectorVal).value.vector;
  return {static_cast<std::uint32_t>(bits.aval), static_cast<std::uint32_t>(bits.bval)};
}

// Sets a variable of up to 64 bits. The masks are as in LogicVector.
void Put(vpiHandle object, std::uint64_t aval, std::uint32_t bval = 0) {
  std::array<s_vpi_vecval, 2> words = {
      {{static_cast<PLI_INT32>(aval), static_cast<PLI_INT32>(bval)},
       {static_cast<PLI_INT32>(aval >> 32), 0}}};
  s_vpi_value value{};
  value.format = vpiVectorVal;
  value.value.vector = words.data();
  vpi_put_value(object, &value, nullptr, vpiNoDelay);
}

void PutText(vpiHandle object, std::string text) {
  s_vpi_value value{};
  value.format = vpiStringVal;
  value.value.str = text.data();
  vpi_put_value(object, &value, nullptr, vpiNoDelay);
}

// Icarus 11 has no chandle, so a longint holds the address.
Probe& GetProbe(vpiHandle handle) {
  const s_vpi_vecval* words = Get(handle, vpiVectorVal).value.vector;
  const std::uint64_t address = std::uint64_t{static_cast<std::uint32_t>(words[1].aval)} << 32 |
                                static_cast<std::uint32_t>(words[0].aval);
  return *reinterpret_cast<Probe*>(address);  // NOLINT(performance-no-int-to-ptr)
}

void OpenTask() {
  const auto [path, part, options, connector, bus_width, respond, handle] = TaskArguments<7>();
  Probe& probe = OpenProbe({.path = GetText(path),
                            .part = GetText(part),
                            .options = GetText(options),
                            .connector = GetText(connector),
                            .bus_width = GetInteger(bus_width),
                            .mode = GetInteger(respond) != 0 ? Mode::kResponder : Mode::kMonitor});
  Put(handle, reinterpret_cast<std::uintptr_t>(&probe));
}

void SampleTask() {
  const auto [handle, e, rs, rw, db, scl, sda, csb, db_out, db_oe, sda_oe, wake_ps] =
      TaskArguments<12>();
  Probe& probe = GetProbe(handle);
  const LogicVector enables = GetVector(e);
  const Attachment::Answer answer = probe.Sample(vpi::Now(), {.e = enables.Bit(0),
                                                              .rs = GetVector(rs).Bit(0),
                                                              .rw = GetVector(rw).Bit(0),
                                                              .db = probe.FromPort(GetVector(db)),
                                                              .e2 = enables.Bit(1),
                                                              .scl = GetVector(scl).Bit(0),
                                                              .sda = GetVector(sda).Bit(0),
                                                              .csb = GetVector(csb).Bit(0)});
  const LogicVector drive = probe.ToPort(answer.drive);
  Put(db_out, drive.aval, drive.bval);
  Put(db_oe, ~drive.Floating());
  Put(sda_oe, answer.pulls_sda ? 1 : 0);
  Put(wake_ps, static_cast<std::uint64_t>(answer.wake_after.value_or(Time(0)).count()));
}

void ErrorCountTask() {
  const auto [handle, count] = TaskArguments<2>();
  Put(count, static_cast<std::uint64_t>(GetProbe(handle).ErrorCount(vpi::Now())));
}

void RowTask() {
  const auto [handle, index, text] = TaskArguments<3>();
  PutText(text, GetProbe(handle).Row(vpi::Now(), GetInteger(index)));
}

template <void (*Task)()>
void RegisterTask(const char* name) {
  s_vpi_systf_data data{};
  data.type = vpiSysTask;
  data.tfname = name;
  data.calltf = [](PLI_BYTE8*) -> PLI_INT32 {
    RunOrFinish(Task);
    return 0;
  };
  vpi_register_systf(&data);
}

}  // namespace

void RegisterIcarusTasks() {
  RegisterTask<OpenTask>("$lcdcheck_open");
  RegisterTask<SampleTask>("$lcdcheck_sample");
  RegisterTask<ErrorCountTask>("$lcdcheck_error_count");
  RegisterTask<RowTask>("$lcdcheck_row");
}

}  // namespace lcdcheck::hdl
