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
};

inline constexpr std::size_t kRuleCount = static_cast<std::size_t>(Rule::kUndefinedInstruction) + 1;

enum class Severity : std::uint8_t { kError, kWarning };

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
};

const std::array<RuleInfo, kRuleCount>& Rules();

inline const RuleInfo& Info(Rule rule) { return Rules()[static_cast<std::size_t>(rule)]; }
inline std::string_view Name(Rule rule) { return Info(rule).name; }

/// By its whole name, in any case. Throws InputError.
Rule FindRule(std::string_view name);

}  // namespace lcdcheck
