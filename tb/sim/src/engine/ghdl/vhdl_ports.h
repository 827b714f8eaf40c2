// Reads the ports of a VHDL top, which GHDL has no option to list.
#pragma once

#include <string>
#include <vector>

#include "connect/ports.h"
#include "prepare/prepared.h"

namespace lcdcheck::sim {

/// Names, directions and types come from the entity's text. Bounds may depend on generics, so they
/// are left to the compiler: probe() is a small VHDL design that has the same generics, declares a
/// signal for each port, and reports its bounds. The user's own logic does not run.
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
    PortType kind;
    bool vector;
    std::string tie_off;
  };

  class Reader;

  Top top_;
  std::vector<Leaf> leaves_;
  std::string probe_;
};

}  // namespace lcdcheck::sim
