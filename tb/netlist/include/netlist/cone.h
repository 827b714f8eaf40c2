// Counts the flip-flops that an input clocks or resets, which tells a design's clock and reset.
#pragma once

#include <cstdint>
#include <vector>

#include "netlist/netlist.h"

namespace lcdcheck::netlist {

/// The logic that can affect the nets `ends`, through any number of registers: their fan-in cone.
class Cone {
 public:
  enum class Depth : std::uint8_t {
    kWhole,
    kLastRegisters,  ///< Only the flip-flops that drive the ends, and what clocks those
  };

  /// `netlist` must outlast this.
  Cone(const Netlist& netlist, const Nets& ends, Depth depth = Depth::kWhole);

  /// How many one-bit flip-flops the cone has.
  int RegisterBits() const;

  /// How many of them `input` clocks, also through gates, dividers and cells of unknown types.
  int BitsClockedBy(Net input) const;

  /// How many of them are forced to a fixed value while `input` is held high or low, leaving out
  /// those that are constant anyway. A reset at its active level forces most of them.
  int BitsForcedBy(Net input, bool high) const;

 private:
  struct Constants;

  Constants Propagate(Constants constants, std::vector<const Cell*> waiting) const;

  // For each net, the cells in the cone that read it.
  std::vector<std::vector<const Cell*>> readers_;
  std::vector<const Cell*> cells_;
};

}  // namespace lcdcheck::netlist
