#include "engine/ghdl/vhdl_wrapper.h"

#include <fmt/format.h>

#include "bridge_protocol.h"
#include "engine/simulator.h"
#include "lcdcheck/error.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

// Helpers for the wrapper. The signal on an inout is an integer: the design's level plus 16 times
// the bench's, so that each drive can be read back alone. `any_range` has bounds that are not
// static, because VHDL lets such an integer be joined to a port of any range.
constexpr std::string_view kDeclarations = R"(
  type integers is array (natural range <>) of integer;
  function sum(drivers : integers) return integer is
    variable total : integer := 0;
  begin
    for i in drivers'range loop total := total + drivers(i); end loop;
    return total;
  end;
  subtype both_sides is sum integer;
  function from_design(level : std_ulogic) return integer is
  begin return std_ulogic'pos(level); end;
  function to_design(sides : integer) return std_ulogic is
  begin return resolved((std_ulogic'val(sides mod 16), std_ulogic'val(sides / 16))); end;
  function to_logic(truth : boolean) return std_ulogic is
  begin if truth then return '1'; end if; return '0'; end;
  function same(number : integer) return integer is
  begin return number; end;
  subtype any_range is integer range same(1 - 2**30) to 2**30 - 1;
  function to_number(bits : std_logic_vector; default_value : integer) return integer is
  begin
    if is_x(bits) then return default_value; end if;
    return ieee.numeric_std.to_integer(ieee.numeric_std.signed(bits));
  end;
)";

const char* TypeName(PortType kind) {
  if (kind == PortType::kLogic) return "std_logic";
  return kind == PortType::kBit ? "bit" : "boolean";
}

std::string Clock(Frequency clock, std::size_t number) {
  if (clock.hertz == 0) return "";
  return fmt::format(R"(  process
    variable carried : integer := 0;
  begin
    wait for {offset} fs;
    loop
      carried := carried + {fraction};
      if carried >= {hertz} then
        carried := carried - {hertz};
        wait for {whole} ps + 1 ps;
      else
        wait for {whole} ps;
      end if;
      {name} <= not {name};
    end loop;
  end process;
)",
                     fmt::arg("name", ClockName(number)), fmt::arg("offset", bridge::kEdgeOffset),
                     fmt::arg("hertz", clock.hertz),
                     fmt::arg("fraction", kHalfSecond % clock.hertz),
                     fmt::arg("whole", kHalfSecond / clock.hertz));
}

// Ports are joined bit by bit, which works whatever an array's type is called.
class Body {
 public:
  explicit Body(const Wiring& wiring) : wiring_(wiring) {
    for (std::size_t i = 0; i < wiring.top.ports.size(); ++i) {
      const Port& port = wiring.top.ports[i];
      if (port.kind == PortType::kInteger && port.Driven()) JoinInteger(port, i);
      if (!port.tie_off.empty()) JoinTieOff(port, i);
      if (port.kind == PortType::kInteger || port.kind == PortType::kOther) continue;
      for (int offset = 0; offset < port.signal.width; ++offset) JoinBit(port, {i, offset});
    }
    for (std::size_t i = 0; i < wiring.extra_clocks.size(); ++i) {
      signals += fmt::format("  signal {} : std_logic := '0';\n", ClockName(i + 1));
      statements += Clock(wiring.extra_clocks[i].frequency, i + 1);
    }
    for (std::size_t i = 0; i < wiring.watched.size(); ++i) {
      if (wiring.watched[i])
        statements += fmt::format("  lcdcheck_out({}) <= {};\n", i, Drive(*wiring.watched[i]));
    }
  }

  std::string tie_offs;
  std::string signals;
  std::string statements;
  std::vector<std::string> associations;

 private:
  void JoinTieOff(const Port& port, std::size_t index) {
    tie_offs += fmt::format("  signal port{} : {};\n", index, port.tie_off);
    associations.push_back(
        fmt::format("{} => work.lcdcheck_spares.port{}", port.signal.path, index));
  }

  void JoinInteger(const Port& port, std::size_t index) {
    const std::size_t slot = wiring_.top.Slot({index, 0});
    signals += fmt::format("  signal port{} : any_range := {};\n", index, port.default_value);
    statements += fmt::format("  port{} <= to_number(lcdcheck_in({} downto {}), {});\n", index,
                              slot + 31, slot, port.default_value);
    associations.push_back(fmt::format("{} => port{}", port.signal.path, index));
  }

