// The HDL modules, in Icarus, Verilator and GHDL.

#include <fmt/core.h>

#include "program_testing/program_test.h"
#include "vpi_support/vpi.h"

namespace lcdcheck {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* kModules = BUILD_DIR "/share/lcdcheck/hdl";
constexpr const char* kCores = SOURCE_DIR "/rtl";
constexpr const char* kVpiFolder = BUILD_DIR "/lib/lcdcheck";

TEST(Timebase, RoundsTimesDownAndDelaysUp) {
  EXPECT_EQ(vpi::Timebase(-15).ToTime(1999), Time(1));
  EXPECT_EQ(vpi::Timebase(-15).ToTicks(Time(2)), 2000);
  EXPECT_EQ(vpi::Timebase(-9).ToTime(3), 3ns);
  EXPECT_EQ(vpi::Timebase(-9).ToTicks(Time(1001)), 2);
  EXPECT_GT(vpi::Timebase(0).ToTime(UINT64_MAX), kMaxTime);
  EXPECT_EQ(vpi::Timebase(-15).ToTicks(kMaxTime), INT64_MAX);
}

class Icarus : public ProgramTest {
 protected:
  /// Compiles a bench in which `body` can use the pins of a pulled-up 4-bit bus, and pulse().
  void Compile(std::string_view body, std::string_view timescale = "`timescale 1ns / 1ns") {
    folder.Write("t.sv", fmt::format(R"({}
      module t;
        reg e = 0, rs = 0, rw = 0;
        reg [3:0] out = 'z;
        tri1 [3:0] db = out;
        task pulse(int high); #1000 e = 1; #high e = 0; #100000; endtask
        {}
      endmodule)",
                                     timescale, body));
    const process::Outcome outcome =
        Tool({"iverilog", "-g2012", "-y", kModules, "-Y", ".sv", "t.sv"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
  }

  process::Outcome Simulate(Words plusargs = {}) {
    plusargs.insert(plusargs.begin(), {"vvp", "-M", kVpiFolder, "-m", "lcdcheck", "a.out"});
    return Tool(std::move(plusargs));
  }

  nlohmann::json Report(const char* name) { return nlohmann::json::parse(Read(name)); }
};

// The SPLC780D's tDDR is 120 ns. It is busy at power-on, with AC at 0.
TEST_F(Icarus, AnswersAfterTheReadDelayAndAPullUpIsNoDriver) {
  Compile(R"(lcdcheck_lcd #(.BusWidth(4)) u (e, rs, rw, db);
    initial begin rw = 1; pulse(500); end
    initial $monitor("%0d=%b", $time, db);)");
  const process::Outcome outcome = Simulate();
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("0=1111\n1000=xxxx\n1120=1000\n"), HasSubstr("=1111\nC")));
  EXPECT_THAT(outcome.out, HasSubstr("FAIL (no-traffic), 1 error"));  // It has only polled.
}

TEST_F(Icarus, ASampleExactlyAtTheReadDelaySeesTheData) {
  Compile(R"(lcdcheck_lcd #(.BusWidth(4)) u (e, rs, rw, db);
    initial begin rw = 1; pulse(500); end
    initial #1120 $display("sampled %b", db);)");
  EXPECT_THAT(Simulate().out, HasSubstr("sampled 1000"));
}

TEST_F(Icarus, AHostThatAgreesWithTheLcdStillContends) {
  Compile(R"(lcdcheck_lcd #(.BusWidth(4), .Options("--json r.json")) u (e, rs, rw, db);
    initial begin rw = 1; out = 4'b1000; pulse(500); $finish; end)");
  const process::Outcome outcome = Simulate();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("t.u at 1 us: contention"));
  EXPECT_EQ(Fired(Report("r.json")), (RuleCounts{{"contention", 1}, {"no-traffic", 1}}));
}

// 300 ns meets E's 230 ns at 5 V, and not its 450 ns at 3 V.
constexpr std::string_view kTwoLcds = R"(
  lcdcheck_lcd #(.BusWidth(4)) a (e, rs, rw, db);
  lcdcheck_monitor #(.BusWidth(4), .Options("--supply 3V")) b (e, rs, rw, db);
  initial begin
    #50000000 out = 3; pulse(300);
    $display("errors %0d %0d", a.error_count(), b.error_count());
  end)";

