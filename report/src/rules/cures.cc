// What to change. Each rule has a cure in the catalogue. Those here replace it where the finding's
// cause or the bus allows a more exact one, and each function gives "" where it has none.

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "model/buses.h"
#include "rules/findings.h"
#include "wording/bus_text.h"

namespace lcdcheck {
namespace {

std::string UndecidedCure(const Finding& finding) {
  if (finding.severity != Severity::kUndecided) return "";
  return finding.cause == Cause::kPhaseAssumed
             ? "Record for longer, so that the trace has both instructions and data."
             : "Capture again at that sample rate, or check this limit in simulation.";
}

std::string FixedWaitCure(const ExecutionTimes& longest) {
  using std::chrono::microseconds;
  return fmt::format(
      "This bus has no busy flag. Leave {} after Clear and Home and {} after any other byte, "
      "which suits the slowest oscillator.",
      Format(std::chrono::ceil<microseconds>(longest.clear)),
      Format(std::chrono::ceil<microseconds>(std::max(longest.data, longest.instruction))));
}

std::string SerialNoTrafficCure(const BusInfo& bus) {
  std::string_view settings = bus.has_expander() ? "the address and the wiring" : "the address";
  if (bus.connector == Connector::kSpi)
    settings = bus.has_expander() ? "the wiring, that CSB goes low" : "that CSB goes low";
  return fmt::format(
      "Check --bus, that the pins are not swapped, {}, and that the run outlasts the host's "
      "power-on wait.",
      settings);
}

// The catalogue's cures are for a host that drives the LCD's pins itself and can poll.
std::string SerialBusCure(const Finding& finding, const Conditions& conditions) {
  const BusInfo& bus = Info(conditions.interface);
  if (!IsSerialBus(bus.bus)) return "";
  if (LimitsExecutionTime(finding.rule))
    return bus.has_expander() ? "" : FixedWaitCure(conditions.longest);
  switch (finding.rule) {
    case Rule::kStartupEdge:
      if (finding.cause == Cause::kExpanderPowerUp)
        return "None is needed, if the init has a Clear or sets the address.";
      if (finding.cause == Cause::kHostReset)
        return "Let the last byte finish before the reset, or initialise again after it.";
      return "The expander powers up with E high. Make the first byte one that lowers it, such as "
             "0x00.";
    case Rule::kAddrSetup:
      return "All eight ports change together. Send a byte that sets RS and R/W, and then one that "
             "raises E.";
    case Rule::kAddrHold:
    case Rule::kDataHold:
      return "All eight ports change together. Lower E in a byte that changes nothing else.";
    case Rule::kNoTraffic:
      return finding.cause == Cause::kOnlyStatus ? "" : SerialNoTrafficCure(bus);
    default:
      return "";
  }
}

std::string CauseCure(const Finding& finding) {
  if (finding.rule == Rule::kUnknownLevel && finding.analogue) {
    return "Check the driver's voltage and the load on the pin. A 3.3 V host may need a level "
           "shifter.";
  }
  if (finding.rule == Rule::kReadData && finding.severity == Severity::kError)
    return "Check the device's logic for this read, and for the transfers before it.";
  // These two share their causes with `busy`, whose cures do not suit them.
  if (finding.rule == Rule::kSlowCorner || finding.rule == Rule::kSerialInit) return "";
  switch (finding.cause) {
    case Cause::kAfterClear:
      return "Clear and Home take some forty times as long as other instructions. Give them their "
             "own wait, or poll the busy flag.";
    case Cause::kAfterLoneNibble:
      return "Until 4-bit mode is set, each pulse is a whole instruction. Wait after this one too.";
    case Cause::kBothControllers:
      return "Read from one controller at a time. Only a write may raise both E lines.";
    case Cause::kSdaHigh:
      return "SDA is open drain. Drive only 0, and give Z in place of 1, above all for the ninth "
             "clock.";
    case Cause::kPortLow:
      return "Write 1 to the four data ports whenever R/W is high.";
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
      return "";
  }
}

}  // namespace

std::string Cure(const Finding& finding, const Conditions& conditions) {
  for (const std::string& cure :
       {UndecidedCure(finding), SerialBusCure(finding, conditions), CauseCure(finding)}) {
    if (!cure.empty()) return cure;
  }
  return std::string(Info(finding.rule).cure);
}

}  // namespace lcdcheck
