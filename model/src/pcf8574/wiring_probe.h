#pragma once

#include <cstdint>
#include <vector>

#include "lcdcheck/options.h"

namespace lcdcheck {

/// How much sense the bytes for an expander make as an LCD's traffic under one wiring.
struct WiringFit {
  /// Whether this is plainly right, and `other` plainly is not.
  bool Beats(const WiringFit& other) const;

  const ExpanderWiring* wiring = nullptr;
  int pulses = 0;
  int plausible = 0;  ///< Pulses in which only E falls, and which make up whole bytes
};

WiringFit FitOf(const std::vector<std::uint8_t>& ports, const ExpanderWiring& wiring, Start start);

/// The best of `given` and the known wirings; `given` where there is a tie.
WiringFit BestFit(const std::vector<std::uint8_t>& ports, const ExpanderWiring& given, Start start);

}  // namespace lcdcheck
