// A design as Yosys sees it: a flat list of cells, joined by numbered nets.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck::netlist {

/// One wire of one bit. The first three are constants.
using Net = std::size_t;
inline constexpr Net kLow = 0;
inline constexpr Net kHigh = 1;
inline constexpr Net kUndefined = 2;

/// The nets of a vector, from its least significant bit.
using Nets = std::vector<Net>;

/// One of Yosys's word-level cells, or an instance of a module that it was not given.
struct Cell {
  /// The nets on one of its inputs; empty if it has no such pin.
  const Nets& Input(const std::string& pin) const;

  /// A bit of a parameter, from the least significant; false if it has none.
  bool Bit(const std::string& parameter, std::size_t index = 0) const;

  /// Whether it is a flip-flop. Latches and memories are not.
  bool IsRegister() const {
    return inputs.contains("CLK") && inputs.contains("D") && type[0] == '$';
  }

  std::string type;  ///< Such as "$mux"
  std::map<std::string, Nets> inputs;
  std::map<std::string, Nets> outputs;
  std::map<std::string, std::string> parameters;  ///< A letter a bit, the most significant first
};

/// A flattened design.
struct Netlist {
  std::map<std::string, Nets> ports;
  std::map<std::string, Nets> names;  ///< The signals of every module, by their paths with dots
  std::vector<Cell> cells;
  std::size_t net_count = kUndefined + 1;
};

/// The module `top` in what Yosys's write_json gives; empty if that makes no sense. A cell of an
/// unknown type is taken to drive those of its nets that nothing else does.
std::optional<Netlist> ReadJson(std::string_view text, const std::string& top);

}  // namespace lcdcheck::netlist
