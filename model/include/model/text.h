#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck {

/// Changes ASCII letters only, whatever the locale.
std::string ToLower(std::string_view text);

bool EqualsIgnoringCase(std::string_view a, std::string_view b);

/// Without ASCII white space at either end.
std::string_view Trim(std::string_view text);

/// As a row of the screen is compared and printed.
std::string WithoutTrailingSpaces(std::string text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> Split(std::string_view text, char separator);

/// Bytes in the UTF-8 sequence that starts `text`; 0 if there is none or it is malformed.
std::size_t Utf8Length(std::string_view text);

/// `text` with control characters and malformed UTF-8 written as \xNN.
std::string Printable(std::string_view text);

}  // namespace lcdcheck
