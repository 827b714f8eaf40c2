#pragma once

#include <cstdint>
#include <vector>

#include "netlist/netlist.h"

namespace lcdcheck::netlist {

/// The logic that can affect some nets, through any number of registers.
class Cone {
 public:
  enum class Depth : std::uint8_t {
    kWhole,
    kLastRegisters,  ///< Only the flip-flops that drive the ends, and what clocks those
  };

  /// `netlist` must outlast this.
  Cone(const Netlist& netlist, const Nets& ends, Depth depth = Depth::kWhole);

  /// These three count the bits of its flip-flops.
  int RegisterBits() const;

  /// Those that `input` clocks, also through gates, dividers and cells of unknown types.
  int BitsClockedBy(Net input) const;

  /// Those that take a fixed value, which they otherwise need not, while `input` stays at `high` or
  /// low. For a reset at its active level that is most of them.
  int BitsForcedBy(Net input, bool high) const;

 private:
  struct Constants;

  Constants Propagate(Constants constants, std::vector<const Cell*> waiting) const;

  std::vector<std::vector<const Cell*>> readers_;  // By net
  std::vector<const Cell*> cells_;
};

}  // namespace lcdcheck::netlist
