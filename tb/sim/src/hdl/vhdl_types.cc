#include "hdl/vhdl_types.h"

#include <fmt/format.h>

#include <algorithm>

#include "hdl/vhdl_syntax.h"

namespace lcdcheck::sim::vhdl {
namespace {

using Kind = Type::Kind;

// The most names that are followed for one type. This ends the search if a type refers to itself.
constexpr int kMostSteps = 1000;

Type Standard(const Tokens& tokens, std::size_t mark) {
  if (tokens.IsAny(mark, {"std_logic", "std_ulogic", "x01", "x01z", "ux01", "ux01z"}))
    return {Kind::kLogic};
  if (tokens.IsAny(mark, {"std_logic_vector", "std_ulogic_vector", "unsigned", "signed",
                          "u_unsigned", "u_signed", "unresolved_unsigned", "unresolved_signed"}))
    return {.kind = Kind::kArray, .parts = {{Kind::kLogic}}};
  if (tokens[mark] == "bit") return {.kind = Kind::kBit, .left = "'0'"};
  if (tokens[mark] == "bit_vector")
    return {.kind = Kind::kArray, .parts = {{.kind = Kind::kBit, .left = "'0'"}}};
  if (tokens[mark] == "boolean") return {.kind = Kind::kBoolean, .left = "false"};
  if (tokens[mark] == "character") return {.left = "character'left"};
  if (tokens[mark] == "integer") return {.kind = Kind::kInteger, .left = "0"};
  if (tokens.IsAny(mark, {"natural", "positive"}))
    return {Kind::kInteger, "", tokens[mark] == "natural" ? "0" : "1", "integer'high", true};
  return {};
}

}  // namespace

std::string Type::Zero(char level) const {
  if (kind == Kind::kLogic) return {'\'', level, '\''};
  if (kind == Kind::kArray) {
    std::string zero = bounded ? parts[0].Zero(level) : "";
    for (std::size_t i = 0; i < dimensions && !zero.empty(); ++i)
      zero = fmt::format("(others => {})", zero);
    return zero;
  }
  if (kind != Kind::kRecord) return left;
  std::vector<std::string> fields;
  for (const Type& part : parts) {
    const std::string zero = part.Zero(level);
    if (zero.empty()) return "";
    fields.push_back(fmt::format("{} => {}", part.field, zero));
  }
  return fmt::format("({})", fmt::join(fields, ", "));
}

bool Type::StartsUndefined() const {
  return kind == Kind::kLogic || (kind == Kind::kInteger && !bounded) ||
         std::any_of(parts.begin(), parts.end(),
                     [](const Type& part) { return part.StartsUndefined(); });
}

void Types::Add(const Tokens& tokens, const Unit& unit) {
  for (std::size_t i = unit.head; i < unit.span.last; ++i) {
    if (!tokens.IsAny(i, {"type", "subtype"}) || tokens[i + 2] != "is") continue;
    const std::size_t end =
        tokens.Find({i, unit.span.last}, {tokens[i + 3] == "record" ? "end" : ";"});
    definitions_.emplace(tokens.Word(i + 1),
                         Definition{&tokens, &unit, {i + 3, end}, tokens[i] == "subtype"});
  }
}

// The definition of `name` as the unit `user` sees it: its own, or else its entity's, or else a
// package's.
const Types::Definition* Types::Find(const std::string& name, const Unit& user) const {
  const auto merit = [&user](const Definition& definition) {
    if (definition.unit == &user) return 3;
    if (definition.unit->name == user.name) return 2;
    return definition.unit->kind == Unit::Kind::kPackage ? 1 : 0;
  };
  const Definition* best = nullptr;
  for (auto [entry, end] = definitions_.equal_range(name); entry != end; ++entry) {
    if (merit(entry->second) > (best == nullptr ? 0 : merit(*best))) best = &entry->second;
  }
  return best;
}

Type Types::Resolve(const Tokens& tokens, const Unit& unit, Span span) const {
  int budget = kMostSteps;
  return Resolve(tokens, unit, span, budget);
}

Type Types::Resolve(const Tokens& tokens, const Unit& unit, Span span, int& budget) const {
  const std::size_t mark = TypeMark(tokens, span);
  const Definition* const definition = --budget > 0 ? Find(tokens.Word(mark), unit) : nullptr;
  Type type = definition != nullptr ? Define(*definition, budget) : Standard(tokens, mark);
  type.text = tokens.Text(span);
  const std::string name = tokens.Text({mark, mark + 1});
  // The names in another unit's definition may not be in scope here.
  if (definition != nullptr && !type.left.empty() &&
      (type.bounded || type.kind != Kind::kInteger)) {
    type.left = name + "'left";
    type.right = name + "'right";
  }
  if (mark + 1 < span.last && tokens[mark + 1] == "(") type.bounded = true;
  if (mark + 1 < span.last && tokens[mark + 1] == "range") {
    const std::size_t word = tokens.Find({mark + 2, span.last}, {"to", "downto"});
    type.left = word < span.last ? tokens.Text({mark + 2, word}) : "";
    type.right = tokens.Text({word + 1, span.last});
    type.bounded = true;
  }
  return type;
}

Type Types::Define(const Definition& definition, int& budget) const {
  const auto& [tokens, unit, span, subtype] = definition;
  if (subtype) return Resolve(*tokens, *unit, span, budget);
  if ((*tokens)[span.first] == "array") {
    const Span indices = tokens->Inside(span.first + 1);
    Type array = {.kind = Kind::kArray,
                  .bounded = (*tokens)[indices.last - 1] != ">",
                  .dimensions = tokens->Split(indices, ",").size()};
    array.parts.push_back(Resolve(*tokens, *unit, {indices.last + 2, span.last}, budget));
    return array;
  }
  if ((*tokens)[span.first] != "record")
    return {.left = tokens->IsAny(span.first, {"(", "range"}) ? tokens->Word(span.first + 1) : ""};
  Type record = {Kind::kRecord};
  for (const Span piece : tokens->Split({span.first + 1, span.last}, ";")) {
    const Declaration fields = ReadDeclaration(*tokens, piece);
    for (const std::size_t name : fields.names)
      record.parts.emplace_back(Resolve(*tokens, *unit, fields.type, budget)).field =
          (*tokens)[name];
  }
  return record;
}

}  // namespace lcdcheck::sim::vhdl
