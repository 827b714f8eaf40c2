// The wires that a timing diagram and a written waveform show for each bus.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/options.h"
#include "waves/pin_recorder.h"

namespace lcdcheck {

/// A pin of the interface, or the data bus.
struct Wire {
  bool is_data_bus() const { return pin == nullptr; }

  /// One of 0, 1, x and z for each bit.
  std::string Letters(const Pins& pins) const;

  std::string_view name;   ///< As a waveform names it
  std::string_view label;  ///< As the datasheets name it
  Level Pins::*pin;        ///< Null for DB
  int width = 1;           ///< DB has its upper four lines, or all eight
};

/// The host's I2C or SPI wires. None on the parallel bus.
std::vector<Wire> SerialWires(const Conditions& conditions);

/// The LCD's own pins, driven by the host or by an expander. None on the controller's I2C and SPI.
std::vector<Wire> ParallelWires(const Conditions& conditions, const PinRecorder& bus);

}  // namespace lcdcheck
