// Reads, with the model as the LCD and with the model watching one.

#include "lcdcheck/bit_string.h"
#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

TEST(Responder, GivesRightDataOnlyInsideTheWindow) {
  TestBus bus({}, Mode::kResponder);
  bus.Instruct(0x80 | 0x25);
  bus.SetUp(1us, false, true, Bus());
  EXPECT_EQ(LettersOf(bus.checker.Drive(bus.now)), "zzzzzzzz");

  bus.SetE(1us, true);
  const Bus early = bus.checker.Drive(bus.now + 120ns - Time(1));
  EXPECT_EQ(LettersOf(early), "xxxxxxxx");
  EXPECT_EQ(early.value, 0xDA);
  EXPECT_EQ(bus.checker.NextDriveChange(bus.now), bus.now + 120ns);
  EXPECT_EQ(LettersOf(bus.checker.Drive(bus.now + 120ns)), "00100101");

  bus.SetE(1us, false);
  EXPECT_EQ(LettersOf(bus.checker.Drive(bus.now + 5ns)), "00100101");
  const Bus late = bus.checker.Drive(bus.now + 5ns + Time(1));
  EXPECT_EQ(LettersOf(late), "zzzzzzzz");
  EXPECT_EQ(late.value, 0xDA);
  EXPECT_EQ(bus.checker.NextDriveChange(bus.now + 6ns), std::nullopt);
}

TEST(Responder, NeverAnswersAPulseShorterThanTheDelay) {
  TestBus bus({}, Mode::kResponder);
  bus.SetUp(1us, false, true, Bus());
  bus.SetE(1us, true);
  bus.SetE(100ns, false);
  EXPECT_EQ(bus.checker.Drive(bus.now).value, 0xFF);
  EXPECT_EQ(bus.checker.Drive(bus.now + 1us).value, 0xFF);
}

TEST(Responder, AnswersAnEventThatHasNotSettled) {
  Checker checker({}, Mode::kResponder);
  checker.Update(0ns, {.rw = Level::kHigh});
  checker.Update(1us, {.e = Level::kHigh, .rw = Level::kHigh});
  EXPECT_EQ(LettersOf(checker.Drive(2us)), "10000000");
  checker.Update(1us, {.rw = Level::kHigh});
  EXPECT_EQ(LettersOf(checker.Drive(2us)), "zzzzzzzz");
}

TEST(Responder, BusyFlagDropsAtTheExecutionTimeEvenUnderAPulse) {
  TestBus bus(With({{"corner", "slow"}}), Mode::kResponder);
  bus.Send(true, 'A');
  const Time ready = bus.now + 53us;  // SPLC780D p8
  bus.SetUp(1us, false, true, Bus());
  bus.SetE(1us, true);
  EXPECT_EQ(bus.checker.NextDriveChange(bus.now + 1us), ready);
  EXPECT_EQ(bus.checker.Drive(ready - Time(1)).value, 0x81);
  EXPECT_EQ(bus.checker.Drive(ready).value, 0x01);
}

TEST(Responder, Hd44780uUpdatesTheAddressAfterTheBusyFlagDrops) {
  TestBus bus(With({{"controller", "HD44780U"}}), Mode::kResponder);
  bus.Send(true, 'A');
  bus.now += 37us - 3us;
  EXPECT_EQ(bus.Read(false), 0x00);
  bus.now += 3us;
  EXPECT_EQ(bus.Read(false), 0x01);
}

TEST(Responder, DrivesTheUpperLinesOnlyInFourBitMode) {
  TestBus bus({}, Mode::kResponder);
  bus.Instruct(0x28);
  bus.Instruct(0x80 | 0x46);
  EXPECT_EQ(LettersOf(bus.Pulse(false, true, Bus::Driven(0, kLowerLines))), "0100zzzz");
  EXPECT_EQ(LettersOf(bus.Pulse(false, true, Bus::Driven(0, kLowerLines))), "0110zzzz");
  EXPECT_EQ(Fired(bus.Finish()), RuleCounts());
}

TEST(Responder, DataReadIsBusyLikeAWriteAndWarnsIfStale) {
  TestBus bus({}, Mode::kResponder);
  bus.Write("AB");
  bus.Read(true);
  bus.Read(true);
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"stale-read", 1}, {"busy", 1}}));
}

TEST(Contention, IsAnErrorEvenWhereTheValuesAgree) {
  TestBus bus({}, Mode::kResponder);
  bus.Instruct(0x38);
  bus.Pulse(false, true, Bus::Driven(0x00));
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"contention", 1}}));
}

TEST(Contention, LastsUntilTheHoldTimeIsOver) {
  for (const Time delay : {Time(5ns), 5ns - Time(1)}) {
    TestBus bus({}, Mode::kResponder);
    bus.Instruct(0x38);
    bus.Read(false);
    bus.SetUp(delay, false, true, Bus::Driven(0x00));
    EXPECT_EQ(Fired(bus.Finish()), delay == 5ns ? RuleCounts() : (RuleCounts{{"contention", 1}}));
  }
}

TEST(Contention, ShowsAsXOnARecordedWire) {
  TestBus bus;
  bus.Instruct(0x38);
  bus.Pulse(false, true, {0, 0x81, 0});
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"contention", 1}}));
}

