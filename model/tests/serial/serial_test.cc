// The limits and options of the serial buses, and the RW1063's own I2C and SPI.

#include <fmt/format.h>

#include "model/tolerance.h"
#include "scripts.h"

namespace lcdcheck {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

// `interval` is set to `at_5v` or `at_3v`, less `rest` of the limit, which `others` provide.
struct Edge {
  std::string bus;
  std::string rule;
  std::string interval;
  Time at_5v;
  Time at_3v;
  std::string others{};
  Time rest{};
};

// RW1063-0A-001 p38-40, and TI PCF8574 SCPS068K.
const std::vector<Edge> kEdges = {
    {"i2c", "i2c-clock", "low", 2500ns, 2500ns, "high 1us", 1us},
    {"i2c", "i2c-low", "low", 1300ns, 1300ns},
    {"i2c", "i2c-high", "high", 600ns, 600ns},
    {"i2c", "i2c-data-setup", "data-setup", 80ns, 180ns},
    {"i2c", "i2c-data-hold", "data-hold", 900ns, 900ns, "low 1.5us"},
    {"i2c", "i2c-start-setup", "start-setup", 600ns, 600ns},
    {"i2c", "i2c-start-hold", "start-hold", 600ns, 600ns},
    {"i2c", "i2c-stop-setup", "stop-setup", 600ns, 600ns},
    {"i2c", "i2c-bus-free", "bus-free", 1300ns, 1300ns},
    {"i2c", "i2c-edge", "rise", 300ns, 300ns},
    {"pcf8574", "expander-clock", "low", 10us, 10us, "high 5us", 5us},
    {"pcf8574", "i2c-low", "low", 4700ns, 4700ns},
    {"pcf8574", "i2c-high", "high", 4us, 4us, "low 7us"},
    {"pcf8574", "i2c-data-setup", "data-setup", 250ns, 250ns},
    {"pcf8574", "i2c-start-setup", "start-setup", 4700ns, 4700ns},
    {"pcf8574", "i2c-start-hold", "start-hold", 4us, 4us},
    {"pcf8574", "i2c-stop-setup", "stop-setup", 4us, 4us},
    {"pcf8574", "i2c-bus-free", "bus-free", 4700ns, 4700ns},
    {"pcf8574", "i2c-edge", "rise", 1us, 1us},
    {"spi", "spi-clock", "low", 480ns, 640ns, "high 200ns\nset waive spi-pulse", 200ns},
    {"spi", "spi-pulse", "low", 240ns, 320ns},
    {"spi", "spi-pulse", "high", 240ns, 320ns},
    {"spi", "spi-data-setup", "data-setup", 40ns, 160ns},
    {"spi", "spi-data-hold", "data-hold", 40ns, 80ns},
    {"spi", "spi-rs-setup", "rs-setup", 80ns, 120ns},
    {"spi", "spi-rs-hold", "rs-hold", 40ns, 80ns},
    {"spi", "spi-cs-setup", "cs-setup", 20ns, 160ns},
    {"spi", "spi-cs-hold", "cs-hold", 160ns, 240ns},
    {"spi", "spi-edge", "rise", 25ns, 25ns},
};

std::vector<std::string> Unwaived(const Result& result) {
  std::vector<std::string> rules;
  for (const Finding& finding : result.findings) {
    if (!finding.waived && !IsAdvice(finding.rule)) rules.emplace_back(Name(finding.rule));
  }
  return rules;
}

TEST(SerialLimits, PassAtTheLimitAndFailOnePicosecondPastIt) {
  const std::map<std::string, std::string> traffic = {
      {"i2c", "i2c start 0x78 0x00 0x38 start 0x78 0x00 0x0C stop start 0x78 0x40 0x41 stop"},
      {"pcf8574", "i2c start 0x4E 0x38 start 0x4E 0x3C stop start 0x4E 0x38 stop"},
      {"spi", "spi select 0x38 data 0x41 deselect"}};
  for (const Edge& edge : kEdges) {
    for (const auto& [supply, limit] : {std::pair("5V", edge.at_5v), std::pair("3V", edge.at_3v)}) {
      SCOPED_TRACE(fmt::format("{} on {} at {}", edge.rule, edge.bus, supply));
      const Rule rule = FindRule(edge.rule);
      const auto run = [&, volts = supply](Time measured) {
        return Check(fmt::format(
            "set bus {}\nset supply {}\nset power-on earlier\nwith {} {}ps {}\n{}", edge.bus, volts,
            edge.interval, (measured - edge.rest).count(), edge.others, traffic.at(edge.bus)));
      };
      const Result met = run(limit);
      EXPECT_THAT(Unwaived(met), IsEmpty());
      EXPECT_EQ(met.margin(rule).worst, limit);
      EXPECT_EQ(met.margin(rule).slack, Time(0));
      const Result missed = run(limit + Time(Info(rule).bound == Bound::kMaximum ? 1 : -1));
      EXPECT_THAT(Unwaived(missed), ElementsAre(edge.rule));
      EXPECT_EQ(missed.margin(rule).slack, Time(-1));
    }
  }
}

TEST(SerialLimits, EveryOneIsTestedAbove) {
  for (const RuleInfo& info : Rules()) {
    const auto tests = [&info](const Edge& edge) { return edge.rule == info.name; };
    EXPECT_EQ(std::any_of(kEdges.begin(), kEdges.end(), tests), IsSerialTiming(info.rule))
        << info.name;
  }
}

TEST(SerialLimits, TheWaitsHoldAtBothSupplies) {
  for (const char* supply : {"5V", "3V"}) {
    // At 1 us a phase, a byte's last rise is 16 us and the gap after the last one's.
    const auto run = [supply](const char* first, Time wait) {
      return Check(fmt::format("{}set supply {}\nwith gap {}ps\nspi select {} 0x06 deselect", kSpi,
                               supply, (wait - 16us).count(), first));
    };
    EXPECT_THAT(Advised(run("0x38", 100us)), IsEmpty());
    EXPECT_EQ(Advised(run("0x38", 100us - Time(1))), (RuleCounts{{"serial-init", 1}}));
    EXPECT_THAT(Advised(run("0x01", 10ms)), IsEmpty());
    EXPECT_EQ(Advised(run("0x01", 10ms - Time(1))), (RuleCounts{{"serial-init", 1}}));
    EXPECT_THAT(Fired(run("0x80", 18500ns)), IsEmpty());
    EXPECT_EQ(Fired(run("0x80", 18500ns - Time(1))), (RuleCounts{{"busy", 1}}));
  }
}

TEST(SerialLimits, ARuleCountsOnceForAByte) {
  EXPECT_EQ(Fired(Check(kSpi + "with data-hold 1ns\nspi select 0xAA 0x55 deselect")),
            (RuleCounts{{"spi-data-hold", 2}}));
}

TEST(I2c, FollowsControlBytesAndStreams) {
  const Result result = Check(kI2c +
                              "i2c start 0x7A 0x80 0x38 0x80 0x0C 0xC0 0x48 0x40 0x69 0x80\n"
                              "i2c start 0x7A 0x00 0xC0 stop start 0x7A 0x40 0x21 stop");
  EXPECT_THAT(result.findings, IsEmpty());
  EXPECT_THAT(result.screen.codes[0][2], 0x80);  // After Co=0 nothing is a control byte.
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi"));
  EXPECT_THAT(result.screen.Text(1), StartsWith("! "));
  EXPECT_EQ(result.i2c.address, 0x3D);
  EXPECT_EQ(result.counts.serial_bytes, 16);
  EXPECT_EQ(result.conditions.part.chip->name, "RW1063");
}

TEST(I2c, IgnoresOtherDevicesAndTheirTiming) {
  const Result result = Check(kI2c +
                              "set address 0x3E\nwith low 400ns high 400ns\ni2c start 0x78 0x40 "
                              "0x58 stop start 0xA1 0x55 stop\n"
                              "with low 6us high 6us\ni2c start 0x7C 0x40 0x41 stop");
  EXPECT_THAT(Fired(result), IsEmpty());
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
  ASSERT_EQ(result.i2c.others.size(), 2);
  EXPECT_EQ(result.i2c.others[0].address, 0x3C);
  EXPECT_EQ(result.i2c.others[0].bytes, 2);
}

TEST(I2c, AScanOfTheBusIsNoFault) {
  const Result result =
      Check(kI2c + "i2c nack start 0x78 stop start 0x7A stop ack start 0x7C 0x00 0x38 stop");
  EXPECT_THAT(Fired(result), IsEmpty());
  EXPECT_EQ(result.i2c.address, 0x3E);
  EXPECT_EQ(Fired(Check(kI2c + "i2c nack start 0x78 stop")),
            (RuleCounts{{"i2c-ack", 1}, {"no-traffic", 1}}));
}

TEST(I2c, StreamingAt400kHzOutrunsASlowChip) {
  const std::string script =
      kI2c + "with low 1.5us high 1us\ni2c start 0x78 0x40 0x41 0x42 0x43 stop\n";
  const Result typical = Check(script);
  EXPECT_TRUE(typical.Passed());
  EXPECT_EQ(FindingOf(typical, Rule::kSlowCorner).first.measured, 22500ns);
  EXPECT_EQ(Fired(Check(script + "set corner slow")), (RuleCounts{{"busy", 2}}));
  const std::vector<Compatibility> table = Compatibilities(typical);
  ASSERT_EQ(table.size(), 2);
  EXPECT_TRUE(table[0].slow_corner);
}

TEST(I2c, ReportsBrokenFrames) {
  const std::string good = kI2c + "i2c start 0x78 0x00 0x38 ";
  EXPECT_EQ(Fired(Check(good + "0b0000000 stop")), (RuleCounts{{"partial-byte", 1}}));
  EXPECT_EQ(Check(good + "0b0000000 stop").counts.instructions, 1);
  EXPECT_EQ(Fired(Check(good + "0b0 start 0x78 stop")), (RuleCounts{{"partial-byte", 1}}));
  EXPECT_EQ(Fired(Check(good + "0b0000 0b1100 stop")), (RuleCounts{{"partial-byte", 1}}));
  EXPECT_THAT(Fired(Check(good)), IsEmpty());
  EXPECT_EQ(Fired(Check(good + "start 0x78 0x40")), (RuleCounts{{"unfinished", 1}}));
  EXPECT_EQ(Fired(Check(good + "0b0000")), (RuleCounts{{"unfinished", 1}}));
  EXPECT_EQ(Fired(Check(good + "0b0000x110 stop")), (RuleCounts{{"unknown-level", 1}}));
  EXPECT_EQ(Fired(Check(good + "nack 0x0C stop")), (RuleCounts{{"i2c-ack", 1}}));
  EXPECT_EQ(Fired(Check(good + "start 0x79 stop")), (RuleCounts{{"i2c-read", 1}}));
  EXPECT_EQ(Fired(Check(good + "start 0x78 0x01 stop")), (RuleCounts{{"i2c-control", 1}}));
  EXPECT_EQ(Fired(Check(good + "0x28 0x0C stop")), (RuleCounts{{"serial-width", 1}}));
}

TEST(I2c, AResponderAcknowledgesItsOwnWritesOnly) {
  const SerialHost host(kI2c +
                        "i2c nack start 0x78 0x00 0x38 stop start 0x7A 0x00 stop start 0x79 stop");
  Checker checker(host.ToOptions(), Mode::kResponder);
  std::string heard;
  std::string pulled;
  checker.AddByteListener(
      [&heard](const SerialByte& byte) { heard += byte.acknowledged ? 'A' : 'N'; });
  Level scl = Level::kHigh;
  for (const auto& [at, pins] : host.Events()) {
    checker.Update(at, pins);
    if (std::exchange(scl, pins.scl) == Level::kHigh && scl == Level::kLow)
      pulled += checker.PullsSda(at) ? 'v' : '.';
  }
  checker.Settle();
  EXPECT_EQ(heard, "AAANNN");
  EXPECT_EQ(pulled, "........v........v........v" + std::string(1 + 19 + 10, '.'));
}

TEST(I2c, DecodesAnotherDevicesFramesAndDoesNotJudgeThem) {
  const SerialHost host(kI2c + "i2c start 0x78 0x00 0x38 stop start 0xA0 0x12 0b0101 stop");
  Checker checker(host.ToOptions());
  std::vector<SerialByte::Kind> kinds;
  checker.AddByteListener([&kinds](const SerialByte& byte) { kinds.push_back(byte.kind); });
  EXPECT_THAT(Fired(host.Feed(checker)), IsEmpty());
  using enum SerialByte::Kind;
  EXPECT_THAT(kinds, ElementsAre(kAddress, kControl, kPayload, kAddress, kForeign));
}

TEST(I2c, SaysWhenItStandsInForAControllerWithoutIt) {
  const Conditions conditions(With({{"bus", "i2c"}}));
  EXPECT_EQ(conditions.part.chip->name, "RW1063");
  EXPECT_THAT(std::string(conditions.part.chip_assumed), HasSubstr("no serial interface"));
}

TEST(Spi, TakesRsAtTheEighthRiseAndIgnoresAnotherDevice) {
  const Result result = Check(
      kSpi +
      "with rs-setup 500ns\nspi select 0x38 0x0C data 0x48 deselect 0x58 select 0x69 deselect");
  EXPECT_THAT(result.findings, IsEmpty());
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi "));
}

TEST(Spi, ForgetsTheBitsThatCsbCutsShort) {
  const Result result = Check(kSpi + "spi data select 0b010 deselect select 0x41 deselect");
  EXPECT_EQ(Fired(result), (RuleCounts{{"partial-byte", 1}}));
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
}

TEST(Spi, DataMovingWithTheRiseHasNoHoldAndTheOldBitCounts) {
  const Result result = Check(kSpi + "with data-hold 0\nspi data select 0x41 deselect");
  EXPECT_EQ(Fired(result), (RuleCounts{{"spi-data-hold", 1}}));
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
}

TEST(SerialBuses, ALostClockPulseNeverPasses) {
  const std::vector<std::string> scripts = {kI2c + "i2c start 0x78 0x80 0x0C 0x40 0x48 0x69 stop",
                                            kSpi + "spi select 0x0C data 0x48 0x69 deselect"};
  for (const std::string& script : scripts) {
    const SerialHost host(script);
    const std::map<Time, Pins> events = host.Events();
    ASSERT_TRUE(host.Check().Passed());
    for (int lost = 0; lost < 24; ++lost) {
      Checker checker(host.ToOptions());
      int falls = 0;
      Level scl = Level::kHigh;
      for (auto [at, pins] : events) {
        if (std::exchange(scl, pins.scl) == Level::kHigh && scl == Level::kLow) ++falls;
        // SPI's clock stays high, and I2C's low, since SDA may move only then.
        const bool spi = script.starts_with(kSpi);
        if (falls == lost + 1) pins.scl = ToLevel(spi);
        checker.Update(at, pins);
      }
      EXPECT_FALSE(checker.Finish(host.end()).Passed()) << script << ", pulse " << lost;
    }
  }
}

TEST(StartupEdge, TakesInAWarningAboutItsOwnByteOnly) {
  for (const bool again : {false, true}) {
    Checker checker;
    checker.Update(0ms, {.e = Level::kHigh, .db = Bus::Driven(0xFF)});
    checker.Update(1ms, {.db = Bus::Driven(0xFF)});
    checker.Update(50ms, {.e = ToLevel(again), .db = Bus::Driven(0xFF)});
    checker.Update(51ms, {.db = Bus::Driven(0xFF)});
    const Result result = checker.Finish(52ms);
    EXPECT_EQ(FindingOf(result, Rule::kAddressRange).follows.has_value(), !again);
  }
}

TEST(SerialOptions, RefuseWithTheCure) {
  const auto refusal = [](const std::string& script) {
    return Refusal([&script] { Conditions(SerialHost(script).ToOptions()); });
  };
  EXPECT_THAT(refusal("set address 0x27"), HasSubstr("Add --bus"));
  EXPECT_THAT(refusal("set address 0x80"), HasSubstr("seven bits"));
  EXPECT_THAT(refusal(kI2c + "set controller HD44780U"), HasSubstr("--controller RW1063"));
  EXPECT_THAT(refusal(kSpi + "set start 4bit"), HasSubstr("--start 8bit"));
  EXPECT_THAT(refusal(kExpander + "set geometry 40x4"), HasSubstr("e2=1"));
  EXPECT_THAT(refusal("set wiring rs=0,e=0,db=7:4"), HasSubstr("both on P0"));
  EXPECT_THAT(refusal("set wiring rs=0,db=7:4"), HasSubstr("no port is given for e."));
  EXPECT_THAT(refusal("set wiring rs=0,e=1,db=7:3"), HasSubstr("not four ports"));
}

TEST(SerialCoverage, HasOnlyTheRulesOfTheBus) {
  const auto has = [](const Result& result, const std::string& name) {
    const std::vector<CoverageBin> bins = result.CoverageBins();
    return std::any_of(bins.begin(), bins.end(),
                       [&name](const CoverageBin& bin) { return bin.name.starts_with(name); });
  };
  EXPECT_FALSE(has(Check(""), "i2c-low"));
  EXPECT_TRUE(has(Check(kI2c), "i2c-low"));
  EXPECT_FALSE(has(Check(kI2c), "e-high"));
  EXPECT_FALSE(has(Check(kSpi), "Read"));
  EXPECT_TRUE(has(Check(kExpander), "e-high"));
}

}  // namespace
}  // namespace lcdcheck
