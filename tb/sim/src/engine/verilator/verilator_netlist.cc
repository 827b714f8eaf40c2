#include "engine/verilator/verilator_netlist.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "engine/build_cache.h"
#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck::sim {
namespace {

using Range = std::pair<int, int>;

// A node of the type table, as far as it decides a port's width.
struct Type {
  std::string node;  // In lower case, as in "basicdtype"
  std::string keyword;
  std::optional<Range> range;
  std::vector<std::string> parts;  // An array's element, a structure's members, or an alias's type
};

class TypeTable {
 public:
  Type& operator[](const std::string& id) { return types_[id]; }

  void AddPort(Top& top, const std::string& name, const std::string& direction,
               const std::string& id) {
    const Direction way = ParseDirection(direction);
    const Type* type = &types_[id];
    while (IsAlias(*type)) type = &types_[type->parts[0]];
    const std::int64_t width = Width(*type);
    if (width == 0) {
      top.Add(name, way, std::nullopt).kind = PortType::kOther;
    } else {
      top.Add(name, way,
              type->node == "basicdtype" ? type->range : Range(static_cast<int>(width - 1), 0));
    }
  }

 private:
  static bool IsAlias(const Type& type) {
    return (type.node == "refdtype" || type.node == "enumdtype") && !type.parts.empty();
  }

  // 0 for a type that is not packed bits.
  std::int64_t Width(const Type& type) {
    constexpr std::int64_t kWidest = 1 << 30;
    const std::int64_t count =
        type.range ? std::abs(type.range->first - type.range->second) + 1 : 1;
    if (type.node == "basicdtype")
      return type.keyword == "real" || type.keyword == "string" || type.keyword == "chandle"
                 ? 0
                 : count;
    const bool is_union = type.node == "uniondtype";
    if (!IsAlias(type) && !is_union && type.node != "structdtype" && type.node != "packarraydtype")
      return 0;
    std::int64_t width = 0;
    for (const std::string& part : type.parts)
      width = is_union ? std::max(width, Width(types_[part])) : width + Width(types_[part]);
    return std::min(std::min(width, kWidest) * count, kWidest);
  }

  std::map<std::string, Type> types_;
};

// As in "32'sh7".
int XmlConstant(const pugi::xml_node& node) {
  const std::string text = node.attribute("name").value();
  return static_cast<int>(std::strtoll(text.c_str() + text.find('h') + 1, nullptr, 16));
}

// As in "7:0" or "[7:0]".
std::optional<Range> JsonRange(const nlohmann::json& node) {
  const std::string text = node.value("range", node.value("declRange", ""));
  Range range;
  if (std::sscanf(text.c_str() + (text.starts_with('[') ? 1 : 0), "%d:%d", &range.first,
                  &range.second) != 2)
    return std::nullopt;
  return range;
}

void CollectJsonTypes(const nlohmann::json& node, TypeTable& types) {
  if (!node.is_structured()) return;
  for (const nlohmann::json& child : node) CollectJsonTypes(child, types);
  if (!node.is_object() || !node.value("type", "").ends_with("DTYPE")) return;
  Type& type = types[node.value("addr", "")];
  type = {ToLower(node.value("type", "")), node.value("keyword", ""), JsonRange(node)};
  if (node.contains("refDTypep")) type.parts.push_back(node.at("refDTypep"));
  for (const nlohmann::json& member : node.value("membersp", nlohmann::json::array()))
    type.parts.push_back(member.value("dtypep", ""));
}

bool IsProceduralAssignment(const std::string& node) {
  return node == "assign" || node == "assigndly";
}

// As in "10'b1zzzzzzzz".
bool HasZ(const std::string& constant) {
  return constant.find('z') != std::string::npos && constant.find('"') == std::string::npos;
}

// Whether a Z in this node's operands can reach its value. It can through a concatenation, but not
// through a comparison.
bool PassesOn(const std::string& node) {
  return node == "cond" || node == "concat" || node == "replicate" || node == "extend" ||
         node == "sel";
}

bool XmlCarriesZ(const pugi::xml_node& node) {
  if (node.name() == std::string_view("const")) return HasZ(node.attribute("name").value());
  return PassesOn(node.name()) && std::any_of(node.begin(), node.end(), XmlCarriesZ);
}

// The name of a variable to which a process assigns Z; empty if there is none.
std::string XmlFloatingVariable(const pugi::xml_node& netlist) {
  const pugi::xml_node assignment = netlist.find_node([](const pugi::xml_node& node) {
    return IsProceduralAssignment(node.name()) && XmlCarriesZ(node.first_child());
  });
  if (!assignment) return "";
  const pugi::xml_node target = assignment.last_child();
  const auto named = [](const pugi::xml_node& node) {
    return node.name() == std::string_view("varref");
  };
  return (named(target) ? target : target.find_node(named))
      .attribute("name")
      .as_string("a variable");
}

bool JsonCarriesZ(const nlohmann::json& node) {
  const std::string type = node.is_object() ? ToLower(node.value("type", "")) : "";
  if (type == "const") return HasZ(node.value("name", ""));
  return (node.is_array() || PassesOn(type)) && std::any_of(node.begin(), node.end(), JsonCarriesZ);
}

std::string JsonFloatingVariable(const nlohmann::json& node) {
  if (!node.is_structured()) return "";
  if (node.is_object() && IsProceduralAssignment(ToLower(node.value("type", ""))) &&
      JsonCarriesZ(node.at("rhsp"))) {
    const std::string name = node.at("lhsp").at(0).value("name", "");
    return name.empty() ? "a variable" : name;
  }
  for (const nlohmann::json& child : node) {
    if (std::string name = JsonFloatingVariable(child); !name.empty()) return name;
  }
  return "";
}

[[noreturn]] void RefuseNetlist(const std::filesystem::path& path) {
  throw InputError(fmt::format(
      "{}: Verilator's list of ports cannot be read. Try --simulator icarus.", path.string()));
}

}  // namespace

