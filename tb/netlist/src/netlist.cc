#include "netlist/netlist.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

namespace lcdcheck::netlist {
namespace {

using nlohmann::json;

// Yosys numbers its nets from 2, and writes a constant as a letter.
Nets ReadNets(const json& bits, Netlist& netlist) {
  Nets nets;
  for (const json& bit : bits) {
    Net net = kUndefined;
    if (bit.is_number()) net = bit.get<Net>() + 1;
    if (bit == "0") net = kLow;
    if (bit == "1") net = kHigh;
    nets.push_back(net);
    netlist.net_count = std::max(netlist.net_count, nets.back() + 1);
  }
  return nets;
}

Cell ReadCell(const json& entry, Netlist& netlist) {
  Cell cell = {entry.at("type")};
  const json directions = entry.value("port_directions", json::object());
  for (const auto& [pin, bits] : entry.at("connections").items())
    (directions.value(pin, "") == "output" ? cell.outputs : cell.inputs)[pin] =
        ReadNets(bits, netlist);
  for (const auto& [name, value] : entry.at("parameters").items()) {
    if (value.is_string() && name != "INIT") cell.parameters[name] = value;
  }
  return cell;
}

void FindUnknownOutputs(Netlist& netlist, std::set<Net> driven) {
  for (const Cell& cell : netlist.cells) {
    for (const auto& [pin, nets] : cell.outputs) driven.insert(nets.begin(), nets.end());
  }
  for (Cell& cell : netlist.cells) {
    if (cell.type.starts_with('$') || !cell.outputs.empty()) continue;
    for (const auto& [pin, nets] : cell.inputs) {
      for (const Net net : nets) {
        if (!driven.contains(net)) cell.outputs[pin].push_back(net);
      }
    }
  }
}

}  // namespace

const Nets& Cell::Input(const std::string& pin) const {
  static const Nets kNone;
  const auto found = inputs.find(pin);
  return found == inputs.end() ? kNone : found->second;
}

bool Cell::Bit(const std::string& parameter, std::size_t index) const {
  const auto found = parameters.find(parameter);
  return found != parameters.end() && index < found->second.size() &&
         found->second[found->second.size() - 1 - index] == '1';
}

std::optional<Netlist> ReadJson(std::string_view text, const std::string& top) try {
  const json document = json::parse(text);
  const json& module = document.at("modules").at(top);
  Netlist netlist;
  std::set<Net> driven = {kLow, kHigh, kUndefined};
  for (const auto& [name, port] : module.at("ports").items()) {
    const Nets& nets = netlist.ports[name] = ReadNets(port.at("bits"), netlist);
    if (port.at("direction") == "input") driven.insert(nets.begin(), nets.end());
  }
  for (const auto& [name, signal] : module.at("netnames").items()) {
    if (!name.starts_with('$')) netlist.names[name] = ReadNets(signal.at("bits"), netlist);
  }
  for (const json& cell : module.at("cells")) netlist.cells.push_back(ReadCell(cell, netlist));
  FindUnknownOutputs(netlist, std::move(driven));
  return netlist;
} catch (const json::exception&) {
  return std::nullopt;
}

}  // namespace lcdcheck::netlist
