// What a finding holds besides its rule, when the screen stays certain, and how runs are merged.

#include "model/release.h"
#include "model/tolerance.h"
#include "model_testing/serial_host.h"

namespace lcdcheck {
namespace {

// The first finding of `rule`, which must have fired.
Finding FirstOf(const Result& result, Rule rule) {
  for (const Finding& finding : result.findings) {
    if (finding.rule == rule) return finding;
  }
  throw std::runtime_error(std::string(Name(rule)) + " did not fire");
}

Hint HintOf(const Result& result) {
  return FirstOf(result, Rule::kScreen).mismatch.value_or(Mismatch()).hint;
}

TEST(Findings, KeepTheFirstAndTheWorstViolation) {
  TestBus bus;
  bus.SetUp(1us, true, false, Bus::Driven('A'));
  for (const Time high : {200ns, 100ns, 150ns}) {
    bus.SetE(1ms, true);
    bus.SetE(high, false);
  }
  const Finding finding = FirstOf(bus.Finish(), Rule::kEHigh);
  EXPECT_EQ(finding.first.measured, 200ns);
  EXPECT_EQ(finding.worst.measured, 100ns);
  EXPECT_EQ(finding.worst.shortfall, 130ns);  // PWEH is 230 ns.
}

TEST(Findings, CountOneAddressHoldForEachPulse) {
  TestBus bus;
  bus.Send(true, 'A');
  bus.SetUp(2ns, false, false, bus.pins.db);
  bus.SetUp(2ns, true, false, bus.pins.db);
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"addr-hold", 1}}));
}

TEST(Findings, SayWhichWaitOfTheInitIsShort) {
  // HD44780U p45: 4.1 ms after the first Function Set, and 100 us after the second.
  for (const auto& [first, second, cause] :
       {std::tuple(4ms, 200us, Cause::kFirstWait), std::tuple(5ms, 90us, Cause::kSecondWait)}) {
    TestBus bus;
    for (const Time wait : {Time(0), Time(first), Time(second)}) {
      bus.now += wait;
      bus.Send(false, 0x30);
    }
    EXPECT_EQ(FirstOf(bus.FinishWithAdvice(), Rule::kInitWait).cause, cause);
  }
}

TEST(Findings, AreNotFoldedUnderTheirCauseOnceWaived) {
  for (const bool waived : {false, true}) {
    Options options = With({{"expect", "A"}});
    if (waived) options.Set("waive", "screen");
    TestBus bus(options);
    bus.Pulse(true, false, {.unknown = kAllLines, .floating = 0});
    EXPECT_EQ(FirstOf(bus.Finish(), Rule::kScreen).follows,
              waived ? std::nullopt : std::optional(Rule::kUnknownLevel));
  }
}

TEST(Hints, BlameCellsWrittenBeforeTheTrace) {
  TestBus bus(With({{"start", "8bit"}, {"expect", "Hi"}}));
  bus.Instruct(0x80);
  bus.Write("H");
  EXPECT_EQ(HintOf(bus.Finish()), Hint::kNotSeen);
}

TEST(Hints, ComeFromTheHalfOfA40x4ThatIsWrong) {
  TestBus bus(With({{"geometry", "40x4"}, {"expect", "A"}, {"expect", ""}, {"expect", "B"}}));
  const auto send_below = [&bus](bool rs, std::uint8_t byte) {
    bus.SetUp(5ms, rs, false, Bus::Driven(byte));
    for (const Level level : {Level::kHigh, Level::kLow}) {
      bus.pins.e2 = level;
      bus.After(1us);
    }
  };
  bus.Write("A");
  send_below(true, 'B');
  send_below(false, 0x1C);  // The display moves right.
  EXPECT_EQ(HintOf(bus.Finish()), Hint::kShifted);
}

TEST(Certainty, OutlastsAScreenThatWasNotTheExpectedOne) {
  TestBus bus(With({{"expect", "B"}}));
  bus.Write("A");
  const Result result = bus.Finish();
  EXPECT_EQ(Fired(result), (RuleCounts{{"screen", 1}}));
  EXPECT_TRUE(result.screen.certain);
}

