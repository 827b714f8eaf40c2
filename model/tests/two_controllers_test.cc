// 40x4 modules, which have two controllers.

#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

// A host on eight lines, which strobes either controller or both.
struct WideBus : TestBus {
  explicit WideBus(Mode mode = Mode::kMonitor) : TestBus(With({{"geometry", "40x4"}}), mode) {}

  Bus Strobe(bool upper, bool lower, bool rs, bool rw, Bus db) {
    SetUp(1us, rs, rw, db);
    pins.e2 = ToLevel(lower);
    SetE(1us, upper);
    const Bus answer = checker.Drive(now + 1us);
    pins.e2 = Level::kLow;
    SetE(1us, false);
    return answer;
  }

  void Put(bool upper, bool lower, bool rs, std::uint8_t byte, Time wait = 5ms) {
    Strobe(upper, lower, rs, false, Bus::Driven(byte));
    now += wait;
  }
};

TEST(TwoControllers, MakeOneScreen) {
  WideBus bus;
  std::vector<int> controllers;
  std::vector<std::uint64_t> numbers;
  bus.checker.AddListener([&](const Transfer& transfer) {
    controllers.push_back(transfer.controller);
    numbers.push_back(transfer.number);
  });
  bus.Put(true, true, false, 0x38);
  bus.Put(true, false, false, 0x0C);
  bus.Put(false, true, false, 0x0E);
  bus.Put(false, true, false, 0xE7);
  bus.Put(true, false, true, 'A');
  bus.Put(false, true, true, 'Z');
  const Result result = bus.FinishWithAdvice();
  EXPECT_THAT(result.findings, IsEmpty());
  EXPECT_THAT(result.screen.Text(0), StartsWith("A "));
  EXPECT_EQ(result.screen.Text(3), std::string(39, ' ') + "Z");
  EXPECT_EQ(result.screen.cursor.value().row, 2);  // From 0x67 to 0x00 of the lower half
  EXPECT_THAT(controllers, ElementsAre(0, 1, 0, 1, 1, 0, 1));
  EXPECT_THAT(numbers, ElementsAre(1, 2, 3, 4, 5, 6, 7));
  EXPECT_EQ(bus.checker.state(0).address, 1);
  EXPECT_THAT(Refusal([] { Checker().state(1); }), HasSubstr("no controller 1"));
}

TEST(TwoControllers, AreBusyEachOnItsOwn) {
  WideBus bus;
  bus.Put(true, false, false, 0x01, 0us);
  bus.Put(false, true, false, 0x01, 0us);
  EXPECT_THAT(Fired(bus.Finish()), IsEmpty());
  bus.Put(false, true, false, 0x0C);
  const Result result = bus.Finish();
  EXPECT_EQ(Fired(result), (RuleCounts{{"busy", 1}}));
  EXPECT_EQ(result.findings.at(0).first.transfer->controller, 1);
}

TEST(TwoControllers, AnswerOneAtATime) {
  WideBus bus(Mode::kResponder);
  bus.Put(true, false, false, 0x85);
  bus.Put(false, true, false, 0x87);
  EXPECT_EQ(bus.Strobe(true, false, false, true, {}).value, 0x05);
  EXPECT_EQ(bus.Strobe(false, true, false, true, {}).value, 0x07);
  EXPECT_THAT(Fired(bus.Finish()), IsEmpty());
  EXPECT_EQ(bus.Strobe(true, true, false, true, {}).unknown, kAllLines);
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"contention", 1}}));
}

TEST(TwoControllers, ExpectedTextNeedsItsOwnHalfOn) {
  WideBus bus;
  bus.Put(true, false, false, 0x0C);
  bus.Put(true, true, true, 'A');
  const Part& part = bus.checker.conditions().part;
  bus.checker.Expect(ExpectedScreen({"A"}, part));
  EXPECT_THAT(Fired(bus.Finish()), IsEmpty());
  bus.checker.Expect(ExpectedScreen({"A", "", "A"}, part));
  EXPECT_EQ(bus.Finish().findings.at(0).cause, Cause::kDisplayOff);
}

}  // namespace
}  // namespace lcdcheck
