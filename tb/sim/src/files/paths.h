// Paths as projects write them, often on another machine.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "hdl/tokens.h"

namespace lcdcheck::sim {

/// In any case. The extensions are in lower case, with their dots.
bool HasExtension(const std::string& path, std::initializer_list<std::string_view> extensions);

/// Empty if the extension is no HDL's.
std::optional<Language> LanguageOf(const std::string& path);

/// `name`, which may have Windows' backslashes, from `folder`.
std::string Beside(const std::filesystem::path& folder, std::string name);

bool IsFile(const std::string& path);

/// The same for every path to one file.
std::string Identity(const std::string& path);

/// How many folders, from the root down, two files share.
int SharedFolders(const std::string& a, const std::string& b);

}  // namespace lcdcheck::sim
