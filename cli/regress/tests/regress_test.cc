#include <pugixml.hpp>

#include "regress_fixture.h"

namespace lcdcheck {
namespace {

TEST_F(Regress, ACaseWithNoRulesMustPass) {
  EXPECT_THAT(With("wave = 'good.vcd'").out, EndsWith("lcdcheck: PASS, 1 passed, 0 failed\n"));
  const process::Outcome outcome = With("wave = 'short.vcd'");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("FAIL t/case.toml"), HasSubstr("+ e-high x2"),
                                 HasSubstr("check --config t/case.toml")));
  EXPECT_EQ(Fired(Json({"check", "--config", "t/case.toml"})), (RuleCounts{{"e-high", 2}}));
}

TEST_F(Regress, TheRulesAreAnExactSet) {
  EXPECT_EQ(With("wave = 'short.vcd'\n[expect]\nrules = ['E-High']").status, 0);
  EXPECT_THAT(With("wave = 'short.vcd'\n[expect]\nrules = ['e-high', 'busy']").out,
              HasSubstr("- busy"));
  EXPECT_EQ(With("wave = 'short.vcd'\n[expect]\nrules = []").status, 1);
  EXPECT_EQ(With("wave = 'good.vcd'\n[expect]\nrules = ['e-high']").status, 1);
}

TEST_F(Regress, AWrongScreenIsShownAsADiff) {
  EXPECT_EQ(With("wave = 'good.vcd'\nexpect.screen = ['Hi  ', '']").status, 0);
  EXPECT_THAT(With("wave = 'good.vcd'\nexpect.screen = ['Ho']").out,
              HasSubstr("  - |Ho|\n  + |Hi|\n"));
  EXPECT_EQ(With("wave = 'good.vcd'\nexpect.screen = ['Hi', '', '']").status, 1);
}

TEST_F(Regress, TextOnADisplayThatIsOffDoesNotCount) {
  folder.Write("t/off.vcd", DarkWave("Hi"));
  const std::string text = "wave = 'off.vcd'\nexpect.screen = ['Hi']\n";
  EXPECT_THAT(With(text).out, HasSubstr("The display is off"));
  EXPECT_THAT(With(text + "expect.rules = []").out, HasSubstr("The display is off"));
  EXPECT_THAT(With(text, {"--update"}).out, HasSubstr("not updated"));
  EXPECT_EQ(Read("t/case.toml"), text);
  EXPECT_EQ(With(text + "expect.rules = ['display-off']").status, 0);
}

TEST_F(Regress, NoWaiverOrListedRuleHidesAWrongScreen) {
  const std::string start = "wave = 'good.vcd'\nexpect.screen = ['Ho']\n";
  EXPECT_EQ(With(start + "options.waive = 'screen'").status, 1);
  EXPECT_EQ(With(start + "options.expect = 'x'\nexpect.rules = ['screen']").status, 1);
}

TEST_F(Regress, CellsFromBeforeTheTraceCanBeExpected) {
  // Without its Clear, nothing says what the rest of the glass holds.
  std::string wave = Wave("Hi");
  folder.Write("t/late.vcd", wave.replace(wave.find("b1 "), 2, "b10000000"));
  EXPECT_EQ(With("wave = 'late.vcd'\noptions.start = '8bit'", {"--update"}).status, 0);
  EXPECT_THAT(Read("t/case.toml"), HasSubstr("\"Hi░░"));
  EXPECT_EQ(Lcdcheck({"regress", "t"}).status, 0);
}

TEST_F(Regress, AdviceThatIsNewerThanTheFileIsShownAndNotCompared) {
  folder.Write("t/blank.vcd", Wave(""));
  EXPECT_THAT(With("version = 1\nwave = 'blank.vcd'\nexpect.rules = []").out,
              AllOf(HasSubstr("not compared: nothing-shown"), HasSubstr("PASS, 1 passed")));
  EXPECT_EQ(Json({"check", "--config", "t/case.toml"})["verdict"], "pass");
  EXPECT_THAT(With("wave = 'blank.vcd'\nexpect.rules = ['nothing-shown']").out,
              AllOf(Not(HasSubstr("not compared")), HasSubstr("PASS, 1 passed")));
  EXPECT_EQ(With("wave = 'good.vcd'\nexpect.rules = ['nothing-shown']").status, 1);
  folder.Write("t/a.toml", "wave = 'blank.vcd'\nexpect.rules = []");
  EXPECT_THAT(With(Read("t/a.toml")).out, HasSubstr("Note: t/a.toml and 1 more: newer"));
}

