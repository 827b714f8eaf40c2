// Traces that begin late, have gaps or end early, and what the checker knows before they end.

#include "model_testing/serial_host.h"

namespace lcdcheck {
namespace {

using testing::StartsWith;

// Gives the checker the host's events, each after `edit` has seen it, and does not finish the run.
void FeedEdited(const SerialHost& host, Checker& checker,
                const std::function<void(Pins&)>& edit = {}) {
  for (auto [at, pins] : host.Events()) {
    if (edit) edit(pins);
    checker.Update(at, pins);
  }
  checker.Settle();
}

TEST(LateStart, AGlassOfTwoRowsIsTakenToBeInTwoLineMode) {
  TestBus bus(With({{"start", "8bit"}}));
  bus.Instruct(0xC0);
  bus.Write("Hi");
  EXPECT_THAT(bus.Finish().screen.Text(1), StartsWith("Hi"));
}

TEST(LateStart, ClearShowsTheDirectionButNotTheEntryShift) {
  Controller controller(ControllerState::InMidStream(true, true));
  controller.WriteInstruction(0x01);  // HD44780U p26: it sets I/D, and leaves S.
  EXPECT_TRUE(controller.state().known.direction);
  EXPECT_FALSE(controller.state().known.entry_shift);
}

TEST(LateStart, AResponderAnswersFromItsFirstNibble) {
  TestBus bus(With({{"start", "4bit"}}), Mode::kResponder);
  bus.Instruct(0x85);
  EXPECT_EQ(bus.Read(false), 0x05);
}

TEST(LateStart, SpiFindsItsBytesByThePauseBetweenThem) {
  const SerialHost host("set bus spi\nset start 8bit\nspi 0b101 0x80 data 0x48 0x69");
  Checker checker(host.ToOptions());
  FeedEdited(host, checker, [](Pins& pins) { pins.csb = Level::kLow; });
  const Result result = checker.Finish(host.end());
  EXPECT_EQ(Fired(result), RuleCounts());
  EXPECT_THAT(result.screen.Text(0), StartsWith("Hi"));
}

TEST(LateStart, AnExpectedRowGoesOnAfterACellThatIsNotKnown) {
  for (const std::string last : {"B", "C"}) {
    TestBus bus(With({{"start", "8bit"}, {"geometry", "8x1"}, {"expect", "A░░░░░░" + last}}));
    bus.Instruct(0x80);
    bus.Write("A");
    bus.Instruct(0x87);
    bus.Write("B");
    EXPECT_EQ(Fired(bus.Finish()).contains("screen"), last != "B");
  }
}

TEST(Gap, IsReportedWhereItBegins) {
  TestBus bus;
  bus.Write("A");
  const Time from = bus.now;
  bus.checker.NoteGap(from);
  bus.After(1ms);
  const Result result = bus.Finish();
  ASSERT_EQ(Fired(result), (RuleCounts{{"unfinished", 1}}));
  EXPECT_EQ(result.findings[0].cause, Cause::kGap);
  EXPECT_EQ(result.findings[0].first.at, from);
}

TEST(Gap, NoEdgeIsTimedAcrossIt) {
  Checker checker;
  checker.UpdateAnalogue(50ms, {.e = Level::kLow});
  checker.UpdateAnalogue(51ms, {.e = Level::kUnknown});
  checker.NoteGap(51ms);
  checker.UpdateAnalogue(52ms, {.e = Level::kUnknown});
  checker.UpdateAnalogue(52ms + 5ns, {.e = Level::kHigh});
  EXPECT_EQ(checker.Finish(53ms).margin(Rule::kEEdge).checked, 0U);
}

TEST(Gap, OfUnknownLengthMayHaveMovedTheAddress) {
  for (const bool gap : {false, true}) {
    TestBus bus;
    bus.Instruct(0x85);
    if (gap) bus.checker.NoteUntimedGap(bus.now);
    bus.After(1ms);
    bus.Pulse(false, true, Bus::Driven(0x09));
    EXPECT_EQ(Fired(bus.Finish()).contains("read-data"), !gap);
  }
}

TEST(Gap, LeavesAnExpandersNextPulseWhole) {
  const std::string first = "set bus pcf8574\nset power-on earlier\ni2c start 0x4E 0x3C 0x38 stop";
  const Time gap = SerialHost(first).end();
  const SerialHost host(first + " wait 5ms start 0x4E 0x3C 0x38 stop");
  std::map<Time, Pins> events = host.Events();
  events[gap + 1ms] = {};
  Checker checker(host.ToOptions());
  for (const auto& [at, pins] : events) {
    if (at == gap + 1ms) checker.NoteGap(gap);
    checker.Update(at, pins);
  }
  const Result result = checker.Finish(host.end());
  EXPECT_EQ(Fired(result), (RuleCounts{{"unfinished", 1}}));
  EXPECT_EQ(result.margin(Rule::kEHigh).checked, 2U);
}

TEST(EarlyEnd, TheDataHoldIsOpenEvenOnceTheAddressHasMoved) {
  TestBus bus;
  bus.Send(true, 'A');
  const Time fall = bus.now;
  bus.SetUp(1ns, false, false, bus.pins.db);
  EXPECT_TRUE(Fired(bus.checker.Finish(fall + 9ns)).contains("unfinished"));  // tH is 10 ns.
  EXPECT_FALSE(Fired(bus.checker.Finish(fall + 10ns)).contains("unfinished"));
}

TEST(EarlyEnd, TheLastBitsOnI2cAreStillTimed) {
  const SerialHost host("set bus i2c\ni2c start 0x78 0x00 0x0C\nwith high 500ns\ni2c 0b101");
  EXPECT_EQ(Fired(host.Check()), (RuleCounts{{"i2c-high", 1}, {"unfinished", 1}}));
}

TEST(EarlyEnd, AnI2cClockThatLosesItsLevelInAFrameIsAnError) {
  for (const std::string ending : {"", " stop"}) {
    const SerialHost host("set bus i2c\ni2c start 0x78 0x00 0x0C" + ending);
    Checker checker(host.ToOptions());
    FeedEdited(host, checker);
    checker.Update(host.end(), {.scl = Level::kUnknown});
    EXPECT_EQ(Fired(checker.Finish(host.end())).contains("unknown-level"), ending.empty());
  }
}

TEST(EarlyEnd, AHostResetExcusesOnlyTheSpiByteThatItCuts) {
  const SerialHost host("set bus spi\nspi select 0b101 deselect select 0b101 deselect");
  Checker checker(host.ToOptions());
  int changes_of_csb = 0;
  Level csb = Level::kHigh;
  FeedEdited(host, checker, [&](const Pins& pins) {
    if (std::exchange(csb, pins.csb) != pins.csb && ++changes_of_csb == 2) checker.NoteHostReset();
  });
  EXPECT_EQ(Fired(checker.Finish(host.end())),
            (RuleCounts{{"startup-edge", 1}, {"partial-byte", 1}, {"no-traffic", 1}}));
}

TEST(MidRun, AnUndefinedInstructionLeavesOnlyADecrementInDoubt) {
  // Some decoders take 0x00 for a Clear, which would set I/D.
  for (const bool increment : {true, false}) {
    TestBus bus(With({{"role", "device"}}), Mode::kResponder);
    bus.Instruct(increment ? 0x06 : 0x04);
    bus.Instruct(0x00);
    bus.Instruct(0x85);
    bus.Write("A");
    bus.Read(false);
    EXPECT_EQ(bus.checker.LastReadWasDefined(), increment);
  }
}

TEST(MidRun, AnExpanderIsRecognisedAsEFirstFalls) {
  // The usual wiring: 0x3 on P7..4, the backlight on P3, and E on P2.
  const SerialHost host("set bus pcf8574\nset power-on earlier\ni2c start 0x4E 0x3C 0x38 stop");
  Checker checker(host.ToOptions());
  FeedEdited(host, checker);
  EXPECT_EQ(checker.counts().e_pulses, 1U);
}

TEST(MidRun, AnRw1063IsFoundAtEachOfItsFourAddresses) {
  for (const auto& [first_byte, address] : std::map<std::string, std::optional<int>>{
           {"0x76", {}}, {"0x78", 0x3C}, {"0x7E", 0x3F}, {"0x80", {}}}) {
    const SerialHost host("set bus i2c\ni2c start " + first_byte + " 0x00 0x0C stop");
    EXPECT_EQ(host.Check().i2c.address, address) << first_byte;
  }
}

TEST(MidRun, ASerialByteLastsFromItsFirstRiseToItsEighth) {
  const SerialHost host("set bus spi\nwith low 1us high 2us\nspi select 0x0C deselect");
  Checker checker(host.ToOptions());
  Time lasted{};
  checker.AddByteListener([&lasted](const SerialByte& byte) { lasted = byte.end - byte.start; });
  FeedEdited(host, checker);
  EXPECT_EQ(lasted, 7 * 3us);
}

}  // namespace
}  // namespace lcdcheck
