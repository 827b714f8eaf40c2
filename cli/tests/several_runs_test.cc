// The one verdict of a command that makes several runs.

#include "program_testing/program_test.h"
#include "program_testing/slow_core.h"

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
  folder.Write("core.v", kSlowCore);
  const json report = Json({"sim", "core.v", "--clock", "10kHz", "--simulator", "icarus",
                            "--handshake", "valid=valid,ready=ready,data=data,rs=is_data",
                            "--vector", "good.vec", "--vector", "bad.vec"});
  ASSERT_EQ(report["runs"].size(), 2U) << report["findings"];
  EXPECT_EQ(report["runs"][0]["verdict"], "pass");
  EXPECT_EQ(report["verdict"], "fail");
}

}  // namespace
}  // namespace lcdcheck
