`timescale 1ps/1ps
// Xilinx PLLs (Spartan-6, Virtex-5 and 7 series), and the core that the MMCMs share with them.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// Output n = input * Multiply / (PreDivide * its divider). The multiplier and the first divider
// may be fractions, in steps of 0.125. Phases are in degrees, and a phase in the feedback path
// moves every output the other way.
module lcdcheck_xilinx_pll #(
  parameter real Multiply = 1.0, FeedbackPhase = 0.0,
  parameter integer PreDivide = 1, Outputs = 6,
  parameter real Divide0 = 1.0, Duty0 = 0.5, Phase0 = 0.0,
  parameter real Divide1 = 1.0, Duty1 = 0.5, Phase1 = 0.0,
  parameter real Divide2 = 1.0, Duty2 = 0.5, Phase2 = 0.0,
  parameter real Divide3 = 1.0, Duty3 = 0.5, Phase3 = 0.0,
  parameter real Divide4 = 1.0, Duty4 = 0.5, Phase4 = 0.0,
  parameter real Divide5 = 1.0, Duty5 = 0.5, Phase5 = 0.0,
  parameter real Divide6 = 1.0, Duty6 = 0.5, Phase6 = 0.0,
  parameter Unused = "",
  parameter HasInverted = 0,  // CLKOUT0B to CLKOUT3B exist.
  parameter HasDcmCopies = 0  // CLKOUTDCM0 to CLKOUTDCM5 exist.
) (
  input  clk_i,
  input  reset_i,
  output clk0_o, clk1_o, clk2_o, clk3_o, clk4_o, clk5_o, clk6_o,
  output locked_o
);
  localparam integer Eighths = 8.0 * Multiply;

  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(clk_i), .reset_i(reset_i), .run_o(run), .locked_o(locked_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide0 + 0.5)), .Duty(Duty0),
    .Phase((Phase0 - FeedbackPhase * Multiply / Divide0) / 360.0), .Unused(Unused),
    .Port("CLKOUT0"),
    .OtherPort(HasInverted ? "CLKOUT0B" : HasDcmCopies ? "CLKOUTDCM0" : "CLKOUT0")
  ) u_clk0 (.clk_i(clk_i), .run_i(run), .clk_o(clk0_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide1 + 0.5)), .Duty(Duty1),
    .Phase((Phase1 - FeedbackPhase * Multiply / Divide1) / 360.0), .Unused(Unused),
    .Port("CLKOUT1"),
    .OtherPort(HasInverted ? "CLKOUT1B" : HasDcmCopies ? "CLKOUTDCM1" : "CLKOUT1")
  ) u_clk1 (.clk_i(clk_i), .run_i(run), .clk_o(clk1_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide2 + 0.5)), .Duty(Duty2),
    .Phase((Phase2 - FeedbackPhase * Multiply / Divide2) / 360.0), .Unused(Unused),
    .Port("CLKOUT2"),
    .OtherPort(HasInverted ? "CLKOUT2B" : HasDcmCopies ? "CLKOUTDCM2" : "CLKOUT2")
  ) u_clk2 (.clk_i(clk_i), .run_i(run), .clk_o(clk2_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide3 + 0.5)), .Duty(Duty3),
    .Phase((Phase3 - FeedbackPhase * Multiply / Divide3) / 360.0), .Unused(Unused),
    .Port("CLKOUT3"),
    .OtherPort(HasInverted ? "CLKOUT3B" : HasDcmCopies ? "CLKOUTDCM3" : "CLKOUT3")
  ) u_clk3 (.clk_i(clk_i), .run_i(run), .clk_o(clk3_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide4 + 0.5)), .Duty(Duty4),
    .Phase((Phase4 - FeedbackPhase * Multiply / Divide4) / 360.0), .Unused(Unused),
    .Port("CLKOUT4"), .OtherPort(HasDcmCopies ? "CLKOUTDCM4" : "CLKOUT4")
  ) u_clk4 (.clk_i(clk_i), .run_i(run), .clk_o(clk4_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide5 + 0.5)), .Duty(Duty5),
    .Phase((Phase5 - FeedbackPhase * Multiply / Divide5) / 360.0), .Unused(Unused),
    .Port("CLKOUT5"), .OtherPort(HasDcmCopies ? "CLKOUTDCM5" : "CLKOUT5")
  ) u_clk5 (.clk_i(clk_i), .run_i(run), .clk_o(clk5_o));
  lcdcheck_pll_output #(
    .Multiply(Eighths), .Divide(PreDivide * $rtoi(8.0 * Divide6 + 0.5)), .Duty(Duty6),
    .Phase((Phase6 - FeedbackPhase * Multiply / Divide6) / 360.0), .Unused(Unused),
    .Port("CLKOUT6"), .Used(Outputs > 6)
  ) u_clk6 (.clk_i(clk_i), .run_i(run), .clk_o(clk6_o));
endmodule

module PLL_BASE #(
  parameter integer CLKFBOUT_MULT = 1, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1,
    CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, DIVCLK_DIVIDE = 1,
  parameter real CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5,
    CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5,
    CLKOUT0_PHASE = 0.0, CLKOUT1_PHASE = 0.0, CLKOUT2_PHASE = 0.0, CLKOUT3_PHASE = 0.0,
    CLKOUT4_PHASE = 0.0, CLKOUT5_PHASE = 0.0, CLKFBOUT_PHASE = 0.0,
  parameter CLK_FEEDBACK = "CLKFBOUT", LCDCHECK_UNUSED = ""
) (
  output CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED,
  input CLKFBIN, CLKIN, RST
);
  wire reset = RST === 1'b1;
  lcdcheck_xilinx_pll #(
    .Multiply(CLKFBOUT_MULT * (CLK_FEEDBACK == "CLKOUT0" ? CLKOUT0_DIVIDE : 1)),
    .PreDivide(DIVCLK_DIVIDE), .FeedbackPhase(CLKFBOUT_PHASE), .Unused(LCDCHECK_UNUSED),
    .Divide0(CLKOUT0_DIVIDE), .Duty0(CLKOUT0_DUTY_CYCLE), .Phase0(CLKOUT0_PHASE),
    .Divide1(CLKOUT1_DIVIDE), .Duty1(CLKOUT1_DUTY_CYCLE), .Phase1(CLKOUT1_PHASE),
    .Divide2(CLKOUT2_DIVIDE), .Duty2(CLKOUT2_DUTY_CYCLE), .Phase2(CLKOUT2_PHASE),
    .Divide3(CLKOUT3_DIVIDE), .Duty3(CLKOUT3_DUTY_CYCLE), .Phase3(CLKOUT3_PHASE),
    .Divide4(CLKOUT4_DIVIDE), .Duty4(CLKOUT4_DUTY_CYCLE), .Phase4(CLKOUT4_PHASE),
    .Divide5(CLKOUT5_DIVIDE), .Duty5(CLKOUT5_DUTY_CYCLE), .Phase5(CLKOUT5_PHASE)
  ) u_pll (.clk_i(CLKIN), .reset_i(reset), .locked_o(LOCKED), .clk0_o(CLKOUT0), .clk1_o(CLKOUT1),
    .clk2_o(CLKOUT2), .clk3_o(CLKOUT3), .clk4_o(CLKOUT4), .clk5_o(CLKOUT5), .clk6_o());
  assign CLKFBOUT = 0;
endmodule

module PLL_ADV #(
  parameter integer CLKFBOUT_MULT = 1, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1,
    CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, DIVCLK_DIVIDE = 1,
  parameter real CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5,
    CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5,
    CLKOUT0_PHASE = 0.0, CLKOUT1_PHASE = 0.0, CLKOUT2_PHASE = 0.0, CLKOUT3_PHASE = 0.0,
    CLKOUT4_PHASE = 0.0, CLKOUT5_PHASE = 0.0, CLKFBOUT_PHASE = 0.0,
  parameter CLK_FEEDBACK = "CLKFBOUT", PLL_PMCD_MODE = "FALSE", LCDCHECK_UNUSED = ""
) (
  output CLKFBDCM, CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUTDCM0,
    CLKOUTDCM1, CLKOUTDCM2, CLKOUTDCM3, CLKOUTDCM4, CLKOUTDCM5,
  output [15:0] DO,
  output DRDY, LOCKED,
  input CLKFBIN, CLKIN1, CLKIN2,
  input CLKINSEL,
  input [4:0] DADDR,
  input DCLK, DEN,
  input [15:0] DI,
  input DWE, REL, RST
);
  if ('hFFFFFFFF + 1 == 0) pullup (CLKINSEL);
  wire clkinsel_high = CLKINSEL !== 1'b0;
  lcdcheck_refuse_port #("PLL_ADV", "dynamic reconfiguration (DEN)") u_den (
    .clk_i(DCLK), .when_i(DEN));
  lcdcheck_refuse #(PLL_PMCD_MODE == "TRUE", "PLL_ADV", "PLL_PMCD_MODE = TRUE") u_pmcd ();
  wire reset = RST === 1'b1;
  wire clk = clkinsel_high ? CLKIN1 : CLKIN2;
  lcdcheck_xilinx_pll #(
    .Multiply(CLKFBOUT_MULT * (CLK_FEEDBACK == "CLKOUT0" ? CLKOUT0_DIVIDE : 1)),
    .PreDivide(DIVCLK_DIVIDE), .FeedbackPhase(CLKFBOUT_PHASE), .Unused(LCDCHECK_UNUSED),
    .HasDcmCopies(1),
    .Divide0(CLKOUT0_DIVIDE), .Duty0(CLKOUT0_DUTY_CYCLE), .Phase0(CLKOUT0_PHASE),
    .Divide1(CLKOUT1_DIVIDE), .Duty1(CLKOUT1_DUTY_CYCLE), .Phase1(CLKOUT1_PHASE),
    .Divide2(CLKOUT2_DIVIDE), .Duty2(CLKOUT2_DUTY_CYCLE), .Phase2(CLKOUT2_PHASE),
    .Divide3(CLKOUT3_DIVIDE), .Duty3(CLKOUT3_DUTY_CYCLE), .Phase3(CLKOUT3_PHASE),
    .Divide4(CLKOUT4_DIVIDE), .Duty4(CLKOUT4_DUTY_CYCLE), .Phase4(CLKOUT4_PHASE),
    .Divide5(CLKOUT5_DIVIDE), .Duty5(CLKOUT5_DUTY_CYCLE), .Phase5(CLKOUT5_PHASE)
  ) u_pll (.clk_i(clk), .reset_i(reset), .locked_o(LOCKED), .clk0_o(CLKOUT0), .clk1_o(CLKOUT1),
    .clk2_o(CLKOUT2), .clk3_o(CLKOUT3), .clk4_o(CLKOUT4), .clk5_o(CLKOUT5), .clk6_o());
  assign CLKOUTDCM0 = CLKOUT0;
  assign CLKOUTDCM1 = CLKOUT1;
  assign CLKOUTDCM2 = CLKOUT2;
  assign CLKOUTDCM3 = CLKOUT3;
  assign CLKOUTDCM4 = CLKOUT4;
  assign CLKOUTDCM5 = CLKOUT5;
  assign {CLKFBDCM, CLKFBOUT, DO, DRDY} = 0;
endmodule

module PLLE2_BASE #(
  parameter integer CLKFBOUT_MULT = 5, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1,
    CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, DIVCLK_DIVIDE = 1,
  parameter real CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5,
    CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5,
    CLKOUT0_PHASE = 0.0, CLKOUT1_PHASE = 0.0, CLKOUT2_PHASE = 0.0, CLKOUT3_PHASE = 0.0,
    CLKOUT4_PHASE = 0.0, CLKOUT5_PHASE = 0.0, CLKFBOUT_PHASE = 0.0,
  parameter LCDCHECK_UNUSED = ""
) (
  output CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED,
  input CLKFBIN, CLKIN1, PWRDWN, RST
);
  wire reset = RST === 1'b1 || PWRDWN === 1'b1;
  lcdcheck_xilinx_pll #(
    .Multiply(CLKFBOUT_MULT), .PreDivide(DIVCLK_DIVIDE), .FeedbackPhase(CLKFBOUT_PHASE),
    .Unused(LCDCHECK_UNUSED),
    .Divide0(CLKOUT0_DIVIDE), .Duty0(CLKOUT0_DUTY_CYCLE), .Phase0(CLKOUT0_PHASE),
    .Divide1(CLKOUT1_DIVIDE), .Duty1(CLKOUT1_DUTY_CYCLE), .Phase1(CLKOUT1_PHASE),
    .Divide2(CLKOUT2_DIVIDE), .Duty2(CLKOUT2_DUTY_CYCLE), .Phase2(CLKOUT2_PHASE),
    .Divide3(CLKOUT3_DIVIDE), .Duty3(CLKOUT3_DUTY_CYCLE), .Phase3(CLKOUT3_PHASE),
    .Divide4(CLKOUT4_DIVIDE), .Duty4(CLKOUT4_DUTY_CYCLE), .Phase4(CLKOUT4_PHASE),
    .Divide5(CLKOUT5_DIVIDE), .Duty5(CLKOUT5_DUTY_CYCLE), .Phase5(CLKOUT5_PHASE)
  ) u_pll (.clk_i(CLKIN1), .reset_i(reset), .locked_o(LOCKED), .clk0_o(CLKOUT0), .clk1_o(CLKOUT1),
    .clk2_o(CLKOUT2), .clk3_o(CLKOUT3), .clk4_o(CLKOUT4), .clk5_o(CLKOUT5), .clk6_o());
  assign CLKFBOUT = 0;
endmodule

module PLLE2_ADV #(
  parameter integer CLKFBOUT_MULT = 5, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1,
    CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, DIVCLK_DIVIDE = 1,
  parameter real CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5,
    CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5,
    CLKOUT0_PHASE = 0.0, CLKOUT1_PHASE = 0.0, CLKOUT2_PHASE = 0.0, CLKOUT3_PHASE = 0.0,
    CLKOUT4_PHASE = 0.0, CLKOUT5_PHASE = 0.0, CLKFBOUT_PHASE = 0.0,
  parameter [0:0] IS_CLKINSEL_INVERTED = 1'b0, IS_PWRDWN_INVERTED = 1'b0, IS_RST_INVERTED = 1'b0,
  parameter LCDCHECK_UNUSED = ""
) (
  output CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5,
  output [15:0] DO,
  output DRDY, LOCKED,
  input CLKFBIN, CLKIN1, CLKIN2,
  input CLKINSEL,
  input [6:0] DADDR,
  input DCLK, DEN,
  input [15:0] DI,
  input DWE, PWRDWN, RST
);
  if ('hFFFFFFFF + 1 == 0) pullup (CLKINSEL);
  wire clkinsel_high = CLKINSEL !== 1'b0;
  lcdcheck_refuse_port #("PLLE2_ADV", "dynamic reconfiguration (DEN)") u_den (
    .clk_i(DCLK), .when_i(DEN));
  wire reset = (RST === 1'b1) != IS_RST_INVERTED || (PWRDWN === 1'b1) != IS_PWRDWN_INVERTED;
  wire clk = clkinsel_high != IS_CLKINSEL_INVERTED ? CLKIN1 : CLKIN2;
  lcdcheck_xilinx_pll #(
    .Multiply(CLKFBOUT_MULT), .PreDivide(DIVCLK_DIVIDE), .FeedbackPhase(CLKFBOUT_PHASE),
    .Unused(LCDCHECK_UNUSED),
    .Divide0(CLKOUT0_DIVIDE), .Duty0(CLKOUT0_DUTY_CYCLE), .Phase0(CLKOUT0_PHASE),
    .Divide1(CLKOUT1_DIVIDE), .Duty1(CLKOUT1_DUTY_CYCLE), .Phase1(CLKOUT1_PHASE),
    .Divide2(CLKOUT2_DIVIDE), .Duty2(CLKOUT2_DUTY_CYCLE), .Phase2(CLKOUT2_PHASE),
    .Divide3(CLKOUT3_DIVIDE), .Duty3(CLKOUT3_DUTY_CYCLE), .Phase3(CLKOUT3_PHASE),
    .Divide4(CLKOUT4_DIVIDE), .Duty4(CLKOUT4_DUTY_CYCLE), .Phase4(CLKOUT4_PHASE),
    .Divide5(CLKOUT5_DIVIDE), .Duty5(CLKOUT5_DUTY_CYCLE), .Phase5(CLKOUT5_PHASE)
  ) u_pll (.clk_i(clk), .reset_i(reset), .locked_o(LOCKED), .clk0_o(CLKOUT0), .clk1_o(CLKOUT1),
    .clk2_o(CLKOUT2), .clk3_o(CLKOUT3), .clk4_o(CLKOUT4), .clk5_o(CLKOUT5), .clk6_o());
  assign {CLKFBOUT, DO, DRDY} = 0;
endmodule
