#pragma once

#include "lcdcheck/parts.h"

namespace lcdcheck {

/// How long `chip` takes at the oscillator `fosc`. No time grows as that rises.
ExecutionTimes ExecutionAt(const ChipSpec& chip, Frequency fosc);

}  // namespace lcdcheck
