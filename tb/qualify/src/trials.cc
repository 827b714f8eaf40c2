#include "qualify/trials.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "lockstep/plan.h"
#include "lockstep/random.h"
#include "qualify/host_contract.h"

namespace lcdcheck::qualify {
namespace {

using lockstep::HostTraits;
using lockstep::Vector;

constexpr std::uint64_t kSeed = 1;
constexpr int kRandomSessions = 4;
constexpr std::size_t kSessionOperations = 500;
constexpr std::size_t kStuckOperations = 10;

constexpr Time kPowerOnLeft = std::chrono::nanoseconds(HOST_PowerOnNs);

// The cores are built for an SPLC780D, or on a serial bus an RW1063, whose power-on wait is nearly
// over. That saves most of the clocks of a short run.
Options ForTheseCores(Options options, Interface bus) {
  options.bus = bus;
  options.chip = &FindChip(bus == Interface::kParallel ? "SPLC780D" : "RW1063");
  options.power_on = kPowerOnLeft - options.chip->at_5v.power_on;
  return options;
}

bool SetsOtherTimes(const Vector& vector) {
  const std::set<std::string_view> harmless = {"geometry", "rom", "waive", "drop-violations"};
  return std::any_of(
      vector.settings.entries().begin(), vector.settings.entries().end(),
      [&harmless](const auto& setting) { return !harmless.contains(setting.first); });
}

// A vector that moves the pins itself may break any limit. lcd_device's behaviour is defined only
// where the rule that it breaks is `busy` or `nibble-pair`.
bool DeviceCanFollow(const Vector& vector) {
  if (vector.Has<lockstep::ExpectDrive>()) return false;
  return !vector.Has<lockstep::PinChange>() ||
         std::all_of(vector.expected_rules.begin(), vector.expected_rules.end(),
                     [](Rule rule) { return rule == Rule::kBusy || rule == Rule::kNibblePair; });
}

std::set<std::filesystem::path> ShippedVectors() {
  std::set<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_DIR "/vectors")) {
    if (entry.path().extension() == ".vec") paths.insert(entry.path());
  }
  return paths;
}

}  // namespace

Trials::Trials(Core core) : core_(std::move(core)) {
  for (const std::filesystem::path& path : ShippedVectors()) AddVector(lockstep::LoadVector(path));
  if (core_.bus != Interface::kParallel) {
    AddRandom(Stage::kRandom, kSessionOperations);
    // There are two, so that the registers power up at each level.
    for (const std::uint64_t seed : {kSeed, kSeed + 1}) {
      trials_.push_back(
          {.stage = Stage::kContract, .vector = {.path = "noise"}, .serial_contract_seed = seed});
    }
    return;
  }
  for (int i = 0; i < kRandomSessions; ++i) AddRandom(Stage::kRandom, kSessionOperations);
  if (!core_.make_host) return;
  AddRandom(Stage::kContract, kSessionOperations);
  // Resets are rare at random. These cut a write and a read in each phase of a pulse.
  std::string resets;
  for (const int after : {50, 150, 350}) {
    resets += fmt::format("data 0xFF\nreset after {0}ns\nread any\nreset after {0}ns\n", after);
  }
  AddRandom(Stage::kContract, 0).vector = lockstep::ParseVector("resets", resets);
  if (core_.traits.polls) AddRandom(Stage::kContract, kStuckOperations).stuck_busy = true;
}

// The device's driver takes the two widths in turn.
HostTraits Trials::TraitsFor(std::size_t turn) const {
  if (core_.make_host) return core_.traits;
  return {.bus_width = turn % 2 == 0 ? 8 : 4, .known_init = true, .changes_width = true};
}

// A vector is played if `lcdcheck run` would give it to a host with the same abilities.
void Trials::AddVector(Vector vector) {
  if (SetsOtherTimes(vector) || (core_.make_device && !DeviceCanFollow(vector))) return;
  // The limit driver, unlike lcd_host, is ready before its last instruction has run.
  vector.steps.insert(vector.steps.begin(), {lockstep::Wait{std::chrono::microseconds(100)}});
  const std::vector<lockstep::Run> runs = lockstep::PlanRuns(vector, {}, {});
  for (const HostTraits traits : {TraitsFor(trials_.size()), TraitsFor(trials_.size() + 1)}) {
    for (const lockstep::Run& run : runs) {
      const HostTraits& theirs = run.bench->traits;
      if (run.options.bus == core_.bus && theirs.known_init &&
          theirs.bus_width == traits.bus_width && (traits.changes_width || !theirs.changes_width)) {
        return trials_.push_back(
            {Stage::kVectors, vector, traits, ForTheseCores(run.options, core_.bus)});
      }
    }
  }
}

Trials::Trial& Trials::AddRandom(Stage stage, std::size_t operations) {
  // Numbered from the first random session, so that a new vector does not change them.
  const auto session = std::count_if(trials_.begin(), trials_.end(), [](const Trial& trial) {
    return trial.stage != Stage::kVectors;
  });
  const HostTraits traits = TraitsFor(static_cast<std::size_t>(session));
  Options options = ForTheseCores({}, core_.bus);
  options.waived = lockstep::RulesProvokedAtRandom();
  return trials_.emplace_back(
      Trial{stage,
            lockstep::RandomVector(kSeed, static_cast<std::uint64_t>(session), operations,
                                   {.reads = traits.reads,
                                    .changes_width = traits.changes_width,
                                    .transfer_time = traits.transfer_time}),
            traits, options});
}

std::optional<Failure> Trials::Run(int mutant) const {
  for (std::size_t i = 0; i < trials_.size(); ++i) {
    const Trial& trial = trials_[i];
    if (const std::optional<std::string> fault = Play(trial, {mutant, /*ones=*/i % 2 == 1})) {
      const std::string name = std::filesystem::path(trial.vector.path).stem();
      return Failure{trial.stage,
                     fmt::format("{}: {}", trial.stuck_busy ? "stuck BF" : name, *fault)};
    }
  }
  return std::nullopt;
}

std::optional<std::string> Trials::Play(const Trial& trial, Start start) const {
  lockstep::Bench bench = {.name = core_.name, .traits = trial.traits};
  bench.make_host = [&](Conditions conditions) {
    conditions.bus.power_on = kPowerOnLeft;
    if (!core_.make_host) return lockstep::MakeLimitDriver(conditions, trial.traits.bus_width);
    if (trial.stage != Stage::kContract) return core_.make_host(start);
    return UnderContract(core_.make_host(start), trial.traits, trial.stuck_busy);
  };
  if (core_.make_device) bench.make_device = [&](const auto&) { return core_.make_device(start); };
  try {
    if (trial.serial_contract_seed) {
      HoldToSerialContract(*core_.make_host(start), core_.bus, *trial.serial_contract_seed);
      return std::nullopt;
    }
    const Result result = lockstep::RunVector(trial.vector, bench, trial.options);
    for (const Finding& finding : result.findings) {
      if (!result.Fails(finding)) continue;
      if (!finding.mismatch) return std::string(Name(finding.rule));
      return fmt::format("{} is {}, not {}", finding.mismatch->field, finding.mismatch->observed,
                         finding.mismatch->expected);
    }
  } catch (const BrokenContract& broken) {
    return fmt::format("the contract, on {}", broken.what());
  }
  return std::nullopt;
}

}  // namespace lcdcheck::qualify
