// The C++ half of the HDL module lcdcheck_probe. dpi.cc, icarus.cc and ghdl.cc call it.
#pragma once

#include <cstdint>
#include <string>

#include "lcdcheck/attachment.h"

namespace lcdcheck::hdl {

/// Up to 32 bits, as DPI and VPI encode them: (aval, bval) is 00 for 0, 10 for 1, 01 for Z and 11
/// for X.
struct LogicVector {
  Level Bit(int index) const;

  /// A mask of the bits that are Z.
  std::uint32_t Floating() const { return ~aval & bval; }

  std::uint32_t aval = 0;
  std::uint32_t bval = 0;
};

/// One LCD in an HDL bench. Every function throws InputError.
class Probe {
 public:
  /// The parameters of the HDL module, and what the simulator's side adds to them.
  struct Parameters {
    std::string path;  ///< Of the probe, which is `u_probe` in the user's instance
    std::string part;
    std::string options;
    std::string connector;  ///< "parallel", "i2c" or "spi"
    int bus_width = 8;
    Mode mode = Mode::kMonitor;
    Wires wires = Wires::kFourState;
    Attachment::Simulator simulator;
  };

  /// Makes a Probe that lasts until the process exits, since a bench's `final` block may ask for a
  /// row after the probe's own has concluded it.
  static Probe& Open(const Parameters& parameters);

  /// As Attachment::Sample().
  Attachment::Answer Sample(Time now, const Pins& wire);

  /// These convert between DB7..0 and the module's port of four or eight bits. On two-state wires,
  /// a line that is not yet valid carries Bus::value in place of X.
  Bus FromPort(LogicVector port) const;
  LogicVector ToPort(Bus bus) const;

  /// The violations before `now` that are errors and not waived, up to the largest HDL integer.
  int ErrorCount(Time now);

  /// As Lcd::Row(). The text lasts until the next call.
  const std::string& Row(Time now, int row);

  Screen CurrentScreen() { return attachment_.lcd().checker().CurrentScreen(); }

  /// Prints the report, and returns whether the LCD passed.
  bool Conclude(Time now);

 private:
  Probe(const std::string& name, const Parameters& parameters);

  void RequireTimescale(Time now, const Pins& wire);

  Attachment attachment_;
  int bus_width_;
  Wires wires_;
  std::string row_;
  bool strobe_high_ = false;    // The strobe is E or the serial clock.
  bool has_timescale_ = false;  // The strobe has fallen at a time that is not whole seconds.
};

}  // namespace lcdcheck::hdl
