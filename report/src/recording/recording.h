// The history of one run, from which the HTML page and the GTKWave view are drawn.
#pragma once

#include "recording/screen_history.h"
#include "recording/violation_log.h"
#include "waves/pin_recorder.h"

namespace lcdcheck {

/// Follows `checker`, so it must last as long as that is fed.
struct Recording {
  explicit Recording(Checker& checker) : bus(checker), violations(checker), screens(checker) {}

  PinRecorder bus;
  ViolationLog violations;
  ScreenHistory screens;
};

}  // namespace lcdcheck