  void JoinBit(const Port& port, SignalBit bit) {
    const std::string formal =
        port.signal.path + (port.signal.ranged ? fmt::format("({})", port.Index(bit.offset)) : "");
    const std::optional<std::size_t> clock = wiring_.ClockNumber(bit);
    const std::string input =
        clock ? ClockName(*clock) : fmt::format("lcdcheck_in({})", wiring_.top.Slot(bit));
    const std::string net = WireName(bit);
    if (port.kind == PortType::kLogic && port.direction == Direction::kInput) {
      associations.push_back(fmt::format("{} => {}", formal, input));
    } else if (port.kind == PortType::kLogic && port.direction == Direction::kInout) {
      signals += fmt::format("  signal {} : both_sides := 0;\n", net);
      statements += fmt::format("  {} <= 16 * std_ulogic'pos({});\n", net, input);
      associations.push_back(fmt::format("from_design({}) => to_design({})", formal, net));
    } else {
      signals += fmt::format("  signal {} : {};\n", net, TypeName(port.kind));
      if (port.direction == Direction::kInput) {
        statements += port.kind == PortType::kBit ? fmt::format("  {} <= to_bit({});\n", net, input)
                                                  : fmt::format("  {} <= {} = '1';\n", net, input);
      }
      associations.push_back(fmt::format("{} => {}", formal, net));
    }
  }

  std::string Drive(SignalBit bit) const {
    const Port& port = wiring_.top.ports[bit.signal];
    if (port.kind == PortType::kInteger) {
      throw InputError(
          fmt::format("{} is an integer, and not pins. Wrap the design in a top that converts it.",
                      Quote(port.signal.path)));
    }
    if (port.kind != PortType::kLogic)
      return fmt::format("{}({})", port.kind == PortType::kBit ? "to_stdulogic" : "to_logic",
                         WireName(bit));
    return port.direction == Direction::kInout
               ? fmt::format("std_ulogic'val({} mod 16)", WireName(bit))
               : WireName(bit);
  }

  const Wiring& wiring_;
};

}  // namespace

std::string VhdlLiteral(const std::string& value) {
  if (Match(
          value,
          R"(^(-?\d[\d_]*(\.\d[\d_]*)?([eE][-+]?\d+)?|\d+#[\da-fA-F_]+#|'.'|[A-Za-z]\w*|[bBoOxX]"\w*")$)"))
    return value;
  if (const auto time = Match(value, R"(^(\d[\d_]*(?:\.\d+)?) ?(fs|ps|ns|us|ms|sec)$)"))
    return time->at(1) + ' ' + time->at(2);
  const bool quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
  std::string literal = "\"";
  for (const char c : quoted ? value.substr(1, value.size() - 2) : value)
    literal.append(c == '"' ? 2 : 1, c);
  return literal + '"';
}

std::string VhdlGenericMap(const Sources& sources) {
  std::vector<std::string> generics;
  generics.reserve(sources.parameters.size());
  for (const auto& [name, value] : sources.parameters)
    generics.push_back(fmt::format("{} => {}", name, VhdlLiteral(value)));
  return generics.empty() ? "" : fmt::format(" generic map ({})", fmt::join(generics, ", "));
}

std::string VhdlWrapper(const Wiring& wiring, const Sources& sources,
                        const std::string& configuration) {
  const Body body(wiring);
  // These signals are in a package, which keeps the design's names apart from the wrapper's.
  const std::string tie_offs =
      body.tie_offs.empty() ? ""
                            : fmt::format("{}\npackage lcdcheck_spares is\n{}{}end;\n",
                                          wiring.top.context, wiring.top.generics, body.tie_offs);
  return tie_offs +
         fmt::format(
             R"(library ieee;
use ieee.std_logic_1164.all;
entity {name} is end;
architecture wrapper of {name} is{declarations}
  signal lcdcheck_clock : std_logic := '0';
  signal lcdcheck_in : std_logic_vector({inputs} downto 0) := (others => 'Z');
  signal lcdcheck_out : std_logic_vector({outputs} downto 0) := (others => '0');
{signals}begin
{clock}{statements}  dut : {top}{generics} port map (
    {associations});
end;
)",
             fmt::arg("name", kWrapperName), fmt::arg("declarations", kDeclarations),
             fmt::arg("inputs", 32 * InputWords(wiring.top) - 1),
             fmt::arg("outputs", watch::kCount - 1), fmt::arg("signals", body.signals),
             fmt::arg("clock", Clock(wiring.clock, 0)), fmt::arg("statements", body.statements),
             fmt::arg("top", configuration.empty() ? "entity work." + wiring.top.name
                                                   : "configuration work." + configuration),
             fmt::arg("generics", VhdlGenericMap(sources)),
             fmt::arg("associations", fmt::join(body.associations, ",\n    ")));
}

}  // namespace lcdcheck::sim
