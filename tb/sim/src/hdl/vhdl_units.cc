// Finds the design units in a VHDL file, with their ports, components and instances.

#include <algorithm>
#include <map>
#include <optional>

#include "hdl/vhdl_syntax.h"

namespace lcdcheck::sim {
namespace {

// The first token of the statement that ends at `semicolon`.
std::size_t StatementStart(const Tokens& tokens, std::size_t semicolon) {
  std::size_t i = semicolon;
  while (i > 0 && tokens[i - 1] != ";") --i;
  return i;
}

std::optional<Unit> UnitAt(const Tokens& tokens, std::size_t i) {
  if ((i > 0 && tokens[i - 1] != ";") || !tokens.IsName(i + 1)) return std::nullopt;
  Unit unit = {.span = {i, tokens.size()}, .head = i};
  if (tokens[i] == "entity" && tokens[i + 2] == "is") {
    unit.name = tokens[i + 1];
  } else if (tokens[i] == "architecture" && tokens[i + 2] == "of") {
    unit.kind = Unit::Kind::kBody;
    unit.name = tokens[tokens[i + 4] == "." ? i + 5 : i + 3];
  } else if (tokens[i] == "package" && tokens[i + 1] == "body") {
    unit.kind = Unit::Kind::kBody;
    unit.name = tokens[i + 2];
  } else if (tokens.IsAny(i, {"package", "context", "configuration"}) &&
             tokens.IsAny(i + 2, {"is", "of"})) {
    unit.kind = Unit::Kind::kPackage;
    unit.name = tokens[i + 1];
    if (tokens[i + 2] == "of") unit.mentions.insert(unit.configures = tokens.Word(i + 3));
  } else {
    return std::nullopt;
  }
  while (unit.span.first > 0) {
    const std::size_t start = StatementStart(tokens, unit.span.first - 1);
    if (!tokens.IsAny(start, {"library", "use", "context"})) break;
    unit.span.first = start;
  }
  return unit;
}

std::vector<DeclaredPort> ReadVhdlPortClause(const Tokens& tokens, std::size_t head) {
  std::vector<DeclaredPort> ports;
  for (const vhdl::Declaration& port :
       vhdl::ReadClause(tokens, vhdl::Clause(tokens, head, "port"))) {
    const std::size_t mark = vhdl::TypeMark(tokens, port.type);
    int width = tokens.IsAny(mark, {"std_logic", "std_ulogic", "bit", "boolean"}) ? 1 : 0;
    if (tokens[mark + 1] == "(") width = PlainWidth(tokens, tokens.Inside(mark + 1));
    for (const std::size_t name : port.names)
      ports.push_back({tokens.Word(name), port.direction, width});
  }
  return ports;
}

// The last name of "a.b.c", which starts at `i`.
std::size_t LastName(const Tokens& tokens, std::size_t i) {
  while (tokens[i + 1] == ".") i += 2;
  return i;
}

std::vector<Association> ReadMap(const Tokens& tokens, std::size_t open) {
  std::vector<Association> associations;
  for (const Span piece : tokens.Split(tokens.Inside(open), ",")) {
    const std::size_t arrow = tokens.Find(piece, {"=>"});
    associations.push_back(
        arrow == piece.last
            ? Association{"", piece, piece}
            : Association{tokens.Word(piece.first), {arrow + 1, piece.last}, piece});
  }
  return associations;
}

// As in "u : entity work.fifo(rtl) generic map (...) port map (...);", with the label at `first`.
std::optional<Instance> InstanceAt(const Tokens& tokens, std::size_t first) {
  if (tokens[first + 1] != ":" || !tokens.IsAny(first - 1, {";", "begin", "generate", "=>"}))
    return std::nullopt;
  const bool announced = tokens.IsAny(first + 2, {"entity", "component", "configuration"});
  const std::size_t name = LastName(tokens, first + (announced ? 3 : 2));
  std::size_t i = tokens[name + 1] == "(" ? tokens.After(name + 1) : name + 1;
  if (!announced && tokens[i + 1] != "map") return std::nullopt;
  Instance instance = {.unit = tokens.Word(name), .label = tokens.Word(first)};
  for (; tokens[i + 1] == "map"; i = tokens.After(i + 2))
    (tokens[i] == "generic" ? instance.parameters : instance.ports) = ReadMap(tokens, i + 2);
  instance.span = {first, tokens[i] == ";" ? i + 1 : i};
  return instance;
}

// As in "clk <= not clk after 10 ns".
bool TogglesAfterDelay(const Tokens& tokens, std::size_t i) {
  return tokens[i + 1] == "<=" && tokens[i + 2] == "not" &&
         tokens[tokens.Find({i + 3, i + 8}, {"after", ";"})] == "after";
}

void ReadVhdlContents(const Tokens& tokens, Unit& unit) {
  std::map<std::string, std::string> bindings;  // From a component to its entity
  for (std::size_t i = unit.span.first; i < unit.span.last; ++i) {
    if (!tokens.IsName(i)) continue;
    if (tokens[i + 1] == "." && tokens[i - 1] != "." && !tokens.IsAny(i, {"ieee", "std"}) &&
        (tokens[i] == "work" || tokens[i + 3] == "." ||
         tokens.IsAny(i - 1, {"use", "context", "new"})))
      unit.mentions.insert(tokens.Word(i + 2));
    if (tokens[i] == "component" && tokens.IsAny(i - 1, {";", "is"})) {
      const std::size_t end = tokens.Find({i, unit.span.last}, {"end"});
      unit.components.push_back({tokens.Word(i + 1),
                                 {i, tokens.Find({end, unit.span.last}, {";"}) + 1},
                                 ReadVhdlPortClause(tokens, i)});
    }
    if (tokens[i] == "use" && tokens.IsAny(i + 1, {"entity", "configuration"}))
      bindings[tokens.Word(i - 1)] = tokens[LastName(tokens, i + 2)];
    if (std::optional<Instance> instance = InstanceAt(tokens, i))
      unit.instances.push_back(*std::move(instance));
    if (TogglesAfterDelay(tokens, i) || (tokens[i] == "wait" && tokens[i + 1] == "for"))
      unit.makes_clock = true;
  }
  for (Instance& instance : unit.instances) {
    if (bindings.contains(instance.unit)) instance.unit = bindings.at(instance.unit);
  }
}

}  // namespace

std::vector<Unit> ReadVhdlUnits(const Tokens& tokens) {
  std::vector<Unit> units;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    std::optional<Unit> unit = UnitAt(tokens, i);
    if (!unit) continue;
    if (!units.empty()) {
      // A package that follows no "end" is declared inside the unit before it.
      const std::size_t before = StatementStart(tokens, unit->span.first - 1);
      if (tokens[i] == "package" && units.back().kind == Unit::Kind::kBody &&
          tokens.Find({before, unit->span.first}, {"end"}) == unit->span.first)
        continue;
      unit->span.first = std::max(unit->span.first, units.back().head + 1);
      units.back().span.last = unit->span.first;
    }
    units.push_back(*std::move(unit));
  }
  for (Unit& unit : units) {
    if (unit.kind == Unit::Kind::kModule) unit.ports = ReadVhdlPortClause(tokens, unit.head);
    ReadVhdlContents(tokens, unit);
  }
  // A black box is an entity, and then an architecture with no statements.
  for (std::size_t i = 0; i + 1 < units.size(); ++i) {
    const Unit& body = units[i + 1];
    const std::size_t begin = tokens.Find({body.head, body.span.last}, {"begin"});
    const bool only = i + 2 == units.size() || units[i + 2].name != body.name;
    units[i].black_box = units[i].kind == Unit::Kind::kModule && body.kind == Unit::Kind::kBody &&
                         body.name == units[i].name && only && tokens[begin + 1] == "end" &&
                         tokens.Find({begin, body.span.last}, {";"}) + 1 >= body.span.last;
  }
  return units;
}

}  // namespace lcdcheck::sim
