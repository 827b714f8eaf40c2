#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/compiler.h"
#include "engine/simulators.h"
#include "guess/guess.h"
#include "project/top_choice.h"

namespace lcdcheck::sim {

using Facts = std::vector<std::pair<std::string, std::string>>;

/// One top of a project, taken through a compiler. When that refuses, it goes on by the next route
/// that is known to give the same logic, and says so. Its functions throw InputError, and
/// CompileError, with the first compiler's words, once no route is left.
class Elaboration {
 public:
  /// `support` is the folder of the files that ship for this. The first and last must outlast it.
  Elaboration(const Project& project, UnitRef top, const TopHints& hints,
              std::filesystem::path support, Supervisor& supervisor);

  const Top& top() const { return top_; }

  /// Refers to this object.
  Evidence GatherEvidence();

  /// Refuses a design in which a unit with no source can affect these outputs. Returns the inputs
  /// that can.
  std::set<std::string> RequireSourcesFor(const std::vector<SignalBit>& outputs) const;

  /// What it returns starts the design with this wiring, until another is built.
  const Toolchain& Build(const Wiring& wiring);
  const Toolchain& toolchain() const { return *toolchain_; }

  /// The one in use. Build() may change it, if it refuses the design.
  const SimulatorInfo& simulator() const { return *route().simulator; }

  /// Whether it runs at about the speed of compiled code.
  bool IsFast() const { return simulator().compiled && !timed_; }

  /// What was left out, mended or stood in for.
  Facts Describe() const;
  std::vector<std::string> BlindSpots() const;

 private:
  struct Route {
    const SimulatorInfo* simulator;
    Recipe recipe;
  };

  const Route& route() const { return routes_[route_]; }
  void AddRoutes(const SimulatorInfo& simulator);
  void PlanRoutes();
  void Resolve();
  template <typename Step>
  void TryRoutes(Step step);
  std::optional<Prepared> PrepareFor(Purpose purpose);
  bool LeaveCulpritEmpty(const CompileError& error);
  void AvoidFloatingVariable();

  const Project& project_;
  UnitRef source_;
  std::vector<std::string> possible_pins_;
  std::filesystem::path support_;
  Supervisor& supervisor_;
  std::map<const Unit*, std::string> left_empty_;  // With the reason, if it is not a plain one
  Hierarchy hierarchy_;
  FanIn fan_in_;
  std::vector<std::string> races_;
  bool timed_ = false;

  std::vector<Route> routes_;
  std::size_t route_ = 0;
  std::string fallback_reason_;  // Why the first route is not the one in use
  std::unique_ptr<Toolchain> toolchain_;
  const SimulatorInfo* toolchain_maker_ = nullptr;
  Top top_;
  std::optional<Wiring> built_;
  std::vector<std::string> mends_;
  std::vector<std::string> project_settings_;
  bool structure_read_ = false;
  std::optional<netlist::Netlist> structure_;
};

}  // namespace lcdcheck::sim
