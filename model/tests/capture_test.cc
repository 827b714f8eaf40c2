// Sampled data, traces that begin in mid-stream, and voltages.

#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

RuleCounts FiredAs(const Result& result, Severity severity) {
  Result only = result;
  std::erase_if(only.findings,
                [=](const Finding& finding) { return finding.severity != severity; });
  return Fired(only);
}

TEST(Sampling, ALimitWithinOnePeriodIsUndecided) {
  const SamplePeriod period(10ns);
  EXPECT_EQ(JudgeMinimum(220ns, 230ns, period), Judgement::kViolated);
  EXPECT_EQ(JudgeMinimum(230ns, 230ns, period), Judgement::kUndecided);
  EXPECT_EQ(JudgeMinimum(240ns, 230ns, period), Judgement::kMet);
  EXPECT_EQ(JudgeMaximum(110ns, 120ns, period), Judgement::kMet);
  EXPECT_EQ(JudgeMaximum(120ns, 120ns, period), Judgement::kUndecided);
  EXPECT_EQ(JudgeMaximum(130ns, 120ns, period), Judgement::kViolated);
}

TEST(Sampling, IsExactAt24MHzHoweverTheTimesWereRounded) {
  const SamplePeriod period = ParseSamplePeriod("24MHz");  // 12 samples are exactly 500 ns.
  for (const Time thirteen : {Time(541'666), Time(541'667), Time(541ns), Time(542ns)}) {
    EXPECT_EQ(JudgeMinimum(thirteen, 500ns, period), Judgement::kMet);
  }
  for (const Time eleven : {Time(458'333), Time(458'334), Time(459ns)}) {
    EXPECT_EQ(JudgeMinimum(eleven, 500ns, period), Judgement::kViolated);
  }
  EXPECT_EQ(period.Floor(24'000'000'000), 1000s);
  EXPECT_THAT(Refusal([] { ParseSamplePeriod("0"); }), testing::HasSubstr("24MHz"));
}

TEST(Sampling, ChangesInTheSampleOfAnEdgeAreErrorsOnlyIfThePeriodIsWithinTheLimit) {
  const RuleCounts all = {{"addr-setup", 1}, {"addr-hold", 1}, {"data-hold", 1}};
  for (const bool fine : {false, true}) {
    TestBus bus(With({{"sample-period", fine ? "10ns" : "1us"}}));
    bus.pins = {.e = Level::kHigh, .rs = Level::kHigh, .db = Bus::Driven('A')};
    bus.After(1us);
    bus.pins = {.db = Bus::Driven(0)};
    bus.After(5us);
    Result result = bus.Finish();
    EXPECT_EQ(FiredAs(result, fine ? Severity::kError : Severity::kUndecided), all);
    EXPECT_EQ(Fired(result), all);
    EXPECT_EQ(result.Passed(), !fine);
    EXPECT_FALSE(result.screen.certain);
    result.options.strict = true;
    EXPECT_FALSE(result.Passed());
  }
}

TEST(Sampling, OneMegahertzDecidesAWaitUnlessItIsThatClose) {
  for (const auto& [wait, judgement] :
       {std::pair(37us, Judgement::kViolated), std::pair(38us, Judgement::kUndecided),
        std::pair(39us, Judgement::kMet)}) {
    TestBus bus(With({{"sample-period", "1MHz"}}));
    bus.Send(false, 0x0C);
    bus.now += wait - 3us;
    bus.Send(false, 0x06);
    EXPECT_EQ(bus.Finish().margin(Rule::kBusy).judgement, judgement);
  }
}

TEST(Sampling, AReadOfOneSampleIsNotCompared) {
  TestBus bus(With({{"sample-period", "1us"}, {"role", "device"}}));
  bus.Pulse(false, true, Bus::Driven(0x55));
  const Result result = bus.Finish();
  EXPECT_TRUE(result.Passed());
  EXPECT_EQ(FiredAs(result, Severity::kUndecided).count("read-data"), 1);
}

TEST(MidStream, FindsEitherNibblePhaseFromRsOrFromTheGaps) {
  for (const bool orphan : {false, true}) {
    for (const bool addressed : {false, true}) {
      TestBus bus(With({{"start", "4bit"}}));
      if (orphan) bus.Pulse(true, false, Bus::Driven(0x10, kUpperLines));
      bus.now += 200us;
      if (addressed) bus.Instruct(0x81);
      bus.Write("Hi");
      const Result result = bus.FinishWithAdvice();
      EXPECT_THAT(result.findings, testing::IsEmpty());
      EXPECT_EQ(result.counts.data_writes, 2);
      EXPECT_THAT(result.screen.Text(0), StartsWith(addressed ? "░Hi░" : "░░░"));
      if (!addressed) {
        EXPECT_THAT(result.screen.unplaced, ElementsAre('H', 'i'));
      }
      EXPECT_FALSE(result.screen.certain);
    }
  }
}

TEST(MidStream, SaysSoWhenNothingShowsThePhase) {
  TestBus bus(With({{"start", "4bit"}}));
  for (int i = 0; i < 4; ++i) {
    bus.Pulse(true, false, Bus::Driven(0x40, kUpperLines));
    bus.now += 1ms;
  }
  EXPECT_EQ(FiredAs(bus.Finish(), Severity::kUndecided), (RuleCounts{{"nibble-pair", 1}}));
}

TEST(MidStream, ALongTraceIsJudgedAsItGoes) {
  TestBus bus(With({{"start", "4bit"}}));
  for (int i = 0; i < 100; ++i) bus.Write("ab");
  EXPECT_EQ(bus.checker.counts().data_writes, 200);
}

TEST(MidStream, RaisesNoAlarmOverWhatItDidNotSee) {
  Checker checker(With({{"start", "8bit"}, {"role", "device"}}));
  Time now{};
  const auto read = [&](bool rs, std::uint8_t answer) {
    Pins pins = {Level::kLow, ToLevel(rs), Level::kHigh, Bus::Driven(answer)};
    for (const Level e : {Level::kLow, Level::kHigh, Level::kLow}) {
      pins.e = e;
      checker.Update(now += 100us, pins);
    }
  };
  checker.Update(now, {Level::kHigh, Level::kLow, Level::kHigh, Bus::Driven(0x80)});
  read(false, 0x80);
  read(false, 0x45);
  read(true, 'x');
  read(true, 'y');
  EXPECT_EQ(Fired(checker.Finish(now + 1ms)), RuleCounts());
}

// Ends a window, and starts the next with the pins as they are.
void Gap(TestBus& bus, bool timed = false) {
  timed ? bus.checker.NoteGap(bus.now) : bus.checker.NoteUntimedGap(bus.now);
  bus.After(1us);
}

TEST(Gaps, AWaitAcrossAnUnknownTimeIsNeitherAFindingNorAProof) {
  for (const bool timed : {false, true}) {
    TestBus bus(With({{"power-on", "49ms"}}));
    Gap(bus, timed);
    for (int i = 0; i < 3; ++i) {
      bus.Send(false, 0x30);
      Gap(bus, timed);
    }
    const Result result = bus.FinishWithAdvice();
    for (const Rule rule : {Rule::kPowerOn, Rule::kBusy, Rule::kInitWait}) {
      EXPECT_EQ(result.margin(rule).checked > 0, timed) << Name(rule);
    }
    EXPECT_EQ(result.Passed(), !timed);
  }
}

TEST(Gaps, AWaitInsideALaterWindowIsJudged) {
  TestBus bus;
  bus.Send(false, 0x30);
  Gap(bus);
  bus.Send(false, 0x30);
  bus.Send(false, 0x30);
  const Result result = bus.FinishWithAdvice();
  EXPECT_EQ(Fired(result).at("busy"), 1);
  EXPECT_EQ(result.margin(Rule::kInitWait).checked, 1);
  EXPECT_EQ(result.margin(Rule::kInitWait).limit, 100us);
}

TEST(Gaps, AWindowMayEndOrBeginInsideAByteOrAPulse) {
  TestBus bus(With({{"start", "4bit"}}));
  bus.Write("a");
  bus.Pulse(false, false, Bus::Driven(0x80, kUpperLines));
  Gap(bus);
  bus.Write("bc");
  bus.pins.e = Level::kHigh;
  Gap(bus);
  bus.SetE(10ns, false);
  bus.now += 200us;
  bus.Write("de");
  const Result result = bus.Finish();
  EXPECT_EQ(Fired(result), (RuleCounts{{"unfinished", 2}}));
  EXPECT_THAT(result.screen.unplaced, ElementsAre('a', 'b', 'c', 'd', 'e'));
}

TEST(Gaps, ANibbleInEachWindowStillMakesBytes) {
  TestBus bus(With({{"start", "4bit"}}));
  bus.Write("a");
  for (const int nibble : {0x60, 0x20}) {
    Gap(bus);
    bus.Pulse(true, false, Bus::Driven(static_cast<std::uint8_t>(nibble), kUpperLines));
  }
  const Result result = bus.Finish();
  EXPECT_EQ(Fired(result), (RuleCounts{{"unfinished", 2}}));
  EXPECT_THAT(result.screen.unplaced, ElementsAre('a', 'b'));
}

TEST(Gaps, AReadIsNotHeldToWritesThatMayBeMissing) {
  TestBus bus(With({{"role", "device"}}));
  bus.Instruct(0x01);
  Gap(bus);
  bus.Pulse(false, true, Bus::Driven(0x85));
  bus.Pulse(false, true, Bus::Driven(0x05));
  bus.Pulse(true, true, Bus::Driven('x'));
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"unfinished", 1}}));
}

