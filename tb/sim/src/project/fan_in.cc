#include "project/fan_in.h"

#include <algorithm>
#include <deque>

#include "hdl/dependence.h"
#include "hdl/verilog_syntax.h"
#include "model/text.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kMostScopes = 20'000;

// One port of one instance.
struct Connection {
  const Link* link = nullptr;
  std::string formal;
  std::optional<Direction> direction;  // Empty if nothing declares it
  std::vector<std::string> names;      // Every name in the expression that is connected
  // The names that the port drives if it is an output.
  std::vector<std::string> targets;
  bool whole = false;  // The actual is a bare name
};

const std::vector<DeclaredPort>* PortsOf(const Link& link) {
  for (const Component& component : link.parent.unit->components) {
    if (component.name == link.instance->unit) return &component.ports;
  }
  return link.child ? &link.child->unit->ports : nullptr;
}

std::vector<Connection> ConnectionsOf(const Link& link) {
  const Tokens& tokens = link.parent.tokens();
  const std::vector<DeclaredPort> none;
  const std::vector<DeclaredPort>& ports = PortsOf(link) != nullptr ? *PortsOf(link) : none;
  std::vector<Connection> connections;
  std::set<std::string> named;
  for (const Association& association : link.instance->ports) {
    const std::size_t position = connections.size();
    const Span actual = association.actual;
    Connection& connection = connections.emplace_back(
        Connection{&link, association.formal, std::nullopt, tokens.Names(actual),
                   Targets(tokens, actual), actual.last == actual.first + 1});
    if (connection.formal.empty() && position < ports.size())
      connection.formal = ports[position].name;
    for (const DeclaredPort& port : ports) {
      if (link.gap == Gap::kOtherLanguage ? EqualsIgnoringCase(port.name, connection.formal)
                                          : port.name == connection.formal)
        connection.direction = port.direction;
    }
    named.insert(connection.formal);
  }
  for (const DeclaredPort& port : link.instance->wildcard ? ports : none) {
    if (!named.contains(port.name))
      connections.push_back({&link, port.name, port.direction, {port.name}, {port.name}, true});
  }
  return connections;
}

// What is known of the inside of one module or entity.
struct Interior {
  Interior(const Hierarchy& hierarchy, UnitRef source) {
    dependence.Read(source.tokens(), *source.unit);
    for (const UnitRef body : hierarchy.bodies.at(source.unit))
      dependence.Read(body.tokens(), *body.unit);
    for (const Link* link : hierarchy.LinksIn(source.unit)) {
      for (Connection& connection : ConnectionsOf(*link))
        connections.push_back(std::move(connection));
      if (link->instance->wildcard && !link->child) unreadable = true;
    }
    std::map<std::string, bool> driven = dependence.assigned;
    for (const Connection& connection : connections) {
      if (connection.direction != Direction::kOutput) continue;
      for (const std::string& name : connection.targets) driven[name] |= connection.whole;
    }
    std::set<std::string> given = ParametersOf(source);
    for (const DeclaredPort& port : source.unit->ports) {
      if (port.direction != Direction::kOutput) inputs.insert(port.name);
      if (port.direction == Direction::kInput) given.insert(port.name);
      if (port.direction == Direction::kInout) driven.erase(port.name);
    }
    // A port whose direction is unknown may drive whatever has no other driver.
    for (const Connection& connection : connections) {
      for (const std::string& name : connection.targets) {
        const bool is_net =
            source.language() == Language::kVerilog || dependence.signals.contains(name);
        if (connection.direction
                ? connection.direction != Direction::kInput
                : is_net && !given.contains(name) &&
                      !(driven.contains(name) && (connection.whole || driven.at(name))))
          drivers.emplace(name, &connection);
      }
    }
    unreadable = unreadable || HasLogicInIncludes(source);
  }

  static bool HasLogicInIncludes(UnitRef source) {
    return verilog::Includes(source.tokens(), source.unit->span) &&
           std::any_of(
               source.file->includes.begin(), source.file->includes.end(), [](const auto& include) {
                 const Tokens& tokens = include.second->tokens;
                 return tokens.Find({0, tokens.size()}, {"always", "always_ff", "always_comb",
                                                         "assign", "wire", "task"}) < tokens.size();
               });
  }

  Dependence dependence;
  std::deque<Connection> connections;
  std::multimap<std::string, const Connection*> drivers;
  std::set<std::string> inputs;
  // Some of its logic is out of sight, so anything in it may affect anything else.
  bool unreadable = false;
};

