// Puts mutants of the cores through the trials. See docs/verification.md.

#include <Vdevice.h>
#include <Vdevice_short.h>
#include <Vhost_4bit_poll.h>
#include <Vhost_4bit_poll_short.h>
#include <Vhost_8bit_wait.h>
#include <Vhost_8bit_wait_short.h>
#include <Vserial_i2c.h>
#include <Vserial_i2c_short.h>
#include <Vserial_spi.h>
#include <Vserial_spi_short.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <random>

#include "lcdcheck/error.h"
#include "qualify/cores.h"
#include "qualify/reasons.h"
#include "support/child.h"
#include "support/parallel.h"

namespace lcdcheck::qualify {
namespace {

constexpr const char* kSurvivors = SOURCE_DIR "/tb/qualify/survivors.txt";
constexpr const char* kUsage =
    "give no arguments for every mutant, `sample COUNT SEED` for some at random, or `only TEXT...` "
    "for those with one of the TEXTs in their names.";

// What became of a mutant: the stage that killed it, or why it survived.
enum class Fate : std::uint8_t { kVectors, kRandom, kContract, kProved, kExplained, kUnexplained };
constexpr std::array kFateNames = {"vectors", "random",    "contract",
                                   "proved",  "explained", "UNEXPLAINED"};

Fate KilledBy(Stage stage) {
  if (stage == Stage::kVectors) return Fate::kVectors;
  return stage == Stage::kRandom ? Fate::kRandom : Fate::kContract;
}

struct Mutant {
  const Trials* trials;
  int number;
  std::string name;
  Fate fate = Fate::kUnexplained;
};

std::vector<Mutant> AllMutants(const std::vector<Trials>& cores) {
  std::vector<Mutant> mutants;
  for (const Trials& trials : cores) {
    const std::string& core = trials.core().name;
    std::ifstream list(fmt::format("{}/{}.txt", MUTANTS_DIR, core));
    int number = 0;
    for (std::string line; std::getline(list, line);) {
      ++number;
      mutants.push_back({&trials, number, fmt::format("{}.{}: {}", core, number, line)});
    }
    if (number == 0) throw InputError(fmt::format("{} has no list of mutants. Build again.", core));
  }
  return mutants;
}

std::size_t ParseWhole(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) throw InputError(kUsage);
  return number;
}

std::vector<Mutant> Select(std::vector<Mutant> mutants, const std::vector<std::string>& words) {
  if (words.size() >= 2 && words[0] == "only") {
    std::erase_if(mutants, [&words](const Mutant& mutant) {
      return std::none_of(words.begin() + 1, words.end(), [&mutant](const std::string& text) {
        return mutant.name.find(text) != std::string::npos;
      });
    });
  } else if (words.size() == 3 && words[0] == "sample") {
    const std::size_t count = ParseWhole(words[1]);
    std::mt19937_64 random(ParseWhole(words[2]));
    while (mutants.size() > count) {
      mutants.erase(mutants.begin() + static_cast<std::ptrdiff_t>(random() % mutants.size()));
    }
  } else if (!words.empty()) {
    throw InputError(kUsage);
  }
  if (mutants.empty()) throw InputError(fmt::format("that selects no mutant; {}", kUsage));
  return mutants;
}

bool ProvedEquivalent(const Mutant& mutant) {
  const std::string netlist = fmt::format("{}/{}.il", MUTANTS_DIR, mutant.trials->core().name);
  if (!std::filesystem::exists(netlist)) return false;  // A short counter must be killed.
  const process::Outcome outcome =
      process::Run({{SOURCE_DIR "/tb/qualify/prove", netlist, std::to_string(mutant.number)}});
  if (outcome.status > 1) throw InputError(fmt::format("{}: {}", mutant.name, outcome.err));
  return outcome.status == 0;
}

void Judge(Mutant& mutant, const std::map<std::string, std::string>& reasons) {
  std::string detail;
  if (const std::optional<Failure> failure = mutant.trials->Run(mutant.number)) {
    mutant.fate = KilledBy(failure->stage);
    detail = "killed by " + failure->description;
  } else if (const auto reason = reasons.find(mutant.name); reason != reasons.end()) {
    mutant.fate = Fate::kExplained;
    detail = "survives: " + reason->second;
  } else if (ProvedEquivalent(mutant)) {
    mutant.fate = Fate::kProved;
    detail = "proved equivalent";
  } else {
    detail = fmt::format("SURVIVES. Add a test that kills it, or its reason to {}.", kSurvivors);
  }
  fmt::print("{}\n    {}\n", mutant.name, detail);
  std::fflush(stdout);
}

void PrintTable(const std::vector<Trials>& cores, const std::vector<Mutant>& mutants) {
  const auto row = [&mutants](std::string_view name, const Trials* only) {
    std::array<int, kFateNames.size()> counts{};
    for (const Mutant& mutant : mutants) {
      if (only == nullptr || mutant.trials == only) ++counts[static_cast<std::size_t>(mutant.fate)];
    }
    fmt::print("\n{:21}", name);
    for (const int count : counts) fmt::print("{:12}", count);
  };
  fmt::print("\n{:21}", "");
  for (const char* name : kFateNames) fmt::print("{:>12}", name);
  for (const Trials& trials : cores) row(trials.core().name, &trials);
  row(fmt::format("All {}", mutants.size()), nullptr);
  fmt::print("\n");
}

// A bench that failed everything would kill every mutant.
void RequireUnmutatedPass(const std::vector<Trials>& cores, const std::vector<Mutant>& mutants) {
  process::ForEachInParallel(cores.size(), [&](std::size_t i) {
    const auto is_its = [&](const Mutant& mutant) { return mutant.trials == &cores[i]; };
    if (std::none_of(mutants.begin(), mutants.end(), is_its)) return;
    if (const std::optional<Failure> failure = cores[i].Run(0)) {
      throw InputError(fmt::format("{} fails with no mutant, in {}", cores[i].core().name,
                                   failure->description));
    }
  });
}

// Likewise a prover that proved everything would excuse every survivor.
void RequireProverToRefuse(const std::vector<Trials>& cores, const std::vector<Mutant>& mutants) {
  for (const Trials& trials : cores) {
    const auto first = [&](Fate fate) {
      return std::find_if(mutants.begin(), mutants.end(), [&](const Mutant& mutant) {
        return mutant.trials == &trials && mutant.fate == fate;
      });
    };
    const auto killed = first(Fate::kVectors);
    if (first(Fate::kProved) != mutants.end() && killed != mutants.end() &&
        ProvedEquivalent(*killed)) {
      throw InputError(fmt::format("{} is both killed and proved equivalent.", killed->name));
    }
  }
}

bool RunCampaign(const std::vector<std::string>& words) {
  const std::vector<Trials> cores = {
      Trials(HostCore<Vhost_4bit_poll>("host_4bit_poll", kFourBitPoll)),
      Trials(HostCore<Vhost_8bit_wait>("host_8bit_wait", kEightBitWait)),
      Trials(DeviceCore<Vdevice>("device")),
      Trials(SerialCore<Vserial_i2c>("serial_i2c", Interface::kI2c)),
      Trials(SerialCore<Vserial_spi>("serial_spi", Interface::kSpi)),
      Trials(HostCore<Vhost_4bit_poll_short>("host_4bit_poll_short", kFourBitPoll)),
      Trials(HostCore<Vhost_8bit_wait_short>("host_8bit_wait_short", kEightBitWait)),
      Trials(DeviceCore<Vdevice_short>("device_short")),
      Trials(SerialCore<Vserial_i2c_short>("serial_i2c_short", Interface::kI2c)),
      Trials(SerialCore<Vserial_spi_short>("serial_spi_short", Interface::kSpi))};
  const std::map<std::string, std::string> reasons = LoadReasons(kSurvivors);
  std::vector<Mutant> mutants = Select(AllMutants(cores), words);
  RequireUnmutatedPass(cores, mutants);
  process::ForEachInParallel(mutants.size(), [&](std::size_t i) { Judge(mutants[i], reasons); });
  RequireProverToRefuse(cores, mutants);
  PrintTable(cores, mutants);

  bool passed = true;
  std::map<std::string, std::string> unused = reasons;
  for (const Mutant& mutant : mutants) {
    if (mutant.fate == Fate::kExplained) unused.erase(mutant.name);
    passed = passed && mutant.fate != Fate::kUnexplained;
  }
  if (!words.empty()) return passed;
  for (const auto& [name, reason] : unused) {
    fmt::print("{}: {} needs no reason. Remove it.\n", kSurvivors, name);
  }
  return passed && unused.empty();
}

}  // namespace
}  // namespace lcdcheck::qualify

int main(int argc, char** argv) try {
  return lcdcheck::qualify::RunCampaign({argv + 1, argv + argc}) ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "mutation_campaign: %s\n", error.what());
  return 2;
}
