// Options that are given to a simulation as its arguments.
#pragma once

#include <string>
#include <vector>

#include "lcdcheck/settings.h"

namespace lcdcheck {

/// The arguments +lcdcheck+[INSTANCE.]NAME[=VALUE]. Every function throws InputError.
class Plusargs {
 public:
  /// Takes the words that start with +lcdcheck, and ignores the others.
  explicit Plusargs(const std::vector<std::string>& words);

  /// Returns `settings`, followed by the arguments for all instances and then those for this one.
  Settings ApplyTo(const std::string& instance, Settings settings);

  /// Refuses an argument for an instance that ApplyTo() has not met.
  void RequireAllUsed() const;

 private:
  struct Argument {
    std::string word;      // As it was typed
    std::string instance;  // A path or its tail; empty for all
    std::string name;
    std::string value;
  };

  std::vector<Argument> arguments_;
  std::vector<std::string> instances_;  // Those that ApplyTo() has met
};

}  // namespace lcdcheck
