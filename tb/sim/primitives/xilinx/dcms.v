`timescale 1ps/1ps
// Xilinx digital clock managers (Spartan-3, Spartan-6, Virtex-II, Virtex-4 and Virtex-5).

// CLK0 is the input, or half of it with CLKIN_DIVIDE_BY_2. CLK2X = CLK0 * 2,
// CLKDV = CLK0 / CLKDV_DIVIDE, and CLKFX = CLK0 * CLKFX_MULTIPLY / CLKFX_DIVIDE.
module lcdcheck_xilinx_dcm #(
  parameter real CLKDV_DIVIDE = 2.0,
  parameter integer CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, PHASE_SHIFT = 0,
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", LCDCHECK_UNUSED = ""
) (
  output CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED,
  input CLKIN, RST
);
  localparam integer Pre = CLKIN_DIVIDE_BY_2 == "TRUE" || CLKIN_DIVIDE_BY_2 == "true" ? 2 : 1;
  localparam integer HalfDivide = 2.0 * CLKDV_DIVIDE;
  // PHASE_SHIFT delays every output by 256ths of a period of CLK0.
  localparam real Shift = CLKOUT_PHASE_SHIFT == "NONE" ? 0.0 : PHASE_SHIFT / 256.0;

  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(CLKIN), .reset_i(RST === 1'b1), .run_o(run), .locked_o(LOCKED));
  lcdcheck_pll_output #(
    .Multiply(1), .Divide(Pre), .Phase(Shift), .Unused(LCDCHECK_UNUSED), .Port("CLK0"),
    .OtherPort("CLK180")
  ) u_clk0 (.clk_i(CLKIN), .run_i(run), .clk_o(CLK0));
  lcdcheck_pll_output #(
    .Multiply(1), .Divide(Pre), .Phase(Shift + 0.25), .Unused(LCDCHECK_UNUSED), .Port("CLK90"),
    .OtherPort("CLK270")
  ) u_clk90 (.clk_i(CLKIN), .run_i(run), .clk_o(CLK90));
  lcdcheck_pll_output #(
    .Multiply(2), .Divide(Pre), .Phase(Shift * 2.0), .Unused(LCDCHECK_UNUSED), .Port("CLK2X"),
    .OtherPort("CLK2X180")
  ) u_clk2x (.clk_i(CLKIN), .run_i(run), .clk_o(CLK2X));
  lcdcheck_pll_output #(
    .Multiply(2), .Divide(Pre * HalfDivide), .Phase(Shift / CLKDV_DIVIDE),
    .Unused(LCDCHECK_UNUSED), .Port("CLKDV")
  ) u_clkdv (.clk_i(CLKIN), .run_i(run), .clk_o(CLKDV));
  lcdcheck_pll_output #(
    .Multiply(CLKFX_MULTIPLY), .Divide(Pre * CLKFX_DIVIDE),
    .Phase(Shift * CLKFX_MULTIPLY / CLKFX_DIVIDE), .Unused(LCDCHECK_UNUSED), .Port("CLKFX"),
    .OtherPort("CLKFX180")
  ) u_clkfx (.clk_i(CLKIN), .run_i(run), .clk_o(CLKFX));
  assign CLK180 = !CLK0;
  assign CLK270 = !CLK90;
  assign CLK2X180 = !CLK2X;
  assign CLKFX180 = !CLKFX;
endmodule

module DCM #(
  parameter real CLKDV_DIVIDE = 2.0,
  parameter integer CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, PHASE_SHIFT = 0,
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", LCDCHECK_UNUSED = ""
) (
  output CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE,
  output [7:0] STATUS,
  input CLKFB, CLKIN, DSSEN, PSCLK, PSEN, PSINCDEC, RST
);
  lcdcheck_refuse_port #("DCM", "a variable phase shift (PSEN)") u_psen (
    .clk_i(PSCLK), .when_i(PSEN));
  lcdcheck_xilinx_dcm #(
    .CLKDV_DIVIDE(CLKDV_DIVIDE), .CLKFX_DIVIDE(CLKFX_DIVIDE), .CLKFX_MULTIPLY(CLKFX_MULTIPLY),
    .CLKIN_DIVIDE_BY_2(CLKIN_DIVIDE_BY_2), .CLKOUT_PHASE_SHIFT(CLKOUT_PHASE_SHIFT),
    .PHASE_SHIFT(PHASE_SHIFT), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_dcm (.CLK0(CLK0), .CLK180(CLK180), .CLK270(CLK270), .CLK2X(CLK2X), .CLK2X180(CLK2X180),
    .CLK90(CLK90), .CLKDV(CLKDV), .CLKFX(CLKFX), .CLKFX180(CLKFX180), .LOCKED(LOCKED),
    .CLKIN(CLKIN), .RST(RST));
  assign {PSDONE, STATUS} = 0;
endmodule

module DCM_SP #(
  parameter real CLKDV_DIVIDE = 2.0,
  parameter integer CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, PHASE_SHIFT = 0,
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", LCDCHECK_UNUSED = ""
) (
  output CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE,
  output [7:0] STATUS,
  input CLKFB, CLKIN, DSSEN, PSCLK, PSEN, PSINCDEC, RST
);
  lcdcheck_refuse_port #("DCM_SP", "a variable phase shift (PSEN)") u_psen (
    .clk_i(PSCLK), .when_i(PSEN));
  lcdcheck_xilinx_dcm #(
    .CLKDV_DIVIDE(CLKDV_DIVIDE), .CLKFX_DIVIDE(CLKFX_DIVIDE), .CLKFX_MULTIPLY(CLKFX_MULTIPLY),
    .CLKIN_DIVIDE_BY_2(CLKIN_DIVIDE_BY_2), .CLKOUT_PHASE_SHIFT(CLKOUT_PHASE_SHIFT),
    .PHASE_SHIFT(PHASE_SHIFT), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_dcm (.CLK0(CLK0), .CLK180(CLK180), .CLK270(CLK270), .CLK2X(CLK2X), .CLK2X180(CLK2X180),
    .CLK90(CLK90), .CLKDV(CLKDV), .CLKFX(CLKFX), .CLKFX180(CLKFX180), .LOCKED(LOCKED),
    .CLKIN(CLKIN), .RST(RST));
  assign {PSDONE, STATUS} = 0;
endmodule

module DCM_BASE #(
  parameter real CLKDV_DIVIDE = 2.0,
  parameter integer CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, PHASE_SHIFT = 0,
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", LCDCHECK_UNUSED = ""
) (
  output CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED,
  input CLKFB, CLKIN, RST
);
  lcdcheck_xilinx_dcm #(
    .CLKDV_DIVIDE(CLKDV_DIVIDE), .CLKFX_DIVIDE(CLKFX_DIVIDE), .CLKFX_MULTIPLY(CLKFX_MULTIPLY),
    .CLKIN_DIVIDE_BY_2(CLKIN_DIVIDE_BY_2), .CLKOUT_PHASE_SHIFT(CLKOUT_PHASE_SHIFT),
    .PHASE_SHIFT(PHASE_SHIFT), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_dcm (.CLK0(CLK0), .CLK180(CLK180), .CLK270(CLK270), .CLK2X(CLK2X), .CLK2X180(CLK2X180),
    .CLK90(CLK90), .CLKDV(CLKDV), .CLKFX(CLKFX), .CLKFX180(CLKFX180), .LOCKED(LOCKED),
    .CLKIN(CLKIN), .RST(RST));
endmodule

module DCM_ADV #(
  parameter real CLKDV_DIVIDE = 2.0,
  parameter integer CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, PHASE_SHIFT = 0,
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLKOUT_PHASE_SHIFT = "NONE", LCDCHECK_UNUSED = ""
) (
  output CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180,
  output [15:0] DO,
  output DRDY, LOCKED, PSDONE,
  input CLKFB, CLKIN,
  input [6:0] DADDR,
  input DCLK, DEN,
  input [15:0] DI,
  input DWE, PSCLK, PSEN, PSINCDEC, RST
);
  lcdcheck_refuse_port #("DCM_ADV", "a variable phase shift (PSEN)") u_psen (
    .clk_i(PSCLK), .when_i(PSEN));
  lcdcheck_refuse_port #("DCM_ADV", "dynamic reconfiguration (DEN)") u_den (
    .clk_i(DCLK), .when_i(DEN));
  lcdcheck_xilinx_dcm #(
    .CLKDV_DIVIDE(CLKDV_DIVIDE), .CLKFX_DIVIDE(CLKFX_DIVIDE), .CLKFX_MULTIPLY(CLKFX_MULTIPLY),
    .CLKIN_DIVIDE_BY_2(CLKIN_DIVIDE_BY_2), .CLKOUT_PHASE_SHIFT(CLKOUT_PHASE_SHIFT),
    .PHASE_SHIFT(PHASE_SHIFT), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_dcm (.CLK0(CLK0), .CLK180(CLK180), .CLK270(CLK270), .CLK2X(CLK2X), .CLK2X180(CLK2X180),
    .CLK90(CLK90), .CLKDV(CLKDV), .CLKFX(CLKFX), .CLKFX180(CLKFX180), .LOCKED(LOCKED),
    .CLKIN(CLKIN), .RST(RST));
  assign {DO, DRDY, PSDONE} = 0;
endmodule

// CLKFX = CLKIN * CLKFX_MULTIPLY / CLKFX_DIVIDE, and CLKFXDV = CLKFX / CLKFXDV_DIVIDE.
module DCM_CLKGEN #(
  parameter integer CLKFXDV_DIVIDE = 2, CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4,
  parameter LCDCHECK_UNUSED = ""
) (
  output CLKFX, CLKFX180, CLKFXDV, LOCKED, PROGDONE,
  output [2:1] STATUS,
  input CLKIN, FREEZEDCM, PROGCLK, PROGDATA, PROGEN, RST
);
  lcdcheck_refuse_port #("DCM_CLKGEN", "dynamic reconfiguration (PROGEN)") u_progen (
    .clk_i(PROGCLK), .when_i(PROGEN));

  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(CLKIN), .reset_i(RST === 1'b1), .run_o(run), .locked_o(LOCKED));
  lcdcheck_pll_output #(
    .Multiply(CLKFX_MULTIPLY), .Divide(CLKFX_DIVIDE), .Unused(LCDCHECK_UNUSED), .Port("CLKFX"),
    .OtherPort("CLKFX180")
  ) u_clkfx (.clk_i(CLKIN), .run_i(run), .clk_o(CLKFX));
  lcdcheck_pll_output #(
    .Multiply(CLKFX_MULTIPLY), .Divide(CLKFX_DIVIDE * CLKFXDV_DIVIDE), .Unused(LCDCHECK_UNUSED),
    .Port("CLKFXDV")
  ) u_clkfxdv (.clk_i(CLKIN), .run_i(run), .clk_o(CLKFXDV));
  assign CLKFX180 = !CLKFX;
  assign {PROGDONE, STATUS} = 0;
endmodule
