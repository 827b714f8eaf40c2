// Finds by trial runs the inputs that a design waits for before it shows anything.
#pragma once

#include <vector>

#include "guess/guess.h"
#include "guess/trials.h"

namespace lcdcheck::sim {

/// The few of `inputs` that may be buttons or switches, the likeliest first.
std::vector<SignalBit> LikelyButtons(const Top& top, std::vector<SignalBit> inputs);

/// For a design that sent nothing at all: looks for an input that holds it back while it is 0, as a
/// reset with an odd name does. If there is one, adds it to `guess` and returns its trial.
std::optional<TrialResult> TryReleasing(const Trials& trials, const Top& top,
                                        const std::vector<SignalBit>& buttons, Guess& guess);

/// For a design that showed nothing in the trial `idle`: presses each button alone, and then all in
/// turn. If that brings text, adds the presses to `guess` and returns true.
bool TryButtons(const Trials& trials, const Top& top, const std::vector<SignalBit>& buttons,
                const TrialResult& idle, Guess& guess);

}  // namespace lcdcheck::sim
