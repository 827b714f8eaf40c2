// The states of the screen over a run, for the HTML page's slider.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lcdcheck/checker.h"

namespace lcdcheck {

/// What the screen has shown: each of its first kFrames states, then at most as many more, spread
/// evenly over the transfers.
class ScreenHistory {
 public:
  static constexpr std::size_t kFrames = 1000;

  struct Frame {
    Screen screen;
    std::optional<Transfer> transfer;  ///< The one after which it was seen; none at the start
  };

  /// Listens to `checker`, so it must last as long as that is fed.
  explicit ScreenHistory(Checker& checker);
  ScreenHistory(const ScreenHistory&) = delete;
  ScreenHistory& operator=(const ScreenHistory&) = delete;

  const std::vector<Frame>& frames() const { return frames_; }

  /// After the first kFrames, the screen is looked at once in this many transfers.
  std::uint64_t stride() const { return stride_; }

 private:
  void Add(Screen screen, const Transfer& transfer);

  std::vector<Frame> frames_;
  std::uint64_t stride_ = 1;
};

}  // namespace lcdcheck
