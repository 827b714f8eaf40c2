#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lockstep/bench.h"

namespace lcdcheck::qualify {

inline constexpr lockstep::HostTraits kFourBitPoll = {4, /*polls=*/true, /*known_init=*/true};
inline constexpr lockstep::HostTraits kEightBitWait = {8, /*polls=*/false, /*known_init=*/true};

/// How a model starts, before its reset.
struct Start {
  int mutant = 0;
  bool ones = false;  ///< Every register powers up as 1, and not as 0
};

/// One build of a core. A host has `make_host`, and lcd_device has `make_device`.
struct Core {
  std::string name;
  lockstep::HostTraits traits;
  std::function<std::unique_ptr<lockstep::Host>(Start)> make_host;
  std::function<std::unique_ptr<lockstep::Device>(Start)> make_device;
  Interface bus = Interface::kParallel;
};

/// The kinds of trial, in the order in which a core meets them.
enum class Stage : std::uint8_t { kVectors, kRandom, kContract };

/// The first trial that a core failed.
struct Failure {
  Stage stage;
  std::string description;  ///< The trial, and what went wrong in it
};

/// Everything that one core is put through.
class Trials {
 public:
  /// Throws InputError.
  explicit Trials(Core core);

  /// Runs each trial on this mutant, or on the core itself for 0, up to the first that fails.
  /// Safe to call from several threads.
  std::optional<Failure> Run(int mutant) const;

  const Core& core() const { return core_; }

 private:
  struct Trial {
    Stage stage;
    lockstep::Vector vector;
    lockstep::HostTraits traits;
    Options options;
    bool stuck_busy = false;
    std::optional<std::uint64_t> serial_contract_seed;  // If set, there is no vector to play
  };

  void AddVector(lockstep::Vector vector);
  Trial& AddRandom(Stage stage, std::size_t operations);
  lockstep::HostTraits TraitsFor(std::size_t turn) const;
  std::optional<std::string> Play(const Trial& trial, Start start) const;

  Core core_;
  std::vector<Trial> trials_;
};

}  // namespace lcdcheck::qualify
