#include <fstream>

#include "model_testing/test_bus.h"
#include "support/scratch_folder.h"

namespace lcdcheck {
namespace {

using testing::HasSubstr;

class PartFileTest : public testing::Test {
 protected:
  Options Load(const std::string& text) const {
    const std::string path = folder_.path() / "my.toml";
    std::ofstream(path) << text;
    Options options;
    options.Set("part", path);
    return options;
  }

  std::string Refused(const std::string& text) const {
    return Refusal([&] { Load(text); });
  }

 private:
  process::ScratchFolder folder_;
};

TEST_F(PartFileTest, GivesItsFiguresAndInheritsTheRest) {
  const Options options = Load(R"(version = 1
[module]
geometry = "20x4"
rom = "a02"
supply = "3V"
panel = "STN blue"
[controller]
name = "XY1234"
like = "HD44780U"
3V = { e-high = "600 ns", vih = 2 }
execution.clear = "2ms"
)");
  const Conditions conditions(options);
  EXPECT_EQ(Name(conditions.part.geometry), "20x4");
  EXPECT_EQ(conditions.part.rom, Rom::kA02);
  EXPECT_EQ(conditions.part.panel, Panel::kStnBlue);
  EXPECT_EQ(conditions.part.chip->name, "XY1234");
  EXPECT_EQ(conditions.bus.e_high, 600ns);
  EXPECT_EQ(conditions.bus.vih, 2.0);
  EXPECT_EQ(conditions.bus.e_cycle, 1000ns);
  EXPECT_EQ(conditions.execution.clear, 2ms);
  EXPECT_EQ(conditions.execution.data, 37us);
  EXPECT_EQ(&FindPart(options.part->name), options.part);

  TestBus bus(options);
  bus.SetUp(1us, false, false, Bus::Driven(0x38));
  bus.SetE(1us, true);
  bus.SetE(599ns, false);
  EXPECT_EQ(Fired(bus.Finish()), (RuleCounts{{"e-high", 1}}));
}

TEST_F(PartFileTest, IsKeptOnceUntilItChanges) {
  const Part* first = Load("version = 1\nmodule.geometry = '20x4'").part;
  EXPECT_EQ(Load("version = 1\nmodule.geometry = '20x4'").part, first);
  EXPECT_EQ(Load("version = 1\nmodule.geometry = '20x2'").part->geometry.rows, 2);
  EXPECT_EQ(first->geometry.rows, 4);
}

TEST_F(PartFileTest, MayStartFromAMidasNumber) {
  const Conditions conditions(
      Load("version = 1\nmodule.like = 'MC42005A6W-SPTLYI'\n[controller]\nname = 'X'\n5V.i2c-low = "
           "'2us'"));
  EXPECT_EQ(conditions.interface, Interface::kI2c);
  EXPECT_EQ(conditions.serial.i2c.low, 2us);
  EXPECT_EQ(conditions.part.chip_assumed, "");
}

TEST_F(PartFileTest, IsRefusedWithThePlaceAndTheCure) {
  const std::string chip = "version = 1\n[controller]\nname = 'X'\n";
  EXPECT_THAT(Refused(""), HasSubstr("version = 1"));
  EXPECT_THAT(Refused("version = 2"),
              HasSubstr("my.toml:1: version: this lcdcheck reads version 1"));
  EXPECT_THAT(Refused("version = 1"), HasSubstr("describes nothing"));
  EXPECT_THAT(Refused("version = 1\n[module"), HasSubstr("my.toml:2: this is not TOML"));
  EXPECT_THAT(Refused("version = 1\n[module]\ngeometri = '16x2'"),
              HasSubstr("my.toml:3: there is no key 'module.geometri'"));
  EXPECT_THAT(Refused(chip + "5V.e-high = 300"),
              HasSubstr("my.toml:4: controller.5V.e-high: this takes a text"));
  EXPECT_THAT(Refused(chip + "5V.e-high = '-1ns'"), HasSubstr("out of range"));
  EXPECT_THAT(Refused(chip + "5V.vil = 3"), HasSubstr("below vih"));
  EXPECT_THAT(Refused(chip + "execution.data = '0'"), HasSubstr("cannot be 0"));
  EXPECT_THAT(Refused(chip + "oscillator.typical = '1MHz'"), HasSubstr("must rise"));
  EXPECT_THAT(Refused(std::string(20'000, '#')), HasSubstr("larger than 16 KiB"));
}

}  // namespace
}  // namespace lcdcheck