TEST_F(Icarus, EachInstanceHasItsOwnOptionsAndAnyFailsTheRun) {
  Compile(kTwoLcds);
  const process::Outcome outcome =
      Simulate({"+lcdcheck+a.json=a.json", "+lcdcheck+t.b.json=b.json"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("errors 0 1"));
  EXPECT_EQ(Report("a.json")["verdict"], "pass");
  EXPECT_EQ(Fired(Report("b.json"))["e-high"], 1);
  EXPECT_EQ(Simulate({"+lcdcheck+supply=5V"}).status, 0);
  EXPECT_EQ(Simulate({"+lcdcheck+waive=e-high"}).status, 0);
}

TEST_F(Icarus, BadPlusargsAreRefusedWithNoReport) {
  Compile(kTwoLcds);
  for (const auto& [plusarg, reason] : {std::pair("+lcdcheck+suply=3V", "supply"),
                                        {"+lcdcheck+c.strict", "no LCD is called"},
                                        {"+lcdcheck+json=same.json", "+lcdcheck+t."},
                                        {"+lcdcheck+a.json=no/such", "no/such"}}) {
    const process::Outcome outcome = Simulate({plusarg});
    EXPECT_EQ(outcome.status, 2) << plusarg;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
}

TEST_F(Icarus, PinsThatNeverHaveALevelFail) {
  Compile("reg x; reg [7:0] xs; lcdcheck_monitor u (x, x, x, xs);");
  const process::Outcome outcome = Simulate();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("lcdcheck: FAIL (no-traffic"));
}

TEST_F(Icarus, ABenchWithNoTimescaleIsRefused) {
  Compile("lcdcheck_lcd #(.BusWidth(4)) u (e, rs, rw, db); initial pulse(1);", "");
  const process::Outcome outcome = Simulate();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("`timescale"));
}

TEST_F(Icarus, AModuleRefusesTheOptionsOfAnotherBus) {
  Compile(R"(lcdcheck_i2c_monitor #(.Options("--bus spi")) u (e, rs);)");
  const process::Outcome outcome = Simulate();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("t.u"), HasSubstr("--bus i2c")));
}

TEST_F(Icarus, AFailureKeepsTheBenchsOwnStatus) {
  Compile(R"(lcdcheck_monitor #(.BusWidth(4)) u (e, rs, rw, db);
    initial #1 if ($test$plusargs("seven")) $finish_and_return(7); else $finish;)");
  const process::Outcome outcome = Simulate({"+seven"});
  EXPECT_EQ(outcome.status, 7);
  EXPECT_THAT(outcome.out, HasSubstr("lcdcheck: FAIL"));
  EXPECT_EQ(Simulate().status, 1);
}

// Icarus writes the time at which a dump ends only if it finishes in its own way.
TEST_F(Icarus, ABadCallTellsTheSimulatorToFinish) {
  Compile(R"(lcdcheck_monitor #(.BusWidth(4)) u (e, rs, rw, db);
    string text;
    initial begin $dumpvars(0, e); #5 text = u.row(9); #1 $display("went on"); end)");
  const process::Outcome outcome = Simulate();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("no row 9"));
  EXPECT_THAT(outcome.out, AllOf(Not(HasSubstr("went on")), Not(HasSubstr("lcdcheck:"))));
  EXPECT_THAT(Read("dump.vcd"), HasSubstr("#5000"));
}

using Verilator = ProgramTest;

TEST_F(Verilator, AMonitorNeedsNeitherTimingNorFinal) {
  const process::Outcome outcome = Tool({UNTIMED_BENCH, "0"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, ContainsRegex(R"(lcdcheck: FAIL \(e-high\), 1 error, .* 2 transfers)"));
}

TEST_F(Verilator, AFailureSetsGotErrorAndKeepsTheBenchsOwnStatus) {
  const process::Outcome outcome = Tool({UNTIMED_BENCH, "7"});
  EXPECT_EQ(outcome.status, 7);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("lcdcheck: FAIL"), HasSubstr("gotError is 1")));
  EXPECT_THAT(Tool({UNTIMED_BENCH, "7", "+lcdcheck+waive=e-high"}).out,
              AllOf(HasSubstr("lcdcheck: PASS"), HasSubstr("gotError is 0")));
}

TEST_F(Verilator, PlusargsNeedNoCommandArgs) {
  EXPECT_EQ(Tool({UNTIMED_BENCH, "0", "+lcdcheck+waive=e-high"}).status, 0);
  EXPECT_EQ(Tool({UNTIMED_BENCH, "0", "+lcdcheck+strikt"}).status, 2);
}

class EveryBus : public ProgramTest {
 protected:
  /// The benches check the acknowledges and the reads, and each LCD its own screen.
  void ExpectPasses(const Words& simulation, int lcds) const {
    const process::Outcome outcome = Tool(simulation);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    int passes = 0;
    for (std::size_t at = 0; (at = outcome.out.find("lcdcheck: PASS", at)) != std::string::npos;
         ++at) {
      ++passes;
    }
    EXPECT_EQ(passes, lcds) << outcome.out;
  }

  const std::string bench = SOURCE_DIR "/tb/attach/hdl/tests/every_bus";
};

TEST_F(EveryBus, WorksUnderVerilator) { ExpectPasses({EVERY_BUS}, 5); }

