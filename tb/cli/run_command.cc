#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "command.h"
#include "lcdcheck/error.h"
#include "lcdcheck/outputs.h"
#include "lcdcheck/terminal.h"
#include "random_command.h"
#include "runs.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> VectorsIn(const fs::path& folder) {
  std::vector<std::string> paths;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".vec") paths.push_back(entry.path());
  }
  if (paths.empty())
    throw InputError(fmt::format("{}: no .vec file is there. Name a vector.", folder.string()));
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::vector<std::string> VectorPaths(const std::vector<std::string>& named) {
  if (named.empty())
    return VectorsIn(fs::weakly_canonical(InstallPrefix() / "share/lcdcheck/vectors"));
  std::vector<std::string> paths;
  for (const std::string& name : named) {
    std::error_code error;
    const std::vector<std::string> found =
        fs::is_directory(name, error) ? VectorsIn(name) : std::vector{name};
    paths.insert(paths.end(), found.begin(), found.end());
  }
  return paths;
}

std::string RerunCommand(const lockstep::Run& run, lockstep::Settings settings) {
  std::erase_if(settings, [](const auto& setting) { return setting.first == "part"; });
  return fmt::format("{} run {} --bench {} --part {}{}", ProgramWord(), ShellWord(run.vector->path),
                     run.bench->name, run.options.part->name, CommandLine(settings));
}

int RunVectors(const Arguments& arguments) {
  const lockstep::Settings settings = arguments.Settings();
  const std::vector<std::string> benches = arguments.All("--bench");
  const std::vector<std::string> paths = VectorPaths(arguments.All("vector"));
  Outputs outputs(arguments.Paths(), paths);
  std::vector<lockstep::Vector> vectors;
  vectors.reserve(paths.size());
  for (const std::string& path : paths) vectors.push_back(lockstep::LoadVector(path));

  std::vector<lockstep::Run> runs;
  std::string skipped;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    if (!arguments.Has("vector") && !lockstep::Admits(vectors[i], settings, benches)) {
      skipped += fs::path(paths[i]).stem().string() + ", ";
      continue;
    }
    const std::vector<lockstep::Run> planned = lockstep::PlanRuns(vectors[i], settings, benches, i);
    runs.insert(runs.end(), planned.begin(), planned.end());
  }
  if (runs.empty())
    throw InputError("no shipped vector is written for these options. Name a vector.");

  std::vector<Result> results(runs.size(), Result(runs[0].options));
  lockstep::ForEachInParallel(runs.size(), [&](std::size_t i) {
    results[i] = lockstep::RunVector(*runs[i].vector, *runs[i].bench, runs[i].options);
  });

  Report report = MergeRuns(runs, results);
  const lockstep::Run& shown = runs[ShownRun(results)];
  report.list_coverage = vectors.size() > 1;
  if (!skipped.empty())
    report.facts.emplace_back("Skipped", skipped + "which are written for other conditions");
  if (!report.result.Passed() && runs.size() > 1) report.rerun = RerunCommand(shown, settings);
  if (!outputs.Watches()) return Conclude(outputs, report);
  return Conclude(outputs, report,
                  lockstep::RunVector(*shown.vector, *shown.bench, shown.options,
                                      [&outputs](Checker& checker) { outputs.Watch(checker); }));
}

int ListBenches() {
  std::string text;
  for (const lockstep::Bench& bench : lockstep::ReferenceBenches()) {
    text += fmt::format("{:24}{}\n", bench.name, bench.description);
  }
  Print(text);
  return kExitPass;
}

int Run(const Arguments& arguments) {
  if (arguments.Has("--list")) return ListBenches();
  arguments.ToOptions();  // A mistake in them is reported as the option's, not as a vector's.
  if (arguments.Has("--random")) {
    if (arguments.Has("vector"))
      throw InputError("--random takes no vector. Give one or the other.");
    return RunRandom(arguments);
  }
  if (arguments.Has("--seed") || arguments.Has("--shrunk")) {
    throw InputError("--seed and --shrunk are for random stimulus. Add --random N.");
  }
  return RunVectors(arguments);
}

}  // namespace

Command RunCommand() {
  return {"run", "Run the reference RTL in lockstep with the model",
          WithCommonParameters({
              {.name = "vector",
               .value = "VECTOR",
               .help = "Vector files or folders (default: all that ship)",
               .repeatable = true},
              {.name = "--bench",
               .value = "NAME",
               .help = "Use this bench, and not all that suit",
               .repeatable = true},
              {"--list", "", "List the benches"},
              {"--random", "N", "Run at least N random operations"},
              {"--seed", "S", "The random seed (default 1)"},
              {"--shrunk", "FILE",
               "Where a random failure's minimal vector goes (default random-S.vec)"},
          }),
          Run};
}

}  // namespace lcdcheck::cli
