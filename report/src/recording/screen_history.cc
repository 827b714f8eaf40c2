#include "recording/screen_history.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace lcdcheck {
namespace {

// All that can be seen of a screen, as a tuple to compare. A hidden cursor has no position in it.
auto Appearance(const Screen& screen) {
  const bool shown = screen.cursor && (screen.cursor_on || screen.blink_on);
  const Screen::LowerHalf lower = screen.lower.value_or(Screen::LowerHalf());
  return std::tuple_cat(
      std::tie(screen.codes, screen.cgram, screen.tall_font, screen.display_on, screen.cursor_on,
               screen.blink_on, screen.backlight_on),
      std::tuple(lower.cgram, lower.tall_font, lower.display_on),
      shown ? std::tuple(screen.cursor->row, screen.cursor->column) : std::tuple(-1, -1));
}

}  // namespace

ScreenHistory::ScreenHistory(Checker& checker) : frames_{{checker.CurrentScreen()}} {
  checker.AddListener([this, &checker](const Transfer& transfer) {
    if (transfer.number % stride_ == 0 && transfer.operation() != Operation::kReadStatus) {
      Add(checker.CurrentScreen(), transfer);
    }
  });
}

void ScreenHistory::Add(Screen screen, const Transfer& transfer) {
  if (Appearance(screen) == Appearance(frames_.back().screen)) return;
  frames_.push_back({std::move(screen), transfer});
  if (frames_.size() < 2 * kFrames) return;
  // The history is full. Drop every other frame after the first kFrames, and look half as often.
  for (std::size_t i = 0; i < kFrames / 2; ++i) {
    frames_[kFrames + i] = std::move(frames_[kFrames + 2 * i + 1]);
  }
  frames_.resize(kFrames + kFrames / 2);
  stride_ = 2 * stride_ + 1;  // Odd, so as not to keep in step with a host that polls
}

}  // namespace lcdcheck
