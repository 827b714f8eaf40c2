// The stretches of time that a timing diagram and a written waveform mark for a violation.
#pragma once

#include <string>

#include "lcdcheck/result.h"

namespace lcdcheck {

struct Span {
  Time length() const { return to - from; }

  Time from{};
  Time to{};
};

/// The interval that was measured. The occurrence must be of a timing rule.
Span MeasuredSpan(const Occurrence& occurrence);

/// The interval that the limit asks for. For a setup time it ends where the measured one ends, and
/// for any other it starts where that starts.
Span RequiredSpan(Rule rule, const Occurrence& occurrence);

/// From the earliest to the latest time that an occurrence concerns.
Span WholeSpan(Rule rule, const Occurrence& occurrence);

/// Such as "needs 230 ns" or "allows 100 ns".
std::string Requirement(Rule rule, const Occurrence& occurrence);

}  // namespace lcdcheck
