// What a pass rests on: traffic, a character on the glass, and no write that a chip may ignore.

#include "model/tolerance.h"
#include "model_testing/serial_host.h"

namespace lcdcheck {
namespace {

std::optional<Cause> CauseFor(const Result& result, Rule rule) {
  for (const Finding& finding : result.findings) {
    if (finding.rule == rule) return finding.cause;
  }
  return std::nullopt;
}

// Codes above 0xFF are data.
void SendAll(TestBus& bus, std::initializer_list<int> codes) {
  for (const int code : codes) {
    bus.Send(code > 0xFF, static_cast<std::uint8_t>(code));
    bus.now += 5ms;
  }
}

std::optional<Cause> WhyBlank(std::initializer_list<int> codes, const Options& options = {}) {
  TestBus bus(options);
  SendAll(bus, codes);
  return CauseFor(bus.FinishWithAdvice(), Rule::kNothingShown);
}

TEST(NoTraffic, IsAlsoAHostThatOnlyReadsTheStatus) {
  TestBus bus({}, Mode::kResponder);
  bus.Read(false);
  bus.Read(false);
  EXPECT_EQ(CauseFor(bus.FinishWithAdvice(), Rule::kNoTraffic), Cause::kOnlyStatus);
  EXPECT_EQ(CauseFor(bus.FinishWithAdvice(), Rule::kNothingShown), std::nullopt);
  bus.Instruct(0x38);
  EXPECT_EQ(Fired(bus.Finish()), RuleCounts{});
}

TEST(NoTraffic, IsNotADeviceThatOnlyGivesItsStatus) {
  TestBus bus(With({{"role", "device"}}));
  bus.Pulse(false, true, Bus::Driven(0x00));
  EXPECT_TRUE(bus.Finish().Passed());
}

TEST(NothingShown, SaysHowFarTheHostCame) {
  EXPECT_EQ(WhyBlank({0x38, 0x0C, 0x01}), Cause::kNoText);
  EXPECT_EQ(WhyBlank({0x0C, 0x120, 0x1A0}), Cause::kNoText);  // ROM A00 has nothing at 0xA0.
  EXPECT_EQ(WhyBlank({0x0C, 0x40, 0x141}), Cause::kNoText);   // That goes into CGRAM.
  EXPECT_EQ(WhyBlank({0x38, 0x141}), Cause::kDisplayOff);
  EXPECT_EQ(WhyBlank({0x0C, 0x90, 0x141}), Cause::kOffGlass);  // The 17th of 16 columns
  EXPECT_EQ(WhyBlank({0x141, 0x01, 0x0C}), Cause::kOffGlass);
  EXPECT_EQ(WhyBlank({0x0C, 0x100}), Cause::kBlankGlyphs);
  EXPECT_EQ(WhyBlank({0x0C, 0x40, 0x1E0, 0x80, 0x100}),
            Cause::kBlankGlyphs);  // Bits 7..5 are no dots.
  EXPECT_EQ(WhyBlank({0x0C, 0x40, 0x11F, 0x80, 0x101}), Cause::kBlankGlyphs);  // Another glyph
}

TEST(NothingShown, IsQuietOnceAnyCharacterHasBeenVisible) {
  EXPECT_EQ(WhyBlank({0x0C, 0x141, 0x01, 0x08}), std::nullopt);
  EXPECT_EQ(WhyBlank({0x141, 0x0C}), std::nullopt);
  EXPECT_EQ(WhyBlank({0x0C, 0x90, 0x141, 0x18}), std::nullopt);  // The shift brings it in.
  EXPECT_EQ(WhyBlank({0x0C, 0x109, 0x4F, 0x101}),
            std::nullopt);                                       // Code 9 is glyph 1, rows 8 to 15.
  EXPECT_EQ(WhyBlank({0x38, 0x0C, 0xCF, 0x141}), std::nullopt);  // The last cell
}

TEST(NothingShown, IsNotSaidOfWhatATraceHasMissed) {
  EXPECT_EQ(WhyBlank({0x80}, With({{"start", "8bit"}})), std::nullopt);
  EXPECT_EQ(WhyBlank({0x80}, With({{"role", "device"}})), std::nullopt);
  TestBus bus;
  bus.Instruct(0x38);
  bus.checker.NoteGap(bus.now);
  EXPECT_EQ(CauseFor(bus.FinishWithAdvice(), Rule::kNothingShown), std::nullopt);
}

// E starts high over `code`, and falls at `at`.
TestBus AfterStrayWrite(int code, Time at) {
  TestBus bus;
  bus.checker = Checker();
  bus.pins = {Level::kHigh, ToLevel(code > 0xFF), Level::kLow,
              Bus::Driven(static_cast<std::uint8_t>(code))};
  bus.now = {};
  bus.After(Time(0));
  bus.SetE(at, false);
  bus.now = 50ms;
  return bus;
}

bool RestsOnStrayWrite(int stray, std::initializer_list<int> codes, Time at = 2ms) {
  TestBus bus = AfterStrayWrite(stray, at);
  SendAll(bus, codes);
  return CauseFor(bus.Finish(), Rule::kPowerOn) == Cause::kStrayWrite;
}

TEST(PowerOn, IsBrokenByAStrayWriteOnWhichTheScreenDepends) {
  EXPECT_TRUE(RestsOnStrayWrite(0x38, {0x0C, 0xC0, 0x141}));
  EXPECT_TRUE(RestsOnStrayWrite(0x38, {0x0C, 0xC0, 0x141, 0x38, 0x01, 0x142}));  // For a while
  EXPECT_TRUE(RestsOnStrayWrite(0x0C, {0x38, 0x141}));
  EXPECT_TRUE(
      RestsOnStrayWrite(0x28, {0x28, 0x0C, 0x141}));  // A chip in 8-bit mode loses the phase.
  EXPECT_TRUE(RestsOnStrayWrite(0x158, {0x38, 0x0C, 0x141}));
  // The SPLC780D's wait is 15 ms.
  EXPECT_TRUE(RestsOnStrayWrite(0x0C, {0x141}, 15ms - 1ns));
  EXPECT_FALSE(RestsOnStrayWrite(0x0C, {0x141}, 15ms));
}

TEST(PowerOn, IsNotBrokenByAStrayWriteThatTheInitUndoes) {
  EXPECT_FALSE(RestsOnStrayWrite(0x38, {0x38, 0x0C, 0xC0, 0x141}));
  EXPECT_FALSE(RestsOnStrayWrite(0x38, {0x0C, 0x141}));  // Only the first line is used.
  EXPECT_FALSE(RestsOnStrayWrite(0xFF, {0x38, 0x0C, 0x01, 0x141}));
  EXPECT_FALSE(RestsOnStrayWrite(0x1FF, {0x38, 0x0C, 0x01, 0x141}));
  EXPECT_FALSE(RestsOnStrayWrite(0x1FF, {0x38, 0x0C, 0xC0, 0x142, 0x80, 0x141}));
  EXPECT_FALSE(RestsOnStrayWrite(0x20, {0x33, 0x30, 0x20, 0x28, 0x0C, 0x141}));
}

TEST(ExecutionTimes, AreThoseThatTheSplc780dStatesAtItsCorners) {
  const Conditions slow(With({{"corner", "slow"}}));
  EXPECT_EQ(slow.execution.instruction, 53us);
  EXPECT_EQ(slow.execution.clear, 2160us);
  const Conditions fast(With({{"corner", "fast"}}));
  EXPECT_EQ(fast.execution.data, 29us);
  EXPECT_EQ(fast.execution.clear, 1180us);
  EXPECT_EQ(Conditions(With({{"fosc", "95kHz"}})).execution.data, 106us);
  Time longer = kMaxTime;
  for (std::int64_t hertz = 180'000; hertz <= 360'000; hertz += 500) {
    const Time time = Conditions(Options{.fosc = Frequency{hertz}}).execution.data;
    EXPECT_LT(time, std::exchange(longer, time)) << hertz;
  }
}

TEST(ExecutionTimes, AWaitOf53UsSuitsTheSlowestSplc780d) {
  TestBus bus;
  bus.Send(false, 0x38);
  bus.now += 50us;  // The next E falls 3 us later.
  bus.Send(false, 0x0C);
  EXPECT_EQ(Advised(bus.FinishWithAdvice()).count("slow-corner"), 0U);
  EXPECT_EQ(SlowestOscillator(bus.Finish()).value_or(Frequency()).hertz, 190'000);
}

// Whether a device may answer anything to the read that follows `codes`.
bool ReadIsOpen(std::initializer_list<int> codes, bool rs) {
  TestBus bus(With({{"role", "device"}}));
  SendAll(bus, codes);
  bus.Pulse(rs, true, Bus::Driven(0x7E));
  const bool open = !bus.checker.LastReadWasDefined();
  EXPECT_EQ(Fired(bus.Finish()).count("read-data"), open ? 0U : 1U);
  return open;
}

TEST(Device, IsNotHeldToWhatTheDatasheetsLeaveOpen) {
  EXPECT_TRUE(ReadIsOpen({0x38, 0xA8}, false));              // An unmapped address
  EXPECT_TRUE(ReadIsOpen({0x38, 0xA8, 0x141, 0x80}, true));  // A write there may land anywhere.
  EXPECT_TRUE(ReadIsOpen({0x38, 0xE7, 0x141}, false));       // The end of the second line
  EXPECT_TRUE(ReadIsOpen({0x38, 0xC0, 0x10}, false));        // Back from its start
  EXPECT_TRUE(ReadIsOpen({0x7F, 0x101}, false));             // The end of CGRAM
  EXPECT_TRUE(ReadIsOpen({0x141, 0x00, 0x80}, true));        // 0x00 may clear.
  EXPECT_TRUE(ReadIsOpen({0x38, 0xC0, 0x141, 0x30, 0xA8}, true));  // Another line mode's cell
}

TEST(Device, IsHeldToAllElse) {
  EXPECT_FALSE(ReadIsOpen({0x38, 0xA7, 0x141}, false));  // 0x27 to 0x40 is stated.
  EXPECT_FALSE(ReadIsOpen({0x38, 0xA8, 0x80}, true));    // Nothing was written in between.
  EXPECT_FALSE(ReadIsOpen({0x38, 0xA8, 0x141, 0x01, 0x80}, true));
  EXPECT_FALSE(ReadIsOpen({0x40, 0x101, 0xD0, 0x141, 0x40}, true));  // CGRAM is apart.
  EXPECT_FALSE(ReadIsOpen({0x38, 0x141, 0x30, 0x80}, true));
  EXPECT_FALSE(ReadIsOpen({0x38, 0x85, 0x18}, false));  // A display shift leaves AC alone.
}

// `nack` has the host give SDA a 1 in each ninth clock, of which there are three.
constexpr const char* kFrame = "set bus i2c\ni2c nack start 0x78 0x00 0x38 stop";

TEST(Contention, IsAHostThatDrivesSdaHighAgainstAnAcknowledge) {
  const SerialHost host(kFrame);
  Checker two_state(host.ToOptions(), Mode::kResponder);
  EXPECT_EQ(Fired(host.Feed(two_state)), RuleCounts{});
  Checker four_state(host.ToOptions(), Mode::kResponder);
  four_state.TellHighFromReleased();
  EXPECT_EQ(Fired(host.Feed(four_state)), (RuleCounts{{"contention", 3}}));
}

TEST(Contention, IsAnXInTheAcknowledgeOfARecordedWire) {
  const auto contention = [](const std::string& frame) {
    return Fired(SerialHost("set bus i2c\ni2c start " + frame + " stop").Check())["contention"];
  };
  EXPECT_EQ(contention("0x78 0x00 0b0011 0b1000x"), 1U);
  EXPECT_EQ(contention("0x78 0x00 0b0011 0b10000"), 0U);
  EXPECT_EQ(contention("0xA0 0b0011 0b1000x"), 0U);  // That is another device's frame.
}

TEST(I2cRead, IsNamedWhereTheHostNeverWrites) {
  EXPECT_EQ(Fired(SerialHost("set bus i2c\ni2c start 0x79 0x38 stop").Check()).count("i2c-read"),
            1U);
}

}  // namespace
}  // namespace lcdcheck
