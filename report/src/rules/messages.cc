#include "rules/messages.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/tolerance.h"
#include "rules/serial_messages.h"

namespace lcdcheck {
namespace {

// The place value of the third significant digit.
std::int64_t ThirdDigit(Frequency frequency) {
  std::int64_t place = 1;
  while (frequency.hertz / place >= 1000) place *= 10;
  return place;
}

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
  if (std::string serial = SerialInterval(finding); !serial.empty()) return serial;
  const std::string measured = Format(*finding.first.measured);
  switch (finding.rule) {
    case Rule::kECycle:
      return fmt::format("E rises again after {}", measured);
    case Rule::kEHigh:
      return fmt::format("E is high for {}", measured);
    case Rule::kELow:
      return fmt::format("E is low for {}", measured);
    case Rule::kEEdge:
      return fmt::format("E takes {} to {}", measured,
                         finding.cause == Cause::kRise ? "rise" : "fall");
    case Rule::kInitWait:
      return fmt::format("Init waits {} after its {} Function Set", measured,
                         finding.cause == Cause::kFirstWait ? "first" : "second");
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

// The oscillator at which a limit holds, or the supply.
std::string Circumstance(const Finding& finding, const Conditions& conditions) {
  if (finding.rule == Rule::kSlowCorner) return Format(conditions.part.chip->oscillator.slow);
  if (finding.rule != Rule::kBusy) return std::string(Name(conditions.supply));
  return conditions.worst_case ? "its worst case" : Format(conditions.oscillator);
}

std::string UndecidedTail(const Finding& finding, SamplePeriod period) {
  const Time deciding = DecidingPeriod(*finding.first.measured, finding.first.limit, period);
  return fmt::format("Samples at {} cannot decide that; it takes {} or more.",
                     Format(period.Rate()), Format(RoundUp(SamplePeriod(deciding).Rate())));
}

std::string TimingMessage(const Finding& finding, const Conditions& conditions) {
  const bool maximum = Info(finding.rule).bound == Bound::kMaximum;
  const Time excess = (*finding.first.measured - finding.first.limit) * (maximum ? 1 : -1);
  const bool expander = conditions.interface == Interface::kPcf8574 && IsSerialTiming(finding.rule);
  const bool fast_mode = finding.rule != Rule::kExpanderClock &&
                         conditions.serial.i2c.period < ExpanderTiming().period;
  const std::string_view whose = !expander   ? conditions.part.chip->name
                                 : fast_mode ? "fast mode of I2C"
                                             : "PCF8574";
  const std::string facts = fmt::format("{}; the {} {} {}{}", Interval(finding), whose,
                                        maximum ? "allows" : "needs", Format(finding.first.limit),
                                        expander ? "" : " at " + Circumstance(finding, conditions));
  if (finding.severity == Severity::kUndecided && conditions.sample_period) {
    return fmt::format("{}. {}", facts, UndecidedTail(finding, *conditions.sample_period));
  }
  return fmt::format(
      "{}: {} {}{}.", facts, Format(finding.first.shortfall), maximum ? "late" : "short",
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
    case Cause::kMistakenAddress:
      return fmt::format(
          "Text goes into CGRAM, because 0x{:02X} with RS low was Set CGRAM Address.",
          first.earlier->value);
    case Cause::kAfterPattern:
      return "Text goes into CGRAM, because no Set DDRAM Address followed the pattern rows.";
    case Cause::kDisplayOff:
      return "The expected text is in DDRAM, but the display is off.";
    default:
      return std::string(Info(finding.rule).summary);
  }
}

std::string WarmStartMessage(const Finding& finding) {
  std::vector<std::string_view> failing;
  for (const WarmStart& start : finding.warm_starts) {
    if (!start.recovers) failing.push_back(Describe(start.from));
  }
  return fmt::format(
      "The init fails if the LCD is {}, as it may be after a reset of the host alone.",
      fmt::join(failing, " or "));
}

std::string AdviceMessage(const Finding& finding, const Conditions& conditions) {
  const Occurrence& first = finding.first;
  switch (finding.rule) {
    case Rule::kWarmStart:
      return WarmStartMessage(finding);
    case Rule::kLineMode:
      return fmt::format(
          "Text goes to the second line's address 0x{:02X}, but the LCD is in one-line mode.",
          first.transfer->address);
    case Rule::kDisplayOff:
      return "Text is written with the display off, and it is never turned on.";
    case Rule::kOffScreen:
      return fmt::format("Text goes to DDRAM 0x{:02X}, which a {} glass does not show.",
                         first.transfer->address, Name(conditions.part.geometry));
    case Rule::kTextErased:
      return fmt::format(
          "The same text is written over and over, and erased again {} after it begins. It "
          "flickers or stays faint, and a match of the final screen would be luck.",
          Format(first.at - first.earlier->end));
    case Rule::kRepeatedByte:
      return fmt::format("One byte is written over and over, starting with {}.",
                         Describe(*first.transfer, conditions.part.rom));
    default:
      return CauseMessage(finding);
  }
}

std::string LevelMessage(const Finding& finding, const BusTiming& bus) {
  const std::string between = fmt::format("between VIL ({} V) and VIH ({} V)", bus.vil, bus.vih);
  if (finding.cause == Cause::kE) {
    return finding.analogue ? fmt::format("E goes {}, and turns back.", between)
                            : "E goes to X or Z after it has had a level.";
  }
  const std::string level = finding.analogue ? "at a voltage " + between : "X or Z";
  if (finding.cause != Cause::kData) {
    return fmt::format("{} {} when E falls.", PinsThat(finding.cause, "is", "are"), level);
  }
  return fmt::format("A write has {} on {} of its byte.",
                     finding.analogue ? "a voltage " + between : "X or Z",
                     LineNames(finding.first.lines));
}

std::string_view WhyNothingIsShown(Cause cause) {
  switch (cause) {
    case Cause::kNoText:
      return "none was written, other than blanks";
    case Cause::kDisplayOff:
      return "the display stayed off once there was text";
    case Cause::kOffGlass:
      return "with the display on, no text was in a cell that the glass shows";
    default:
      return "the only ones are CGRAM characters, and no dot of them was written";
  }
}

std::string SampledEarlyMessage(const Conditions& conditions) {
  const Time deciding = conditions.bus.e_high - conditions.bus.read_delay;
  return fmt::format(
      "The last sample of a read may be from before its data was due, so it is not compared. "
      "It takes samples at {} or more to decide.",
      Format(RoundUp(SamplePeriod(deciding / 2).Rate())));
}

}  // namespace

std::string Message(const Finding& finding, const Conditions& conditions) {
  if (finding.first.measured) return TimingMessage(finding, conditions);
  if (const std::optional<Mismatch>& mismatch = finding.mismatch) {
    return fmt::format("{} is {}; expected {}.", mismatch->field, mismatch->observed,
                       mismatch->expected);
  }
  if (std::string serial = SerialMessage(finding, conditions); !serial.empty()) return serial;
  switch (finding.rule) {
    case Rule::kAddrStable:
      return PinsThat(finding.cause, "changes", "change") + " while E is high.";
    case Rule::kNibblePair:
      if (finding.cause == Cause::kPhaseAssumed) {
        return "Neither the gaps nor RS show where a byte begins. The first pulse is taken for an "
               "upper nibble.";
      }
      return PinsThat(finding.cause, "differs", "differ") + " between the two halves of a byte.";
    case Rule::kUnknownLevel:
      return LevelMessage(finding, conditions.bus);
    case Rule::kContention:
      if (finding.cause == Cause::kBothControllers) return "Both controllers are read at once.";
      return fmt::format("The host drives {} while the LCD does.", LineNames(finding.first.lines));
    case Rule::kNoTraffic:
      return finding.cause == Cause::kOnlyStatus
                 ? "The host only ever reads the status, and writes nothing."
                 : "No transfer reached the LCD, so nothing was checked.";
    case Rule::kNothingShown:
      return fmt::format("No character was ever visible: {}.", WhyNothingIsShown(finding.cause));
    case Rule::kStaleRead:
      return "A data read returns what the data register held before, not the addressed cell.";
    case Rule::kUndefinedInstruction:
      return "Instruction 0x00 is in no datasheet. The model ignores it; a chip may not.";
    default:
      return finding.cause == Cause::kSampledEarly ? SampledEarlyMessage(conditions)
                                                   : AdviceMessage(finding, conditions);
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

std::string_view Describe(WarmStart::From from) {
  if (from == WarmStart::From::kEightBit) return "in 8-bit mode";
  return from == WarmStart::From::kFourBit ? "in 4-bit mode" : "waiting for a second nibble";
}

std::string Describe(const Waiver& waiver) {
  std::string text(Name(waiver.rule));
  if (waiver.from) text += " from " + Format(*waiver.from);
  if (waiver.until) text += " until " + Format(*waiver.until);
  return waiver.reason.empty() ? text : fmt::format("{}: {}", text, waiver.reason);
}

std::string UnplacedText(const Screen& screen) {
  return Screen{.codes = {screen.unplaced}, .rom = screen.rom}.Text(0);
}

Frequency RoundDown(Frequency frequency) {
  return {frequency.hertz - frequency.hertz % ThirdDigit(frequency)};
}

Frequency RoundUp(Frequency frequency) {
  return RoundDown({frequency.hertz + ThirdDigit(frequency) - 1});
}

std::vector<std::pair<std::string, std::string>> SpeedLimits(const Report& report) {
  const ChipSpec& chip = *report.result.conditions.part.chip;
  const bool has_gap =
      std::any_of(report.result.findings.begin(), report.result.findings.end(),
                  [](const Finding& finding) { return finding.cause == Cause::kGap; });
  std::string oscillator =
      has_gap ? "Not known: no fixed wait was recorded whole." : "No fixed wait depends on it.";
  if (const std::optional<Frequency> slowest = SlowestOscillator(report.result)) {
    oscillator =
        slowest->hertz > chip.oscillator.fast.hertz
            ? fmt::format(
                  "The waits are too short for any {}: they need {}, and parts run at {} to {}.",
                  chip.name, Format(RoundUp(*slowest)), Format(chip.oscillator.slow),
                  Format(chip.oscillator.fast))
            : fmt::format("The waits suit {} and up. {} parts go down to {}.",
                          Format(RoundUp(*slowest)), chip.name, Format(chip.oscillator.slow));
  }
  const auto limit = report.clock ? HighestClock(report.result, *report.clock) : std::nullopt;
  if (!limit) return {{"Oscillator", oscillator}};
  return {{"Oscillator", oscillator},
          {"Clock",
           limit->highest.hertz == 0
               ? fmt::format("No clock meets every limit, since {} has no clock at all.",
                             Name(limit->rule))
               : fmt::format(
                     "Every timing limit is met up to {}, where {} sets the bound. It runs at {}.",
                     Format(RoundDown(limit->highest)), Name(limit->rule), Format(*report.clock))}};
}

bool HasTolerances(const Report& report) {
  return report.runs.size() < 2 && report.result.options.role == Role::kHost &&
         report.result.counts.Transfers() > 0;
}

std::string Describe(const Conditions& conditions) {
  return fmt::format(
      "{}, ROM {}, {} at {} and {}", Name(conditions.part.geometry), Name(conditions.part.rom),
      (conditions.two_controllers ? "two of " : "") + std::string(conditions.part.chip->name),
      Name(conditions.supply),
      conditions.worst_case ? "its worst-case execution times" : Format(conditions.oscillator));
}

std::vector<std::string> Assumptions(const Part& part) {
  std::vector<std::string> sentences;
  for (const std::string_view sentence :
       {part.chip_assumed, part.glass_assumed, part.rom_assumed, part.no_data}) {
    if (!sentence.empty()) sentences.emplace_back(sentence);
  }
  return sentences;
}

std::vector<std::string> Assumptions(const Conditions& conditions) {
  const Part& part = conditions.part;
  std::vector<std::string> sentences = Assumptions(part);
  if (conditions.supply != part.supply) {
    sentences.push_back(fmt::format(
        "The {} is made for a supply of {}. Only its controller's timing is checked at {}, and the "
        "module may not work there.",
        part.name, Name(part.supply), Name(conditions.supply)));
  }
  return sentences;
}

std::vector<std::string> UnexercisedRules(const Result& result) {
  std::vector<std::string> names;
  for (const RuleInfo& info : Rules()) {
    if (info.rule == Rule::kELow && !result.conditions.bus.e_low) continue;
    if (IsEdgeRule(info.rule) || IsAdvice(info.rule)) continue;
    if (!AppliesTo(info.rule, result.conditions.interface)) continue;
    if (result.margin(info.rule).checked == 0) names.emplace_back(info.name);
  }
  return names;
}

std::vector<std::string> BlindSpots(const Report& report) {
  const Result& result = report.result;
  std::vector<std::string> spots = {
      result.margin(Rule::kEEdge).checked + result.margin(Rule::kI2cEdge).checked +
                  result.margin(Rule::kSpiEdge).checked >
              0
          ? "A trace of the bus has no supply ramp or contrast."
          : "A digital trace has no voltages, rise and fall times, board skew, supply ramp or "
            "contrast."};
  if (const std::optional<SamplePeriod>& period = result.conditions.sample_period) {
    spots.push_back(fmt::format("A pulse shorter than {} can fall between samples.",
                                Format(period->Ceiling(1))));
  }
  if (result.options.start != Start::kReset) {
    spots.emplace_back("Power-on, init and all else before the trace began are not checked.");
  }
  for (std::string& spot : SerialBlindSpots(result.conditions)) spots.push_back(std::move(spot));
  spots.insert(spots.end(), report.blind_spots.begin(), report.blind_spots.end());
  const std::string_view caveat = report.result.conditions.part.chip->caveat;
  if (!caveat.empty()) spots.emplace_back(caveat);
  return spots;
}

}  // namespace lcdcheck
