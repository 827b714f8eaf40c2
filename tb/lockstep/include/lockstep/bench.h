#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/checker.h"
#include "lcdcheck/options.h"
#include "lcdcheck/result.h"
#include "lockstep/device.h"
#include "lockstep/host.h"
#include "lockstep/lcd_side.h"
#include "lockstep/scoreboard.h"
#include "lockstep/vector.h"

namespace lcdcheck::lockstep {

/// A host, and what it talks to: the model, or an RTL controller that the model shadows.
struct Bench {
  std::string name;
  std::string description;
  HostTraits traits;
  std::function<std::unique_ptr<Host>(const Conditions&)> make_host;
  std::function<std::unique_ptr<Device>(const Conditions&)> make_device;  ///< Empty: the model

  /// Whether its cores are built for these conditions. Only then does it run unasked.
  std::function<bool(const Conditions&)> suits;

  /// In place of `make_device`, a controller that shows only its pins.
  std::function<std::unique_ptr<LcdSide>(Scoreboard&)> make_lcd;

  /// Played after every vector.
  std::vector<Step> epilogue;

  /// The one bus that it has, which its runs then need not name. Empty: whichever they name.
  std::optional<Interface> bus;

  bool HasDevice() const { return make_device || make_lcd; }
};

/// lcd_host, lcd_serial_host and lcd_device in every configuration that is built in.
const std::vector<Bench>& ReferenceBenches();

/// Those of lcd_serial_host on this bus.
HostTraits SerialHostTraits(Interface bus);

/// The bench with no host, for vectors of pin changes alone.
const Bench& PinsOnlyBench();

/// Throws InputError.
const Bench& FindBench(std::string_view name);

/// A host in C++ that works exactly at the limits, and lets the pins wander outside them. It waits
/// `after_undefined` after the instruction 0x00.
std::unique_ptr<Host> MakeLimitDriver(const Conditions& conditions, int bus_width,
                                      Time after_undefined = {});

/// Is given the checker of a run before that starts.
using Attach = std::function<void(Checker&)>;

/// Throws InputError.
Result RunVector(const Vector& vector, const Bench& bench, Options options,
                 const Attach& attach = {});

}  // namespace lcdcheck::lockstep
