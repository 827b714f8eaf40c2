#pragma once

#include <string>
#include <string_view>

// Tells a user what a file is, if it is not a waveform, and how to get one. Both throw InputError.
namespace lcdcheck {

/// Refuses a file whose first bytes, or first decoded text, are those of a known other format.
void RefuseOtherFormats(const std::string& name, std::string_view head);

/// Refuses a file that no reader takes: by its extension if that is known, or else with `message`.
[[noreturn]] void RefuseUnread(const std::string& name, std::string_view message);

}  // namespace lcdcheck