TEST(Certainty, OutlastsAnUndecidedSetupSinceNothingIsLatchedAtTheRise) {
  TestBus bus(With({{"sample-period", "1us"}}));
  bus.pins = {.e = Level::kHigh, .rs = Level::kHigh, .db = Bus::Driven('A')};
  bus.After(1us);
  bus.SetE(5us, false);
  const Result result = bus.Finish();
  EXPECT_EQ(FirstOf(result, Rule::kAddrSetup).severity, Severity::kUndecided);
  EXPECT_TRUE(result.screen.certain);
}

TEST(Certainty, IsLostWhereTheNibblePhaseIsAGuess) {
  for (const Time between_nibbles : {5ms, 0ms}) {  // Even gaps do not show where bytes begin.
    TestBus bus(With({{"start", "4bit"}}));
    for (const int code : {0x28, 0x0C, 0x06, 0x01}) {
      bus.now += 5ms;
      bus.Pulse(false, false, Bus::Driven(static_cast<std::uint8_t>(code), kUpperLines));
      bus.now += between_nibbles;
      bus.Pulse(false, false, Bus::Driven(static_cast<std::uint8_t>(code << 4), kUpperLines));
    }
    EXPECT_EQ(bus.Finish().screen.certain, between_nibbles == 0ms);
  }
}

TEST(AdviceOnText, BlinkDoesNotTurnTheDisplayOn) {
  for (const std::uint8_t control : {std::uint8_t{0x0B}, std::uint8_t{0x0C}}) {
    TestBus bus;
    bus.Write("A");
    bus.Instruct(control);
    EXPECT_EQ(Advised(bus.FinishWithAdvice()).contains("display-off"), control == 0x0B);
  }
}

TEST(AdviceOnText, TwoLettersInCgramAreTextAndOneIsNot) {
  const auto count = [](std::string_view rows) {
    TestBus bus;
    bus.Instruct(0x40);
    bus.Write(rows);
    return Advised(bus.FinishWithAdvice())["cgram-text"];
  };
  EXPECT_EQ(count("H\x1F"), 0U);
  EXPECT_EQ(count("Hi"), 2U);
}

TEST(AdviceOnText, OnlyTheSameTextClearedAtOnceTwiceRunningIsErased) {
  const auto count = [](std::string_view first, std::string_view second, Time shown) {
    TestBus bus;
    for (const std::string_view text : {first, second}) {
      bus.Write(text);
      bus.now += shown;
      bus.Instruct(0x01);
    }
    return Advised(bus.FinishWithAdvice())["text-erased"];
  };
  EXPECT_EQ(count("2 seconds to go", "2 seconds to go", 1ms), 1U);
  EXPECT_EQ(count("3 seconds to go", "2 seconds to go", 1ms), 0U);
  EXPECT_EQ(count("2 seconds to go", "2 seconds to go", 1s), 0U);
}

TEST(AdviceOnInit, AWarmStartIsJudgedOnce) {
  TestBus bus;
  bus.Pulse(false, false, Bus::Driven(0x20, kUpperLines));
  bus.now += 5ms;
  bus.Instruct(0x28);
  bus.Write("Hi");
  EXPECT_EQ(Advised(bus.FinishWithAdvice())["warm-start"], 1U);
}

TEST(AdviceOnInit, TheSerialWaitsEndWithEntryModeSet) {
  // RW1063 p32 asks for 10 ms after the init's Clear. Any other takes 0.76 ms.
  const auto count = [](const std::string& codes) {
    const SerialHost host("set bus spi\nspi select " + codes + " wait 2ms data 0x41 deselect");
    return Advised(host.Check())["serial-init"];
  };
  EXPECT_EQ(count("0x38 0x0C 0x01"), 1U);
  EXPECT_EQ(count("0x38 0x0C 0x06 0x01"), 0U);
}

TEST(Headroom, TheLowTimeOfEIsTheShortestBetweenTwoPulses) {
  TestBus bus;
  bus.Instruct(0x0C);
  bus.Write("AB");
  EXPECT_EQ(bus.Finish().gaps.e_low, 202us);  // Write() waits 200 us, and Pulse() 2 us more.
}

