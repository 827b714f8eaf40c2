// Regular expressions, for reading what other tools print.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck {

/// The groups of the first match of the regular expression `pattern` in `line`, with the whole
/// match first. Only the line's first 1000 bytes are searched, since std::regex recurses on each.
std::optional<std::vector<std::string>> Match(std::string_view line, const char* pattern);

/// Matches each line of `text`, and gives the first group of each match, without repeats.
std::vector<std::string> Matches(std::string_view text, const char* pattern);

}  // namespace lcdcheck
