// Small pieces of English that every report uses.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/units.h"

namespace lcdcheck {

/// "1 error", "2 errors".
std::string Plural(std::uint64_t count, std::string_view noun);

/// The texts with `separator` between them. Empty ones are left out.
std::string JoinTexts(const std::vector<std::string>& texts, std::string_view separator);

/// To three significant digits. A figure that is offered as safe is rounded to the safe side.
Frequency RoundDown(Frequency frequency);
Frequency RoundUp(Frequency frequency);

}  // namespace lcdcheck
