// Compares a run with what its TOML files expect. This is done in the process that made the run.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "regress/case_file.h"
#include "report/report.h"

namespace lcdcheck::regress {

/// A key of a file, or a table such as [[waive]].
struct KeyInFile {
  std::filesystem::path file;
  std::string name;
};

/// The TOML files of one run, and what became of their keys.
struct Configuration {
  std::vector<CaseFile> files;              ///< From the weakest to the strongest
  Expectations expect;                      ///< Those that apply to this run
  std::vector<KeyInFile> used;              ///< Even if a stronger source overrides them
  std::vector<KeyInFile> unused;            ///< Those that do not apply to this run
  std::vector<std::string> encoding_notes;  ///< One for each code page that had to be guessed
};

/// Adds an error to `result` for a screen or a list of rules that is not as expected. Throws
/// InputError if the part could never show that screen.
void ApplyExpectations(const Expectations& expect, Result& result);

/// `lcdcheck --as-case FOLDER compare|update COMMAND...` is how `regress` runs a case.
inline constexpr std::string_view kAsCase = "--as-case";

/// What `regress` asks of the process that runs a case.
struct CaseRequest {
  std::filesystem::path log() const { return folder / "transfers"; }
  std::filesystem::path result() const { return folder / "result.json"; }

  std::filesystem::path folder;  ///< A scratch folder, for the two files above
  bool update = false;
};

/// Judges the case that is the last of the files, updates it if that is asked, and writes the
/// result for `regress`. Throws InputError.
void JudgeCase(const Configuration& configuration, const Report& report,
               const CaseRequest& request);

}  // namespace lcdcheck::regress
