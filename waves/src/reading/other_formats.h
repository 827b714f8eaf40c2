// Files that users take for waveforms and that are not read, such as a tool's own session.
#pragma once

#include <string>
#include <string_view>

namespace lcdcheck {

/// If `head`, a file's first bytes or first decoded text, shows such a file, throws an InputError
/// that says what it is and what to export from it. Otherwise it returns.
void RefuseByContent(const std::string& name, std::string_view head);

/// The same by the extension of `name`. Call it only once no reader will take the file, since a
/// waveform may have any name.
void RefuseByExtension(const std::string& name);

}  // namespace lcdcheck
