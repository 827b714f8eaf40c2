#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/options.h"

namespace lcdcheck::regress {

/// Of the format. A file that gives none is of this one.
inline constexpr int kCaseVersion = 1;

/// The file that holds for its folder, and for those below.
inline constexpr const char* kProjectFile = "lcdcheck.toml";

/// A command-line option, by its name without the dashes.
struct Setting {
  std::string name;
  std::vector<std::string> values;  ///< Booleans are "true" and "false"
  std::string place;                ///< FILE:LINE
};

struct Expectations {
  std::optional<std::vector<std::string>> screen;
  std::optional<std::vector<std::string>> rules;   ///< In order of name
  std::optional<std::filesystem::path> transfers;  ///< A golden log, from the working folder
};

/// A regression case or a project's configuration: see docs/regress.md.
struct CaseFile {
  /// A path that the file gives, as seen from the working folder.
  std::filesystem::path Locate(const std::string& name) const;

  std::filesystem::path path;
  std::string command;                ///< check, run or sim; empty if it names nothing to run
  std::vector<std::string> subjects;  ///< What that is given, from the file's folder
  std::vector<Setting> options;
  std::vector<Waiver> waivers;
  Expectations expect;
  std::string doubt;  ///< See TextFile::Doubt()
};

/// Throws InputError with the file and the line.
CaseFile LoadCaseFile(const std::filesystem::path& path);

/// The project files in `folder` and above it, outermost first. If it is reached through a link,
/// those above the link come before those above the folder itself.
std::vector<std::filesystem::path> ProjectsIn(const std::filesystem::path& folder);

/// Those that hold for `file`, but for itself.
std::vector<std::filesystem::path> ProjectsOf(const std::filesystem::path& file);

/// Gives the screen and the rules that are set in `expect` those values in the file, and keeps its
/// other bytes. Throws InputError.
void RewriteExpectations(const std::filesystem::path& path, const Expectations& expect);

/// The same for these options, in a file that need not exist yet.
void SaveOptions(const std::filesystem::path& path,
                 const std::vector<std::pair<std::string, std::vector<std::string>>>& options);

}  // namespace lcdcheck::regress
