#include "files/paths.h"

#include <algorithm>

#include "model/text.h"

namespace lcdcheck::sim {

namespace fs = std::filesystem;

bool HasExtension(const std::string& path, std::initializer_list<std::string_view> extensions) {
  const std::string extension = ToLower(fs::path(path).extension().string());
  return std::find(extensions.begin(), extensions.end(), extension) != extensions.end();
}

std::optional<Language> LanguageOf(const std::string& path) {
  if (HasExtension(path, {".vhd", ".vhdl", ".vho"})) return Language::kVhdl;
  if (HasExtension(path, {".v", ".sv", ".vh", ".svh", ".vl", ".vlg", ".vlog", ".verilog", ".vo",
                          ".vm", ".vqm"}))
    return Language::kVerilog;
  return std::nullopt;
}

std::string Beside(const fs::path& folder, std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  const fs::path path = folder / name;
  // After a symbolic link, ".." may lead elsewhere than the text suggests. So the tidy path is used
  // only if it names the same file.
  const fs::path tidy = path.lexically_normal();
  std::error_code error;
  return !fs::exists(path, error) || fs::equivalent(path, tidy, error) ? tidy : path;
}

bool IsFile(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

std::string Identity(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return error ? path : real.string();
}

int SharedFolders(const std::string& a, const std::string& b) {
  const auto end = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first;
  return static_cast<int>(std::count(a.begin(), end, '/'));
}

}  // namespace lcdcheck::sim
