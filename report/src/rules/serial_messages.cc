#include "rules/serial_messages.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/messages.h"
#include "text/page.h"

namespace lcdcheck {
namespace {

std::string Hex(std::uint8_t byte) { return fmt::format("0x{:02X}", byte); }

std::string WiringOption(const ExpanderWiring& wiring) {
  return "--wiring " + (wiring.name.empty() ? Format(wiring) : std::string(wiring.name));
}

std::string OtherDevices(const I2cSummary& i2c) {
  constexpr std::size_t kMostListed = 8;
  std::vector<std::string> devices;
  for (const I2cSummary::Device& device : i2c.others) {
    if (devices.size() > kMostListed) break;
    devices.push_back(devices.size() == kMostListed ? "..."
                                                    : fmt::format("{} ({})", Hex(device.address),
                                                                  Plural(device.bytes, "byte")));
  }
  return fmt::format("{}", fmt::join(devices, ", "));
}

std::string LikelySettings(const I2cSummary& i2c) {
  if (!i2c.likely_address && !i2c.likely_wiring) return "";
  std::vector<std::string> options;
  if (i2c.likely_address) options.push_back("--address " + Hex(*i2c.likely_address));
  if (i2c.likely_wiring) options.push_back(WiringOption(*i2c.likely_wiring));
  return fmt::format(
      "The traffic makes sense with {}{}.", fmt::join(options, " "),
      i2c.likely_wiring ? fmt::format(", which is {}", Format(*i2c.likely_wiring)) : "");
}

std::string NoTrafficHint(const Result& result) {
  const I2cSummary& i2c = result.i2c;
  if (std::string likely = LikelySettings(i2c); !likely.empty()) return likely;
  if (i2c.others.empty() || result.counts.serial_bytes > 0) return "";
  const auto written = [&i2c](int first, int last) {
    return std::any_of(i2c.others.begin(), i2c.others.end(), [=](const I2cSummary::Device& device) {
      return device.address >= first && device.address <= last;
    });
  };
  const bool backpack = result.conditions.interface == Interface::kI2c && written(0x20, 0x27);
  const bool shifted = i2c.address && written(*i2c.address >> 1, *i2c.address >> 1);
  if (!i2c.address && (written(0x3C >> 1, 0x3F >> 1) || written(0x20 >> 1, 0x27 >> 1))) {
    return fmt::format(
        "Bytes went only to {}, which is half of an LCD's address. Shift the address left by one "
        "bit, to make room for R/W.",
        OtherDevices(i2c));
  }
  return fmt::format("Bytes went only to {}. {}", OtherDevices(i2c),
                     backpack  ? "A backpack has such an address: try --bus pcf8574."
                     : shifted ? "An address has seven bits: leave R/W out of --address."
                               : "If one of those is the LCD, give it with --address.");
}

// A byte and its acknowledge are nine clocks, and SPI's are eight.
std::string StreamingHint(const Finding& finding, const Conditions& conditions) {
  const Occurrence& first = finding.first;
  if (UsesE(conditions.interface) || !first.transfer || finding.cause == Cause::kAfterClear)
    return "";
  const Time clock = (first.transfer->end - first.transfer->start) / 7;
  if (clock <= Time(0) || *first.measured > 11 * clock) return "";
  const std::string streamed = fmt::format(
      "Bytes are streamed at {}, one every {}, which outruns a chip that takes {}.",
      Format(RoundDown(SamplePeriod(clock).Rate())), Format(*first.measured), Format(first.limit));
  if (conditions.interface == Interface::kSpi) return streamed + " Pause after each byte.";
  const Time slowest = std::max(conditions.longest.data, conditions.longest.instruction);
  return fmt::format("{} Keep SCL to {}, or give each byte its own control byte (Co=1).", streamed,
                     Format(RoundDown(SamplePeriod(slowest / 9 + Time(1)).Rate())));
}

std::string SerialLevelMessage(const Finding& finding, Interface bus) {
  const bool spi = bus == Interface::kSpi;
  switch (finding.cause) {
    case Cause::kClock:
      return spi ? "SCLK goes to X or Z while CSB is low." : "SCL goes to X inside a frame.";
    case Cause::kSerialData:
      return "SDA has no level in an address or control byte.";
    case Cause::kChipSelect:
      return "CSB goes to X after it has had a level.";
    case Cause::kRs:
      return spi ? "RS has no level at the eighth rise of SCLK." : "";
    default:
      return "";
  }
}

}  // namespace

std::string SerialInterval(const Finding& finding) {
  const std::string measured = Format(*finding.first.measured);
  const auto with = [&measured](std::string_view before, std::string_view after = "") {
    return fmt::format("{} {}{}{}", before, measured, after.empty() ? "" : " ", after);
  };
  const std::string_view edge = finding.cause == Cause::kRise ? "to rise" : "to fall";
  switch (finding.rule) {
    case Rule::kI2cClock:
    case Rule::kExpanderClock:
      return with("SCL rises again after");
    case Rule::kI2cLow:
      return with("SCL is low for");
    case Rule::kI2cHigh:
      return with("SCL is high for");
    case Rule::kI2cDataSetup:
      return with("SDA settles", "before SCL rises");
    case Rule::kI2cDataHold:
      return with("SDA changes", "after SCL falls");
    case Rule::kI2cStartSetup:
      return with("A repeated START comes", "after SCL rises");
    case Rule::kI2cStartHold:
      return with("SCL falls", "after a START");
    case Rule::kI2cStopSetup:
      return with("A STOP comes", "after SCL rises");
    case Rule::kI2cBusFree:
      return with("A START comes", "after a STOP");
    case Rule::kI2cEdge:
      return with("SCL or SDA takes", edge);
    case Rule::kSpiClock:
      return with("SCLK rises again after");
    case Rule::kSpiPulse:
      return with(finding.cause == Cause::kLowPhase ? "SCLK is low for" : "SCLK is high for");
    case Rule::kSpiDataSetup:
      return with("SID settles", "before SCLK rises");
    case Rule::kSpiDataHold:
      return with("SID changes", "after SCLK rises");
    case Rule::kSpiRsSetup:
      return with("RS settles", "before the eighth rise of SCLK");
    case Rule::kSpiRsHold:
      return with("RS changes", "after the eighth rise of SCLK");
    case Rule::kSpiCsSetup:
      return with("CSB falls", "before SCLK rises");
    case Rule::kSpiCsHold:
      return with("CSB rises", "after SCLK rises");
    case Rule::kSpiEdge:
      return with("SCLK takes", edge);
    case Rule::kSerialInit:
      return with("Init waits", fmt::format("after {}", Name(finding.first.earlier->operation())));
    default:
      return "";
  }
}

std::string SerialMessage(const Finding& finding, const Conditions& conditions) {
  const Occurrence& first = finding.first;
  switch (finding.rule) {
    case Rule::kPartialByte:
      if (first.lines == 8)
        return "A STOP comes in the ninth clock, when the LCD would be holding SDA low.";
      return fmt::format("{} after {} of a byte, which is lost.",
                         finding.cause == Cause::kChipSelect       ? "CSB rises"
                         : finding.cause == Cause::kStartCondition ? "A START comes"
                                                                   : "A STOP comes",
                         Plural(first.lines, "bit"));
    case Rule::kI2cAck:
      return finding.cause == Cause::kAddressByte
                 ? fmt::format("Nothing acknowledges the address {}.", Hex(first.expected))
                 : fmt::format("A byte for {} is not acknowledged.", Hex(first.expected));
    case Rule::kI2cRead:
      return fmt::format("The host asks to read from {}, but the {}'s I2C is write-only.",
                         Hex(first.expected), conditions.part.chip->name);
    case Rule::kI2cControl:
      return fmt::format("{} stands where a control byte is due, and is taken for {}.",
                         Hex(first.expected), Hex(first.expected & 0xC0));
    case Rule::kExpanderWiring:
      return fmt::format("The bytes for the expander are no LCD's traffic under {}.",
                         WiringOption(conditions.wiring));
    case Rule::kSerialWidth:
      return "Function Set asks for a 4-bit bus. The model keeps to whole bytes; a chip may not.";
    case Rule::kUnknownLevel:
      return SerialLevelMessage(finding, conditions.interface);
    default:
      break;
  }
  switch (finding.cause) {
    case Cause::kInsideSerialByte:
      return "The trace ends inside a byte.";
    case Cause::kInsideFrame:
      return "The trace ends after an address or control byte, before the byte that it is for.";
    case Cause::kExpanderPowerUp:
      return "The expander powers up with E high, so its first write ends a stray read.";
    case Cause::kSdaHigh:
      return "The host does not let go of SDA while the LCD pulls it low.";
    case Cause::kPortLow:
      return "The expander holds a data line low while the LCD drives it.";
    default:
      return "";
  }
}

std::string SerialCure(const Finding& finding, const Conditions& conditions) {
  const Interface bus = conditions.interface;
  if (finding.severity == Severity::kUndecided || bus == Interface::kParallel) return "";
  if (finding.cause == Cause::kExpanderPowerUp)
    return "None is needed, if the init has a Clear or sets the address.";
  if (finding.cause == Cause::kOnlyStatus) return "";
  if (finding.cause == Cause::kSdaHigh)
    return "SDA is open drain. Drive only 0, and give Z in place of 1, above all for the ninth "
           "clock.";
  if (finding.cause == Cause::kPortLow)
    return "Write 1 to the four data ports whenever R/W is high.";
  const bool expander = bus == Interface::kPcf8574;
  switch (finding.rule) {
    case Rule::kBusy:
    case Rule::kSlowCorner:
      if (expander) return "";
      return fmt::format(
          "This bus has no busy flag. Leave {} after Clear and Home and {} after any other byte, "
          "which suits the slowest oscillator.",
          Format(std::chrono::ceil<std::chrono::microseconds>(conditions.longest.clear)),
          Format(std::chrono::ceil<std::chrono::microseconds>(
              std::max(conditions.longest.data, conditions.longest.instruction))));
    case Rule::kStartupEdge:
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
      return fmt::format(
          "Check --bus, that the pins are not swapped, {}and that the run outlasts the host's "
          "power-on wait.",
          expander       ? "the address and the wiring, "
          : UsesI2c(bus) ? "the address, "
                         : "that CSB goes low, ");
    default:
      return "";
  }
}

std::string SerialHint(const Finding& finding, const Result& result) {
  switch (finding.rule) {
    case Rule::kBusy:
    case Rule::kSlowCorner:
      return StreamingHint(finding, result.conditions);
    case Rule::kExpanderWiring:
      return LikelySettings(result.i2c);
    case Rule::kNoTraffic:
      return finding.cause == Cause::kOnlyStatus ? "" : NoTrafficHint(result);
    case Rule::kI2cControl:
      return result.i2c.address == 0x3F
                 ? "0x3F is also a PCF8574A's usual address. For a backpack give --bus pcf8574."
                 : "";
    default:
      return "";
  }
}

std::string DescribeBus(const Result& result) {
  const Conditions& conditions = result.conditions;
  if (!UsesI2c(conditions.interface))
    return conditions.interface == Interface::kSpi ? "4-line SPI" : "";
  const bool expander = conditions.interface == Interface::kPcf8574;
  std::string text = expander ? "I2C to a PCF8574" : "I2C";
  text += !result.i2c.address ? ", whose address was not found"
                              : fmt::format(" at {} ({})", Hex(*result.i2c.address),
                                            conditions.address ? "given" : "found");
  if (expander) {
    const ExpanderWiring& wiring = conditions.wiring;
    text += fmt::format("; wiring {}{}{}", wiring.name, wiring.name.empty() ? "" : ", ",
                        Format(wiring));
  }
  if (!result.i2c.others.empty()) text += "; not judged: " + OtherDevices(result.i2c);
  return text;
}

std::vector<std::string> SerialBlindSpots(const Conditions& conditions) {
  if (conditions.interface != Interface::kPcf8574) return {};
  return {
      "The LCD's own pins are worked out from the bytes: all ports are taken to change as SCL "
      "rises for the acknowledge."};
}

}  // namespace lcdcheck
