#pragma once

#include <cstdint>

#include "lcdcheck/controller.h"
#include "lcdcheck/result.h"

namespace lcdcheck {

/// How near a controller has come to showing a character, for the rule `nothing-shown`.
class Visibility {
 public:
  /// In order of progress.
  enum class Stage : std::uint8_t { kNoText, kDisplayOff, kOffGlass, kBlankGlyphs, kShown };

  /// `glass` is the part that the controller drives. What a trace in mid-stream has missed may well
  /// have been shown.
  Visibility(Geometry glass, Rom rom, Start start)
      : glass_(glass), rom_(rom), stage_(start == Start::kReset ? Stage::kNoText : Stage::kShown) {}

  /// `state` is what the write leaves.
  void Follow(const Transfer& write, const ControllerState& state) {
    if (stage_ != Stage::kShown) Advance(write, state);
  }

  Stage stage() const { return stage_; }

 private:
  void Advance(const Transfer& write, const ControllerState& state);
  Stage StageOf(Cell code, const ControllerState& state) const;

  Geometry glass_;
  Rom rom_;
  Stage stage_;
};

/// The cause of `nothing-shown` at a stage before the last.
Cause CauseOf(Visibility::Stage stage);

}  // namespace lcdcheck
