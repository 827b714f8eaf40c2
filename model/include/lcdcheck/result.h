#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdcheck/coverage.h"
#include "lcdcheck/options.h"
#include "lcdcheck/rules.h"
#include "lcdcheck/screen.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck {

/// Why a rule fired. Violations with the same rule and cause make one finding.
enum class Cause : std::uint8_t {
  kNone,
  // The pins concerned.
  kE,
  kRs,
  kRw,
  kRsAndRw,
  kData,
  // busy: what was still running.
  kAfterClear,
  kAfterInstruction,
  kAfterData,
  kAfterLoneNibble,
  // read-data
  kUndriven,
  kReadyTooSoon,
  kBusyTooLong,
  kWrongValue,
  // startup-edge
  kNoRise,
  kAddressMoved,
  kHostReset,
  // unfinished
  kInsidePulse,
  kInsideHold,
  kInsideByte,
  kCutOff,
  kGap,
  // address-range
  kAddressSet,
  kUnmappedAccess,
  // screen
  kWrongText,
  kDisplayOff,
  // e-edge
  kRise,
  kFall,
  // Undecided: nibble-pair, read-data
  kPhaseAssumed,
  kSampledEarly,
  // init-wait
  kFirstWait,
  kSecondWait,
  // cgram-text
  kMistakenAddress,
  kAfterPattern,
  // The serial pins concerned.
  kClock,
  kSerialData,
  kChipSelect,
  // spi-pulse
  kLowPhase,
  kHighPhase,
  // partial-byte: what ended it, or kChipSelect.
  kStartCondition,
  kStopCondition,
  // i2c-ack
  kAddressByte,
  kLaterByte,
  // unfinished
  kInsideSerialByte,
  kInsideFrame,
  // startup-edge
  kExpanderPowerUp,
  // contention
  kBothControllers,
  kPortLow,
  kSdaHigh,
  // no-traffic
  kOnlyStatus,
  // nothing-shown, beside kDisplayOff
  kNoText,
  kOffGlass,
  kBlankGlyphs,
  // power-on
  kStrayWrite,
};

/// A known cause of a wrong screen.
enum class Hint : std::uint8_t {
  kNone,
  kSwappedNibbles,
  kOtherGeometry,  ///< Mismatch::geometry would show the expected text
  kShifted,
  kOneLine,
  kNotYetWritten,
  kNotSeen,  ///< The cells were written before the trace began
};

/// What a design's init does to an LCD that kept its state.
struct WarmStart {
  enum class From : std::uint8_t { kEightBit, kFourBit, kMidByte };

  From from = From::kEightBit;
  bool recovers = false;
  std::vector<std::uint8_t> bytes;  ///< What the LCD assembles
};

/// One violation.
struct Occurrence {
  Time at{};                     ///< For a timing rule, the end of the measured interval
  std::optional<Time> measured;  ///< Timing rules only
  Time limit{};
  std::optional<Transfer> transfer;  ///< The transfer concerned
  std::optional<Transfer> earlier;   ///< busy: the one still running; nibble-pair: the first half
  std::uint8_t expected = 0;         ///< read-data: the model's byte; I2C: the byte concerned
  std::uint8_t lines = 0;            ///< The DB lines concerned, where that is not all of them
  Time shortfall{};                  ///< By how much a timing rule is missed, with any skew
};

/// Two values that should be equal, for the rules `lockstep` and `screen`.
struct Mismatch {
  std::string field;
  std::string expected;
  std::string observed;
  std::vector<Transfer> history;  ///< The last few transfers, oldest first

  // For the rule `screen`.
  std::vector<std::string> expected_rows{};
  std::vector<std::string> observed_rows{};
  Hint hint = Hint::kNone;
  Geometry geometry{};
};

struct Finding {
  Rule rule = Rule::kLockstep;
  Cause cause = Cause::kNone;
  Severity severity = Severity::kError;
  std::uint64_t count = 0;
  bool waived = false;
  Occurrence first;
  Occurrence worst;  ///< The one with the greatest shortfall
  Time last{};
  std::optional<Mismatch> mismatch;
  std::string origin;           ///< In a result of several runs, the one that `first` comes from
  std::string reason;           ///< Of its waiver, if that has one
  std::optional<Rule> follows;  ///< The earlier error that this is probably a consequence of
  bool analogue = false;        ///< An unknown level is a voltage between the thresholds
  std::vector<WarmStart> warm_starts;
};

/// The violations of one severity that are not waived.
std::uint64_t CountViolations(const std::vector<Finding>& findings, Severity severity);

/// How often a rule was put to the test, and for a timing rule the closest call.
struct Margin {
  std::uint64_t checked = 0;
  std::optional<Time> worst;  ///< The measured interval that had the least slack
  Time limit{};               ///< The limit that it was held to
  Time slack{};               ///< Negative for a violation, unless samples leave that open
  Time at{};
  Judgement judgement = Judgement::kMet;  ///< The worst of all
};

/// All but `e_pulses` count whole bytes.
struct Counts {
  std::uint64_t e_pulses = 0;
  std::uint64_t instructions = 0;
  std::uint64_t data_writes = 0;
  std::uint64_t status_reads = 0;
  std::uint64_t data_reads = 0;
  std::uint64_t serial_bytes = 0;  ///< To or from the LCD, with address and control bytes

  std::uint64_t Transfers() const { return instructions + data_writes + status_reads + data_reads; }
};

/// The shortest time that the host left after each kind of operation, where it did not poll.
struct Gaps {
  std::optional<Time> clear;  ///< And Home
  std::optional<Time> instruction;
  std::optional<Time> data;
  std::optional<Time> e_low;  ///< Between any two pulses, which not every controller limits
  std::array<std::optional<Time>, 2> init;  ///< The two waits of init by instruction
};

/// Who was on an I2C bus.
struct I2cSummary {
  struct Device {
    std::uint8_t address = 0;
    std::uint64_t bytes = 0;  ///< Not counting address bytes
  };

  std::optional<std::uint8_t> address;  ///< The LCD's, as given or found
  std::vector<Device> others;           ///< Those that were sent or asked for any byte

  /// Where the traffic does not make sense as an LCD's, the settings under which it does.
  std::optional<std::uint8_t> likely_address;
  std::optional<ExpanderWiring> likely_wiring;
};

/// The outcome of a run, from which every report is drawn.
struct Result {
  explicit Result(const Options& run_options) : options(run_options), conditions(run_options) {}

  /// No error, nor if strict a warning or an undecided finding, other than waived ones.
  bool Passed() const;

  /// Whether `finding` is enough to fail this run.
  bool Fails(const Finding& finding) const;

  /// Adds another run's counts, margins, findings and coverage. The screen stays this one's.
  void Merge(const Result& other);

  /// The instruction set's bins, and one for each rule that says whether it was exercised.
  /// Advice has none, nor have the edge rules, which no digital simulation could fill, nor has
  /// what the bus in use cannot do.
  std::vector<CoverageBin> CoverageBins() const;

  const Margin& margin(Rule rule) const { return margins[static_cast<std::size_t>(rule)]; }

  Options options;
  Conditions conditions;
  Screen screen;
  Counts counts;
  std::array<Margin, kRuleCount> margins;
  std::vector<Finding> findings;  ///< In order of first occurrence
  std::vector<Waiver> unused_waivers;
  Gaps gaps;
  Coverage coverage;
  Time end{};
  I2cSummary i2c;
};

}  // namespace lcdcheck