TEST(ReadHold, IsNotBrokenByABusyFlagThatDropsAsEFalls) {
  for (const Bus next : {Bus::Driven(0x01), Bus()}) {
    TestBus bus(With({{"role", "device"}}));
    bus.Send(true, 'A');
    bus.now += 38us - 3us;
    bus.SetUp(1us, false, true, Bus::Driven(0x81));
    bus.SetE(1us, true);
    bus.pins.db = next;
    bus.SetE(1us, false);
    EXPECT_EQ(Fired(bus.Finish()),
              next.floating == 0 ? RuleCounts() : (RuleCounts{{"read-hold", 1}}));
  }
}

RuleCounts StatusAfterWrite(Time wait, std::uint8_t status) {
  TestBus bus(With({{"role", "device"}}));
  bus.Send(true, 'A');
  bus.now += wait - 3us;
  bus.Pulse(false, true, Bus::Driven(status));
  return Fired(bus.Finish());
}

TEST(Monitor, BusyFlagMayReadEitherWayBetweenTheCorners) {
  const RuleCounts wrong = {{"read-data", 1}};
  EXPECT_EQ(StatusAfterWrite(29us - 1ns, 0x01), wrong);  // The fast corner is 29 us.
  EXPECT_EQ(StatusAfterWrite(29us, 0x01), RuleCounts());
  EXPECT_EQ(StatusAfterWrite(53us, 0x81), RuleCounts());  // The slow corner is 53 us,
  EXPECT_EQ(StatusAfterWrite(54us, 0x81), wrong);         // and this pulse rises then.
}

TEST(Monitor, AddressIsComparedOnlyWhenReady) {
  EXPECT_EQ(StatusAfterWrite(40us, 0xFF), RuleCounts());
  EXPECT_EQ(StatusAfterWrite(40us, 0x02), (RuleCounts{{"read-data", 1}}));
}

TEST(Monitor, AReadyFlagEndsTheWait) {
  TestBus bus;
  bus.Send(true, 'A');
  bus.now += 27us;
  bus.Pulse(false, true, Bus::Driven(0x01));
  bus.Write("B");  // After 33 us of the typical 38
  EXPECT_EQ(Fired(bus.Finish()), RuleCounts());
}

TEST(Monitor, ComparesKnownDataOnly) {
  TestBus bus(With({{"role", "device"}}));
  bus.Instruct(0x40);
  bus.Pulse(true, true, Bus::Driven(0x5A));
  bus.now += 1ms;
  bus.Instruct(0x80);
  EXPECT_EQ(Fired(bus.Finish()), RuleCounts());
  bus.Pulse(true, true, Bus::Driven(0x21));
  const Finding finding = bus.Finish().findings.at(0);
  EXPECT_EQ(finding.rule, Rule::kReadData);
  EXPECT_EQ(finding.first.expected, 0x20);
  EXPECT_EQ(finding.first.lines, 0x01);
}

TEST(Monitor, ReadRulesFailADeviceAndOnlyWarnOfAHost) {
  for (const char* role : {"host", "device"}) {
    TestBus bus(With({{"role", role}}));
    bus.Instruct(0x38);
    bus.Pulse(false, true, Bus());
    const Result result = bus.Finish();
    EXPECT_EQ(result.findings.at(0).cause, Cause::kUndriven);
    EXPECT_EQ(result.Passed(), std::string_view(role) == "host");
  }
}

TEST(Watcher, SeesTheRespondersDriveOnTheWire) {
  TestBus bus({}, Mode::kResponder);
  bus.SetUp(1us, false, true, Bus());
  std::vector<std::pair<Time, std::string>> seen;
  const Time rise = bus.now + 1us;
  bus.checker.AddWatcher(
      [&](Time at, const Pins& wire) { seen.emplace_back(at - rise, LettersOf(wire.db)); });
  bus.SetE(1us, true);
  bus.SetE(1us, false);
  bus.Finish();
  EXPECT_EQ(seen, (decltype(seen){{0ns, "xxxxxxxx"},
                                  {120ns, "00000000"},
                                  {1us, "00000000"},
                                  {1005ns + Time(1), "zzzzzzzz"}}));
}

TEST(Watcher, SeesAChangeOfTheDriveOnceThoughAResultIsTakenInMidRead) {
  TestBus bus({}, Mode::kResponder);
  bus.SetUp(1us, false, true, Bus());
  bus.SetE(1us, true);
  std::vector<Time> seen;
  const Time rise = bus.now;
  bus.checker.AddWatcher([&](Time at, const Pins& /*wire*/) { seen.push_back(at - rise); });
  bus.checker.Finish(rise + 500ns);
  bus.SetE(1us, false);
  EXPECT_EQ(seen, (std::vector<Time>{120ns, 1us}));  // tDDR, and the fall of E
}

TEST(Responder, DrivesEveryLineForACellThatWasNeverWritten) {
  TestBus bus({}, Mode::kResponder);
  bus.Instruct(0x40);
  EXPECT_EQ(LettersOf(bus.Pulse(true, true, {})), "xxxxxxxx");
}

TEST(Monitor, AnLcdThatLetsGoTooSoonAgainAndAgainLeavesTheScreenCertain) {
  TestBus bus;
  bus.Instruct(0x0C);
  for (int read = 0; read < 3; ++read) {
    bus.Pulse(false, true, Bus::Driven(0));
    bus.SetUp(1ns, false, true, Bus());  // tDHR is 5 ns.
  }
  const Result result = bus.Finish();
  EXPECT_EQ(Fired(result), (RuleCounts{{"read-hold", 3}}));
  EXPECT_TRUE(result.screen.certain);
}

}  // namespace
}  // namespace lcdcheck