TEST_F(EveryBus, WorksUnderIcarus) {
  const process::Outcome outcome =
      Tool({"iverilog", "-g2012", "-y", kModules, "-y", kCores, "-Y", ".sv", bench + ".sv"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  ExpectPasses({"vvp", "-M", kVpiFolder, "-m", "lcdcheck", "a.out"}, 5);
}

TEST_F(EveryBus, WorksUnderGhdl) {
  const process::Outcome outcome =
      Tool({"ghdl", "-a", "--std=93", std::string(kModules) + "/lcdcheck.vhd", bench + ".vhd"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  ExpectPasses({"ghdl", "--elab-run", "--std=93", "every_bus",
                fmt::format("--vpi={}/lcdcheck.vpi", kVpiFolder)},
               4);
}

class Ghdl : public ProgramTest {
 protected:
  void SetUp() override {
    folder.Write("t.vhd", R"(
      library ieee; use ieee.std_logic_1164.all;
      entity t is generic (Fight : boolean := false); end;
      architecture a of t is
        signal e : std_logic := '0';
        signal db : std_logic_vector(3 downto 0);
        signal errors : natural;
      begin
        db <= "HHHH";
        db <= "1000" when Fight else "ZZZZ";
        g : for i in 0 to 0 generate
          lcd : entity work.lcdcheck_lcd generic map (BusWidth => 4)
            port map (e, '0', '1', db, errors);
        end generate;
        watch : entity work.lcdcheck_monitor generic map (Options => "--role device", BusWidth => 4)
          port map (e, '0', '1', db);
        process begin
          wait for 1 us; e <= '1';
          wait for 119 ns; assert Fight or db = "WWWW" severity failure;
          wait for 2 ns; assert db = "1000" severity failure;
          wait for 1 us; e <= '0';
          wait for 1 us; assert Fight or db = "HHHH" severity failure;
          report "errors " & integer'image(errors);
          wait;
        end process;
      end;)");
    const process::Outcome outcome =
        Tool({"ghdl", "-a", "--std=93", std::string(kModules) + "/lcdcheck.vhd", "t.vhd"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
  }

  process::Outcome Simulate(Words words) {
    words.insert(words.begin(), {"ghdl", "--elab-run", "--std=93", "t"});
    return Tool(std::move(words));
  }

  const std::string vpi = fmt::format("--vpi={}/lcdcheck.vpi", kVpiFolder);
};

TEST_F(Ghdl, AnswersAfterTheReadDelayAsItsMonitorExpects) {
  const process::Outcome outcome = Simulate({vpi, "+lcdcheck+watch.json=w.json"});
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("errors 0"), HasSubstr("FAIL (no-traffic), 1 error")));
  EXPECT_EQ(nlohmann::json::parse(Read("w.json"))["verdict"], "pass");
  EXPECT_EQ(nlohmann::json::parse(Read("w.json"))["margins"]["read-delay"]["worst_ps"], 119'999);
}

TEST_F(Ghdl, ContentionFailsTheRun) {
  const process::Outcome outcome = Simulate({vpi, "-gFight=true"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("errors 1"), HasSubstr("FAIL (contention, ")));
}

TEST_F(Ghdl, AFailureKeepsTheBenchsOwnStatus) {
  folder.Write("ends.vhd", R"(
    library ieee; use ieee.std_logic_1164.all;
    entity ends is generic (Status : natural); end;
    architecture a of ends is begin
      lcd : entity work.lcdcheck_i2c_monitor port map ('H', 'H');
      process begin wait for 1 ns; std.env.finish(Status); end process;
    end;)");
  ASSERT_EQ(
      Tool({"ghdl", "-a", "--std=08", std::string(kModules) + "/lcdcheck.vhd", "ends.vhd"}).status,
      0);
  for (const auto& [generic, status] : {std::pair("-gStatus=7", 7), {"-gStatus=0", 1}}) {
    const process::Outcome outcome = Tool({"ghdl", "--elab-run", "--std=08", "ends", vpi, generic});
    EXPECT_EQ(outcome.status, status);
    EXPECT_THAT(outcome.out, HasSubstr("lcdcheck: FAIL"));
  }
}

TEST_F(Ghdl, RefusesToRunUnchecked) {
  const process::Outcome outcome = Simulate({});
  EXPECT_NE(outcome.status, 0);
  EXPECT_THAT(outcome.out + outcome.err, HasSubstr("--vpi="));
}

TEST_F(Ghdl, BadInputTellsTheSimulatorToFinish) {
  const process::Outcome outcome = Simulate({vpi, "+lcdcheck+strikt"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("+lcdcheck+strikt"));
  EXPECT_EQ(outcome.out, "");
}

}  // namespace
}  // namespace lcdcheck
