#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "regress/case_file.h"
#include "report/report.h"

namespace lcdcheck::regress {

/// A key of a file, or a table such as [[waive]].
struct Key {
  std::filesystem::path file;
  std::string name;
};

/// What the project files and the case come to for one run.
struct Configuration {
  std::vector<CaseFile> files;  ///< From the weakest to the strongest
  Expectations expect;          ///< Those that apply to this run
  std::vector<Key> used;        ///< With those that a stronger source overrides
  std::vector<Key> unused;
  std::vector<std::string> doubts;  ///< See TextFile::Doubt()
};

/// Adds an error to `result` for a screen or a list of rules that is not as expected. Throws
/// InputError if the part could never show that screen.
void HoldTo(const Expectations& expect, Result& result);

/// `lcdcheck --as-case FOLDER compare|update COMMAND...` is how `regress` runs a case.
inline constexpr std::string_view kAsCase = "--as-case";

/// What `regress` asks of the process that runs a case.
struct CaseRequest {
  std::filesystem::path log() const { return folder / "transfers"; }
  std::filesystem::path result() const { return folder / "result.json"; }

  std::filesystem::path folder;
  bool update = false;
};

/// Judges the case that is the last of the files, updates it if that is asked, and writes the
/// result for `regress`. Throws InputError.
void JudgeCase(const Configuration& configuration, const Report& report,
               const CaseRequest& request);

}  // namespace lcdcheck::regress
