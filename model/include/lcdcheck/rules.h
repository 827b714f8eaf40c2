#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lcdcheck {

enum class Rule : std::uint8_t {
  kECycle,
  kEHigh,
  kELow,
  kEEdge,
  kAddrSetup,
  kAddrHold,
  kAddrStable,
  kDataSetup,
  kDataHold,
  kReadDelay,
  kReadHold,
  kReadData,
  kBusy,
  kPowerOn,
  kNibblePair,
  kUnknownLevel,
  kContention,
  kLockstep,
  kScreen,
  kNoTraffic,
  kStartupEdge,
  kUnfinished,
  kAddressRange,
  kStaleRead,
  kUndefinedInstruction,
  kInitWait,
  kWarmStart,
  kSlowCorner,
  kLineMode,
  kDisplayOff,
  kCgramText,
  kOffScreen,
  kTextErased,
  kRepeatedByte,
  kI2cClock,
  kExpanderClock,
  kI2cLow,
  kI2cHigh,
  kI2cDataSetup,
  kI2cDataHold,
  kI2cStartSetup,
  kI2cStartHold,
  kI2cStopSetup,
  kI2cBusFree,
  kI2cEdge,
  kSpiClock,
  kSpiPulse,
  kSpiDataSetup,
  kSpiDataHold,
  kSpiRsSetup,
  kSpiRsHold,
  kSpiCsSetup,
  kSpiCsHold,
  kSpiEdge,
  kPartialByte,
  kI2cAck,
  kI2cRead,
  kI2cControl,
  kExpanderWiring,
  kSerialWidth,
  kSerialInit,
  kNothingShown,
};

inline constexpr std::size_t kRuleCount = static_cast<std::size_t>(Rule::kNothingShown) + 1;

/// From the gravest down. A finding is undecided when its samples are too far apart to tell.
enum class Severity : std::uint8_t { kError, kWarning, kUndecided, kNote };

std::string_view Name(Severity severity);

/// Which way a rule limits an interval, if it does.
enum class Bound : std::uint8_t { kNone, kMinimum, kMaximum };

/// An entry of the catalogue that feeds the checks, the help and the reports.
struct RuleInfo {
  Rule rule;
  std::string_view name;
  Severity severity;
  Bound bound;
  std::string_view symbol;  ///< The datasheets' name for the limit, if they have one
  std::string_view summary;
  std::string_view cure;
  int release = 1;  ///< The release that added it. Files of an earlier version do not list it
};

const std::array<RuleInfo, kRuleCount>& Rules();

inline const RuleInfo& Info(Rule rule) { return Rules()[static_cast<std::size_t>(rule)]; }
inline std::string_view Name(Rule rule) { return Info(rule).name; }

/// Whether the rule is advice on legal traffic, which is given to a host only.
constexpr bool IsAdvice(Rule rule) {
  return (rule >= Rule::kInitWait && rule <= Rule::kRepeatedByte) || rule == Rule::kSerialInit ||
         rule == Rule::kNothingShown;
}

/// Whether the rule limits a rise or fall time, which only an analogue trace has.
constexpr bool IsEdgeRule(Rule rule) {
  return rule == Rule::kEEdge || rule == Rule::kI2cEdge || rule == Rule::kSpiEdge;
}

/// Whether the rule limits an interval on the I2C or the SPI wires.
constexpr bool IsSerialTiming(Rule rule) {
  return rule >= Rule::kI2cClock && rule <= Rule::kSpiEdge;
}

/// Whether the rule limits an interval between pins, to which Options::skew applies.
constexpr bool IsSkewed(Rule rule) {
  return (rule <= Rule::kReadHold || IsSerialTiming(rule)) && !IsEdgeRule(rule);
}

/// Whether the rule is about what the LCD side drives.
constexpr bool JudgesTheLcd(Rule rule) {
  return rule == Rule::kReadDelay || rule == Rule::kReadHold || rule == Rule::kReadData;
}

/// By its whole name, in any case. Throws InputError.
Rule FindRule(std::string_view name);

}  // namespace lcdcheck
