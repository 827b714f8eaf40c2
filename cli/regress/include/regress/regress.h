// A regression: finds the cases, runs each in a child process, and sums up their results.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "lcdcheck/coverage.h"
#include "report/report.h"

namespace lcdcheck::regress {

/// What `regress` must know of a case in order to start it.
struct Case {
  std::filesystem::path path;
  std::string command;                          ///< check, run or sim
  std::string error;                            ///< If the case cannot be run, why not
  std::vector<std::filesystem::path> projects;  ///< The project files that apply to it
  std::vector<std::filesystem::path> inputs;    ///< The files that it is known to read
};

struct Suite {
  std::vector<Case> cases;         ///< In order of path
  std::vector<std::string> notes;  ///< What was left out and why, as sentences
};

/// The cases that `places` names, and those in the folders that it names. Each file is parsed once.
/// Throws InputError if there is no case, or if a folder cannot be read.
Suite FindCases(const std::vector<std::string>& places);

/// kUpdated is a pass after --update changed the case. With kError the case could not be run.
enum class CaseVerdict : std::uint8_t { kPassed, kUpdated, kFailed, kError };

struct CaseResult {
  std::string name;
  CaseVerdict verdict = CaseVerdict::kPassed;
  double seconds = 0;
  std::string summary;                    ///< What differs, in a few words
  std::string details;                    ///< The diff or the error, in lines
  std::string rerun;                      ///< The command that gives this case's full report
  std::uint64_t waived = 0;               ///< The number of violations that were waived
  std::vector<std::string> waivers_used;  ///< Each as its file, rule and reason
  std::vector<std::string> waivers_unused;
  std::vector<std::string> projects;   ///< The project files that held for it
  std::vector<std::string> keys_used;  ///< Each as its file and name
  std::vector<std::string> keys_unused;
  std::vector<std::string> notes;  ///< Sentences, which are shown even if it passes
  std::vector<CoverageBin> coverage;
};

/// Runs `program`, which is lcdcheck, on one case. Any error is in the result, and is not thrown.
CaseResult RunCase(const Case& test_case, const std::filesystem::path& program, bool update);

/// The results of a regression, or of one shard of it.
struct Summary {
  /// How many cases have this verdict.
  std::size_t Count(CaseVerdict verdict) const;
  bool Passed() const { return Count(CaseVerdict::kFailed) + Count(CaseVerdict::kError) == 0; }

  /// Each bin's hits over all cases.
  std::vector<CoverageBin> Coverage() const;

  /// The waivers and the keys that no case needed.
  std::vector<std::string> UnusedWaivers() const;
  std::vector<std::string> UnusedKeys() const;

  std::size_t shard = 1;
  std::size_t shards = 1;
  std::vector<std::string> suite;  ///< The names of the cases of every shard
  std::vector<CaseResult> cases;
  std::vector<std::string> notes;  ///< Those of the Suite
};

std::string SummaryText(const Summary& summary, TextStyle style);
std::string SummaryJson(const Summary& summary);
std::string SummaryJunit(const Summary& summary);

/// Joins what SummaryJson() wrote for each shard. Throws InputError if a shard is missing,
/// repeated or of another suite.
Summary MergeSummaries(const std::vector<std::string>& paths);

}  // namespace lcdcheck::regress
