#include "prepare/verilog_mends.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/wrappers.h"
#include "hdl/verilog_syntax.h"
#include "model/text.h"
#include "support/pattern.h"

namespace lcdcheck::sim::verilog {
namespace {

// Cuts a literal down to its width: 4'hFF5 becomes 4'b0101. It is empty if there is nothing to cut.
std::string Truncated(std::string_view literal) {
  std::string text = ToLower(literal);
  std::erase_if(text, [](char c) { return c == '_' || c == ' ' || c == '\t'; });
  const std::size_t base = text.find_first_of("boh", text.find('\''));
  std::size_t width = 0;
  std::from_chars(text.data(), text.data() + text.size(), width);
  if (base == std::string::npos || width == 0 || text.find("'d") != std::string::npos ||
      text.find("'sd") != std::string::npos)
    return "";
  std::size_t digit_bits = 4;
  if (text[base] == 'o') digit_bits = 3;
  if (text[base] == 'b') digit_bits = 1;
  std::string bits;
  for (const char& digit : std::string_view(text).substr(base + 1)) {
    int value = 0;
    const bool numeric = std::from_chars(&digit, &digit + 1, value, 16).ec == std::errc();
    bits += numeric ? fmt::format("{:0{}b}", value, digit_bits) : std::string(digit_bits, digit);
  }
  // The top digit may be wider than the room that is left.
  if (bits.size() < width + digit_bits || bits.find_first_not_of('0') >= bits.size() - width)
    return "";
  return text.substr(0, base) + 'b' + bits.substr(bits.size() - width);
}

// Whether the process that starts `rest` may wait for anything.
bool Waits(const Tokens& tokens, Span rest) {
  for (std::size_t i = rest.first;
       i < rest.last && !tokens[i].starts_with("always") && tokens[i] != "initial"; ++i) {
    if (tokens.IsAny(i, {"@", "#", "wait"}) ||
        (i == rest.first && !tokens.IsAny(i, {"begin", "case", "casex", "casez", "if"})))
      return true;
  }
  return false;
}

// Mends a port that is declared in the header and again in the body, as in "module m(output e); reg
// e;". The header keeps only the names, and the directions move into the body. Returns the token of
// the first name that is declared again, if any is.
std::optional<std::size_t> MendRedeclaredPorts(const Unit& unit, Edits& edits) {
  const Tokens& tokens = edits.tokens();
  const Header header = ReadHeader(tokens, unit);
  if (!header.ports || !IsDirection(tokens, *header.ports + 1)) return std::nullopt;
  std::map<std::string_view, std::size_t> typed;
  std::map<std::string_view, std::size_t> directed;
  for (const Span declaration : Declarations(tokens, unit)) {
    for (const Declared& declared : ReadDeclaration(tokens, declaration))
      (IsDirection(tokens, declaration.first) ? directed : typed)[tokens[declared.name]] =
          declared.name;
  }
  std::optional<std::size_t> first;
  std::vector<std::string> names;
  std::string body;
  for (const auto& [prefix, name, whole] : ReadDeclaration(tokens, tokens.Inside(*header.ports))) {
    const std::string word = names.emplace_back(tokens.Text({name, name + 1}));
    if (!typed.contains(tokens[name]) && !directed.contains(tokens[name])) {
      body += fmt::format(" {} {};", tokens.Text(prefix), tokens.Text({name, whole.last}));
      continue;
    }
    if (!first) first = (typed.contains(tokens[name]) ? typed : directed).at(tokens[name]);
    const bool has_type = IsSignalType(tokens, prefix.first + 1);
    const std::string shape = tokens.Text({prefix.first + (has_type ? 2 : 1), prefix.last});
    if (!directed.contains(tokens[name]))
      body += fmt::format(" {} {} {};", tokens[prefix.first], shape, word);
    if (tokens[name + 1] == "=")
      edits.InsertBefore(tokens.Find({header.end, unit.span.last}, {"endmodule"}),
                         fmt::format("initial {}; ", tokens.Text({name, whole.last})));
  }
  if (first) {
    edits.Replace({*header.ports, header.end + 1},
                  fmt::format("({});{}", fmt::join(names, ", "), body));
  }
  return first;
}

// The edge of a vector is that of its last bit (IEEE 1364-2005, 9.7.2), which Yosys must be told.
void SelectEdgeBits(const Unit& unit, Edits& edits) {
  const Tokens& tokens = edits.tokens();
  std::map<std::string_view, Span> last_bits;
  for (const Span declaration : DeclarationsAndPortList(tokens, unit)) {
    for (const auto& [prefix, name, whole] : ReadDeclaration(tokens, declaration)) {
      const std::size_t open = tokens.Find(prefix, {"["});
      if (open == prefix.last || tokens.After(open) != prefix.last) continue;
      const Span range = tokens.Inside(open);
      last_bits[tokens[name]] = {tokens.Find(range, {":"}) + 1, range.last};
    }
  }
  for (std::size_t i = unit.head; i < unit.span.last; ++i) {
    if (tokens.IsAny(i - 1, {"posedge", "negedge"}) && tokens.IsAny(i + 1, {")", ",", "or"}) &&
        last_bits.contains(tokens[i]) && !last_bits.at(tokens[i]).empty())
      edits.InsertAfter(i, fmt::format(" [{}]", tokens.Text(last_bits.at(tokens[i]))));
  }
}

// Collects the names that the instances of a missing module give to its ports or its parameters.
// Declared() adds invented names until there are enough for any list that goes by position.
class Formals {
 public:
  void Add(const std::vector<Association>& associations) {
    for (const Association& association : associations) {
      if (!association.formal.empty()) names_.insert(association.formal);
    }
    count_ = std::max(count_, associations.size());
  }

