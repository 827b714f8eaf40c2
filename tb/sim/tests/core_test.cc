// Cores with a handshake, and devices: the bench takes every liberty that is legal, and no other.

#include "sim_fixture.h"

namespace lcdcheck {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

// A right valid/ready core for 100 kHz. It waits 20 ms, and then sends an init of its own.
constexpr std::string_view kReadyCore = R"(
module core(input clk, rst, valid, is_data, input [7:0] data, output ready,
            output reg lcd_rs = 0, output reg lcd_e = 0, output reg [7:0] lcd_db = 0);
  localparam [31:0] Init = 32'h38_01_06_0C;
  integer t = 0, boot = 2000, step = 0;
  wire idle = t == 0 && boot == 0;
  assign ready = idle && step == 4;
  always @(posedge clk)
    if (rst) begin t <= 0; boot <= 2000; step <= 0; lcd_e <= 0; end
    else if (boot != 0) boot <= boot - 1;
    else if (t != 0) begin
      lcd_e <= t == 3;
      t <= t == (!lcd_rs && lcd_db < 4 ? 230 : 12) ? 0 : t + 1;
    end else if (step != 4) begin
      t <= 1; step <= step + 1; {lcd_rs, lcd_db} <= Init[8 * (3 - step) +: 8];
    end else if (valid) begin
      t <= 1; {lcd_rs, lcd_db} <= {is_data, data};
    end
endmodule
)";

class Cores : public Sim {
 protected:
  Words Command(std::initializer_list<std::pair<std::string_view, std::string_view>> edits,
                const Words& more = {"--vector", "v.vec"}) const {
    folder.Write("core.v", Edited(kReadyCore, edits));
    folder.Write("v.vec", "text \"Hi there\"\nexpect screen \"Hi there\"\n");
    return Join({"sim", "core.v", "--clock", "100kHz", "--simulator", "icarus", "--handshake",
                 "valid=valid,ready=ready,data=data,rs=is_data"},
                more);
  }

  std::string Mismatch(const Words& words) const {
    const json report = Json(words);
    for (const json& finding : report.at("findings")) {
      if (finding.at("rule") == "lockstep") return finding.dump();
    }
    return report.at("verdict");
  }
};

TEST_F(Cores, ARightCorePassesHoweverItIsAsked) {
  const json report = Json(Command({}, {"--random", "400"}));
  EXPECT_EQ(report["verdict"], "pass") << report["findings"];
  EXPECT_EQ(Fact(report, "prepared"), "(absent)");
  EXPECT_THAT(report["not_seen"].dump(), HasSubstr("status reads were left out"));
}

TEST_F(Cores, AReadyThatStaysAClockTooLongLosesARequest) {
  EXPECT_THAT(Mismatch(Command(
                  {{"assign ready = idle && step == 4;",
                    "reg was = 0;\nassign ready = was;\n"
                    "always @(posedge clk) was <= idle && step == 4 && !(valid && was && t != 0);"},
                   {"else if (valid)", "else if (valid && ready)"}})),
              HasSubstr("in the clock after the one before it was taken"));
}

TEST_F(Cores, DataThatAreCapturedLateAreGone) {
  const auto late = {
      std::pair<std::string_view, std::string_view>(
          "lcd_e <= t == 3;",
          "lcd_e <= t == 3; took <= 0; if (took) {lcd_rs, lcd_db} <= {is_data, data};"),
      {"t <= 1; {lcd_rs, lcd_db} <= {is_data, data};", "t <= 1; took <= 1;"},
      {"  wire idle", "  reg took = 0;\n  wire idle"}};
  EXPECT_THAT(Mismatch(Command(late)), HasSubstr("Write Data 0x69, which is a later request"));
  folder.Write("one.vec", "text \"H\"\n");
  EXPECT_THAT(Mismatch(Command(late, {"--vector", "one.vec"})), HasSubstr("Every bit is inverted"));
}

