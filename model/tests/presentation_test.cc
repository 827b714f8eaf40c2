// What the model hands to the reports: names, refusals, glyphs and bins.

#include "model/text.h"
#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

TEST(Description, HidesEachDigitWithAnUnknownBitAndDecodesNoFields) {
  const auto described = [](std::uint8_t unknown) {
    return Describe({.value = 0x85, .unknown = unknown, .complete = true}, Rom::kA00);
  };
  EXPECT_EQ(described(0x00), "Set DDRAM Address 0x85 (address 0x05)");
  for (int bit = 0; bit < 8; ++bit) {
    EXPECT_EQ(described(static_cast<std::uint8_t>(1 << bit)),
              bit < 4 ? "Set DDRAM Address 0x8?" : "Set DDRAM Address 0x?5");
  }
}

TEST(Description, OfAWiringGivesFourPortsInARowAsARange) {
  for (const char* map :
       {"rs=0,rw=1,e=2,bl=3,db=7:4", "rs=0,e=2,db=4:7", "rs=0,e=1,db7=7,db6=5,db5=4,db4=3"})
    EXPECT_EQ(Format(ParseWiring(map)), map);
}

TEST(Utf8, TheFirstAndLastCharacterOfEachLengthAreWhole) {
  for (const std::string_view character :  // RFC 3629 section 3
       {"\u007F", "\u0080", "\u07FF", "\u0800", "\uFFFF", "\U00010000", "\U0010FFFF"})
    EXPECT_EQ(Utf8Length(character), character.size());
}

TEST(CustomGlyphs, TallOnesAreChosenByBitsTwoAndOne) {
  ControllerState state;  // HD44780U p20: four patterns, 16 bytes apart.
  state.tall_font = true;
  for (std::size_t pattern = 0; pattern < 4; ++pattern)
    state.cgram[16 * pattern] = static_cast<std::uint8_t>(pattern);
  const Screen screen = RenderScreen(state, {16, 1}, Rom::kA00);
  for (std::uint8_t code = 0; code < 16; ++code)
    EXPECT_EQ(screen.CustomGlyph(code)[0], code % 8 / 2);
}

TEST(CustomGlyphs, EachHalfOfA40x4HasItsOwn) {
  ControllerState upper;
  ControllerState lower;
  upper.cgram[0] = 0x01;
  lower.cgram[0] = 0x02;
  const Screen screen = RenderScreen(upper, lower, {40, 4}, Rom::kA00);
  for (int row = 0; row < 4; ++row) EXPECT_EQ(screen.CustomGlyph(0, row)[0], row < 2 ? 0x01 : 0x02);
}

TEST(Bins, AShiftCountsOnlyWhereItWraps) {
  TestBus bus;
  for (int shift = 0; shift < 3; ++shift) bus.Instruct(0x1C);
  RuleCounts shifts;
  for (const CoverageBin& bin : bus.Finish().coverage.Bins()) {
    if (bin.group == "shift" && bin.hits > 0) shifts[bin.name] = bin.hits;
  }
  EXPECT_EQ(shifts, (RuleCounts{{"1-line right, 0 to 79", 1}}));
}

}  // namespace
}  // namespace lcdcheck
