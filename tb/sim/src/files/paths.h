// Paths as projects write them, often on another machine.
#pragma once

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "hdl/tokens.h"

namespace lcdcheck::sim {

/// Whether `path` has one of `extensions`, in any case. Give them in lower case, as in ".v".
bool HasExtension(const std::string& path, std::initializer_list<std::string_view> extensions);

/// Empty if the extension is no HDL's.
std::optional<Language> LanguageOf(const std::string& path);

/// The path of `name` as seen from `folder`. `name` may have Windows' backslashes.
std::string Beside(const std::filesystem::path& folder, std::string name);

bool IsFile(const std::string& path);

/// The canonical path, which is the same for every path to one file.
std::string Identity(const std::string& path);

/// How many folders, from the root down, two files share.
int SharedFolders(const std::string& a, const std::string& b);

}  // namespace lcdcheck::sim
