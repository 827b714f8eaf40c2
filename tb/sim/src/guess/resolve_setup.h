// Makes all the guesses in their order, and settles the doubtful ones by trial runs.
#pragma once

#include "elaboration.h"
#include "guess/guess.h"
#include "run/limits.h"

namespace lcdcheck::sim {

/// A setup in which nothing is left to guess.
struct ResolvedSetup {
  Guess guess;
  Connections connections;
  std::vector<SignalBit> waits_on;  ///< The inputs that stay at 0 and can affect the LCD's pins
  bool seen_writing = false;        ///< A trial has seen it write a character
  /// When a trial showed the first character; 0 if none did.
  Time text_at{};
};

/// Guesses all that `setup` leaves open, and builds the design for it. Trials are made only for a
/// design that runs by itself, for which `limits` are given; `must_try` has one made even if
/// nothing is in doubt. Throws PinsNotFound, CompileError, or another InputError.
ResolvedSetup ResolveSetup(Elaboration& design, const Setup& setup,
                           const std::optional<Limits>& limits, bool must_try,
                           Supervisor& supervisor);

}  // namespace lcdcheck::sim
