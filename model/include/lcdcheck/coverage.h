#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "lcdcheck/controller.h"
#include "lcdcheck/transfer.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// One thing that a thorough run does at least once.
struct CoverageBin {
  std::string group;       ///< "operation", "wrap", "shift" or "rule"
  std::string name;        ///< Such as "2-line 27 to 40"
  std::uint64_t hits = 0;  ///< 0 is a hole
};

/// Functional coverage of the instruction set: operations, address wraps and shift extremes.
class Coverage {
 public:
  /// Counts a transfer, given the state that it found.
  void Sample(const Transfer& transfer, const ControllerState& before);

  /// Adds another run's hits to these.
  void Merge(const Coverage& other);

  /// Always the same bins in the same order.
  std::vector<CoverageBin> Bins() const;

 private:
  static constexpr std::size_t kOperationBins = 48;
  static constexpr std::size_t kWrapBins = 12;
  static constexpr std::size_t kShiftBins = 4;

  void SampleStep(const ControllerState& before, bool up);
  void SampleShift(const ControllerState& before, bool left);

  std::array<std::uint64_t, kOperationBins + kWrapBins + kShiftBins> hits_{};
};

}  // namespace lcdcheck
#pragma GCC visibility pop
