#pragma once

#include <functional>
#include <string>
#include <vector>

#include "command.h"
#include "lockstep/plan.h"
#include "report/report.h"

namespace lcdcheck::cli {

/// What vectors or random stimulus are played on.
struct Stage {
  std::vector<const lockstep::Bench*> benches;  ///< Empty: every built-in one that suits
  lockstep::Settings settings;

  /// Set for a user's own design, where the first failure ends the runs: whether its simulation
  /// was cut short.
  std::function<bool()> cut_short;

  std::vector<Waiver> waivers;

  /// If set, is told how long the run was that Replay() is about to repeat.
  std::function<void(Time)> before_replay{};
};

/// The report of some runs, and the result of the one that `Outputs` watched.
struct Played {
  Report report;
  Result watched;
};

/// The .vec files that `named` stands for: files, folders, or if it is empty all that ship. Throws
/// InputError.
std::vector<std::string> VectorPaths(const std::vector<std::string>& named);

/// Plays the vectors `named`, or those that ship and suit. `rerun` gives the command that repeats
/// one run. Throws InputError.
Played PlayVectors(const std::vector<std::string>& named, const Stage& stage, Outputs& outputs,
                   const std::function<std::string(const lockstep::Run&)>& rerun);

/// `own`, with --random, --seed and --shrunk.
std::vector<Parameter> WithRandomParameters(std::vector<Parameter> own);

/// Whether --random is given. Throws InputError if the other options do not fit that.
bool WantsRandom(const Arguments& arguments, bool has_vectors);

/// Plays random stimulus, and shrinks a failure to a file. Throws InputError.
Played PlayRandom(const Arguments& arguments, const Stage& stage, Outputs& outputs);

/// Calls `play` for each run, in parallel. On a user's design, runs after the first that fails are
/// dropped from `runs`.
std::vector<Result> PlayAll(std::vector<lockstep::Run>& runs, const Stage& stage,
                            const std::function<Result(std::size_t)>& play);

/// The runs of one vector. Throws InputError.
std::vector<lockstep::Run> Plan(const lockstep::Vector& vector, const Stage& stage,
                                std::size_t turn);

/// The first run that failed, or else the first.
std::size_t ShownRun(const std::vector<Result>& results);

/// One report of many runs. Its screen, and its first findings, are the shown run's.
Report MergeRuns(const std::vector<lockstep::Run>& runs, const std::vector<Result>& results);

/// Plays `vector` as `run` does, for the reports that need its history. If none does, `known`.
Result Replay(const lockstep::Run& run, const lockstep::Vector& vector, const Result& known,
              const Stage& stage, Outputs& outputs);

}  // namespace lcdcheck::cli
