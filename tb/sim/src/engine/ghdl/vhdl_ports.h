#pragma once

#include <string>
#include <vector>

#include "connect/ports.h"
#include "prepare/prepared.h"

namespace lcdcheck::sim {

/// Finds the ports of a VHDL top with none of its architectures running. Names, directions and
/// types come from its text. Bounds may depend on generics, so a probe asks the compiler: it has
/// the same generics, declares a signal for each port, and reports them.
class VhdlPorts {
 public:
  static constexpr const char* kProbeName = "lcdcheck_probe";

  /// Throws InputError, also if a generic has no value.
  explicit VhdlPorts(const Prepared& design);

  const std::string& probe() const { return probe_; }

  /// `said` is what the probe reported. Throws InputError.
  Top Read(const std::string& said) const;

 private:
  // A port, or one field of a port that is a record.
  struct Leaf {
    std::string path;
    Direction direction;
    Kind kind;
    bool vector;
    std::string tie_off;
  };

  class Reader;

  Top top_;
  std::vector<Leaf> leaves_;
  std::string probe_;
};

}  // namespace lcdcheck::sim
