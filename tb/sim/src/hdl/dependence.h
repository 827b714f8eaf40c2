// Works out from a unit's text which of its signals can affect which others.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "hdl/units.h"

namespace lcdcheck::sim {

/// Which names in a module or an architecture may affect which others, leaving its instances aside.
/// It errs on the side of too many: a whole vector is one name, and an assignment depends on every
/// condition in its process.
struct Dependence {
  void Read(const Tokens& tokens, const Unit& unit);

  /// For each name, the names that may affect it directly.
  std::map<std::string, std::vector<std::string>> causes;
  /// Each name that is assigned, and whether some assignment sets all of its bits.
  std::map<std::string, bool> assigned;

  /// VHDL's signals. In Verilog any name may be a net.
  std::set<std::string> signals;
};

/// The names that an output would drive if it were connected to `actual`.
std::vector<std::string> Targets(const Tokens& tokens, Span actual);

}  // namespace lcdcheck::sim
