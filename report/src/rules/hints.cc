// What to do about a finding.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "model/buses.h"
#include "model/tolerance.h"
#include "report/report.h"
#include "rules/messages.h"
#include "rules/serial_messages.h"
#include "text/page.h"

namespace lcdcheck {
namespace {

constexpr std::string_view kSwapped =
    "The nibbles are swapped. In 4-bit mode send DB7..4 first, and then DB3..0.";

std::string InClocks(Rule rule, const std::string& clocks) {
  switch (rule) {
    case Rule::kECycle:
      return "E's cycle is " + clocks;
    case Rule::kEHigh:
      return "E is high for " + clocks;
    case Rule::kELow:
      return "E is low for " + clocks;
    case Rule::kAddrSetup:
    case Rule::kDataSetup:
      return "The setup is " + clocks;
    case Rule::kAddrHold:
    case Rule::kDataHold:
    case Rule::kReadHold:
      return "The hold is " + clocks;
    case Rule::kReadDelay:
      return "The answer takes " + clocks;
    default:
      return (IsSerialTiming(rule) ? "That is " : "The wait is ") + clocks;
  }
}

std::string ClockHint(const Finding& finding, Frequency clock) {
  const Occurrence& worst = finding.worst;
  const SamplePeriod period(clock);
  const bool maximum = Info(finding.rule).bound == Bound::kMaximum;
  const Time limit = *worst.measured + (maximum ? -worst.shortfall : worst.shortfall);
  std::int64_t allowed = period.Nearest(limit);
  if (maximum && period.Ceiling(allowed) > limit) --allowed;
  if (!maximum && period.Floor(allowed) < limit) ++allowed;
  // In halves, for logic on both edges of the clock.
  const std::int64_t halves = std::max<std::int64_t>(period.Nearest(2 * *worst.measured), 0);
  const std::string clocks = halves % 2 == 0
                                 ? Plural(static_cast<std::uint64_t>(halves / 2), "clock")
                                 : fmt::format("{}.5 clocks", halves / 2);
  return fmt::format("{} and {} {} at {}.", InClocks(finding.rule, clocks),
                     maximum ? "may take" : "needs", allowed, Format(clock));
}

std::string GeometryHint(Geometry meant, Geometry glass) {
  if (glass.rows == 4) {
    return fmt::format(
        "These are a {} glass's addresses. On a {} glass rows 3 and 4 start at 0x{:02X} and "
        "0x{:02X}: send 0x{:02X} and 0x{:02X}.",
        Name(meant), Name(glass), glass.columns, kSecondLine + glass.columns, 0x80 + glass.columns,
        0x80 + kSecondLine + glass.columns);
  }
  return fmt::format("These are a {} glass's addresses. The right half of a {} starts at 0x{:02X}.",
                     Name(meant), Name(glass), glass.split ? kSecondLine : glass.columns / 2);
}

// The byte of a value that ends in 0xNN.
std::optional<int> LastByte(std::string_view value) {
  const std::size_t at = value.rfind("0x");
  int byte = 0;
  if (at == std::string_view::npos || value.size() < at + 4 ||
      std::from_chars(&value[at + 2], &value[at + 2] + 2, byte, 16).ec != std::errc())
    return std::nullopt;
  return byte;
}

// Whether a value in binary has the x that the model drives until tDDR.
bool IsEarlyDrive(std::string_view value) {
  return value.starts_with("0b") && value.find('x') != std::string_view::npos;
}

std::string LockstepHint(const Mismatch& mismatch, const BusTiming& bus) {
  const std::optional<int> expected = LastByte(mismatch.expected);
  const std::optional<int> observed = LastByte(mismatch.observed);
  const bool request = mismatch.field.starts_with("What reached");
  if (expected && observed && expected != observed) {
    if (*observed == ((*expected << 4 | *expected >> 4) & 0xFF)) return std::string(kSwapped);
    if (request && *observed == (*expected ^ 0xFF)) {
      return "Every bit is inverted, as the bench leaves the data once a request is over. Capture "
             "them in the clock in which the request is taken.";
    }
  }
  if (!IsEarlyDrive(mismatch.observed)) return "";
  return fmt::format("Read data is valid only {} after E rises. Sample DB just before lowering E.",
                     Format(bus.read_delay));
}

std::string ScreenHint(const Finding& finding, Geometry glass) {
  const Mismatch& mismatch = *finding.mismatch;
  switch (mismatch.hint) {
    case Hint::kSwappedNibbles:
      return std::string(kSwapped);
    case Hint::kOtherGeometry:
      return GeometryHint(mismatch.geometry, glass);
    case Hint::kShifted:
      return "The text is in DDRAM, but the display is shifted. Check S in Entry Mode Set, or "
             "send Return Home.";
    case Hint::kOneLine:
      return "The LCD is in one-line mode, so its second line is blank. Set N=1 in Function Set.";
    case Hint::kNotYetWritten:
      return "The row is right as far as it goes. The run may have ended too soon.";
    case Hint::kNotSeen:
      return "Cells shown as ░ were not written during the trace. Record a whole refresh.";
    default:
      return "";
  }
}

// Whether the cycle time, which is easily taken for the speed limit, is met and is far shorter.
bool MistakesCycleForSpeed(const Finding& finding, const Result& result) {
  return result.conditions.interface == Interface::kParallel &&
         result.margin(Rule::kECycle).judgement == Judgement::kMet &&
         *finding.first.measured <= 4 * result.conditions.bus.e_cycle;
}

std::string RuleHint(const Finding& finding, const Result& result) {
  const Conditions& conditions = result.conditions;
  if (finding.mismatch) {
    return finding.rule == Rule::kScreen ? ScreenHint(finding, conditions.part.geometry)
                                         : LockstepHint(*finding.mismatch, conditions.bus);
  }
  if (finding.rule == Rule::kBusy && MistakesCycleForSpeed(finding, result)) {
    return fmt::format(
        "The E cycle time of {} is met, but it limits only the bus. Each byte must also be "
        "executed.",
        Format(conditions.bus.e_cycle));
  }
  if (finding.cause == Cause::kStrayWrite) {
    return "This is the stray pulse of `startup-edge`. A chip that is still in its own reset "
           "ignores it, and then shows another screen.";
  }
  if (finding.rule == Rule::kSlowCorner) {
    const std::optional<Frequency> slowest = SlowestOscillator(result);
    if (!slowest || slowest->hertz > conditions.oscillator.hertz) return "";
    return fmt::format("This passes at {} and works down to {}, but parts go to {}.",
                       Format(conditions.oscillator), Format(RoundUp(*slowest)),
                       Format(conditions.part.chip->oscillator.slow));
  }
  if (finding.rule == Rule::kOffScreen && conditions.part.geometry.split) {
    return "The right half of this glass starts at 0x40 and needs two-line mode: set N=1, and "
           "send 0xC0 after eight characters.";
  }
  if (finding.rule == Rule::kNoTraffic && conditions.interface == Interface::kParallel &&
      result.counts.e_pulses == 0 &&
      std::any_of(result.findings.begin(), result.findings.end(),
                  [](const Finding& other) { return other.cause == Cause::kInsidePulse; })) {
    return "E is high and never falls. The LCD latches a byte only as E falls, so give each its "
           "own pulse.";
  }
  return "";
}

}  // namespace

std::string Cure(const Finding& finding) {
  if (finding.severity == Severity::kUndecided) {
    return finding.cause == Cause::kPhaseAssumed
               ? "Record for longer, so that the trace has both instructions and data."
               : "Capture again at that sample rate, or check this limit in simulation.";
  }
  if (finding.rule == Rule::kUnknownLevel && finding.analogue) {
    return "Check the driver's voltage and the load on the pin. A 3.3 V host may need a level "
           "shifter.";
  }
  if (finding.rule == Rule::kReadData && finding.severity == Severity::kError)
    return "Check the device's logic for this read, and for the transfers before it.";
  if (finding.rule == Rule::kSlowCorner || finding.rule == Rule::kSerialInit)
    return std::string(Info(finding.rule).cure);
  switch (finding.cause) {
    case Cause::kAfterClear:
      return "Clear and Home take some forty times as long as other instructions. Give them their "
             "own wait, or poll the busy flag.";
    case Cause::kAfterLoneNibble:
      return "Until 4-bit mode is set, each pulse is a whole instruction. Wait after this one too.";
    case Cause::kBothControllers:
      return "Read from one controller at a time. Only a write may raise both E lines.";
    case Cause::kDisplayOff:
      return "Send Display Control with D=1, such as 0x0C.";
    case Cause::kOnlyStatus:
      return "Check when the host samples DB7, which is valid only from tDDR after E rises until E "
             "falls, and that it goes on when that is 0. A run must also outlast the power-on "
             "wait.";
    case Cause::kOffGlass:
      return "Check the addresses, the line mode, the display shift and --geometry, and that no "
             "Clear follows the text.";
    case Cause::kBlankGlyphs:
      return "Codes below 0x10 are CGRAM characters. Write their rows first. If text was meant, "
             "check where the data come from, and add 0x30 to a digit.";
    case Cause::kStrayWrite:
      return "Hold E low from power-up, and send that byte again after the power-on wait.";
    case Cause::kMistakenAddress:
      return "If that byte was meant as a character, send it with RS high. If as a cursor "
             "position, add 0x80.";
    default:
      return std::string(Info(finding.rule).cure);
  }
}

std::string Cure(const Finding& finding, const Conditions& conditions) {
  const std::string cure = SerialCure(finding, conditions);
  return cure.empty() ? Cure(finding) : cure;
}

std::vector<std::string> Hints(const Finding& finding, const Report& report) {
  std::vector<std::string> hints = {SerialHint(finding, report.result),
                                    RuleHint(finding, report.result)};
  std::erase(hints, "");
  const Options& options = report.result.options;
  const auto is_lockstep = [](const Waiver& waiver) { return waiver.rule == Rule::kLockstep; };
  if (finding.rule == Rule::kLockstep && !finding.waived &&
      (std::count(options.waived.begin(), options.waived.end(), Rule::kLockstep) != 0 ||
       std::any_of(options.waivers.begin(), options.waivers.end(), is_lockstep))) {
    hints.emplace_back(
        "A waiver does not cover this: the run stops at a mismatch, so the rest was not checked.");
  }
  for (const WarmStart& start : finding.warm_starts) {
    if (start.recovers) continue;
    hints.push_back(fmt::format("An LCD that is {} assembles the bytes {:02X}.",
                                Describe(start.from), fmt::join(start.bytes, " ")));
  }
  // No number of clocks comes between two ports of an expander.
  const bool between_ports = Info(report.result.conditions.interface).has_expander() &&
                             Info(finding.rule).group == RuleInfo::Group::kPinTiming;
  if (report.clock && finding.first.measured && !IsEdgeRule(finding.rule) && !between_ports) {
    hints.push_back(ClockHint(finding, *report.clock));
  }
  return hints;
}

}  // namespace lcdcheck
