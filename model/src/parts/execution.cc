#include "parts/execution.h"

#include <cstdlib>

namespace lcdcheck {

// Execution times follow 1/fosc (HD44780U p25). Where a datasheet also states them at a corner,
// they pass through those figures, which it has rounded by themselves.
ExecutionTimes ExecutionAt(const ChipSpec& chip, Frequency fosc) {
  const std::int64_t typical = chip.oscillator.typical.hertz;
  const bool slower = fosc.hertz < typical;
  const std::optional<ExecutionTimes>& stated = slower ? chip.at_slow : chip.at_fast;
  const std::int64_t corner = (slower ? chip.oscillator.slow : chip.oscillator.fast).hertz;
  const auto time = [&](Time ExecutionTimes::*which) {
    const std::int64_t at_typical = (chip.typical.*which).count();
    if (!stated || corner == typical) return Time(MultiplyDivide(at_typical, typical, fosc.hertz));
    const std::int64_t at_corner = ((*stated).*which).count();
    if (slower ? fosc.hertz <= corner : fosc.hertz >= corner)
      return Time(MultiplyDivide(at_corner, corner, fosc.hertz));
    // The share of the way from typical to the corner, in periods of the oscillator.
    const std::int64_t step =
        MultiplyDivide(std::abs(at_corner - at_typical), corner * std::abs(typical - fosc.hertz),
                       fosc.hertz * std::abs(typical - corner));
    return Time(slower ? at_typical + step : at_typical - step);
  };
  return {time(&ExecutionTimes::clear), time(&ExecutionTimes::instruction),
          time(&ExecutionTimes::data), time(&ExecutionTimes::address_update)};
}

}  // namespace lcdcheck
