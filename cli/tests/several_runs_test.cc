// The one verdict of a command that makes several runs.

#include "program_testing/program_test.h"

namespace lcdcheck {
namespace {

using nlohmann::json;

class VerdictOfSeveral : public ProgramTest {
 protected:
  VerdictOfSeveral() {
    folder.Write("good.vec", "text \"A\"\nexpect screen \"A\"\n");
    folder.Write("bad.vec", "text \"B\"\nexpect screen \"C\"\n");
  }

  json Run(Words words) const {
    words.insert(words.begin(), {"run", "--bench", "4bit-wait-1MHz-any", "--part", "MC21605G6W"});
    return Json(words);
  }
};

TEST_F(VerdictOfSeveral, ShowsTheRunThatFailedAndHowToRepeatIt) {
  const json report = Run({"good.vec", "bad.vec"});
  EXPECT_EQ(report["verdict"], "fail");
  EXPECT_EQ(report["screen"]["rows"][0], "B               ");
  EXPECT_THAT(report.value("rerun", ""), testing::HasSubstr("run bad.vec"));
}

TEST_F(VerdictOfSeveral, OffersNoRepeatOfAPassOrOfALoneRun) {
  EXPECT_FALSE(Run({"good.vec", "good.vec"}).contains("rerun"));
  EXPECT_FALSE(Run({"bad.vec"}).contains("rerun"));
}

TEST_F(VerdictOfSeveral, ShrinksNothingWhenRandomStimulusPasses) {
  EXPECT_EQ(Run({"--random", "20"})["verdict"], "pass");
  EXPECT_FALSE(Exists("random-1.vec"));
}

TEST_F(VerdictOfSeveral, ADesignThatPassesOneVectorIsGivenTheNext) {
  // At 10 kHz it waits 50 ms, and then takes 3 ms over each byte.
  folder.Write("core.v", R"(
module core(input clk, valid, is_data, input [7:0] data, output ready,
            output reg lcd_rs = 0, output reg lcd_e = 0, output reg [7:0] lcd_db = 0);
  integer left = 500;
  reg sends = 0;
  assign ready = left == 0;
  always @(posedge clk) begin
    lcd_e <= sends && left == 28;
    if (!ready) left <= left - 1;
    else if (valid) {left, sends, lcd_rs, lcd_db} <= {32'd30, 1'b1, is_data, data};
  end
endmodule
)");
  const json report = Json({"sim", "core.v", "--clock", "10kHz", "--simulator", "icarus",
                            "--handshake", "valid=valid,ready=ready,data=data,rs=is_data",
                            "--vector", "good.vec", "--vector", "bad.vec"});
  ASSERT_EQ(report["runs"].size(), 2U) << report["findings"];
  EXPECT_EQ(report["runs"][0]["verdict"], "pass");
  EXPECT_EQ(report["verdict"], "fail");
}

}  // namespace
}  // namespace lcdcheck