TEST_F(Cores, ACoreIsAlsoLeftIdleForLong) {
  // After 50 idle clocks it inverts the lowest bit of the next byte.
  const Words words =
      Command({{"  wire idle",
                "  integer rest = 0;\n"
                "  always @(posedge clk) rest <= ready ? rest + 1 : 0;\n  wire idle"},
               {"<= {is_data, data};", "<= {is_data, data} ^ (rest > 50);"}},
              {"--vector", "long.vec"});
  folder.Write("long.vec", "text \"" + std::string(300, 'A') + "\"\n");
  EXPECT_THAT(Mismatch(words), HasSubstr("Write Data 0x40; expected Write Data 0x41"));
}

TEST_F(Cores, AReadyInTheInitLosesTheFirstRequest) {
  const Words words = Command({{"idle && step == 4;", "idle;"}});
  EXPECT_THAT(Mismatch(words), HasSubstr("as soon as the reset had ended"));
  EXPECT_EQ(Mismatch(Join(words, {"--first-request", "30ms"})), "pass");
}

TEST_F(Cores, ACoreMayWaitForValidWithOrWithoutAnInit) {
  EXPECT_EQ(Mismatch(Command({{"step == 4;", "step == 4 && valid;"}})), "pass");
  EXPECT_EQ(
      Mismatch(Command({{"step == 4;", "step == 4 && valid;"}, {"step <= 0;", "step <= 4;"}})),
      "pass");
}

TEST_F(Cores, ACoreMayTakeARequestBeforeItsInitIsOver) {
  folder.Write("reset.vec", "text \"No\"\nreset\ntext \"Hi\"\nexpect screen \"Hi\"\n");
  EXPECT_EQ(Mismatch(Command({{"assign ready = idle && step == 4;",
                               "reg full = 0; reg [8:0] held;\nassign ready = !full;\n"
                               "always @(posedge clk) if (rst) full <= 0;\n"
                               "  else if (!full) {full, held} <= {valid, is_data, data};\n"
                               "  else if (idle && step == 4) full <= 0;"},
                              {"else if (valid)", "else if (full)"},
                              {"lcd_db} <= {is_data, data};", "lcd_db} <= held;"}},
                             {"--vector", "reset.vec"})),
            "pass");
}

TEST_F(Cores, WhatTheBenchAddsToAnInitIsInTheReport) {
  const Words words = Command({{"06_0C", "06_08"}});
  const json report = Json(words);
  EXPECT_EQ(report["verdict"], "pass");
  EXPECT_THAT(Fact(report, "prepared"), HasSubstr("sent Display Control 0x0C through it"));
  EXPECT_EQ(Errors(Json(Join(words, {"--no-prepare"}))).count("screen"), 1U);
}

TEST_F(Cores, SoIsWhatItAddsOnlyAfterAReset) {
  folder.Write("reset.vec", "text \"No\"\nreset\ntext \"Hi\"\n");
  EXPECT_THAT(
      Fact(Json(Command({{"38_01", "38_38"}}, {"--vector", "reset.vec"})), "prepared"),
      AllOf(HasSubstr("after a later reset"), HasSubstr("sent Clear Display 0x01 through")));
}

TEST_F(Cores, AnInputThatIsDueAfterTheVectorsIsRefused) {
  const Words words = Command({{"input clk,", "input clk, spare,"}});
  EXPECT_EQ(Mismatch(Join(words, {"--set", "spare=1@20ms"})), "pass");
  EXPECT_THAT(Refused(Join(words, {"--set", "spare=1@1s"})),
              AllOf(HasSubstr("--set"), HasSubstr("the vectors are over")));
}

TEST_F(Cores, AnEmptyHandshakeIsRefused) {
  folder.Write("core.v", kVerilogCore);
  EXPECT_THAT(
      Refused({"sim", "core.v", "--clock", "100kHz", "--simulator", "icarus", "--handshake", ""}),
      HasSubstr("--handshake is empty"));
}