TEST_F(Regress, ANewCauseOfAnOldRuleIsNewToo) {
  // The host reads the status once, with E high for too short a time, and never writes.
  folder.Write(
      "t/poll.vcd",
      "$timescale 1ns $end $var wire 1 e lcd_e $end $var wire 1 r lcd_rs $end "
      "$var wire 1 w lcd_rw $end $var wire 8 d lcd_db $end $enddefinitions $end\n"
      "#0 0e 0r 1w bz d\n#50000000 1e\n#50000050 b0 d\n#50000200 0e\n#50000250 bz d\n#60000000\n");
  EXPECT_THAT(With("wave = 'poll.vcd'\nexpect.rules = ['e-high']").out,
              AllOf(HasSubstr("not compared: no-traffic"), HasSubstr("PASS, 1 passed")));
  EXPECT_THAT(With("wave = 'poll.vcd'\nexpect.rules = []\noptions.waive = 'e-high'").out,
              HasSubstr("+ no-traffic"));
}

TEST_F(Regress, ANewErrorCountsOnlyInACaseThatExpectsNone) {
  // Its one instruction turns the display on, and comes after AT clocks of 100 us.
  folder.Write(
      "t/d.v",
      R"(module d #(parameter AT = 500)(input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);
    integer n = 0; always @(posedge clk) n <= n + 1;
    assign {lcd_e, lcd_rs, lcd_db} = {n == AT, 9'h00C};
  endmodule)");
  const std::string start = "design = ['d.v']\n[options]\nclock = '10kHz'\nsimulator = 'icarus'\n";
  EXPECT_THAT(With(start + "[expect]\nrules = []").out, HasSubstr("+ nothing-shown"));
  EXPECT_THAT(With(start + "parameter.AT = 50\n[expect]\nrules = ['power-on']").out,
              AllOf(HasSubstr("not compared: nothing-shown"), HasSubstr("PASS, 1 passed")));
}

TEST_F(Regress, AGoldenLogSurvivesRetimingAndNothingElse) {
  const std::string text = "wave = 'good.vcd'\n[expect]\ntransfers = 'good.log'\n";
  EXPECT_THAT(Broken(text), HasSubstr("--update"));
  EXPECT_EQ(With(text, {"--update"}).status, 0);
  EXPECT_THAT(Read("t/good.log"), AllOf(HasSubstr("\nc 38 "), HasSubstr("\nd 48 ")));
  folder.Write("t/good.vcd", Wave("Hi", 900, 7'000'000));
  EXPECT_EQ(With(text).status, 0);
  folder.Write("t/good.vcd", Wave("Hxi"));
  EXPECT_THAT(With(text).out,
              AllOf(HasSubstr("t/good.log:10"), HasSubstr("+ d 78"), Not(HasSubstr("- d"))));
  folder.Write("t/good.vcd", Wave("H"));
  EXPECT_THAT(With(text).out, HasSubstr("- d 69"));
}

TEST_F(Regress, UpdateChangesOnlyWhatDiffers) {
  EXPECT_THAT(
      With("# Mine\nwave = 'short.vcd'\n\n[expect] # é\nscreen = [\n 'é' ] # why\n", {"--update"})
          .out,
      HasSubstr("1 updated"));
  EXPECT_EQ(
      Read("t/case.toml"),
      "# Mine\nwave = 'short.vcd'\n\n[expect] # é\nrules = [\"e-high\"]\nscreen = [\n \"Hi\", "
      "\"\" ] # why\n");
  EXPECT_THAT(Lcdcheck({"regress", "t", "--update"}).out, EndsWith("PASS, 1 passed, 0 failed\n"));

  folder.Write("t/good.vcd", Wave("\"]"));
  EXPECT_EQ(With("wave = 'good.vcd'", {"--update"}).status, 0);
  EXPECT_EQ(Read("t/case.toml"),
            "wave = 'good.vcd'\n\n[expect]\nrules = []\nscreen = [\"\\\"]\", \"\"]\n");
}

TEST_F(Regress, UpdateNeverBlessesSilenceNorOverwritesAnotherFile) {
  folder.Write("t/none.vcd", Wave("").substr(0, Wave("").find("#50")));
  EXPECT_EQ(With("wave = 'none.vcd'", {"--update"}).status, 1);
  EXPECT_EQ(Read("t/case.toml"), "wave = 'none.vcd'");
  EXPECT_EQ(With("wave = 'good.vcd'\nexpect.transfers = 'short.vcd'", {"--update"}).status, 2);
  EXPECT_EQ(Read("t/short.vcd"), Wave("Hi", 200));
  EXPECT_THAT(Refused({"regress", "t", "--junit", "t/good.vcd"}), HasSubstr("good.vcd"));
  EXPECT_THAT(Refused({"check", "--config", "t/case.toml", "--json", "t/case.toml"}),
              HasSubstr("case.toml"));
}

TEST_F(Regress, AMistakeNamesItsLineAndTheRightWord) {
  EXPECT_THAT(Broken("\nwvae = 'good.vcd'"), AllOf(HasSubstr("t/case.toml:2:"), HasSubstr("wave")));
  EXPECT_THAT(Broken("wave = 'good.vcd'\n[options]\nsuply = '3V'"),
              AllOf(HasSubstr("t/case.toml:3:"), HasSubstr("supply")));
  EXPECT_THAT(Broken("wave = 'good.vcd'\n[options]\nclock = '1MHz'"), HasSubstr("t/case.toml:3:"));
  EXPECT_THAT(Broken("wave = 'good.vcd'\n[options]\nfosc = 210"),
              AllOf(HasSubstr("t/case.toml:3:"), HasSubstr("kHz")));
  EXPECT_THAT(Broken("wave = 'good.vcd'\n[expect]\nrules = ['e-hihg']"),
              AllOf(HasSubstr("t/case.toml:3:"), HasSubstr("e-high")));
  EXPECT_THAT(Broken("wave = 'good.vcd'\n[[waive]]\nrule = 'busy'"),
              AllOf(HasSubstr("t/case.toml:2:"), HasSubstr("reason")));
  EXPECT_THAT(Broken("wave = good.vcd"), AllOf(HasSubstr("t/case.toml:1:"), HasSubstr("quotes")));
  EXPECT_THAT(Broken("wave = 'god.vcd'"), HasSubstr("good.vcd"));
  EXPECT_THAT(Broken("aaa = 1\nversion = 2"), HasSubstr("Upgrade"));
  EXPECT_THAT(Broken(""), HasSubstr("names nothing"));
}

TEST_F(Regress, NoCasesIsAFailure) {
  folder.Write("t/lcdcheck.toml", "options.strict = true");
  folder.Write("t/.old/a.toml", "wave = '../good.vcd'");
  EXPECT_THAT(Refused({"regress", "t"}), HasSubstr("t/.old is left out"));
  EXPECT_THAT(Refused({"regress", "t"}), HasSubstr("no case"));
  EXPECT_THAT(Refused({"regress", "nowhere"}), HasSubstr("nowhere"));
}

TEST_F(Regress, OneBrokenCaseStopsNoOtherAndNamesStayText) {
  folder.Write("t/a <&\"]]>.toml", "wave = 'short.vcd'");
  folder.Write("t/z.toml", "wave = 'good.vcd'");
  EXPECT_THAT(With("=", {"--junit", "r.xml"}).out,
              EndsWith("FAIL, 1 passed, 1 failed, 1 could not be run\n"));
  pugi::xml_document xml;
  ASSERT_TRUE(xml.load_string(Read("r.xml").c_str()));
  EXPECT_EQ(xml.select_nodes("//testcase").size(), 3U);
  EXPECT_STREQ(xml.select_node("//testcase[failure]").node().attribute("name").value(),
               "t/a <&\"]]>.toml");
  EXPECT_STREQ(xml.select_node("//testcase[error]").node().attribute("name").value(),
               "t/case.toml");
}

TEST_F(Regress, WaiversHaveAWindowStayCountedAndAreReportedIfUnused) {
  // The two characters come at 85 and 90 ms.
  const std::string start =
      "wave = 'short.vcd'\n[[waive]]\nrule = 'e-high'\nreason = 'old board'\n";
  EXPECT_THAT(With(start).out, AllOf(HasSubstr("Waived violations: 2"), HasSubstr("PASS"),
                                     Not(HasSubstr("Unused"))));
  EXPECT_THAT(With(start + "until = '86ms'").out,
              AllOf(HasSubstr("Waived violations: 1"), HasSubstr("+ e-high x1")));
  EXPECT_THAT(With(start + "from = '91ms'").out,
              HasSubstr("Unused waiver in t/case.toml: e-high: old board"));
}

TEST_F(Regress, AProjectFileLiesBeneathCasesAndTheCommandLine) {
  folder.Write("lcdcheck.toml",
               "[options]\ngeometry = '20x4'\nsupply = '3V'\nclock = '1MHz'\nstrict = true\n"
               "[[waive]]\nrule = 'e-high'\nreason = 'known'\n");
  const json report = Json({"check", "t/short.vcd", "--supply", "5V"});
  EXPECT_EQ(report["conditions"]["geometry"], "20x4");
  EXPECT_EQ(report["conditions"]["supply"], "5V");
  EXPECT_EQ(report["findings"][0]["reason"], "known");
  EXPECT_EQ(Json({"check", "t/short.vcd", "--config", "none"})["verdict"], "fail");

  // The waiver is needed by one case, so it is not unused.
  folder.Write("t/other.toml", "wave = 'short.vcd'\nexpect.screen = ['Hi', '', '', '']");
  EXPECT_THAT(With("wave = 'good.vcd'\noptions.geometry = '8x1'\nexpect.screen = ['Hi', '']").out,
              AllOf(HasSubstr("FAIL t/case.toml: screen"), HasSubstr("1 passed, 1 failed"),
                    Not(HasSubstr("Unused"))));
}

TEST_F(Regress, ShardsMergeToTheWhole) {
  folder.Write("t/a.toml", "wave = 'good.vcd'");
  folder.Write("t/b.toml", "wave = 'short.vcd'");
  folder.Write("t/c.vec", "shift left\ntext \"x\"");
  folder.Write("t/c.toml", "vector = 'c.vec'\noptions.bench = '4bit-wait-27MHz'");
  const json whole = Json({"regress", "t", "--jobs", "1"});
  EXPECT_EQ(Lcdcheck({"regress", "t", "--shard", "1/2", "--json", "1.json"}).status, 0);
  EXPECT_EQ(Lcdcheck({"regress", "t", "--shard", "2/2", "--json", "2.json"}).status, 1);
  const json merged = Json({"regress", "--merge", "2.json", "1.json"});
  EXPECT_EQ(merged["verdict"], "fail");
  EXPECT_EQ(merged["cases"][1]["details"], whole["cases"][1]["details"]);
  EXPECT_EQ(merged["coverage"], whole["coverage"]);
  EXPECT_GT(whole["coverage"]["hit"], json::parse(Read("2.json"))["coverage"]["hit"]);

  EXPECT_THAT(Refused({"regress", "--merge", "1.json"}), HasSubstr("a shard is missing"));
  EXPECT_THAT(Refused({"regress", "--merge", "1.json", "2.json", "1.json"}),
              HasSubstr("both have"));
  EXPECT_THAT(Refused({"regress", "--merge", "t/good.vcd"}), HasSubstr("t/good.vcd"));
  EXPECT_THAT(Refused({"regress", "t", "--shard", "0/2"}), HasSubstr("from 1 to 2"));
  EXPECT_THAT(Refused({"regress", "t", "--shard", "4/4"}), HasSubstr("only 3 cases"));
}

TEST_F(Regress, ADesignRunsInItsCasesFolderAndMustRunToTheEnd) {
  folder.Write("t/rom.hex", "0C\n41\n");
  folder.Write(
      "t/d.v",
      R"(module d #(parameter STOP = 0)(input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);
    reg [7:0] rom [0:1]; integer n = 0; initial $readmemh("rom.hex", rom);
    assign {lcd_e, lcd_rs, lcd_db} = {n == 500 || n == 510, n > 505, rom[n > 505]};
    always @(posedge clk) begin n <= n + 1; if (STOP && n == 600) $finish; end
  endmodule)");
  const std::string text =
      "design = ['d.v']\nexpect.screen = ['A']\n[options]\nclock = '10kHz'\nsimulator = 'icarus'\n";
  EXPECT_THAT(With(text).out, HasSubstr("PASS"));
  EXPECT_THAT(With(text + "parameter.STOP = 1", {"--update"}).out,
              AllOf(HasSubstr("FAIL t/case.toml: incomplete"), HasSubstr("cd t && ")));
}

}  // namespace
}  // namespace lcdcheck