// A write of 'A' whose E takes `rise` and `fall` between the thresholds.
Result WithEdges(Time rise, Time fall, Time hold, Bus db = Bus::Driven('A')) {
  Checker checker;
  Pins pins = {.rs = Level::kHigh, .db = db};
  Time now = 50ms;
  checker.UpdateAnalogue(now, pins);
  for (const auto& [delay, e] : {std::pair<Time, Level>(1us, Level::kUnknown),
                                 {rise, Level::kHigh},
                                 {1us, Level::kUnknown},
                                 {fall, Level::kLow}}) {
    pins.e = e;
    checker.UpdateAnalogue(now += delay, pins);
  }
  pins.db.unknown = kAllLines;
  checker.UpdateAnalogue(now + hold, pins);
  return checker.Finish(now + 1ms);
}

TEST(Analogue, EdgesOfEMayTake20ns) {
  EXPECT_EQ(Fired(WithEdges(20ns, 20ns, 10ns)), RuleCounts());
  EXPECT_EQ(Fired(WithEdges(20ns + Time(1), 20ns, 10ns)), (RuleCounts{{"e-edge", 1}}));
  EXPECT_EQ(Fired(WithEdges(20ns, 20ns + Time(1), 10ns)), (RuleCounts{{"e-edge", 1}}));
  TestBus bus;
  bus.Write("A");
  bus.checker.NoteEdge(bus.now, 21ns, /*rising=*/true);
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"e-edge", 1}}));
}

TEST(Analogue, HoldStartsWhereEReachesVil) {
  EXPECT_EQ(Fired(WithEdges(20ns, 20ns, 9ns)), (RuleCounts{{"data-hold", 1}}));
}

TEST(Analogue, ALevelBetweenTheThresholdsIsAFindingWhenLatched) {
  const Result result = WithEdges(5ns, 5ns, 1us, {0x40, 0x01, 0});
  EXPECT_EQ(Fired(result), (RuleCounts{{"unknown-level", 1}}));
  EXPECT_TRUE(result.findings.at(0).analogue);
  EXPECT_EQ(result.conditions.bus.vih, 2.2);
  EXPECT_EQ(Conditions(With({{"controller", "RW1063"}})).bus.vih, 2.5);
}

}  // namespace
}  // namespace lcdcheck
