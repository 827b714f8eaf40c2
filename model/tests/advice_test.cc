// Advice on legal traffic, what one run says of other conditions, and waivers.

#include "model/tolerance.h"
#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TestBus Initialised(const Options& options = {}) {
  TestBus bus(options);
  bus.Instruct(0x38);
  bus.Instruct(0x0C);
  return bus;
}

// The next pulse ends `wait` after this one.
void SendAndWait(TestBus& bus, std::uint8_t code, Time wait) {
  bus.Send(false, code);
  bus.now += wait - 3us;
}

TEST(InitWait, HasTwoLimitsOnTheChipsThatAskForThem) {
  const auto advised = [](Time first, Time second, const char* chip = "SPLC780D") {
    TestBus bus(With({{"controller", chip}}));
    SendAndWait(bus, 0x30, first);
    SendAndWait(bus, 0x30, second);
    bus.Send(false, 0x30);
    return Advised(bus.FinishWithAdvice());
  };
  EXPECT_EQ(advised(4100us, 100us), RuleCounts());
  EXPECT_EQ(advised(4100us - Time(1), 100us), (RuleCounts{{"init-wait", 1}}));
  EXPECT_EQ(advised(4100us, 100us - Time(1)), (RuleCounts{{"init-wait", 1}}));
  EXPECT_EQ(advised(100us, 100us, "KS0066U"), RuleCounts());
}

std::vector<bool> Recoveries(std::initializer_list<int> codes) {
  TestBus bus;
  for (const int code : codes) bus.Instruct(static_cast<std::uint8_t>(code));
  std::vector<bool> recoveries;
  for (const Finding& finding : bus.FinishWithAdvice().findings) {
    for (const WarmStart& start : finding.warm_starts) recoveries.push_back(start.recovers);
  }
  return recoveries;
}

TEST(WarmStart, OnlyThreeThreesRecoverFromEveryState) {
  EXPECT_THAT(Recoveries({0x30, 0x30, 0x30, 0x20, 0x28, 0x0C}), IsEmpty());
  EXPECT_THAT(Recoveries({0x30, 0x30, 0x20, 0x28, 0x0C}), ElementsAre(true, true, false));
  EXPECT_THAT(Recoveries({0x20, 0x28, 0x0C}), ElementsAre(true, false, false));
  EXPECT_THAT(Recoveries({0x38, 0x0C}), IsEmpty());
}

