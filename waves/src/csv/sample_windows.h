// The windows in a CSV file from an analyser in an FPGA.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "reading/timescale.h"

namespace lcdcheck {

/// Lays the rows of an analyser in an FPGA out in time. It records in windows, which are put one
/// after another, since nothing says how far apart they were.
class SampleWindows {
 public:
  struct Place {
    Time at{};
    bool opens_window = false;  ///< False for the first window
  };

  /// `first_times` are those of the first rows, as the file gives them. With a `period`, their
  /// least step stands for that period.
  SampleWindows(const std::vector<Time>& first_times, std::optional<Timescale> period);

  /// The least step of the file's own times.
  Time step() const { return step_; }

  /// Places the next row, whose time in the file is `stated`. `marked` says that another column
  /// shows a new window. Empty past kMaxTime.
  std::optional<Place> Next(Time stated, bool marked);

 private:
  bool IsJump(Time step) const { return step - step_ > step_ / 2; }

  std::optional<Timescale> period_;
  Time step_{1};
  bool lists_every_sample_ = false;
  std::optional<Time> first_;
  Time last_{};
  Time at_{};
  std::uint64_t samples_ = 0;
};

}  // namespace lcdcheck
