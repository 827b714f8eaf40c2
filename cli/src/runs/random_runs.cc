#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "lcdcheck/error.h"
#include "lockstep/random.h"
#include "report/outputs.h"
#include "runs/runs.h"
#include "support/byte_source.h"

namespace lcdcheck::cli {
namespace {

using lockstep::Run;
using lockstep::Vector;

constexpr std::uint64_t kMostOperations = 100'000'000;

// A session starts from power-on, so long ones waste less time, and short ones shrink sooner.
constexpr std::uint64_t kLongestSession = 10'000;

std::string Seed(const Arguments& arguments) { return arguments.Last("--seed", "1"); }

bool CutShort(const Stage& stage) { return stage.cut_short && stage.cut_short(); }

class Campaign {
 public:
  Campaign(const Arguments& arguments, const Stage& stage)
      : operations_(ParseWhole("--random", arguments.Last("--random"), 1, kMostOperations)),
        seed_(ParseWhole("--seed", Seed(arguments), 0, UINT64_MAX)),
        stage_(stage) {
    for (const Rule rule : lockstep::RulesProvokedAtRandom())
      stage_.settings.emplace_back("waive", Name(rule));
    // Enough sessions for each bench to have one, in whole rounds.
    for (std::size_t round = 0; round == 0 || runs_.size() * kLongestSession < operations_;
         ++round) {
      const std::vector<Run> planned = Plan(stand_in_, stage_, round);
      runs_.insert(runs_.end(), planned.begin(), planned.end());
    }
  }

  const std::vector<Run>& runs() const { return runs_; }

  Vector Stimulus(std::size_t session) const {
    const lockstep::HostTraits& traits = runs_[session].bench->traits;
    return lockstep::RandomVector(
        seed_, session, (operations_ + runs_.size() - 1) / runs_.size(),
        {traits.reads, traits.resets, traits.changes_width, traits.transfer_time,
         /*undefined_steps=*/!runs_[session].bench->make_lcd});
  }

  Result Play(std::size_t session, const Vector& vector) const {
    return lockstep::RunVector(vector, *runs_[session].bench, runs_[session].options);
  }

  /// The fewest steps that fail first on the same rule, with all that a rerun needs.
  Vector Shrink(std::size_t session, const Result& failure) const {
    const auto first_rule = [](const Result& result) -> std::optional<Rule> {
      for (const Finding& finding : result.findings) {
        if (result.Fails(finding)) return finding.rule;
      }
      return std::nullopt;
    };
    Vector vector = lockstep::Shrink(Stimulus(session), [&](const Vector& candidate) {
      return !CutShort(stage_) && first_rule(Play(session, candidate)) == first_rule(failure) &&
             !CutShort(stage_);
    });
    vector.parts = {runs_[session].options.part};
    vector.benches = {runs_[session].bench->name};
    std::copy_if(stage_.settings.begin(), stage_.settings.end(),
                 std::back_inserter(vector.settings),
                 [](const auto& setting) { return setting.first != "part"; });
    return vector;
  }

 private:
  std::uint64_t operations_;
  std::uint64_t seed_;
  Stage stage_;
  Vector stand_in_ = lockstep::ParseVector("random", "clear");  // Sessions are made one at a time.
  std::vector<Run> runs_;
};

// A name that no file has, unless the user chose it or it already holds this very text.
std::string SaveShrunk(const Arguments& arguments, const std::string& text) {
  std::string path = arguments.Last("--shrunk");
  for (int attempt = 1; path.empty(); ++attempt) {
    path = fmt::format("random-{}{}.vec", Seed(arguments),
                       attempt == 1 ? "" : fmt::format("-{}", attempt));
    std::error_code error;
    if (std::filesystem::exists(path, error) &&
        (std::filesystem::file_size(path, error) != text.size() ||
         ReadText(path, text.size()) != text)) {
      path.clear();
    }
  }
  OutputFile file(path);
  file.Append(text);
  file.Commit();
  return path;
}

}  // namespace

std::vector<Parameter> WithRandomParameters(std::vector<Parameter> own) {
  own.insert(own.end(), {{"--random", "N", "Run at least N random operations"},
                         {"--seed", "S", "The random seed (default 1)"},
                         {"--shrunk", "FILE",
                          "Where a random failure's minimal vector goes (default random-S.vec)"}});
  return own;
}

bool WantsRandom(const Arguments& arguments, bool has_vectors) {
  const bool random = arguments.Has("--random");
  if (random && has_vectors) throw InputError("--random takes no vector. Give one or the other.");
  if (!random && (arguments.Has("--seed") || arguments.Has("--shrunk")))
    throw InputError("--seed and --shrunk are for random stimulus. Add --random N.");
  return random;
}

Played PlayRandom(const Arguments& arguments, const Stage& stage, Outputs& outputs) {
  const Campaign campaign(arguments, stage);
  std::vector<Run> runs = campaign.runs();
  const std::vector<Result> results = PlayAll(
      runs, stage, [&campaign](std::size_t i) { return campaign.Play(i, campaign.Stimulus(i)); });

  Report report = MergeRuns(runs, results);
  const std::size_t shown = ShownRun(results);
  report.list_coverage = report.result.Passed();
  report.facts.emplace(
      report.facts.begin(), "Random",
      fmt::format("at least {} operations, seed {}", arguments.Last("--random"), Seed(arguments)));
  Vector recorded = campaign.Stimulus(shown);
  if (!report.result.Passed() && !CutShort(stage)) {
    recorded = campaign.Shrink(shown, results[shown]);
    if (stage.cut_short) recorded.benches.clear();  // A user's design has no name to find it by.
    const std::string path = SaveShrunk(arguments, lockstep::FormatVector(recorded));
    report.facts.emplace_back(
        "Shrunk", fmt::format("{} has {}: {}{}", path,
                              CutShort(stage) ? "steps that fail, as far as shrinking came"
                                              : "the fewest steps that fail",
                              recorded.steps.size(),
                              outputs.Watches() ? ". The history written is that of those." : ""));
    report.rerun = arguments.CommandLine() + (arguments.Has("--seed") ? "" : " --seed 1");
  }
  return {report, Replay(runs[shown], recorded, results[shown], stage, outputs)};
}

}  // namespace lcdcheck::cli