class Tracer {
 public:
  explicit Tracer(const Hierarchy& hierarchy) : hierarchy_(hierarchy) {
    scopes_.push_back({&InteriorOf(hierarchy.top), hierarchy.top.unit});
  }

  FanIn Trace(const std::vector<std::string>& outputs) {
    for (const std::string& output : outputs) Reach(0, output);
    while (!waiting_.empty() && scopes_.size() < kMostScopes) {
      const auto [scope, name] = std::move(waiting_.back());
      waiting_.pop_back();
      Follow(scope, name);
    }
    if (!waiting_.empty()) TakeEverything();
    return std::move(fan_in_);
  }

 private:
  // One instance of a unit, at its own place in the hierarchy.
  struct Scope {
    const Interior* interior;
    const Unit* unit;
    std::size_t parent = 0;
    const Link* link = nullptr;
    std::set<std::string> reached{};
  };

  const Interior& InteriorOf(UnitRef source) {
    return interiors_.try_emplace(source.unit, hierarchy_, source).first->second;
  }

  // Notes that the signal `name` in this scope can affect the outputs.
  void Reach(std::size_t scope, const std::string& name) {
    if (scopes_[scope].reached.insert(name).second) waiting_.emplace_back(scope, name);
  }

  void Follow(std::size_t scope, const std::string& name) {
    const Interior& interior = *scopes_[scope].interior;
    if (const auto causes = interior.dependence.causes.find(name);
        causes != interior.dependence.causes.end()) {
      for (const std::string& cause : causes->second) Reach(scope, cause);
    }
    for (auto [driver, end] = interior.drivers.equal_range(name); driver != end; ++driver)
      Descend(scope, *driver->second);
    if (interior.inputs.contains(name)) Ascend(scope, name);
    if (interior.unreadable && scopes_[scope].reached.insert("").second) {
      for (const std::string& input : interior.inputs) Reach(scope, input);
      for (const Connection& connection : interior.connections) Descend(scope, connection);
      for (const Link* link : hierarchy_.LinksIn(scopes_[scope].unit)) NoteGap(*link);
    }
  }

  void NoteGap(const Link& link) {
    std::vector<const Link*>& gaps = fan_in_.gaps;
    if (link.gap != Gap::kNone && std::count(gaps.begin(), gaps.end(), &link) == 0)
      gaps.push_back(&link);
  }

  // Follows a signal back into the instance that drives it.
  void Descend(std::size_t scope, const Connection& connection) {
    const Link& link = *connection.link;
    if (link.gap != Gap::kNone) return NoteGap(link);
    const auto [child, is_new] = children_.try_emplace({scope, &link}, scopes_.size());
    if (is_new) scopes_.push_back({&InteriorOf(*link.child), link.child->unit, scope, &link});
    fan_in_.units[link.child->unit].insert(connection.formal);
    Reach(child->second, connection.formal);
    // A primitive's model is written for a simulator and cannot be traced, so all its inputs count.
    if (link.child->file->origin == Origin::kPrimitive) {
      for (const std::string& input : scopes_[child->second].interior->inputs)
        Reach(child->second, input);
    }
  }

  // Follows an input port back out to what the parent connects to it.
  void Ascend(std::size_t scope, const std::string& port) {
    if (scope == 0) {
      fan_in_.inputs.insert(port);
      return;
    }
    const std::size_t parent = scopes_[scope].parent;
    for (const Connection& connection : scopes_[parent].interior->connections) {
      if (connection.link != scopes_[scope].link || connection.formal != port) continue;
      for (const std::string& name : connection.names) Reach(parent, name);
    }
  }

  // For a design that instantiates itself, or is too large to follow.
  void TakeEverything() {
    fan_in_.inputs = scopes_[0].interior->inputs;
    for (const auto& [unit, link] : hierarchy_.links) {
      NoteGap(link);
      if (link.gap != Gap::kNone) continue;
      for (const DeclaredPort& port : link.child->unit->ports)
        fan_in_.units[link.child->unit].insert(port.name);
    }
  }

  const Hierarchy& hierarchy_;
  std::map<const Unit*, Interior> interiors_;
  std::deque<Scope> scopes_;
  std::map<std::pair<std::size_t, const Link*>, std::size_t> children_;
  std::vector<std::pair<std::size_t, std::string>> waiting_;
  FanIn fan_in_;
};

}  // namespace

FanIn TraceBack(const Hierarchy& hierarchy, const std::vector<std::string>& outputs) {
  return Tracer(hierarchy).Trace(outputs);
}

}  // namespace lcdcheck::sim
