#include "engine/ghdl/vhdl_ports.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "engine/ghdl/vhdl_wrapper.h"
#include "hdl/vhdl_syntax.h"
#include "hdl/vhdl_types.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

using vhdl::Type;

PortType PortTypeOf(const Type& type) {
  const bool vector = type.kind == Type::Kind::kArray && type.dimensions == 1;
  switch (vector ? type.parts[0].kind : type.kind) {
    case Type::Kind::kLogic:
      return PortType::kLogic;
    case Type::Kind::kBit:
      return PortType::kBit;
    case Type::Kind::kBoolean:
      return PortType::kBoolean;
    case Type::Kind::kInteger:
      return vector ? PortType::kOther : PortType::kInteger;
    default:
      return PortType::kOther;
  }
}

}  // namespace

class VhdlPorts::Reader {
 public:
  Reader(const Prepared& design, VhdlPorts& ports) : options_(design.options), ports_(ports) {
    for (const Copy& copy : design.copies) {
      const Tokens& tokens = files_.emplace_back(copy.text, Language::kVhdl);
      for (const Unit& unit : units_.emplace_back(ReadVhdlUnits(tokens))) {
        types_.Add(tokens, unit);
        if (unit.kind != Unit::Kind::kModule || unit.name != options_.top) continue;
        tokens_ = &tokens;
        entity_ = &unit;
        path_ = copy.original;
      }
    }
  }

  void Read() {
    const Tokens& tokens = *tokens_;
    const Span generics = vhdl::Clause(tokens, entity_->head, "generic");
    ReadGenerics(generics);
    for (const vhdl::Declaration& port :
         vhdl::ReadClause(tokens, vhdl::Clause(tokens, entity_->head, "port"))) {
      for (const std::size_t name : port.names) AddPort(name, port);
    }
    ports_.top_.name = options_.top;
    ports_.top_.context = tokens.Text({entity_->span.first, entity_->head});
    ports_.probe_ = fmt::format(
        R"({context}
entity lcdcheck_ports is {generics} end;
architecture probe of lcdcheck_ports is
{signals}begin
  process begin
{reports}    wait;
  end process;
end;
library ieee;
use ieee.std_logic_1164.all;
entity {name} is end;
architecture probe of {name} is begin
  ports : entity work.lcdcheck_ports{values};
end;
)",
        fmt::arg("context", ports_.top_.context), fmt::arg("generics", tokens.Text(generics)),
        fmt::arg("signals", signals_), fmt::arg("reports", reports_), fmt::arg("name", kProbeName),
        fmt::arg("values", VhdlGenericMap(options_)));
  }

 private:
  void ReadGenerics(Span generics) {
    std::vector<std::string> names;
    for (const vhdl::Declaration& generic : vhdl::ReadClause(*tokens_, generics)) {
      for (const std::size_t name : generic.names) {
        names.push_back(tokens_->Word(name));
        const auto is_it = [&](const auto& each) { return ToLower(each.first) == names.back(); };
        const auto given =
            std::find_if(options_.parameters.begin(), options_.parameters.end(), is_it);
        const std::string value = given != options_.parameters.end()
                                      ? VhdlLiteral(given->second)
                                      : tokens_->Text(generic.initial);
        ports_.top_.generics += fmt::format("  constant {} : {} := {};\n", names.back(),
                                            tokens_->Text(generic.type), value);
        if (value.empty()) {
          throw InputError(fmt::format(
              "{0}:{1}: the generic {2} of {3} has no default. Give each such one with -G "
              "NAME=VALUE, as in -G {2}=1.",
              path_, tokens_->Line(name), names.back(), options_.top));
        }
      }
    }
    for (const auto& [name, value] : options_.parameters) {
      if (std::count(names.begin(), names.end(), ToLower(name)) == 0)
        throw InputError(fmt::format("-G: {} has no generic {}. {}", options_.top, Quote(name),
                                     names.empty() ? "Leave it out." : Suggest(name, names)));
    }
  }

  void AddPort(std::size_t name, const vhdl::Declaration& port) {
    const Type type = types_.Resolve(*tokens_, *entity_, port.type);
    if (type.kind == Type::Kind::kArray && !type.bounded) {
      throw InputError(fmt::format(
          "{}:{}: the port {} has no bounds, so {} cannot be a top. Name the unit around it with "
          "--top.",
          path_, tokens_->Line(name), (*tokens_)[name], options_.top));
    }
    const std::string signal = fmt::format("lcdcheck_{}", name);
    const std::string initial = port.initial.empty() ? type.Zero() : tokens_->Text(port.initial);
    signals_ += fmt::format("  signal {} : {}{}{};\n", signal, type.text,
                            initial.empty() ? "" : " := ", initial);
    AddLeaves(tokens_->Word(name), signal, type, port.direction,
              port.direction == Direction::kInput && port.initial.empty());
  }

  // Adds a port, or each of its fields if it is a record. `needs_actual` is whether VHDL requires
  // it to be connected. A whole output may be left open, but one field of a record may not.
  void AddLeaves(const std::string& path, const std::string& signal, const Type& type,
                 Direction direction, bool needs_actual) {
    if (type.kind == Type::Kind::kRecord) {
      for (const Type& part : type.parts)
        AddLeaves(path + '.' + part.field, signal + '.' + part.field, part, direction, true);
      return;
    }
    Leaf leaf = {path, direction, PortTypeOf(type)};
    leaf.vector = leaf.kind != PortType::kOther && type.kind == Type::Kind::kArray;
    if (needs_actual && (leaf.kind == PortType::kOther ||
                         (leaf.kind == PortType::kInteger && direction == Direction::kOutput)))
      leaf.tie_off = type.Zero().empty() ? type.text : type.text + " := " + type.Zero();
    std::string figures;
    if (leaf.vector) {
      figures = fmt::format(R"(integer'image({0}'left) & " " & integer'image({0}'right) & )"
                            R"(" " & integer'image({0}'length))",
                            signal);
    } else if (leaf.kind == PortType::kInteger) {
      figures = fmt::format("integer'image({})", signal);
    }
    if (!figures.empty())
      reports_ += fmt::format("    report \"port {}: \" & {};\n", ports_.leaves_.size(), figures);
    ports_.leaves_.push_back(std::move(leaf));
  }

  const Sources& options_;
  VhdlPorts& ports_;
  std::deque<Tokens> files_;
  std::deque<std::vector<Unit>> units_;
  vhdl::Types types_;
  const Tokens* tokens_ = nullptr;  // These three are the top's
  const Unit* entity_ = nullptr;
  std::string path_;
  std::string signals_;
  std::string reports_;
};

