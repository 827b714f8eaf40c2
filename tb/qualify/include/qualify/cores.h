#pragma once

#include "lockstep/rtl_device.h"
#include "lockstep/rtl_host.h"
#include "qualify/trials.h"

namespace lcdcheck::qualify {

/// RtlHost and RtlDevice make their model and reset it at once, and take no arguments for it. So
/// whoever makes one sets this first.
inline thread_local Start next_start;

/// A Verilated model that begins as `next_start` says.
template <typename Model>
class Started : public Model {
 public:
  explicit Started(VerilatedContext* context) : Model(WithPowerUpLevel(context)) {
    if constexpr (requires(Model & model) { model.mutant_i; }) {
      this->mutant_i = static_cast<std::uint16_t>(next_start.mutant);
    }
  }

 private:
  static VerilatedContext* WithPowerUpLevel(VerilatedContext* context) {
    context->randReset(next_start.ones ? 1 : 0);
    return context;
  }
};

/// Each of these describes one Verilated build of a core, for Trials.
template <typename Model>
Core HostCore(std::string name, lockstep::HostTraits traits) {
  return {std::move(name), traits, [traits](Start start) {
            next_start = start;
            return std::make_unique<lockstep::RtlHost<Started<Model>>>(Frequency{HOST_ClkFreqHz},
                                                                       traits.bus_width);
          }};
}

template <typename Model>
Core SerialCore(const std::string& name, Interface bus) {
  return {.name = name,
          .traits = lockstep::SerialHostTraits(bus),
          .make_host =
              [bus](Start start) {
                next_start = start;
                return std::make_unique<lockstep::RtlHost<Started<Model>, lockstep::SerialPorts>>(
                    Frequency{HOST_ClkFreqHz}, bus);
              },
          .bus = bus};
}

template <typename Model>
Core DeviceCore(const std::string& name) {
  return {.name = name, .make_device = [](Start start) {
            next_start = start;
            return std::make_unique<lockstep::RtlDevice<Started<Model>>>(
                Frequency{DEVICE_ClkFreqHz}, std::chrono::nanoseconds(DEVICE_PowerOnNs));
          }};
}

}  // namespace lcdcheck::qualify
