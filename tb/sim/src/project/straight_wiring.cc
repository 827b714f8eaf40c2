#include "project/straight_wiring.h"

#include <algorithm>
#include <utility>

#include "hdl/vhdl_syntax.h"

namespace lcdcheck::sim {
namespace {

constexpr int kDeepest = 32;

// The name in "a" or "a[3:0]"; empty for any other expression.
std::string PlainName(const Tokens& tokens, Span span) {
  const bool selected =
      tokens.IsAny(span.first + 1, {"[", "("}) && tokens.After(span.first + 1) == span.last;
  return tokens.IsName(span.first) && (span.last == span.first + 1 || selected)
             ? tokens.Word(span.first)
             : "";
}

// `name`, and the names that assignments such as "a = b" join to it.
std::set<std::string> Aliases(UnitRef source, const std::string& name) {
  const Tokens& tokens = source.tokens();
  std::vector<std::pair<std::string, std::string>> joined;
  bool in_process = false;
  for (std::size_t i = source.unit->head; i < source.unit->span.last; i = tokens.After(i)) {
    if (tokens[i] == "process") in_process = tokens[i - 1] != "end";
    Span target = in_process ? Span() : vhdl::AssignmentTarget(tokens, i);
    if (source.language() == Language::kVerilog)
      target = tokens[i] == "assign" ? Span{i + 1, tokens.Find({i, tokens.size()}, {"="})} : Span();
    if (target.empty()) continue;
    joined.emplace_back(
        PlainName(tokens, target),
        PlainName(tokens, {target.last + 1, tokens.Find({i, tokens.size()}, {";"})}));
  }
  std::set<std::string> names = {name};
  for (std::size_t known = 0; known < names.size();) {
    known = names.size();
    for (const auto& [a, b] : joined) {
      if (!a.empty() && !b.empty() && (names.contains(a) || names.contains(b)))
        names.insert({a, b});
    }
  }
  return names;
}

bool IsStraight(const Hierarchy& hierarchy, const Unit* unit, const std::string& port, int depth) {
  if (unit == hierarchy.top.unit) return true;
  const auto entry = std::find_if(
      hierarchy.links.begin(), hierarchy.links.end(),
      [unit](const auto& each) { return each.second.child && each.second.child->unit == unit; });
  const auto declared = std::ranges::find(unit->ports, port, &DeclaredPort::name);
  if (entry == hierarchy.links.end() || declared == unit->ports.end() || depth > kDeepest)
    return false;
  const auto& [parent, link] = *entry;
  const Tokens& tokens = link.parent.tokens();
  std::string name = link.instance->wildcard ? port : "";
  for (std::size_t i = 0; i < link.instance->ports.size(); ++i) {
    if (ConnectedPort(unit->ports, *link.instance, i) != &*declared) continue;
    Span actual = link.instance->ports[i].actual;
    if (tokens.Names(actual).empty() || tokens[actual.first] == "open") return true;
    if (declared->direction == Direction::kInput && tokens.IsAny(actual.first, {"~", "!", "not"}))
      ++actual.first;
    name = PlainName(tokens, actual);
    if (name.empty()) return false;
  }
  if (name.empty()) return true;
  const std::set<std::string> aliases = Aliases(link.parent, name);
  return std::any_of(parent->ports.begin(), parent->ports.end(), [&](const DeclaredPort& outer) {
    return aliases.contains(outer.name) &&
           (outer.direction == Direction::kInput) == (declared->direction == Direction::kInput) &&
           IsStraight(hierarchy, entry->first, outer.name, depth + 1);
  });
}

}  // namespace

bool IsWiredStraight(const Hierarchy& hierarchy, const Unit* unit,
                     const std::vector<std::string>& ports) {
  return std::all_of(ports.begin(), ports.end(),
                     [&](const std::string& port) { return IsStraight(hierarchy, unit, port, 0); });
}

}  // namespace lcdcheck::sim