VhdlPorts::VhdlPorts(const Prepared& design) { Reader(design, *this).Read(); }

Top VhdlPorts::Read(const std::string& said) const {
  std::map<std::size_t, std::vector<std::string>> figures;
  for (const std::string_view line : Split(said, '\n')) {
    if (const auto match = Match(line, R"(: port (\d+): (-?\d+)(?: (-?\d+) (\d+))?$)"))
      figures[std::stoul(match->at(1))] = *match;
  }
  Top top = top_;
  for (std::size_t i = 0; i < leaves_.size(); ++i) {
    const Leaf& leaf = leaves_[i];
    const bool integer = leaf.kind == PortType::kInteger;
    if ((leaf.vector || integer) && !figures.contains(i))
      throw InputError(
          fmt::format("GHDL gives no bounds for the port {}. Wrap {} in a top with "
                      "ports of std_logic_vector.",
                      leaf.path, top.name));
    std::optional<std::pair<int, int>> range;
    if (leaf.vector) range = {std::stoi(figures[i][2]), std::stoi(figures[i][3])};
    if (integer) range = {31, 0};
    Port& port = top.Add(leaf.path, leaf.direction, range);
    port.kind = leaf.vector && figures[i][4] == "0" ? PortType::kOther : leaf.kind;
    port.tie_off = leaf.tie_off;
    if (integer) port.default_value = figures[i][2];
  }
  return top;
}

}  // namespace lcdcheck::sim
