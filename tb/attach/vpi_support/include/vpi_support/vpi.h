// What any VPI module needs, in the subset of VPI that Icarus 11 and GHDL 2.0 share.
//
// - GHDL reads and writes only bit strings, and has no system tasks. Its names are in lower case.
// - GHDL's strings use VHDL's nine letters, which bit_string.h reads.
// - Under GHDL a value that is put overrides every driver from then on. Put only to a variable or
//   signal that the HDL leaves alone, and let the HDL drive a shared net from that.
// - Both programs export the VPI themselves, so one module, linked to neither, serves both.
#pragma once

#include <vpi_user.h>

#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/units.h"

namespace lcdcheck::vpi {

/// Converts between the simulator's ticks and picoseconds.
class Timebase {
 public:
  /// The timebase of the running simulation.
  Timebase() : Timebase(vpi_get(vpiTimePrecision, nullptr)) {}

  /// A tick is 10^`exponent` seconds.
  explicit constexpr Timebase(int exponent) {
    for (int power = exponent; power > -12; --power) picoseconds_ *= 10;
    for (int power = exponent; power < -12; ++power) ticks_ *= 10;
  }

  /// Rounds down. Any time past kMaxTime comes out just past it, which a Checker refuses.
  constexpr Time ToTime(std::uint64_t ticks) const {
    const std::uint64_t whole = ticks / ticks_;
    if (whole > static_cast<std::uint64_t>(kMaxTime.count()) / picoseconds_) {
      return kMaxTime + Time(1);
    }
    return Time(static_cast<std::int64_t>(whole * picoseconds_));
  }

  /// Rounds up, to at most 2^63 - 1, where GHDL's time ends. `time` must not be negative.
  constexpr std::uint64_t ToTicks(Time time) const {
    constexpr std::uint64_t kMost = INT64_MAX;
    const std::uint64_t whole =
        (static_cast<std::uint64_t>(time.count()) + picoseconds_ - 1) / picoseconds_;
    return whole > kMost / ticks_ ? kMost : whole * ticks_;
  }

 private:
  // `ticks_` ticks last `picoseconds_` picoseconds. One of the two is 1.
  std::uint64_t ticks_ = 1;
  std::uint64_t picoseconds_ = 1;
};

inline std::uint64_t NowInTicks() {
  s_vpi_time time{};
  time.type = vpiSimTime;
  vpi_get_time(nullptr, &time);
  return std::uint64_t{time.high} << 32 | time.low;
}

inline Time Now() { return Timebase().ToTime(NowInTicks()); }

inline bool IsGhdl() {
  s_vpi_vlog_info info{};
  return vpi_get_vlog_info(&info) != 0 && std::strstr(info.product, "GHDL") != nullptr;
}

/// The simulation's arguments, such as its plusargs.
inline std::vector<std::string> Arguments() {
  s_vpi_vlog_info info{};
  if (vpi_get_vlog_info(&info) == 0) return {};
  return {info.argv, info.argv + info.argc};
}

/// The value of `object`, with a letter for each bit and the leftmost first.
inline std::string GetBits(vpiHandle object) {
  s_vpi_value value{};
  value.format = vpiBinStrVal;
  vpi_get_value(object, &value);
  return value.value.str == nullptr ? "" : value.value.str;
}

/// Sets `object`. `bits` has one of 0, 1, x and z for each bit, the leftmost first. GHDL also takes
/// VHDL's other capitals, such as W.
inline void PutBits(vpiHandle object, std::string bits) {
  for (char& letter : bits) {  // GHDL knows only the capitals.
    if (letter == 'x') letter = 'X';
    if (letter == 'z') letter = 'Z';
  }
  s_vpi_value value{};
  value.format = vpiBinStrVal;
  value.value.str = bits.data();
  vpi_put_value(object, &value, nullptr, vpiNoDelay);
}

/// `property` is vpiName or vpiFullName.
inline std::string NameOf(vpiHandle object, int property = vpiName) {
  const char* name = vpi_get_str(property, object);
  return name == nullptr ? "" : name;
}

/// The objects of one type in `parent`. With vpiModule and no parent, the top-level modules.
inline std::vector<vpiHandle> Children(int type, vpiHandle parent = nullptr) {
  std::vector<vpiHandle> children;
  if (vpiHandle iterator = vpi_iterate(type, parent)) {
    while (vpiHandle child = vpi_scan(iterator)) children.push_back(child);
  }
  return children;
}

/// The object at the dotted `path`, which starts at a top-level module or in `scope`. It is null if
/// there is none, as for a variable that Icarus has dropped because nothing uses it.
inline vpiHandle Find(std::string path, vpiHandle scope = nullptr) {
  return vpi_handle_by_name(path.data(), scope);
}

/// What a callback does. It must not throw, since the simulator calls it from C or Ada.
using Action = std::function<void()>;

namespace internal {

// GHDL keeps the pointers that it is given, so all of this lives as long as the callback.
struct Callback {
  Action action;
  s_vpi_time time{};
  s_vpi_value value{};
  s_cb_data data{};
};

inline void Register(int reason, vpiHandle object, std::uint64_t ticks, Action action) {
  auto* callback = new Callback{std::move(action)};
  callback->time.type = vpiSimTime;
  callback->time.high = static_cast<PLI_UINT32>(ticks >> 32);
  callback->time.low = static_cast<PLI_UINT32>(ticks);
  callback->value.format = vpiSuppressVal;
  s_cb_data& data = callback->data;
  data.reason = reason;
  data.obj = object;
  data.time = &callback->time;
  data.value = object == nullptr ? nullptr : &callback->value;
  data.user_data = reinterpret_cast<PLI_BYTE8*>(callback);
  data.cb_rtn = [](p_cb_data fired) -> PLI_INT32 {
    auto* self = reinterpret_cast<Callback*>(fired->user_data);
    const std::unique_ptr<Callback> spent(self->data.reason == cbValueChange ? nullptr : self);
    self->action();
    return 0;
  };
  // This frees the handle, and leaves the callback in force.
  if (vpiHandle handle = vpi_register_cb(&data)) vpi_free_object(handle);
}

}  // namespace internal

/// Calls `action` once. `reason` is cbStartOfSimulation or cbEndOfSimulation, or, for the present
/// time step, cbReadWriteSynch or cbReadOnlySynch.
inline void On(int reason, Action action) {
  internal::Register(reason, nullptr, 0, std::move(action));
}

/// Calls `action` once, at the start of the time step that is `ticks` from now.
inline void AfterTicks(std::uint64_t ticks, Action action) {
  internal::Register(cbAfterDelay, nullptr, ticks, std::move(action));
}

/// The same for the first time step that is `delay` or more from now.
inline void After(Time delay, Action action) {
  AfterTicks(Timebase().ToTicks(delay), std::move(action));
}

/// Calls `action` at every change of `object`, of which a time step may have several.
inline void OnChange(vpiHandle object, Action action) {
  internal::Register(cbValueChange, object, 0, std::move(action));
}

/// Ends the simulation in this time step, as $finish does.
inline void Finish() {
  vpi_control(vpiFinish, 0);
  if (IsGhdl()) AfterTicks(0, [] {});  // GHDL looks at the request only after such a callback.
}

}  // namespace lcdcheck::vpi