// The HD44780U's address counter settles after BF drops, so lcd_host's own poll sees the old one.
TEST_F(Cores, APollOfTheCoresOwnIsNotTheReadThatWasAskedFor) {
  std::string steps;
  for (int address = 1; address <= 12; ++address)
    steps += fmt::format("text \"A\"\nstatus {}\n", address);
  folder.Write("v.vec", steps);
  const std::string host = SOURCE_DIR "/rtl/lcd_host.sv";
  const std::string handshake =
      "valid=req_valid_i,ready=req_ready_o,data=req_data_i,rs=req_rs_i,rw=req_rw_i,"
      "read-data=rsp_data_o,read-valid=rsp_valid_o";
  EXPECT_EQ(Mismatch({"sim", host, "--clock", "50MHz", "--controller", "HD44780U", "--vector",
                      "v.vec", "--handshake", handshake}),
            "pass");
}

// It has 128 bytes of DDRAM, a plain counter but for 0x27 to 0x40, and no 4-bit mode. It takes 0x00
// for a Clear, reads straight from its RAM, and is busy for as long as the fastest chip.
constexpr std::string_view kPlainDevice = R"(
module dev(input rs, rw, e, input [1:0] bug, inout [7:0] db);
  reg [7:0] ram [0:255];
  reg [6:0] ac = 0;
  reg cg = 0, two = 0, up = 1, fresh = 1;
  wire rises = fresh && bug == 1 ? 0 : up;
  function [6:0] next(input forwards);
    next = !forwards ? ac - 1 : !cg && two && ac == 'h27 && bug != 2 ? 'h40 : ac + 1;
  endfunction
  initial for (int i = 0; i < 128; i++) ram[i] = " ";
  reg [7:0] answer;
  time ready = 0;
  always @(posedge e) answer <= rs ? ram[{cg, ac}] : {$time < ready, ac};
  wire #6 late = e;
  assign db = (e || late) && rw ? answer : 8'bz;
  always @(negedge e) if (rs || !rw) ready <= $time + (!rs && db < 4 ? 1180000 : 29000);
  always @(negedge e)
    if (rs) begin
      if (!rw) ram[{cg, ac}] = db;
      ac <= next(rises);
    end else if (!rw) casez (db)
      8'b1???????: {cg, ac} <= {1'b0, db[6:0]};
      8'b01??????: {cg, ac} <= {2'b10, db[5:0]};
      8'b001?????: {two, fresh} <= {db[3], 1'b0};
      8'b00010???: ac <= next(db[2]);
      8'b000001??: up <= db[1];
      8'b0000001?: {cg, ac} <= 0;
      8'b0000000?: begin {up, cg, ac} <= 256; for (int i = 0; i < 128; i++) ram[i] = " "; end
      default: ;
    endcase
endmodule
)";

TEST_F(Cores, ADeviceIsHeldToItsWidthItsPowerOnStateAndTheDatasheetsAlone) {
  folder.Write("dev.sv", kPlainDevice);
  const Words words = {"sim",     "dev.sv", "--role",      "device",
                       "--clock", "none",   "--simulator", "icarus"};
  const Words eight = Join(words, {"--width", "8"});
  const auto play = [](Words command, const Words& names) {
    for (const std::string& name : names)
      command.insert(command.end(),
                     {"--vector", fmt::format("{}/vectors/{}.vec", SOURCE_DIR, name)});
    return command;
  };
  const json report =
      Json(play(eight, {"power-on", "stated-behaviour", "unmapped-address", "wrap-two-lines",
                        "undefined-instruction", "data-register"}));
  EXPECT_EQ(report["verdict"], "pass") << report["findings"];
  EXPECT_THAT(report["not_seen"].dump(), HasSubstr("display shift"));
  EXPECT_EQ(Json(Join(eight, {"--random", "200"}))["verdict"], "pass");
  EXPECT_EQ(Json(play(Join(words, {"--width", "4"}), {"basics"}))["verdict"], "fail");
  EXPECT_EQ(Json(play(Join(eight, {"--set", "bug=1"}), {"power-on"}))["verdict"], "fail");
  EXPECT_EQ(Json(play(Join(eight, {"--set", "bug=2"}), {"stated-behaviour"}))["verdict"], "fail");
  EXPECT_THAT(Refused({"sim", "dev.sv", "--width", "8"}), HasSubstr("--role device"));
}

}  // namespace
}  // namespace lcdcheck