TEST(Headroom, TheInitsWaitsLimitTheClock) {
  Result result{Options()};
  result.gaps.init = {3 * 4100us, 2 * 100us};
  const ClockLimit limit = HighestClock(result, {1'000'000}).value_or(ClockLimit());
  EXPECT_EQ(limit.highest.hertz, 2'000'000);
  EXPECT_EQ(limit.rule, Rule::kInitWait);
}

Margin MergedMargin(const Margin& ours, const Margin& theirs) {
  Result first{Options()};
  Result second{Options()};
  first.margins[0] = ours;
  second.margins[0] = theirs;
  first.Merge(second);
  return first.margins[0];
}

TEST(MergedRuns, KeepTheLeastSlackAndOfEqualOnesTheFirst) {
  const Margin tight = {.checked = 1, .worst = 510ns, .slack = 10ns, .at = 1ms};
  const Margin later = {.checked = 1, .worst = 510ns, .slack = 10ns, .at = 2ms};
  const Margin loose = {.checked = 2, .worst = 600ns, .slack = 100ns};
  EXPECT_EQ(MergedMargin(tight, loose).worst, 510ns);
  EXPECT_EQ(MergedMargin(loose, tight).worst, 510ns);
  EXPECT_EQ(MergedMargin({}, loose).worst, 600ns);
  EXPECT_EQ(MergedMargin(tight, loose).checked, 3U);
  EXPECT_EQ(MergedMargin(tight, later).at, 1ms);
}

TEST(MergedRuns, KeepTheWorstJudgementWhicheverHasLessSlack) {
  const Margin exact = {.worst = 510ns, .slack = 10ns};
  const Margin sampled = {.worst = 1us, .slack = 500ns, .judgement = Judgement::kUndecided};
  EXPECT_EQ(MergedMargin(exact, sampled).judgement, Judgement::kUndecided);
  EXPECT_EQ(MergedMargin(sampled, exact).judgement, Judgement::kUndecided);
}

TEST(MergedRuns, LeaveAWaiverUnusedOnlyIfNoRunUsedIt) {
  Result first{Options()};
  Result second{Options()};
  first.unused_waivers = {{Rule::kBusy, "known"}, {Rule::kEHigh, "known"}};
  second.unused_waivers = {{Rule::kBusy, "known"}};
  first.Merge(second);
  EXPECT_THAT(first.unused_waivers,
              testing::ElementsAre(testing::Field(&Waiver::rule, Rule::kBusy)));
}

TEST(MergedRuns, KeepAConsequenceApartFromAFindingOfItsOwn) {
  Result first{Options()};
  Result second{Options()};
  first.findings = {{.rule = Rule::kBusy, .count = 1}};
  second.findings = {{.rule = Rule::kBusy, .count = 2},
                     {.rule = Rule::kBusy, .count = 4, .follows = Rule::kNibblePair}};
  first.Merge(second);
  EXPECT_THAT(first.findings, testing::ElementsAre(testing::Field(&Finding::count, 3U),
                                                   testing::Field(&Finding::count, 4U)));
}

TEST(PowerOn, CountsEachWriteDuringTheWait) {
  TestBus bus;
  bus.now = 1ms;
  for (int write = 0; write < 4; ++write) bus.Instruct(0x0C);  // At 1, 6, 11 and 16 ms, of 15
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"power-on", 3}}));
}

TEST(Releases, AFindingIsAsNewAsItsRuleOrItsCause) {
  EXPECT_EQ(ReleaseOf({.rule = Rule::kNoTraffic}), 1);
  EXPECT_EQ(ReleaseOf({.rule = Rule::kNoTraffic, .cause = Cause::kOnlyStatus}), 2);
  EXPECT_EQ(ReleaseOf({.rule = Rule::kPowerOn, .cause = Cause::kStrayWrite}), 2);
  EXPECT_EQ(ReleaseOf({.rule = Rule::kContention, .cause = Cause::kSdaHigh}), 2);
  EXPECT_EQ(ReleaseOf({.rule = Rule::kNothingShown, .cause = Cause::kNoText}), 2);
}

}  // namespace
}  // namespace lcdcheck