std::vector<Top> ReadXmlTops(const std::filesystem::path& path) {
  pugi::xml_document document;
  if (!document.load_file(path.c_str())) RefuseNetlist(path);
  const pugi::xml_node root = document.child("verilator_xml");
  TypeTable types;
  for (const pugi::xml_node node : root.child("netlist").child("typetable")) {
    Type& type = types[node.attribute("id").value()];
    type = {node.name(), node.attribute("name").value()};
    if (node.attribute("left"))
      type.range = {node.attribute("left").as_int(), node.attribute("right").as_int()};
    if (const pugi::xml_node range = node.child("range"))
      type.range = {XmlConstant(range.first_child()), XmlConstant(range.last_child())};
    if (node.attribute("sub_dtype_id"))
      type.parts.emplace_back(node.attribute("sub_dtype_id").value());
    for (const pugi::xml_node member : node.children("memberdtype"))
      type.parts.emplace_back(member.attribute("sub_dtype_id").value());
  }
  std::vector<Top> tops;
  for (const pugi::xml_node cells : root.children("cells")) {
    const pugi::xml_node module = root.child("netlist").find_child_by_attribute(
        "module", "name", cells.child("cell").attribute("submodname").value());
    if (!module) continue;  // A package
    Top& top = tops.emplace_back(
        Top{module.attribute("name").value(), {}, XmlFloatingVariable(root.child("netlist"))});
    for (const pugi::xml_node port : module.children("var")) {
      if (port.attribute("dir"))
        types.AddPort(top, port.attribute("name").value(), port.attribute("dir").value(),
                      port.attribute("dtype_id").value());
    }
  }
  return tops;
}

std::vector<Top> ReadJsonTops(const std::filesystem::path& path) try {
  const nlohmann::json netlist = nlohmann::json::parse(Contents(path));
  TypeTable types;
  CollectJsonTypes(netlist, types);
  std::vector<Top> tops;
  std::optional<int> top_level;  // Modules come in order of level.
  for (const nlohmann::json& module : netlist.at("modulesp")) {
    if (module.at("type") != "MODULE") continue;
    if (!top_level) top_level = module.value("level", 0);
    if (module.value("level", 0) != *top_level) continue;
    Top& top = tops.emplace_back(Top{module.at("name"), {}, JsonFloatingVariable(netlist)});
    for (const nlohmann::json& port : module.at("stmtsp")) {
      if (port.at("type") == "VAR" && port.value("direction", "NONE") != "NONE")
        types.AddPort(top, port.at("name"), port.at("direction"), port.at("dtypep"));
    }
  }
  return tops;
} catch (const nlohmann::json::exception&) {
  RefuseNetlist(path);
}

}  // namespace lcdcheck::sim
