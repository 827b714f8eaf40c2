// `lcdcheck regress`.

#include <fmt/core.h>

#include <optional>
#include <thread>

#include "command.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "regress/regress.h"
#include "report/terminal.h"
#include "support/parallel.h"

namespace lcdcheck::cli {
namespace {

using regress::CaseVerdict;
using regress::Summary;

constexpr std::uint64_t kMostShards = 10'000;
constexpr std::uint64_t kMostJobs = 1024;

Summary RunShard(const regress::Suite& suite, const Arguments& arguments) {
  const std::vector<regress::Case>& all = suite.cases;
  const std::string shard = arguments.Last("--shard", "1/1");
  const std::vector<std::string_view> halves = Split(shard, '/');
  if (halves.size() != 2)
    throw InputError(fmt::format("--shard: {} is not I/N. Write it as in 2/4.", Quote(shard)));
  Summary summary = {.notes = suite.notes};
  summary.shards = ParseWhole("--shard", halves[1], 1, kMostShards);
  summary.shard = ParseWhole("--shard", halves[0], 1, summary.shards);
  if (summary.shard > all.size())
    throw InputError(fmt::format(
        "--shard: there are only {} cases, so this shard would check nothing. Use fewer.",
        all.size()));
  std::vector<const regress::Case*> mine;
  for (std::size_t i = 0; i < all.size(); ++i) {
    summary.suite.push_back(all[i].path);
    if (i % summary.shards + 1 == summary.shard) mine.push_back(&all[i]);
  }
  summary.cases.resize(mine.size());
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe");
  process::ForEachInParallel(
      mine.size(),
      [&](std::size_t i) {
        summary.cases[i] = regress::RunCase(*mine[i], program, arguments.Has("--update"));
      },
      arguments.Has("--jobs") ? ParseWhole("--jobs", arguments.Last("--jobs"), 1, kMostJobs)
                              : std::thread::hardware_concurrency());
  return summary;
}

int Regress(const Arguments& arguments) {
  const bool merging = arguments.Has("--merge");
  if (merging && (arguments.Has("--update") || arguments.Has("--shard")))
    throw InputError("--merge runs no case. Leave --update and --shard out.");
  std::vector<std::string> inputs = arguments.All("place");
  const regress::Suite suite = merging ? regress::Suite() : regress::FindCases(inputs);
  for (const regress::Case& each : suite.cases)
    inputs.insert(inputs.end(), each.inputs.begin(), each.inputs.end());
  const std::string json = arguments.Last("--json");
  const std::string junit = arguments.Last("--junit");
  RequireDistinctFiles(inputs, {json, junit});
  std::optional<OutputFile> json_file;
  std::optional<OutputFile> junit_file;
  if (!json.empty() && json != "-") json_file.emplace(json);
  if (!junit.empty()) junit_file.emplace(junit);

  const Summary summary = merging ? regress::MergeSummaries(inputs) : RunShard(suite, arguments);
  if (json_file) {
    json_file->Append(SummaryJson(summary));
    json_file->Commit();
  }
  if (junit_file) {
    junit_file->Append(SummaryJunit(summary));
    junit_file->Commit();
  }
  Print(json == "-" ? SummaryJson(summary) : SummaryText(summary, TerminalStyle()));
  if (summary.Count(CaseVerdict::kError) > 0) return kExitBadInput;
  return summary.Passed() ? kExitPass : kExitFail;
}

}  // namespace

Command RegressCommand() {
  return {"regress",
          "Run every case under some folders, in parallel",
          {
              {.name = "place",
               .value = "FOLDER",
               .help = "Folders or case files",
               .repeatable = true,
               .required = true},
              {"--update", "", "Rewrite the expectations that differ"},
              {"--shard", "I/N", "Run only the Ith of N shares, from 1"},
              {"--merge", "", "Join the shards' JSON results, which are named in place of folders"},
              {"--jobs", "N", "Cases at a time (default: one per processor)"},
              {"--json", "FILE", "Write the results as JSON; - prints them in place of the text"},
              {"--junit", "FILE", "Write them as JUnit XML, with a test case for each"},
          },
          Regress};
}

}  // namespace lcdcheck::cli
