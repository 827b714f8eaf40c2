// The benches that are built into the program. ReferenceCores.cmake lists their cores.

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/error.h"
#include "lockstep/bench.h"
#include "lockstep/rtl_device.h"
#include "lockstep/rtl_host.h"
#include "model/buses.h"
#include "model/text.h"
#include "reference_cores.h"

namespace lcdcheck::lockstep {
namespace {

using std::chrono::nanoseconds;

// The parameters with which one of the built-in lcd_host cores was compiled.
struct HostBuild {
  std::string_view name;
  std::string_view fault;  // Empty unless it is broken on purpose
  Frequency clock;
  int bus_width;
  bool polls;
  nanoseconds cycle;
  nanoseconds read_delay;
  nanoseconds ready_delay;
  bool with_device;
};

// The same for an lcd_device.
struct DeviceBuild {
  nanoseconds execution;
  nanoseconds clear;
  std::function<std::unique_ptr<Device>()> make;
};

class NoHost final : public Host {
 public:
  NoHost() { handshake_.ready = true; }
  Time RunUntil(Time limit, Bus /*lcd*/) override { return limit; }
  void Offer(std::optional<Request> /*request*/) override {}
  void Reset() override {}
};

// The generated function AddReferenceCores() calls an Add function of this class for each core.
class Catalogue {
 public:
  Catalogue() {
    AddReferenceCores(*this);
    for (const int width : {8, 4}) {
      with_device_.push_back(
          {fmt::format("{}bit-limits", width),
           "C++ driver at the limits",
           {.bus_width = width, .known_init = true, .changes_width = true, .skips_init = true},
           [width](const Conditions& conditions) { return MakeLimitDriver(conditions, width); },
           nullptr,
           [](const Conditions&) { return true; }});
    }
    for (const Bench& bench : with_device_) benches_.push_back(WithDevice(bench));
    benches_.insert(benches_.end(), broken_.begin(), broken_.end());
    for (Bench& bench : benches_) bench.bus = Interface::kParallel;
    benches_.insert(benches_.end(), serial_.begin(), serial_.end());
  }

  template <typename Model>
  void AddHost(const HostBuild& build) {
    const Bench bench = {
        std::string(build.name),
        build.fault.empty() ? fmt::format("lcd_host, E cycle {}", Format(Time(build.cycle)))
                            : fmt::format("lcd_host, {}", build.fault),
        {.bus_width = build.bus_width, .polls = build.polls, .known_init = true},
        [build](const Conditions&) {
          return std::make_unique<RtlHost<Model>>(build.clock, build.bus_width);
        },
        nullptr,
        [build](const Conditions& conditions) {
          return build.fault.empty() && build.cycle >= conditions.bus.e_cycle &&
                 build.read_delay >= conditions.bus.read_delay &&
                 (!build.polls || build.ready_delay >= conditions.execution.address_update);
        }};
    (build.fault.empty() ? benches_ : broken_).push_back(bench);
    if (build.with_device) with_device_.push_back(bench);
  }

  template <typename Model>
  void AddSerialHost(const char* name, Frequency clock, Interface bus, Supply supply) {
    const bool spi = ConnectorOf(bus) == Connector::kSpi;
    serial_.push_back({.name = name,
                       .description = fmt::format("lcd_serial_host, at the {} limits of {}",
                                                  Name(supply), spi ? "SPI" : "I2C"),
                       .traits = SerialHostTraits(bus),
                       .make_host =
                           [clock, bus](const Conditions&) {
                             return std::make_unique<RtlHost<Model, SerialPorts>>(clock, bus);
                           },
                       .suits =
                           [supply](const Conditions& conditions) {
                             return supply == Supply::k3V || conditions.supply == Supply::k5V;
                           },
                       .bus = bus});
  }

  template <typename Model>
  void AddDevice(Frequency clock, nanoseconds execution, nanoseconds clear, nanoseconds power_on) {
    devices_.push_back(
        {execution, clear, [=] { return std::make_unique<RtlDevice<Model>>(clock, power_on); }});
  }

  const std::vector<Bench>& benches() const { return benches_; }

 private:
  const DeviceBuild* DeviceFor(const Conditions& conditions) const {
    const ExecutionTimes& times = conditions.execution;
    const auto device =
        std::find_if(devices_.begin(), devices_.end(), [&times](const DeviceBuild& build) {
          return build.clear == times.clear && build.execution == times.instruction &&
                 build.execution == times.data;
        });
    return device == devices_.end() ? nullptr : &*device;
  }

  Bench WithDevice(Bench bench) const {
    bench.name += "+device";
    bench.description += ", with lcd_device";
    bench.suits = [this, host_suits = bench.suits](const Conditions& conditions) {
      return host_suits(conditions) && DeviceFor(conditions) != nullptr;
    };
    bench.make_device = [this](const Conditions& conditions) {
      if (const DeviceBuild* device = DeviceFor(conditions)) return device->make();
      throw InputError(
          "lcd_device is built in with the typical times of the SPLC780D and the RW1063 "
          "only. Choose one of those, or a bench without +device.");
    };
    return bench;
  }

  std::vector<Bench> benches_;
  std::vector<Bench> with_device_;
  std::vector<Bench> broken_;
  std::vector<Bench> serial_;
  std::vector<DeviceBuild> devices_;
};

}  // namespace

const std::vector<Bench>& ReferenceBenches() {
  static const Catalogue kCatalogue;
  return kCatalogue.benches();
}

HostTraits SerialHostTraits(Interface bus) {
  return {.polls = false,
          .known_init = true,
          .reads = false,
          .transfer_time = std::chrono::microseconds(ConnectorOf(bus) == Connector::kSpi ? 6 : 75)};
}

const Bench& PinsOnlyBench() {
  static const Bench kBench = {
      .name = "pins",
      .description = "no host",
      .make_host = [](const Conditions&) { return std::make_unique<NoHost>(); },
      .suits = [](const Conditions&) { return true; },
      .bus = Interface::kParallel};
  return kBench;
}

const Bench& FindBench(std::string_view name) {
  if (EqualsIgnoringCase(name, PinsOnlyBench().name)) return PinsOnlyBench();
  std::vector<std::string> names;
  for (const Bench& bench : ReferenceBenches()) {
    if (EqualsIgnoringCase(bench.name, name)) return bench;
    names.push_back(bench.name);
  }
  throw InputError(fmt::format("there is no bench {}. {} `lcdcheck run --list` has them all.",
                               Quote(name), Suggest(name, names)));
}

}  // namespace lcdcheck::lockstep
