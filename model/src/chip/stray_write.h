#pragma once

#include "chip/pulse_replay.h"
#include "rules/ledger.h"

namespace lcdcheck {

/// A start-up edge that wrote during the power-on wait. The model takes such a write, but a chip
/// that is still in its own reset does not. It is harmless only if the glass comes out the same
/// either way, and otherwise breaks the rule `power-on`.
class StrayWrite {
 public:
  /// `before` is the state that the write found, and `early` says by how much it was early.
  StrayWrite(const ControllerState& before, Geometry glass, const Occurrence& early)
      : without_(before), glass_(glass), early_(early) {}

  /// Takes each later transfer, with the state that it leaves in the model.
  void Follow(const Transfer& transfer, const ControllerState& state);

  /// Whether later transfers have undone the write before it showed.
  bool Forgotten(const ControllerState& state) const;

  /// Records the violation if the glass has depended on the write, or does in the final `state`.
  void Finish(const ControllerState& state, Ledger& ledger) const;

 private:
  bool GlassDiffers(const ControllerState& state) const;

  PulseReplay without_;
  Geometry glass_;
  Occurrence early_;
  bool mattered_ = false;
};

}  // namespace lcdcheck