  std::vector<std::string> Declared(const char* pattern) const {
    std::vector<std::string> names;
    names.reserve(std::max(names_.size(), count_));
    for (const std::string& name : names_)
      names.push_back(fmt::format(fmt::runtime(pattern), name));
    while (names.size() < count_)
      names.push_back(fmt::format(fmt::runtime(pattern), fmt::format("lcdcheck_{}", names.size())));
    return names;
  }

 private:
  std::set<std::string> names_;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<std::string> MendDialect(UnitRef source, const Hierarchy& hierarchy, Edits& edits) {
  const Tokens& tokens = source.tokens();
  const Unit& unit = *source.unit;
  std::vector<std::string> mends;
  const auto note = [&](std::string_view what, std::size_t token) {
    mends.push_back(fmt::format("{} at {}", what, source.Place(token)));
  };
  for (const Link* link : hierarchy.LinksIn(&unit)) {
    const Instance& instance = *link->instance;
    if (!instance.label.empty() || link->child->unit->kind != Unit::Kind::kModule) continue;
    // A task may have the name of a module.
    bool is_task = false;
    for (std::size_t i = unit.head; i < unit.span.last; ++i)
      is_task =
          is_task || (tokens.IsAny(i, {"task", "automatic"}) && tokens[i + 1] == instance.unit);
    if (is_task) continue;
    edits.InsertBefore(instance.port_list, fmt::format(" unnamed_{} ", instance.port_list));
    note("an instance with no name", instance.port_list);
  }
  SelectEdgeBits(unit, edits);
  if (const std::optional<std::size_t> name = MendRedeclaredPorts(unit, edits))
    note("a port that is declared again", *name);
  if (const std::optional<std::size_t> ports = ReadHeader(tokens, unit).ports) {
    const std::size_t last = tokens.Inside(*ports).last - 1;
    // Under `ifdef, the comma may be needed.
    if (tokens[last] == "," && tokens.text().find('`', tokens.End(last)) > tokens.Begin(last + 1)) {
      edits.Replace({last, last + 1}, "");
      note("a comma after the last port", last);
    }
  }
  for (std::size_t i = unit.head; i < unit.span.last; ++i) {
    if (tokens[i] == "always" && !Waits(tokens, {i + 1, unit.span.last})) {
      edits.InsertAfter(i, " @*");
      note("an always with no event", i);
    }
    if (tokens.kind(i) != Tokens::Kind::kNumber) continue;
    if (std::string literal = Truncated(tokens[i]); !literal.empty()) {
      edits.Replace({i, i + 1}, std::move(literal));
      constexpr std::size_t kMostNoted = 20;
      if (mends.size() < kMostNoted) note("a number with too many digits", i);
    }
  }
  return mends;
}

void StartAsynchronousResets(Span unit, Edits& edits) {
  const Tokens& tokens = edits.tokens();
  for (std::size_t i = unit.first; i < unit.last; ++i) {
    if (!tokens.IsAny(i, {"always", "always_ff"}) || tokens[i + 1] != "@" || tokens[i + 2] != "(")
      continue;
    std::size_t test = tokens.After(i + 2);
    if (tokens[test] == "begin") test += tokens[test + 1] == ":" ? 3U : 1U;
    if (tokens[test] != "if") continue;
    const std::string condition = tokens.Text(tokens.Inside(test + 1));
    const std::vector<std::string> tested = tokens.Names(tokens.Inside(test + 1));
    // The resets are the edges that the process tests first. Another edge must be left as its
    // clock.
    std::vector<Span> resets;
    bool clocked = false;
    for (Span rest = tokens.Inside(i + 2); !rest.empty();) {
      const Span edge = {rest.first, tokens.Find(rest, {"or", ","})};
      const Span signal = {edge.first + 1, edge.last};
      const std::vector<std::string> names = tokens.Names(signal);
      rest.first = edge.last + 1;
      if (!tokens.IsAny(edge.first, {"posedge", "negedge"}) || names.empty()) continue;
      if (std::count(tested.begin(), tested.end(), names[0]) != 0 &&
          (tokens[signal.first + 1] != "[" ||
           condition.find(tokens.Text(signal)) != std::string::npos)) {
        resets.push_back(edge);
      } else {
        clocked = true;
      }
    }
    for (const Span edge : clocked ? resets : std::vector<Span>()) {
      // "posedge rst" becomes "posedge ((rst) && powered)", which rises at time 0 if rst is high.
      edits.InsertAfter(edge.first, " ((");
      edits.InsertAfter(edge.last - 1,
                        fmt::format(" ) {}{}.{})", tokens[edge.first] == "posedge" ? "&& " : "|| !",
                                    kWrapperName, kPoweredWire));
    }
  }
}

void GroundUndrivenWires(UnitRef source, const Hierarchy& hierarchy, Edits& edits) {
  const Tokens& tokens = source.tokens();
  const Unit& unit = *source.unit;
  // The wires to leave alone: those that are driven whole, and those that may be meant to float.
  std::set<std::string_view> left;
  for (const DeclaredPort& port : unit.ports) left.insert(port.name);
  for (std::size_t i = unit.head; i < unit.span.last; ++i) {
    if (tokens[i + 1] == "=") left.insert(tokens[i]);
    if (tokens[i] != "assign") continue;
    const Span statement = {i, tokens.Find({i, unit.span.last}, {";"})};
    if (Match(ToLower(tokens.Text(statement)), R"('s?[bodh][\w ]*[z?])"))
      left.insert(tokens[i + 1]);
  }
  for (const Link* link : hierarchy.LinksIn(&unit)) {
    const std::vector<DeclaredPort> ports =
        link->child ? link->child->unit->ports : std::vector<DeclaredPort>();
    const auto is_inout = [](const DeclaredPort& port) {
      return port.direction == Direction::kInout;
    };
    if (link->instance->wildcard) return;
    for (std::size_t i = 0; i < link->instance->ports.size(); ++i) {
      const Span actual = link->instance->ports[i].actual;
      const DeclaredPort* const port = ConnectedPort(ports, *link->instance, i);
      if (port != nullptr && (is_inout(*port) || (port->direction == Direction::kOutput &&
                                                  actual.last == actual.first + 1))) {
        for (std::size_t name = actual.first; name < actual.last; ++name) left.insert(tokens[name]);
      }
    }
  }
  for (const Span declaration : Declarations(tokens, unit)) {
    for (const auto& [prefix, name, whole] : ReadDeclaration(tokens, declaration)) {
      if (tokens[declaration.first] == "wire" && name + 1 == whole.last &&
          !left.contains(tokens[name]))
        edits.InsertAfter(declaration.last, fmt::format(" assign (weak0, weak1) {} = 0;",
                                                        tokens.Text({name, name + 1})));
    }
  }
}

void AcceptParameters(UnitRef model, const Hierarchy& hierarchy, Edits& edits) {
  std::set<std::string> known = ParametersOf(model);
  const Header header = ReadHeader(model.tokens(), *model.unit);
  for (const auto& [parent, link] : hierarchy.links) {
    if (!link.child || link.child->unit != model.unit) continue;
    for (const Association& given : link.instance->parameters) {
      if (given.formal.empty() || !known.insert(given.formal).second) continue;
      if (header.parameters) {
        edits.InsertBefore(model.tokens().Inside(*header.parameters).last,
                           fmt::format(", parameter \\{} = 0", given.formal));
      } else {
        edits.InsertAfter(header.end, fmt::format(" parameter \\{} = 0;", given.formal));
      }
    }
  }
}

std::string EmptyModules(const Hierarchy& hierarchy) {
  std::map<std::string, std::pair<Formals, Formals>> modules;
  for (const auto& [parent, link] : hierarchy.links) {
    if (link.gap == Gap::kNone || (link.child && hierarchy.Uses(link.child->unit))) continue;
    auto& [parameters, ports] = modules[link.instance->unit];
    parameters.Add(link.instance->parameters);
    ports.Add(link.instance->ports);
  }
  std::string text;
  for (const auto& [name, formals] : modules) {
    text += fmt::format("module \\{} ({});\n{}endmodule\n", name,
                        fmt::join(formals.second.Declared("input wire \\{} "), ", "),
                        fmt::join(formals.first.Declared("  parameter \\{} = 0;\n"), ""));
  }
  return text;
}

}  // namespace lcdcheck::sim::verilog
