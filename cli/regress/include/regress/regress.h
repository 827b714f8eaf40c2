#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "lcdcheck/coverage.h"
#include "report/report.h"

namespace lcdcheck::regress {

struct Suite {
  std::vector<std::filesystem::path> cases;  ///< In order of path
  std::vector<std::string> notes;            ///< What was left out and why, as sentences
};

/// The cases that are, or are under, `places`. Throws InputError if there is none, or if a folder
/// cannot be read.
Suite FindCases(const std::vector<std::string>& places);

/// The files that a case is known to read.
std::vector<std::filesystem::path> FilesOf(const std::filesystem::path& the_case);

enum class Standing : std::uint8_t { kPassed, kUpdated, kFailed, kBroken };

struct CaseResult {
  std::string name;
  Standing standing = Standing::kPassed;
  double seconds = 0;
  std::string summary;  ///< What differs, in a few words
  std::string details;  ///< The diff or the error, in lines
  std::string rerun;
  std::uint64_t waived = 0;               ///< Violations
  std::vector<std::string> waivers_used;  ///< Each as its file, rule and reason
  std::vector<std::string> waivers_unused;
  std::vector<std::string> projects;   ///< The project files that held for it
  std::vector<std::string> keys_used;  ///< Each as its file and name
  std::vector<std::string> keys_unused;
  std::vector<std::string> notes;  ///< Sentences, which are shown even if it passes
  std::vector<CoverageBin> coverage;
};

/// Runs `program`, which is lcdcheck, on one case. Whatever is wrong with it is in the result.
CaseResult RunCase(const std::filesystem::path& the_case, const std::filesystem::path& program,
                   bool update);

/// The results of a regression, or of one shard of it.
struct Summary {
  /// The worst of its cases.
  Standing Overall() const;

  /// Each bin's hits over all cases.
  std::vector<CoverageBin> Coverage() const;

  /// Those that no case needed.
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

/// Joins what SummaryJson() wrote for each shard. Throws InputError unless they make one whole.
Summary MergeSummaries(const std::vector<std::string>& paths);

}  // namespace lcdcheck::regress
