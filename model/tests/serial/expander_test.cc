// The PCF8574 backpack.

#include <fmt/format.h>

#include "scripts.h"

namespace lcdcheck {
namespace {

using testing::IsEmpty;
using testing::StartsWith;

// Writes the bytes that a driver sends to a backpack.
struct Driver {
  explicit Driver(const std::string& wiring_name = "usual") : wiring(ParseWiring(wiring_name)) {}

  int Ports(bool rs, bool rw, int nibble) const {
    int ports = (rs ? 1 << wiring.rs : 0) | (rw ? 1 << *wiring.rw : 0);
    if (wiring.backlight && !wiring.backlight_active_low) ports |= 1 << *wiring.backlight;
    for (std::size_t line = 0; line < 4; ++line) ports |= (nibble >> line & 1) << wiring.db[line];
    return ports;
  }

  Driver& Nibble(bool rs, int nibble) {
    const int ports = Ports(rs, false, nibble);
    script += fmt::format("i2c start 0x4E {0:#x} {1:#x} {0:#x} stop wait 5ms\n", ports,
                          ports | 1 << enable);
    return *this;
  }

  Driver& Byte(bool rs, int byte) { return Nibble(rs, byte >> 4).Nibble(rs, byte & 15); }

  Driver& Init() {
    for (const int nibble : {3, 3, 3, 2}) Nibble(false, nibble);
    return Byte(false, 0x28).Byte(false, 0x0C);
  }

  Driver& Hi() { return Byte(true, 'H').Byte(true, 'i'); }

  // `shown` is what the bus carries, with the data ports at `written`.
  Driver& ReadStatus(int shown, int written = 15) {
    const int idle = Ports(false, true, written);
    for (const int nibble : {shown >> 4, shown & 15}) {
      script += fmt::format(
          "i2c start 0x4E {0:#x} {1:#x} start 0x4F nack {2:#x} ack start 0x4E {0:#x} stop\n", idle,
          idle | 1 << enable, Ports(false, true, nibble) | 1 << enable);
    }
    return *this;
  }

