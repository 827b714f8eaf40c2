// Options and parts, as users type them.

#include "model_testing/test_bus.h"
#include "options/reading.h"

namespace lcdcheck {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Parts, AreFoundByAUniquePrefixInAnyCase) {
  EXPECT_EQ(FindPart("mc41605a").name, "MC41605A12W-VNMLG");
  EXPECT_THAT(Refusal([] { FindPart("MC2"); }),
              AllOf(HasSubstr("more than one"), HasSubstr("MC21609AB6W")));
  EXPECT_THAT(Refusal([] { FindChip("HD4470U"); }), HasSubstr("Choose from: HD44780U"));
}

TEST(Options, OverrideThePartInAnyOrder) {
  const Conditions conditions(With({{"controller", "ks"}, {"geometry", "20X4"}, {"part", "MC1"}}));
  EXPECT_EQ(conditions.part.chip->name, "KS0066U");
  EXPECT_EQ(Name(conditions.part.geometry), "20x4");
  EXPECT_EQ(conditions.part.rom, Rom::kCyrillic);
}

TEST(Options, RefuseWithTheNearestNames) {
  EXPECT_THAT(Refusal([] { With({{"suply", "3V"}}); }), HasSubstr("nearest are: supply"));
  EXPECT_THAT(Refusal([] { With({{"waive", "ehigh"}}); }), HasSubstr("nearest are: e-high"));
  EXPECT_THAT(Refusal([] { With({{"corner", "slw"}}); }), HasSubstr("Choose from: slow"));
  EXPECT_THAT(Refusal([] { With({{"fosc", "270Hz"}}); }), HasSubstr("10kHz"));
  for (const char* geometry : {"7x1", "41x2", "16x3", "41x4", "16", "x", "99999999999x2"}) {
    EXPECT_THAT(Refusal([=] {
                  With({{"geometry", geometry}});
                }),
                HasSubstr("COLUMNSxROWS"))
        << geometry;
  }
}

TEST(Options, RefuseFiguresThatAreNotConfirmed) {
  EXPECT_THAT(Refusal([] {
                Conditions(With({{"controller", "ST7066U"}, {"supply", "3V"}}));
              }),
              HasSubstr("no confirmed timing"));
}

TEST(Options, KnowAPartThatAProgramHasDefined) {
  Part own = Parts()[0];
  const std::string name = "own glass";
  own.name = name;
  own.geometry = {24, 2};
  const Part& kept = DefinePart(own);
  EXPECT_NE(kept.name.data(), name.data());
  EXPECT_EQ(With({{"part", "own glass"}}).part, &kept);
}

TEST(Options, OnlyThoseThatAddToAListCanBeRepeated) {
  std::vector<std::string_view> repeatable;
  for (const OptionInfo& info : OptionCatalogue()) {
    if (info.repeatable) repeatable.push_back(info.name);
  }
  EXPECT_THAT(repeatable, ElementsAre("expect", "waive"));
}

TEST(Options, TellAGivenPowerOnFromTheDefault) {
  EXPECT_FALSE(Options().power_on_given);
  EXPECT_TRUE(With({{"power-on", "0"}}).power_on_given);
}

TEST(Settings, ComeToOptionsAndToReportFiles) {
  const Settings settings = "--supply 3V --JSON a.json --strict --json=b.json --html 'c d.html'";
  const Options options = ToOptions(settings);
  EXPECT_EQ(options.supply, Supply::k3V);
  EXPECT_TRUE(options.strict);
  EXPECT_EQ(ValueOf(settings, "junit"), "");
  EXPECT_THAT(ReportFiles(settings), ElementsAre("b.json", "c d.html"));
}

}  // namespace
}  // namespace lcdcheck
