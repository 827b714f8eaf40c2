// Finds the modules and packages in a Verilog file, with their ports and instances.

#include <algorithm>
#include <map>

#include "hdl/verilog_syntax.h"

namespace lcdcheck::sim {
namespace {

// The words that could be taken for a module's or an instance's name.
bool IsKeyword(const Tokens& tokens, std::size_t i) {
  return verilog::IsDirection(tokens, i) || verilog::IsSignalType(tokens, i) ||
         verilog::IsGate(tokens, i) || tokens[i].starts_with('$') ||
         tokens.IsAny(
             i, {"always",   "always_comb", "always_ff",   "always_latch", "assert",   "assign",
                 "assume",   "begin",       "bind",        "case",         "casex",    "casez",
                 "checker",  "cover",       "covergroup",  "default",      "do",       "else",
                 "end",      "endcase",     "endfunction", "endgenerate",  "endtask",  "final",
                 "for",      "foreach",     "forever",     "fork",         "function", "generate",
                 "if",       "initial",     "join",        "let",          "modport",  "module",
                 "priority", "property",    "repeat",      "return",       "sequence", "specify",
                 "task",     "tran",        "unique",      "wait",         "while"});
}

bool StartsStatement(const Tokens& tokens, std::size_t i) {
  const auto opens_or_closes = [&tokens](std::size_t at) {
    return tokens.IsAny(at, {"begin", "end", "endcase", "endfunction", "endtask", "endgenerate",
                             "endspecify", "generate", "fork", "join"});
  };
  if (tokens[i - 1] == ":") return !opens_or_closes(i - 2);  // Otherwise this is a label.
  return tokens.IsAny(i - 1, {";", ")", "else"}) || opens_or_closes(i - 1) ||
         tokens.kind(i - 1) == Tokens::Kind::kMacro ||
         (tokens[i - 2] == ":" && opens_or_closes(i - 3));
}

std::vector<Association> ReadAssociations(const Tokens& tokens, std::size_t open) {
  std::vector<Association> associations;
  for (const Span piece : tokens.Split(tokens.Inside(open), ",")) {
    if (tokens[piece.first] == ".*") continue;
    if (piece.empty() || tokens[piece.first] != ".") {
      associations.push_back({"", piece, piece});
      continue;
    }
    const std::size_t name = piece.first + 1;
    associations.push_back(
        {tokens.Word(name),
         tokens[name + 1] == "(" ? tokens.Inside(name + 1) : Span{name, name + 1}, piece});
  }
  return associations;
}

// If the statement at `first` is an instantiation, as in "fifo #(4) a (...), b (...);", adds its
// instances.
void ReadInstances(const Tokens& tokens, std::size_t first, std::vector<Instance>& instances) {
  Instance shared = {.unit = tokens.Word(first)};
  std::size_t i = first + 1;
  if (tokens[i] == "#") {
    shared.parameters = tokens[i + 1] == "("
                            ? ReadAssociations(tokens, i + 1)
                            : std::vector{Association{"", {i + 1, i + 2}, {i + 1, i + 2}}};
    i = tokens.After(i + 1);
  }
  std::vector<Instance> found;
  do {
    Instance& instance = found.emplace_back(shared);
    if (tokens.IsName(i) && !IsKeyword(tokens, i)) instance.label = tokens.Word(i++);
    while (tokens[i] == "[" && !instance.label.empty()) i = tokens.After(i);
    if (tokens[i] != "(") return;
    instance.port_list = i;
    instance.ports = ReadAssociations(tokens, i);
    instance.wildcard = tokens[tokens.Find(tokens.Inside(i), {".*"})] == ".*";
    i = tokens.After(i);
  } while (tokens[i++] == ",");
  if (tokens[i - 1] != ";") return;
  for (Instance& instance : found) {
    instance.span = {first, i};
    instances.push_back(std::move(instance));
  }
}

// As in "defparam pll.DIVIDE = 2, pll.MULTIPLY = 3;".
void ReadDefparams(const Tokens& tokens, Unit& unit) {
  std::map<std::string_view, Instance*> by_label;
  for (Instance& instance : unit.instances) by_label[instance.label] = &instance;
  for (std::size_t i = unit.head; i < unit.span.last; ++i) {
    if (tokens[i] != "defparam") continue;
    for (const Span piece : tokens.Split({i + 1, tokens.Find({i, unit.span.last}, {";"})}, ",")) {
      const auto instance = by_label.find(tokens[piece.first]);
      if (instance != by_label.end() && tokens[piece.first + 3] == "=")
        instance->second->parameters.push_back(
            {tokens.Word(piece.first + 2), {piece.first + 4, piece.last}, piece});
    }
  }
}

void ReadPorts(const Tokens& tokens, Unit& unit) {
  const std::optional<std::size_t> list = verilog::ReadHeader(tokens, unit).ports;
  if (!list) return;
  std::vector<Span> declarations = verilog::Declarations(tokens, unit);
  declarations.insert(declarations.begin(), tokens.Inside(*list));
  std::map<std::string, DeclaredPort> declared;
  for (const Span declaration : declarations) {
    for (const auto& [prefix, name, whole] : verilog::ReadDeclaration(tokens, declaration)) {
      if (prefix.empty() || !verilog::IsDirection(tokens, prefix.first)) continue;
      const std::size_t range = tokens.Find(prefix, {"["});
      const bool one_bit = prefix.last == prefix.first + 1 ||
                           tokens.IsAny(prefix.last - 1, {"reg", "wire", "logic", "tri", "bit"});
      int width = one_bit ? 1 : 0;
      if (range < prefix.last) width = PlainWidth(tokens, tokens.Inside(range));
      declared[tokens.Word(name)] = {tokens.Word(name), ParseDirection(tokens[prefix.first]),
                                     width};
    }
  }
  // An interface has no direction, and may carry signals either way.
  for (const verilog::Declared& port : verilog::ReadDeclaration(tokens, declarations[0])) {
    const std::string name = tokens.Word(port.name);
    unit.ports.push_back(
        declared.try_emplace(name, DeclaredPort{name, Direction::kInout, 0}).first->second);
  }
  // If the ports come from a macro or an included file, a nameless one stands for them. The module
  // would otherwise be taken for a testbench.
  if (unit.ports.empty() &&
      (!declarations[0].empty() || verilog::Includes(tokens, {*list, *list + 2})))
    unit.ports.push_back({"", Direction::kInout, 0});
}

// As in "always #5 clk = ~clk" or "forever begin clk = 0; #5 ...", with no wait for an event first.
bool RunsOnDelays(const Tokens& tokens, std::size_t loop, std::size_t last) {
  constexpr std::size_t kFurthest = 64;
  const std::size_t wait =
      tokens.Find({loop + 1, std::min(loop + kFurthest, last)}, {"#", "@", "end", "always"});
  return tokens[wait] == "#";
}

void ReadContents(const Tokens& tokens, Unit& unit) {
  bool acts = verilog::Includes(tokens, unit.span);
  for (std::size_t i = unit.head + 2; i < unit.span.last; ++i) {
    acts = acts || tokens.kind(i) == Tokens::Kind::kMacro;
    if (!tokens.IsName(i)) continue;
    if (tokens.IsAny(i, {"always", "forever"}) && RunsOnDelays(tokens, i, unit.span.last))
      unit.makes_clock = true;
    acts = acts || tokens[i].starts_with("always") || tokens.IsAny(i, {"assign", "initial"}) ||
           verilog::IsGate(tokens, i);
    // A package, or an interface in a list of ports.
    if (tokens[i + 1] == "::" ||
        (tokens.IsAny(i - 1, {"(", ","}) && !IsKeyword(tokens, i) &&
         (tokens.IsName(i + 1) || (tokens[i + 1] == "." && tokens.IsName(i + 3)))))
      unit.mentions.insert(tokens.Word(i));
    // Ports that go by name give an instance away, even after a missing semicolon.
    const bool has_named_ports = tokens.IsName(i + 1) && tokens[i + 2] == "(" &&
                                 tokens[i + 3] == "." && tokens[i - 1] != "bind" &&
                                 tokens[i - 2] != "bind";
    if ((StartsStatement(tokens, i) || has_named_ports) && !IsKeyword(tokens, i))
      ReadInstances(tokens, i, unit.instances);
  }
  ReadDefparams(tokens, unit);
  const std::vector<Span> declarations = verilog::Declarations(tokens, unit);
  unit.black_box = unit.kind == Unit::Kind::kModule && !acts && unit.instances.empty() &&
                   std::none_of(declarations.begin(), declarations.end(), [&tokens](Span span) {
                     return tokens.Find(span, {"="}) < span.last;
                   });
}

}  // namespace

std::vector<Unit> ReadVerilogUnits(const Tokens& tokens) {
  std::vector<Unit> units;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool is_module = tokens.IsAny(i, {"module", "macromodule"});
    if (!is_module && !tokens.IsAny(i, {"package", "interface", "primitive", "program"})) continue;
    const std::size_t name = tokens.IsAny(i + 1, {"automatic", "static"}) ? i + 2 : i + 1;
    if (!tokens.IsName(name) || !tokens.IsAny(name + 1, {";", "(", "#", "import"})) continue;
    // A unit that lacks its end stops at the next module. A second header with the same name, as
    // under `else, does not end it.
    const std::string closing = is_module ? "endmodule" : "end" + tokens.Word(i);
    std::size_t end = name;
    while (end < tokens.size() && tokens[end] != closing &&
           (tokens[end] != "module" || tokens[end + 1] == tokens[name]))
      ++end;
    if (tokens[end] == closing) end += tokens[end + 1] == ":" ? 3U : 1U;
    Unit& unit = units.emplace_back(Unit{is_module ? Unit::Kind::kModule : Unit::Kind::kPackage,
                                         tokens.Word(name),
                                         {i, std::min(end, tokens.size())},
                                         i});
    ReadPorts(tokens, unit);
    ReadContents(tokens, unit);
    i = unit.span.last - 1;
  }
  return units;
}

}  // namespace lcdcheck::sim