  ExpanderWiring wiring;
  int enable = wiring.e;
  std::string script;
};

TEST(Expander, DecodesEveryWiring) {
  for (const std::string wiring :
       {"usual", "lcm1602", "mjkdz", "electrofun", "rs=1,e=2,bl=7,db7=3,db6=4,db5=6,db4=5"}) {
    const Result result = Check(
        fmt::format("{}set wiring {}\n{}", kExpander, wiring, Driver(wiring).Init().Hi().script));
    EXPECT_THAT(result.findings, IsEmpty()) << wiring;
    EXPECT_THAT(result.screen.Text(0), StartsWith("Hi ")) << wiring;
    EXPECT_EQ(result.screen.backlight_on, true) << wiring;
    EXPECT_EQ(Format(ParseWiring(Format(result.conditions.wiring))),
              Format(result.conditions.wiring));
  }
  EXPECT_EQ(Check(kExpander + Driver("lcm1602").Init().script).screen.backlight_on, false);
}

TEST(Expander, NamesTheWiringUnderWhichTheTrafficMakesSense) {
  for (const std::string real : {"usual", "mjkdz", "electrofun"}) {
    for (const std::string given : {"usual", "mjkdz", "electrofun"}) {
      if (given == real) continue;
      const Result result = Check(
          fmt::format("{}set wiring {}\n{}", kExpander, given, Driver(real).Init().Hi().script));
      ASSERT_TRUE(result.i2c.likely_wiring) << real << " as " << given;
      EXPECT_EQ(result.i2c.likely_wiring->name, real);
      for (const Finding& finding : result.findings) {
        EXPECT_TRUE(finding.rule == Rule::kExpanderWiring ||
                    finding.follows == Rule::kExpanderWiring);
      }
      EXPECT_FALSE(result.Passed());
    }
  }
}

TEST(Expander, NamesTheWiringInMidStreamAtEitherNibble) {
  for (const bool in_mid_byte : {false, true}) {
    Driver driver("mjkdz");
    if (in_mid_byte) driver.Nibble(true, 1);
    // RS changes at every byte, so only one pairing of the nibbles makes sense.
    for (int column = 0; column < 6; ++column) driver.Byte(false, 0x80 + column).Byte(true, 'A');
    const Result result = Check(kExpander + "set start 4bit\n" + driver.script);
    EXPECT_EQ(result.i2c.likely_wiring.value_or(ExpanderWiring()).name, "mjkdz") << in_mid_byte;
  }
}

TEST(Expander, IsFoundBesideASensorInItsRangeOfAddresses) {
  const Result result =
      Check(kExpander + "i2c start 0x70 0xAC 0x33 0x00 stop start 0x46 0x10 stop\n" +
            Driver().Init().Hi().script);
  EXPECT_THAT(result.findings, IsEmpty());
  EXPECT_EQ(result.i2c.address, 0x27);
  EXPECT_EQ(result.i2c.others.size(), 2);
}

TEST(Expander, NamesTheAddressThatHasTheTraffic) {
  const Result result = Check(kExpander + "set address 0x3F\n" + Driver().Init().script);
  EXPECT_EQ(Fired(result), (RuleCounts{{"no-traffic", 1}}));
  EXPECT_EQ(result.i2c.likely_address, 0x27);
}

TEST(Expander, PowersUpWithAStrayReadThatFailsNoRun) {
  const Result result =
      Check("set bus pcf8574\nset strict true\n" + Driver().Init().Byte(false, 0x01).Hi().script);
  ASSERT_EQ(result.findings.size(), 1);
  EXPECT_EQ(result.findings[0].cause, Cause::kExpanderPowerUp);
  EXPECT_TRUE(result.Passed());
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi "));
}

TEST(Expander, APulseThatBeginsAtPowerUpLeavesThePowerOnWaitToTheNext) {
  const Result result = Check("set bus pcf8574\ni2c start 0x4E 0x3C 0x38 wait 5ms 0x3C 0x38 stop");
  EXPECT_EQ(Fired(result), (RuleCounts{{"startup-edge", 1}}));
  EXPECT_EQ(result.margin(Rule::kPowerOn).checked, 1);
}

TEST(Expander, PortsMoveTogetherEvenInACapture) {
  const std::string script = kExpander +
                             "set sample-period 1us\nwith low 8us high 8us data-hold 0\n" +
                             Driver().Init().script + "i2c start 0x4E 0x4D 0x49 0x1D 0x19 stop";
  const Result result = Check(script);
  EXPECT_EQ(Fired(result), (RuleCounts{{"addr-setup", 1}}));
  EXPECT_EQ(FindingOf(result, Rule::kAddrSetup).severity, Severity::kError);
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
}

TEST(Expander, ACoarseCaptureDecodesAndLeavesTheLimitsOpen) {
  const Result result =
      Check(kExpander + "set sample-period 4us\nwith low 5us high 5us data-setup 300ns\n" +
            Driver().Init().Hi().script);
  EXPECT_TRUE(result.Passed());
  EXPECT_EQ(FindingOf(result, Rule::kI2cDataSetup).severity, Severity::kUndecided);
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi "));
}

TEST(Expander, FindsTheNibblePhaseInMidStream) {
  const Result result = Check("set bus pcf8574\nset start 4bit\n" +
                              Driver().Nibble(true, 1).Byte(false, 0x80).Hi().script);
  EXPECT_THAT(Fired(result), IsEmpty());
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi"));
}

TEST(Expander, At400kHzOneRuleStandsForTheRest) {
  const std::string script = kExpander + "with low 1.5us high 1us\n" + Driver().Init().script;
  const Result result = Check(script);
  EXPECT_FALSE(FindingOf(result, Rule::kExpanderClock).follows);
  EXPECT_EQ(FindingOf(result, Rule::kI2cLow).follows, Rule::kExpanderClock);
  EXPECT_TRUE(Check(script + "set waive expander-clock").Passed());
  EXPECT_FALSE(
      Check(kExpander + "set waive expander-clock\nwith low 1us\n" + Driver().Init().script)
          .Passed());
}

TEST(Expander, ComparesWhatIsReadBack) {
  const auto run = [](int shown, int written) {
    return Fired(Check(kExpander + Driver().Init().Hi().ReadStatus(shown, written).script));
  };
  EXPECT_THAT(run(0x02, 15), IsEmpty());
  EXPECT_EQ(run(0x03, 15), (RuleCounts{{"read-data", 1}}));
  EXPECT_EQ(run(0x00, 0), (RuleCounts{{"contention", 2}}));
}

TEST(Expander, AResponderSendsItsPorts) {
  const SerialHost host(kExpander + Driver().Init().Byte(false, 0xC5).script +
                        "i2c start 0x4E 0xFA 0xFE start 0x4F nack 0xFF stop");
  Checker checker(host.ToOptions(), Mode::kResponder);
  SerialByte last;
  Pins wire;
  checker.AddByteListener([&last](const SerialByte& byte) { last = byte; });
  checker.AddWatcher([&wire](Time /*at*/, const Pins& pins) { wire = pins; });
  host.Feed(checker);
  EXPECT_TRUE(last.read);
  EXPECT_EQ(last.value, 0x4E);  // BF=0 and the top of address 0x45, over backlight, E and R/W
  EXPECT_EQ(wire.e, Level::kHigh);
  EXPECT_EQ(wire.db.value, 0x40);
}

TEST(Expander, DrivesBothHalvesOfA40x4) {
  const std::string wiring = "rs=0,e2=1,e=2,db=7:4";
  Driver driver(wiring);
  driver.Init().Byte(true, 'A').enable = 1;
  const Result result = Check(kExpander + "set geometry 40x4\nset wiring " + wiring + "\n" +
                              driver.Init().Hi().script);
  EXPECT_THAT(result.findings, IsEmpty());
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
  EXPECT_THAT(result.screen.Text(2), StartsWith("Hi "));
}

}  // namespace
}  // namespace lcdcheck
