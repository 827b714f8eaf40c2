// What a source file declares, as far as that can be told without compiling it. Both branches of an
// `ifdef or a generate are read, and text that makes no sense is passed over.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "hdl/tokens.h"

namespace lcdcheck::sim {

enum class Direction : std::uint8_t { kInput, kOutput, kInout };

/// Reads a direction as any language or tool spells it, such as "in", "OUTPUT" or "buffer".
Direction ParseDirection(std::string_view word);

struct DeclaredPort {
  std::string name;
  Direction direction = Direction::kInput;
  int width = 1;  ///< 0 if only a compiler can tell
};

/// One entry in a port map or a list of parameters.
struct Association {
  std::string formal;  ///< Empty if it goes by position
  Span actual;
  Span whole;
};

struct Instance {
  std::string unit;
  /// Empty if it has none. It may then be the call of a task, which looks the same.
  std::string label;
  Span span;                  ///< With its semicolon
  std::size_t port_list = 0;  ///< The opening bracket, in Verilog
  std::vector<Association> ports;
  std::vector<Association> parameters;
  bool wildcard = false;  ///< SystemVerilog's .* connects the other ports
};

/// A VHDL component's declaration.
struct Component {
  std::string name;
  Span span;
  std::vector<DeclaredPort> ports;
};

/// A design unit: a module, an entity, an architecture or a package.
struct Unit {
  enum class Kind : std::uint8_t {
    kModule,   ///< Or an entity
    kBody,     ///< An architecture or a package body, under the name of what it belongs to
    kPackage,  ///< Or anything else that is used by name, such as an interface or a configuration
  };

  Kind kind = Kind::kModule;
  std::string name;
  Span span;             ///< With VHDL's context clause
  std::size_t head = 0;  ///< Its keyword, such as "module"
  std::vector<DeclaredPort> ports;
  std::vector<Instance> instances;
  std::vector<Component> components;
  std::set<std::string> mentions;  ///< Names that may be those of packages and other units
  std::string configures;          ///< A VHDL configuration's entity
  bool black_box = false;          ///< It declares ports and does nothing, as a black box does
  bool makes_clock = false;        ///< A process of it runs for ever on delays alone
};

/// The one of `ports` that the instance's entry at `position` connects; null if there is none.
const DeclaredPort* ConnectedPort(const std::vector<DeclaredPort>& ports, const Instance& instance,
                                  std::size_t position);

std::vector<Unit> ReadVerilogUnits(const Tokens& tokens);
std::vector<Unit> ReadVhdlUnits(const Tokens& tokens);

/// The width of a range such as "7 : 0" or "0 to 3", or 0 if its bounds are not plain numbers.
int PlainWidth(const Tokens& tokens, Span range);

}  // namespace lcdcheck::sim
