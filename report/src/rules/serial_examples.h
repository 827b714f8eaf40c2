#pragma once

#include <span>

#include "report/rule_examples.h"

namespace lcdcheck {

/// Each text starts with a line break.
std::span<const RuleExample> SerialExamples();

}  // namespace lcdcheck
