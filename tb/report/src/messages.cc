#include "messages.h"

#include <fmt/format.h>

#include <algorithm>

namespace lcdcheck {
namespace {

// The pins that a cause names, and a verb that agrees with them.
std::string PinsThat(Cause cause, std::string_view singular, std::string_view plural) {
  if (cause == Cause::kRsAndRw) return fmt::format("RS and R/W {}", plural);
  return fmt::format("{} {}",
                     cause == Cause::kRs   ? "RS"
                     : cause == Cause::kRw ? "R/W"
                                           : "E",
                     singular);
}

std::string LineNames(std::uint8_t lines) {
  std::vector<std::string> runs;
  for (int high = 7; high >= 0; --high) {
    if ((lines >> high & 1) == 0) continue;
    int low = high;
    while (low > 0 && (lines >> (low - 1) & 1) != 0) --low;
    runs.push_back(low == high ? fmt::format("DB{}", high) : fmt::format("DB{}..{}", high, low));
    high = low;
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

std::string Interval(const Finding& finding) {
  const std::string measured = Format(*finding.first.measured);
  switch (finding.rule) {
    case Rule::kECycle:
      return fmt::format("E rises again after {}", measured);
    case Rule::kEHigh:
      return fmt::format("E is high for {}", measured);
    case Rule::kELow:
      return fmt::format("E is low for {}", measured);
    case Rule::kAddrSetup:
      return fmt::format("{} {} before E rises", PinsThat(finding.cause, "settles", "settle"),
                         measured);
    case Rule::kAddrHold:
      return fmt::format("{} {} after E falls", PinsThat(finding.cause, "changes", "change"),
                         measured);
    case Rule::kDataSetup:
      return fmt::format("Write data settles {} before E falls", measured);
    case Rule::kDataHold:
      return fmt::format("Write data changes {} after E falls", measured);
    case Rule::kReadDelay:
      return fmt::format("Read data is valid {} after E rises", measured);
    case Rule::kReadHold:
      return fmt::format("Read data changes {} after E falls", measured);
    case Rule::kPowerOn:
      return fmt::format("An access comes {} after power-on", measured);
    default:
      return fmt::format(
          "An access comes {} after {}{}", measured, Name(finding.first.earlier->operation()),
          finding.cause == Cause::kAfterLoneNibble ? ", which was sent as one pulse" : "");
  }
}

std::string TimingMessage(const Finding& finding, const Conditions& conditions) {
  const bool maximum = Info(finding.rule).bound == Bound::kMaximum;
  const Time excess = (*finding.first.measured - finding.first.limit) * (maximum ? 1 : -1);
  const std::string at = finding.rule != Rule::kBusy ? std::string(Name(conditions.supply))
                         : conditions.worst_case     ? "its worst case"
                                                     : Format(conditions.oscillator);
  return fmt::format(
      "{}; the {} {} {} at {}: {} {}{}.", Interval(finding), conditions.part.chip->name,
      maximum ? "allows" : "needs", Format(finding.first.limit), at,
      Format(finding.first.shortfall), maximum ? "late" : "short",
      finding.first.shortfall == excess
          ? ""
          : fmt::format(" with {} of skew", Format(finding.first.shortfall - excess)));
}

std::string CauseMessage(const Finding& finding) {
  const Occurrence& first = finding.first;
  switch (finding.cause) {
    case Cause::kUndriven:
      return fmt::format("Nothing drives {} during a read.", LineNames(first.lines));
    case Cause::kReadyTooSoon:
      return "The busy flag reads 0 sooner than the fastest chip is ready.";
    case Cause::kBusyTooLong:
      return "The busy flag reads 1 when even the slowest chip is ready.";
    case Cause::kWrongValue:
      return fmt::format("A read differs on {} from the model's 0x{:02X}.", LineNames(first.lines),
                         first.expected);
    case Cause::kNoRise:
      return "E is already high when the trace starts, and the LCD latches the bus as it falls.";
    case Cause::kAddressMoved:
      return "RS or R/W moves under the first E pulse, and the LCD latches the bus as it ends.";
    case Cause::kHostReset:
      return "A reset of the host cuts a transfer short, and the LCD latches what it can.";
    case Cause::kInsidePulse:
      return "The trace ends with E high.";
    case Cause::kInsideHold:
      return "The trace ends before the last pulse's hold time has passed.";
    case Cause::kInsideByte:
      return "The trace ends between the two nibbles of a byte.";
    case Cause::kCutOff:
      return "The file ends in the middle of a line, so it may be cut off.";
    case Cause::kGap:
      return "Recording was suspended, and any transfer in that time is missing.";
    case Cause::kAddressSet:
      return fmt::format(
          "DDRAM has no address 0x{:02X} in this line mode, and writes there are lost.",
          first.transfer->value & 0x7F);
    case Cause::kUnmappedAccess:
      return fmt::format(
          "A change of line mode left the address counter at 0x{:02X}, which is not mapped.",
          first.transfer->address);
    case Cause::kDisplayOff:
      return "The expected text is in DDRAM, but the display is off.";
    default:
      return std::string(Info(finding.rule).summary);
  }
}

}  // namespace

std::string Message(const Finding& finding, const Conditions& conditions) {
  if (finding.first.measured) return TimingMessage(finding, conditions);
  if (const std::optional<Mismatch>& mismatch = finding.mismatch) {
    return fmt::format("{} is {}; expected {}.", mismatch->field, mismatch->observed,
                       mismatch->expected);
  }
  switch (finding.rule) {
    case Rule::kAddrStable:
      return PinsThat(finding.cause, "changes", "change") + " while E is high.";
    case Rule::kNibblePair:
      return PinsThat(finding.cause, "differs", "differ") + " between the two halves of a byte.";
    case Rule::kUnknownLevel:
      if (finding.cause == Cause::kE) return "E goes to X or Z after it has had a level.";
      if (finding.cause != Cause::kData)
        return PinsThat(finding.cause, "is", "are") + " X or Z when E falls.";
      return fmt::format("A write has X or Z on {} of its byte.", LineNames(finding.first.lines));
    case Rule::kContention:
      return fmt::format("The host drives {} while the LCD does.", LineNames(finding.first.lines));
    case Rule::kNoTraffic:
      return "No transfer reached the LCD, so nothing was checked.";
    case Rule::kStaleRead:
      return "A data read returns what the data register held before, not the addressed cell.";
    case Rule::kUndefinedInstruction:
      return "Instruction 0x00 is in no datasheet. The model ignores it; a chip may not.";
    default:
      return CauseMessage(finding);
  }
}

std::string Cure(const Finding& finding) {
  switch (finding.cause) {
    case Cause::kAfterClear:
      return "Clear and Home take some forty times as long as other instructions. Give them their "
             "own wait, or poll the busy flag.";
    case Cause::kAfterLoneNibble:
      return "Until 4-bit mode is set, each pulse is a whole instruction. Wait after this one too.";
    case Cause::kDisplayOff:
      return "Send Display Control with D=1, such as 0x0C.";
    default:
      return std::string(Info(finding.rule).cure);
  }
}

std::vector<const Finding*> ReadingOrder(const Result& result) {
  std::vector<const Finding*> order;
  order.reserve(result.findings.size());
  for (const Finding& finding : result.findings) order.push_back(&finding);
  std::stable_sort(order.begin(), order.end(), [](const Finding* a, const Finding* b) {
    return std::pair(a->waived, a->severity) < std::pair(b->waived, b->severity);
  });
  return order;
}

std::string Describe(const Conditions& conditions) {
  return fmt::format(
      "{}, ROM {}, {} at {} and {}", Name(conditions.part.geometry), Name(conditions.part.rom),
      conditions.part.chip->name, Name(conditions.supply),
      conditions.worst_case ? "its worst-case execution times" : Format(conditions.oscillator));
}

std::vector<std::string> UnexercisedRules(const Result& result) {
  std::vector<std::string> names;
  for (const RuleInfo& info : Rules()) {
    if (info.rule == Rule::kELow && !result.conditions.bus.e_low) continue;
    if (result.margin(info.rule).checked == 0) names.emplace_back(info.name);
  }
  return names;
}

std::vector<std::string> BlindSpots(const Report& report) {
  std::vector<std::string> spots = {
      "A digital trace has no voltages, rise and fall times, board skew, supply ramp or contrast."};
  spots.insert(spots.end(), report.blind_spots.begin(), report.blind_spots.end());
  const std::string_view caveat = report.result.conditions.part.chip->caveat;
  if (!caveat.empty()) spots.emplace_back(caveat);
  return spots;
}

}  // namespace lcdcheck
