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

using regress::Standing;
using regress::Summary;

constexpr std::uint64_t kMostShards = 10'000;
constexpr std::uint64_t kMostJobs = 1024;

Summary RunShard(const regress::Suite& suite, const Arguments& arguments) {
  const std::vector<std::filesystem::path>& all = suite.cases;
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
  std::vector<std::filesystem::path> mine;
  for (std::size_t i = 0; i < all.size(); ++i) {
    summary.suite.push_back(all[i]);
    if (i % summary.shards + 1 == summary.shard) mine.push_back(all[i]);
  }
  summary.cases.resize(mine.size());
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe");
  process::ForEachInParallel(
      mine.size(),
      [&](std::size_t i) {
        summary.cases[i] = regress::RunCase(mine[i], program, arguments.Has("--update"));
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
  for (const std::filesystem::path& each : suite.cases) {
    for (const std::filesystem::path& path : regress::FilesOf(each)) inputs.push_back(path);
  }
  const std::string json = arguments.Last("--json");
  const std::string junit = arguments.Last("--junit");
  RequireDistinctFiles(inputs, {json, junit});
  std::optional<OutputFile> json_file;
  std::optional<OutputFile> junit_file;
  if (!json.empty() && json != "-") json_file.emplace(json);
  if (!junit.empty()) junit_file.emplace(junit);

  const Summary summary = merging ? regress::MergeSummaries(inputs) : RunShard(suite, arguments);
  for (const auto& [file, format] : {std::pair(&json_file, &regress::SummaryJson),
                                     std::pair(&junit_file, &regress::SummaryJunit)}) {
    if (!*file) continue;
    (*file)->Append(format(summary));
    (*file)->Commit();
  }
  Print(json == "-" ? SummaryJson(summary) : SummaryText(summary, TerminalStyle()));
  return summary.Overall() == Standing::kBroken   ? kExitBadInput
         : summary.Overall() == Standing::kFailed ? kExitFail
                                                  : kExitPass;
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
