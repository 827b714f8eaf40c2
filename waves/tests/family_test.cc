// The pins of the serial buses and of a 40x4, and part files.

#include <fstream>

#include "lcdcheck/part_file.h"
#include "lcdcheck/pin_detection.h"
#include "lcdcheck/text.h"
#include "process/scratch_folder.h"
#include "wave_test.h"

namespace lcdcheck {
namespace {

using testing::HasSubstr;

// The map, or the refusal. Without `pins` they are detected.
std::string Chosen(const Options& options, std::string_view names, std::string_view pins = "") {
  std::vector<Signal> signals;
  for (const std::string_view name : Split(names, ',')) {
    signals.push_back(MakeSignal(name,
                                 name.ends_with("[7:0]")   ? 8
                                 : name.ends_with("[1:0]") ? 2
                                                           : 1,
                                 signals.size()));
  }
  const Conditions conditions(options);
  try {
    return Format(
        pins.empty() ? DetectPins(signals, conditions) : ParsePinMap(pins, signals, conditions),
        signals, conditions);
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(SerialPins, AreFoundByTheirUsualNames) {
  const Options i2c = With({{"bus", "i2c"}});
  EXPECT_EQ(Chosen(i2c, "clk,SDA,SCL"), "scl=SCL,sda=SDA");
  EXPECT_EQ(Chosen(i2c, "tb.u.scl,tb.u.sda,tb.scl,tb.sda_oe,tb.sda_o,tb.sda"),
            "scl=tb.scl,sda=tb.sda");
  EXPECT_EQ(Chosen(i2c, "rtc_scl,rtc_sda,lcd_scl,lcd_sda"), "scl=lcd_scl,sda=lcd_sda");
  EXPECT_THAT(Chosen(i2c, "i2c0_scl,i2c0_sda,i2c1_scl,i2c1_sda"),
              HasSubstr("--pins 'scl=i2c1_scl,sda=i2c1_sda'"));
  EXPECT_THAT(Chosen(i2c, "D0,D1"), HasSubstr("--pins 'scl=NAME,sda=NAME'"));
  const Options spi = With({{"bus", "spi"}});
  EXPECT_EQ(Chosen(spi, "clk,spi_sck,spi_mosi,spi_miso,spi_cs_n,rs"),
            "sclk=spi_sck,sid=spi_mosi,csb=spi_cs_n,rs=rs");
  EXPECT_EQ(Chosen(spi, "CLK,MOSI,RS"), "sclk=CLK,sid=MOSI,rs=RS");
}

TEST(SerialPins, NameTheBusToTry) {
  EXPECT_THAT(Chosen({}, "scl,sda"), HasSubstr("try --bus pcf8574 for a backpack, or --bus i2c"));
  EXPECT_THAT(Chosen({}, "sclk,sid,csb,rs"), HasSubstr("try --bus spi"));
  EXPECT_THAT(Chosen({}, "a,b", "scl=a,sda=b"), HasSubstr("Add --bus pcf8574"));
  EXPECT_THAT(Chosen(With({{"bus", "spi"}}), "a,b", "sclk=a,rs=b"),
              HasSubstr("nothing is given for sid."));
  EXPECT_THAT(Chosen(With({{"bus", "i2c"}}), "a", "scl=a,sda=a"), HasSubstr("same wire"));
}

TEST(TwoEnables, AreFoundOrGiven) {
  const Options wide = With({{"geometry", "40x4"}});
  EXPECT_EQ(Chosen(wide, "rs,lcd_e2,lcd_e1,db[7:0]"), "rs=rs,e=lcd_e1,e2=lcd_e2,db=db[7:0]");
  EXPECT_EQ(Chosen(wide, "rs,en,en2,db[7:0]"), "rs=rs,e=en,e2=en2,db=db[7:0]");
  EXPECT_EQ(Chosen(wide, "rs,e[1:0],db[7:0]"), "rs=rs,e=e[0],e2=e[1],db=db[7:0]");
  EXPECT_EQ(Chosen(wide, "a,b,c,d[7:0]", "rs=a,e1=b,e2=c,db=d"), "rs=a,e=b,e2=c,db=d[7:0]");
  EXPECT_THAT(Chosen(wide, "rs,e,db[7:0]"), HasSubstr("e1=NAME,e2=NAME"));
  EXPECT_THAT(Chosen({}, "rs,e1,e2,db[7:0]"), HasSubstr("--geometry 40x4"));
}

class PartFileTest : public testing::Test {
 protected:
  Options Load(const std::string& text) const {
    const std::string path = folder_.path() / "my.toml";
    std::ofstream(path) << text;
    Options options;
    SetOption(options, "part", path);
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
