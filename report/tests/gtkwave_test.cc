// Written waveforms and their save files, as a real GTKWave shows them.

#include <fmt/core.h>

#include "model/text.h"
#include "model_testing/serial_host.h"
#include "program_testing/program_test.h"

namespace lcdcheck {
namespace {

using ::testing::HasSubstr;
using Shown = std::map<std::string, std::string>;

// Clear, which takes 1.52 ms, ends at 50.002 ms. 'H' follows after 1 ms.
constexpr std::string_view kHasty = R"($timescale 1us $end
$var wire 1 e e $end $var wire 1 r rs $end $var wire 8 d db [7:0] $end $enddefinitions $end
#0 0e 0r b1 d
#50001 1e #50002 0e
#51000 1r b1001000 d #51001 1e #51002 0e
#60000
)";

class GtkwaveTest : public ProgramTest {
 protected:
  GtkwaveTest() { folder.Write("in.vcd", kHasty); }

  /// Runs `lcdcheck view` with a real GTKWave, which is told to run gtkwave_probe.tcl.
  process::Outcome View(const Words& arguments) {
    const std::filesystem::path wrapper =
        folder.Write("bin/gtkwave",
                     "#!/bin/sh\nexec xvfb-run -a -s '-screen 0 1600x1000x24' \"$REAL\" -S "
                     "\"$PROBE\" \"$@\" >shown\n");
    std::filesystem::permissions(wrapper, std::filesystem::perms::owner_all);
    environment = {
        {"PATH", fmt::format("{}:{}", wrapper.parent_path().string(), std::getenv("PATH"))},
        {"REAL", process::Locate("gtkwave")},
        {"PROBE", SOURCE_DIR "/report/tests/gtkwave_probe.tcl"},
        {"NO_AT_BRIDGE", "1"}};
    Words words = {"view"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return Lcdcheck(words);
  }

  /// What gtkwave_probe.tcl printed, by name. Of several signals with one name, the first is kept.
  Shown Seen() const {
    Shown shown;
    const std::string text = Read("shown");
    for (const std::string_view line : Split(text, '\n')) {
      const std::vector<std::string_view> fields = Split(line, '\t');
      if (fields.size() == 2) shown.emplace(fields[0], fields[1]);
    }
    return shown;
  }

  /// Expects the window to be on kHasty's violation, and the values that hold just before it.
  void ExpectTheFault() const {
    Shown shown = Seen();
    EXPECT_EQ(shown["marker"], "51002000000");
    EXPECT_THAT(std::stoll(shown["from"]),
                ::testing::AllOf(::testing::Gt(48'000'000'000), ::testing::Lt(50'002'000'000)));
    EXPECT_THAT(std::stoll(shown["to"]),
                ::testing::AllOf(::testing::Gt(51'522'000'000), ::testing::Lt(54'000'000'000)));
    EXPECT_EQ(shown["e"], "1");
    EXPECT_EQ(shown["db[7:0]"], "48");
    EXPECT_EQ(shown["transfer"], "'H' at 0x00");
    EXPECT_EQ(shown["busy"], "1");
    EXPECT_EQ(shown["address_counter"], "DDRAM 0x00");
    EXPECT_THAT(shown["where"], HasSubstr("1 ms, needs 1.52 ms"));
    EXPECT_THAT(shown["what"], HasSubstr("An access comes 1 ms after Clear Display"));
    EXPECT_THAT(shown["cure"], HasSubstr("Clear and Home"));
  }
};

TEST_F(GtkwaveTest, ChecksAnyWaveformAndOpensItOnTheFault) {
  const process::Outcome outcome = View({"in.vcd"});
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("FAIL (busy)"));
  ExpectTheFault();
}

TEST_F(GtkwaveTest, OpensItsOwnWaveformAsItIs) {
  const std::string name = "-a [exit] $b \"c\".vcd";
  ASSERT_EQ(Lcdcheck({"check", "in.vcd", "--waves=" + name}).status, 1);
  const process::Outcome outcome = View({"./" + name});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out, "");
  ExpectTheFault();
}

TEST_F(GtkwaveTest, ShowsASerialBusDecoded) {
  std::string vcd =
      "$timescale 1ps $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n";
  for (const auto& [at, pins] : SerialHost("i2c nack start 0x78 0x00 0x0C stop").Events()) {
    vcd += fmt::format("#{} {:d}c {:d}d\n", at.count(), pins.scl == Level::kHigh,
                       pins.sda == Level::kHigh);
  }
  folder.Write("i2c.vcd", vcd);
  const process::Outcome outcome =
      View({"i2c.vcd", "--controller", "RW1063", "--bus", "i2c", "--waves", "w.fst"});
  ASSERT_LE(outcome.status, 1) << outcome.err;
  Shown shown = Seen();
  EXPECT_EQ(shown["byte"], "address 0x3C write, no ACK");
  EXPECT_EQ(shown["sda"], "1");
  EXPECT_THAT(Lcdcheck({"check", "w.fst", "--controller", "RW1063", "--bus", "i2c"}).out,
              HasSubstr("warning i2c-ack"));
}

TEST_F(GtkwaveTest, SaysSoWithoutADisplay) {
  environment = {{"DISPLAY", ""}, {"WAYLAND_DISPLAY", ""}, {"GDK_BACKEND", "x11"}};
  const process::Outcome outcome = Lcdcheck({"view", "in.vcd"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("needs a display"));
}

TEST_F(GtkwaveTest, AWrittenWaveformGivesTheSameFindings) {
  for (const char* rule : {"addr-setup", "busy", "contention", "nibble-pair", "startup-edge",
                           "unknown-level", "no-traffic"}) {
    for (const char* wave : {"w.fst", "w.vcd"}) {
      const nlohmann::json first =
          Json({"check", fmt::format(SOURCE_DIR "/vectors/rules/{}.vcd", rule), "--waves", wave});
      EXPECT_FALSE(first["findings"].empty()) << rule;
      EXPECT_EQ(Json({"check", wave})["findings"], first["findings"]) << rule << ' ' << wave;
    }
  }
}

}  // namespace
}  // namespace lcdcheck
