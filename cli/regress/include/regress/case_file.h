// Reads, finds and edits the TOML files that users write: cases, and projects' configurations.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/options.h"

namespace lcdcheck::regress {

/// The version of the format, which is also assumed for a file that states none.
inline constexpr int kCaseVersion = 1;

/// The name of a project's file, which applies to its folder and to all below it.
inline constexpr const char* kProjectFile = "lcdcheck.toml";

/// A key of a file's [options] table, with the place where it stands.
struct OptionKey {
  std::string name;                 ///< The command-line option, without its dashes
  std::vector<std::string> values;  ///< Booleans are "true" and "false"
  std::string place;                ///< FILE:LINE
};

/// A file's [expect] table. A key that is not given is empty.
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
  std::vector<std::string> subjects;  ///< Its wave, vectors or design, as written
  std::vector<OptionKey> options;
  std::vector<Waiver> waivers;
  Expectations expect;
  std::string encoding_note;  ///< Empty unless its code page had to be guessed
};

/// Throws InputError with the file and the line.
CaseFile LoadCaseFile(const std::filesystem::path& path);

/// The project files in `folder` and above it, outermost first. If it is reached through a link,
/// those above the link come before those above the folder itself.
std::vector<std::filesystem::path> ProjectsIn(const std::filesystem::path& folder);

/// The project files that apply to `file`, other than `file` itself.
std::vector<std::filesystem::path> ProjectsOf(const std::filesystem::path& file);

/// Writes the screen and the rules into the file, where `expect` has them, and keeps its other
/// bytes. Throws InputError.
void RewriteExpectations(const std::filesystem::path& path, const Expectations& expect);

/// Writes these keys into the file's [options] table in the same way. The file need not exist yet.
void SaveOptions(const std::filesystem::path& path,
                 const std::vector<std::pair<std::string, std::vector<std::string>>>& options);

}  // namespace lcdcheck::regress