TEST(SlowCorner, ClearTakes2160usAt190kHz) {
  for (const Time wait : {Time(1520us), Time(2160us) - Time(1), Time(2160us)}) {
    TestBus bus;
    SendAndWait(bus, 0x01, wait);
    bus.Send(false, 0x0C);
    const Result result = bus.FinishWithAdvice();
    EXPECT_EQ(Advised(result), wait < 2160us ? (RuleCounts{{"slow-corner", 1}}) : RuleCounts());
    EXPECT_EQ(SlowestOscillator(result)->hertz, wait == 1520us  ? 270'000
                                                : wait < 2160us ? 190'001
                                                                : 190'000);
  }
}

TEST(Advice, IsNotDrawnByUsualPractice) {
  TestBus bus = Initialised();
  bus.Instruct(0x40);
  bus.Write("\x1F\xFF\x11\xF1\x0E\xEE\x01\x1F");  // Bits 7 to 5 do not matter.
  bus.Instruct(0x80);
  bus.Write(std::string(80, ' '));
  bus.Write("A long line for a marquee");
  for (int i = 0; i < 100; ++i) bus.Instruct(0x18);
  for (const char* text : {"1", "2", "3"}) {
    bus.Instruct(0x01);
    bus.Write(text);
  }
  for (int i = 0; i < 3; ++i) {
    bus.Instruct(0x01);
    bus.Write("Blink");
    bus.now += 500ms;
  }
  bus.Instruct(0x08);
  EXPECT_EQ(Advised(bus.FinishWithAdvice()), RuleCounts());
}

TEST(Advice, TextMayBeWrittenBeforeTheDisplayIsOn) {
  TestBus bus;
  bus.Write("Hi");
  EXPECT_EQ(Advised(bus.FinishWithAdvice()), (RuleCounts{{"display-off", 1}}));
  bus.Instruct(0x0C);
  EXPECT_EQ(Advised(bus.FinishWithAdvice()), RuleCounts());
}

TEST(Advice, OffScreenFollowsTheGlassAndIsNotGivenToADevice) {
  const auto advised = [](const Options& options) {
    TestBus bus = Initialised(options);
    bus.Write("0123456789abcdefgh");
    return Advised(bus.FinishWithAdvice());
  };
  EXPECT_EQ(advised({}), (RuleCounts{{"off-screen", 2}}));
  EXPECT_EQ(advised(With({{"geometry", "20x2"}})), RuleCounts());
  EXPECT_EQ(advised(With({{"role", "device"}})), RuleCounts());
}

TEST(Advice, ARepeatedByteIsOneNoteThatNeverFails) {
  TestBus bus = Initialised(With({{"strict", ""}}));
  bus.Write("A" + std::string(500, ' '));
  const Result result = bus.FinishWithAdvice();
  EXPECT_EQ(Advised(result), (RuleCounts{{"repeated-byte", 500}}));
  EXPECT_TRUE(result.Passed());
}

TEST(Tolerance, OnePassGivesEveryControllerAndSupply) {
  TestBus bus;
  bus.SetUp(0us, false, false, Bus::Driven(0x38));
  for (int i = 0; i < 2; ++i) {
    bus.SetE(38us - 300ns, true);
    bus.SetE(300ns, false);
  }
  std::vector<std::string> table;
  for (const Compatibility& entry : Compatibilities(bus.Finish())) {
    table.push_back(std::string(entry.chip->name) + " " + std::string(Name(entry.supply)));
    for (const Rule rule : entry.violated) table.back() += " " + std::string(Name(rule));
    if (!entry.slow_corner) table.back() += " (any fosc)";
  }
  EXPECT_THAT(table, ElementsAre("SPLC780D 5V", "SPLC780D 3V e-high", "RW1063 5V (any fosc)",
                                 "RW1063 3V e-high (any fosc)", "HD44780U 5V", "HD44780U 3V e-high",
                                 "KS0066U 5V busy", "KS0066U 3V e-high busy", "ST7066U 5V"));
}

TEST(Tolerance, AHostThatPollsIsLimitedByTheBusAndItsSkew) {
  TestBus bus(With({{"skew", "20ns"}, {"power-on", "earlier"}}), Mode::kResponder);
  for (int i = 0; i < 2; ++i) {
    bus.Send(false, 0x0C);
    while (bus.Read(false) >= 0x80) continue;
  }
  const Result result = bus.Finish();
  EXPECT_FALSE(SlowestOscillator(result));
  const ClockLimit limit = *HighestClock(result, {1'000'000});
  EXPECT_EQ(limit.rule, Rule::kEHigh);  // One clock, for 230 ns and 20 of skew
  EXPECT_EQ(limit.highest.hertz, 4'000'000);
}

TEST(Waiver, CoversItsWindowOnlyAndIsReportedIfUnused) {
  Options options = With({{"waive", "e-cycle"}});
  options.waivers = {{Rule::kBusy, "boot ROM", 50ms, 51ms}, {Rule::kEHigh, "old board"}};
  TestBus bus(options);
  const auto hurry = [&bus] {
    bus.Send(false, 0x0C);
    bus.Instruct(0x06);
  };
  hurry();
  EXPECT_TRUE(bus.Finish().Passed());
  hurry();
  const Result result = bus.Finish();
  EXPECT_FALSE(result.Passed());
  EXPECT_EQ(Fired(result), (RuleCounts{{"busy", 2}}));
  EXPECT_EQ(result.findings.at(0).reason, "boot ROM");
  ASSERT_EQ(result.unused_waivers.size(), 1);
  EXPECT_EQ(result.unused_waivers[0].reason, "old board");
}

TEST(Waiver, CannotMakeAnEmptyRunPassNorRunBackwards) {
  EXPECT_THAT(Refusal([] {
                Checker(Options{.waivers = {{Rule::kNoTraffic, "why"}}});
              }),
              HasSubstr("never a pass"));
  EXPECT_THAT(Refusal([] {
                Checker(Options{.waivers = {{Rule::kBusy, "why", 2ms, 1ms}}});
              }),
              HasSubstr("ends before it begins"));
}

TEST(Hint, NamesTheKnownCausesOfAWrongScreen) {
  const auto hint = [](std::uint8_t instruction, const std::vector<std::string>& expected) {
    TestBus bus = Initialised({.expect = expected});
    bus.Write("Hel");
    bus.Instruct(instruction);
    return bus.Finish().findings.back().mismatch.value().hint;
  };
  EXPECT_EQ(hint(0x1C, {"Hel"}), Hint::kShifted);
  EXPECT_EQ(hint(0x30, {"Hel", "lo"}), Hint::kOneLine);
  EXPECT_EQ(hint(0x06, {"Hello"}), Hint::kNotYetWritten);
  EXPECT_EQ(hint(0x06, {"Bye"}), Hint::kNone);
}

}  // namespace
}  // namespace lcdcheck
