#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/parts.h"
#include "lcdcheck/rules.h"
#include "lcdcheck/sampling.h"
#include "lcdcheck/units.h"

namespace lcdcheck {

enum class Corner : std::uint8_t { kTypical, kSlow, kFast, kWorst };

/// The side of the bus that is under test.
enum class Role : std::uint8_t { kHost, kDevice };

/// The LCD's state when the trace begins. In mid-stream it was powered earlier, and only its bus
/// width is known.
enum class Start : std::uint8_t { kReset, kEightBit, kFourBit };

/// Lets a rule's violations pass. They stay counted.
struct Waiver {
  bool Covers(Time at) const { return (!from || at >= *from) && (!until || at <= *until); }

  Rule rule = Rule::kLockstep;
  std::string reason;
  std::optional<Time> from;  ///< The window, with both ends included
  std::optional<Time> until;
};

/// What to check against, as the user asks for it.
struct Options {
  /// Sets an option by its command-line name, without the dashes. An option that takes no value
  /// accepts "", "true" and "false". Throws InputError.
  void Set(std::string_view name, std::string_view value);

  const Part* part = Parts().data();
  const ChipSpec* chip = nullptr;    ///< Overrides the part's
  std::optional<Geometry> geometry;  ///< Overrides the part's
  std::optional<Rom> rom;            ///< Overrides the part's
  Supply supply = Supply::k5V;
  Corner corner = Corner::kTypical;
  std::optional<Frequency> fosc;           ///< Overrides the corner
  std::optional<Time> power_on = Time(0);  ///< Empty: long before the trace
  Time skew{};                             ///< Taken off every margin between pins
  Start start = Start::kReset;
  std::optional<SamplePeriod> sample_period;  ///< Empty: times are exact
  Role role = Role::kHost;
  bool drop_violations = false;
  std::vector<std::string> expect;  ///< The final screen, from the top row
  std::vector<Rule> waived;         ///< Throughout, and with no report if one is not needed
  std::vector<Waiver> waivers;      ///< One that is not needed is reported
  bool strict = false;
  Interface bus = Interface::kParallel;
  std::optional<std::uint8_t> address;  ///< 7 bits. Empty: the first in range that is written to
  ExpanderWiring wiring = ExpanderWirings()[0];

  /// Until Set() has been given these, they follow the part that it is given.
  bool bus_given = false;
  bool supply_given = false;
};

/// One option that Options::Set takes.
struct OptionInfo {
  std::string_view name;
  std::string_view value;  ///< What follows it, for help; empty if nothing does
  std::string_view help;
  bool repeatable;
  void (*set)(Options& options, std::string_view value);
};

const std::vector<OptionInfo>& OptionCatalogue();

/// The figures that a set of options comes to.
struct Conditions {
  /// Throws InputError if the chip has no figures for what is asked.
  explicit Conditions(const Options& options);

  Part part;  ///< With the overrides applied
  Supply supply;
  BusTiming bus;  ///< With the limit on E's edges, and VIH and VIL, which may be an expander's
  std::optional<SamplePeriod> sample_period;
  Frequency oscillator;
  bool worst_case;           ///< `execution` is the chip's stated worst case, not a scaled figure
  ExecutionTimes execution;  ///< What a host is held to
  ExecutionTimes shortest;   ///< The range that a chip in a recorded trace may show
  ExecutionTimes longest;
  Interface interface;
  SerialTiming serial;  ///< The controller's, or in `i2c` the expander's; zero where there is none
  std::optional<std::uint8_t> address;  ///< The I2C address, if one was given
  ExpanderWiring wiring;
  bool two_controllers;
};

}  // namespace lcdcheck
