`timescale 1ps/1ps
// Gowin oscillators, PLLs and clock dividers.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// 250 MHz / FREQ_DIV, or 210 MHz / FREQ_DIV in the GW1N-4 and its variants.
module OSC #(parameter integer FREQ_DIV = 100, parameter DEVICE = "GW1N-4") (output OSCOUT);
  localparam Slow = DEVICE == "GW1N-4" || DEVICE == "GW1NR-4" || DEVICE == "GW1N-4B" ||
    DEVICE == "GW1NR-4B" || DEVICE == "GW1NRF-4B" || DEVICE == "GW1N-4C" ||
    DEVICE == "GW1NR-4C" || DEVICE == "GW1N-4D" || DEVICE == "GW1NR-4D";
  lcdcheck_oscillator #(Slow ? 210000000 : 250000000, FREQ_DIV) u_oscillator (
    .enable_i(1'b1), .clk_o(OSCOUT));
endmodule

module OSCH #(parameter integer FREQ_DIV = 96) (output OSCOUT);
  lcdcheck_oscillator #(240000000, FREQ_DIV) u_oscillator (.enable_i(1'b1), .clk_o(OSCOUT));
endmodule

// The frequency for an S_RATE of FAST depends on the device, which the instance does not name.
module OSCZ #(parameter integer FREQ_DIV = 100, parameter S_RATE = "SLOW") (
  output OSCOUT, input OSCEN
);
  if ('hFFFFFFFF + 1 == 0) pullup (OSCEN);
  wire oscen_high = OSCEN !== 1'b0;
  lcdcheck_refuse #(S_RATE != "SLOW", "OSCZ", "an S_RATE other than SLOW") u_rate ();
  lcdcheck_oscillator #(250000000, FREQ_DIV) u_oscillator (.enable_i(oscen_high), .clk_o(OSCOUT));
endmodule

module CLKDIV #(parameter DIV_MODE = "2") (input HCLKIN, RESETN, CALIB, output CLKOUT);
  localparam integer Halves = DIV_MODE == "2" ? 4 : DIV_MODE == "3.5" ? 7 : DIV_MODE == "4" ? 8 :
                              DIV_MODE == "5" ? 10 : DIV_MODE == "8" ? 16 : 1;
  lcdcheck_refuse #(Halves == 1, "CLKDIV", "a DIV_MODE other than 2, 3.5, 4, 5 and 8") u_mode ();
  lcdcheck_pll_output #(.Multiply(2), .Divide(Halves)) u_output (
    .clk_i(HCLKIN), .run_i(RESETN === 1'b1), .clk_o(CLKOUT));
endmodule

// CLKOUT = CLKIN * (FBDIV_SEL + 1) / (IDIV_SEL + 1); ODIV_SEL only sets the VCO. CLKOUTP has the
// same frequency, with a phase and duty cycle in sixteenths. CLKOUTD divides by DYN_SDIV_SEL, and
// CLKOUTD3 by 3.
module lcdcheck_gowin_pll #(
  parameter Name = "",
  parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, DYN_SDIV_SEL = 2,
  parameter DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false", DYN_ODIV_SEL = "false",
    CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false", CLKOUTD_BYPASS = "false",
    DYN_DA_EN = "false", PSDA_SEL = "0000", DUTYDA_SEL = "1000", CLKFB_SEL = "internal",
    CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT", LCDCHECK_UNUSED = ""
) (
  output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input CLKIN, reset_i
);
  lcdcheck_refuse #(DYN_IDIV_SEL == "true", Name, "DYN_IDIV_SEL = true") u_dyn_idiv_sel ();
  lcdcheck_refuse #(DYN_FBDIV_SEL == "true", Name, "DYN_FBDIV_SEL = true") u_dyn_fbdiv_sel ();
  lcdcheck_refuse #(DYN_ODIV_SEL == "true", Name, "DYN_ODIV_SEL = true") u_dyn_odiv_sel ();
  lcdcheck_refuse #(CLKOUT_BYPASS == "true", Name, "CLKOUT_BYPASS = true") u_clkout_bypass ();
  lcdcheck_refuse #(CLKOUTP_BYPASS == "true", Name, "CLKOUTP_BYPASS = true") u_clkoutp_bypass ();
  lcdcheck_refuse #(CLKOUTD_BYPASS == "true", Name, "CLKOUTD_BYPASS = true") u_clkoutd_bypass ();
  lcdcheck_refuse #(CLKFB_SEL != "internal", Name, "a CLKFB_SEL other than internal") u_feedback ();

  // The value of four binary digits, given as text.
  function integer sixteenths(input [31:0] text);
    sixteenths = {text[24], text[16], text[8], text[0]};
  endfunction

  // The wizard sets DYN_DA_EN even when CLKOUTP is unused, so that cannot be refused.
  localparam Fixed = DYN_DA_EN != "true";
  localparam real Shift = Fixed ? sixteenths(PSDA_SEL) / 16.0 : 0.0;
  localparam real Duty = Fixed && sixteenths(DUTYDA_SEL) != 0 ? sixteenths(DUTYDA_SEL) / 16.0 : 0.5;
  localparam integer M = FBDIV_SEL + 1, D = IDIV_SEL + 1;

  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(CLKIN), .reset_i(reset_i), .run_o(run), .locked_o(LOCK));
  lcdcheck_pll_output #(
    .Multiply(M), .Divide(D), .Unused(LCDCHECK_UNUSED), .Port("CLKOUT")
  ) u_clkout (.clk_i(CLKIN), .run_i(run), .clk_o(CLKOUT));
  lcdcheck_pll_output #(
    .Multiply(M), .Divide(D), .Duty(Duty), .Phase(Shift), .Unused(LCDCHECK_UNUSED),
    .Port("CLKOUTP")
  ) u_clkoutp (.clk_i(CLKIN), .run_i(run), .clk_o(CLKOUTP));
  lcdcheck_pll_output #(
    .Multiply(M), .Divide(D * DYN_SDIV_SEL),
    .Phase(CLKOUTD_SRC == "CLKOUTP" ? Shift / DYN_SDIV_SEL : 0.0), .Unused(LCDCHECK_UNUSED),
    .Port("CLKOUTD")
  ) u_clkoutd (.clk_i(CLKIN), .run_i(run), .clk_o(CLKOUTD));
  lcdcheck_pll_output #(
    .Multiply(M), .Divide(D * 3), .Phase(CLKOUTD3_SRC == "CLKOUTP" ? Shift / 3.0 : 0.0),
    .Unused(LCDCHECK_UNUSED), .Port("CLKOUTD3")
  ) u_clkoutd3 (.clk_i(CLKIN), .run_i(run), .clk_o(CLKOUTD3));
endmodule

module rPLL #(
  parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, DYN_SDIV_SEL = 2,
  parameter DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false", DYN_ODIV_SEL = "false",
    CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false", CLKOUTD_BYPASS = "false",
    DYN_DA_EN = "false", PSDA_SEL = "0000", DUTYDA_SEL = "1000", CLKFB_SEL = "internal",
    CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT", LCDCHECK_UNUSED = ""
) (
  output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input CLKIN, CLKFB,
  input [5:0] FBDSEL, IDSEL, ODSEL,
  input [3:0] DUTYDA, PSDA, FDLY,
  input RESET, RESET_P
);
  lcdcheck_gowin_pll #(
    .Name("rPLL"), .IDIV_SEL(IDIV_SEL), .FBDIV_SEL(FBDIV_SEL), .DYN_SDIV_SEL(DYN_SDIV_SEL),
    .DYN_IDIV_SEL(DYN_IDIV_SEL), .DYN_FBDIV_SEL(DYN_FBDIV_SEL), .DYN_ODIV_SEL(DYN_ODIV_SEL),
    .CLKOUT_BYPASS(CLKOUT_BYPASS), .CLKOUTP_BYPASS(CLKOUTP_BYPASS),
    .CLKOUTD_BYPASS(CLKOUTD_BYPASS), .DYN_DA_EN(DYN_DA_EN), .PSDA_SEL(PSDA_SEL),
    .DUTYDA_SEL(DUTYDA_SEL), .CLKFB_SEL(CLKFB_SEL), .CLKOUTD_SRC(CLKOUTD_SRC),
    .CLKOUTD3_SRC(CLKOUTD3_SRC), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_pll (.CLKOUT(CLKOUT), .CLKOUTP(CLKOUTP), .CLKOUTD(CLKOUTD), .CLKOUTD3(CLKOUTD3),
    .LOCK(LOCK), .CLKIN(CLKIN), .reset_i(RESET === 1'b1 || RESET_P === 1'b1));
endmodule

module PLLVR #(
  parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, DYN_SDIV_SEL = 2,
  parameter DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false", DYN_ODIV_SEL = "false",
    CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false", CLKOUTD_BYPASS = "false",
    DYN_DA_EN = "false", PSDA_SEL = "0000", DUTYDA_SEL = "1000", CLKFB_SEL = "internal",
    CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT", LCDCHECK_UNUSED = ""
) (
  output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input CLKIN, CLKFB,
  input [5:0] FBDSEL, IDSEL, ODSEL,
  input [3:0] DUTYDA, PSDA, FDLY,
  input RESET, RESET_P, VREN
);
  lcdcheck_gowin_pll #(
    .Name("PLLVR"), .IDIV_SEL(IDIV_SEL), .FBDIV_SEL(FBDIV_SEL), .DYN_SDIV_SEL(DYN_SDIV_SEL),
    .DYN_IDIV_SEL(DYN_IDIV_SEL), .DYN_FBDIV_SEL(DYN_FBDIV_SEL), .DYN_ODIV_SEL(DYN_ODIV_SEL),
    .CLKOUT_BYPASS(CLKOUT_BYPASS), .CLKOUTP_BYPASS(CLKOUTP_BYPASS),
    .CLKOUTD_BYPASS(CLKOUTD_BYPASS), .DYN_DA_EN(DYN_DA_EN), .PSDA_SEL(PSDA_SEL),
    .DUTYDA_SEL(DUTYDA_SEL), .CLKFB_SEL(CLKFB_SEL), .CLKOUTD_SRC(CLKOUTD_SRC),
    .CLKOUTD3_SRC(CLKOUTD3_SRC), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_pll (.CLKOUT(CLKOUT), .CLKOUTP(CLKOUTP), .CLKOUTD(CLKOUTD), .CLKOUTD3(CLKOUTD3),
    .LOCK(LOCK), .CLKIN(CLKIN), .reset_i(RESET === 1'b1 || RESET_P === 1'b1));
endmodule

module PLL #(
  parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, DYN_SDIV_SEL = 2,
  parameter DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false", DYN_ODIV_SEL = "false",
    CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false", CLKOUTD_BYPASS = "false",
    DYN_DA_EN = "false", PSDA_SEL = "0000", DUTYDA_SEL = "1000", CLKFB_SEL = "internal",
    CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT", LCDCHECK_UNUSED = ""
) (
  output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input CLKIN, CLKFB,
  input [5:0] FBDSEL, IDSEL, ODSEL,
  input [3:0] DUTYDA, PSDA, FDLY,
  input RESET, RESET_P, RESET_I, RESET_S
);
  lcdcheck_gowin_pll #(
    .Name("PLL"), .IDIV_SEL(IDIV_SEL), .FBDIV_SEL(FBDIV_SEL), .DYN_SDIV_SEL(DYN_SDIV_SEL),
    .DYN_IDIV_SEL(DYN_IDIV_SEL), .DYN_FBDIV_SEL(DYN_FBDIV_SEL), .DYN_ODIV_SEL(DYN_ODIV_SEL),
    .CLKOUT_BYPASS(CLKOUT_BYPASS), .CLKOUTP_BYPASS(CLKOUTP_BYPASS),
    .CLKOUTD_BYPASS(CLKOUTD_BYPASS), .DYN_DA_EN(DYN_DA_EN), .PSDA_SEL(PSDA_SEL),
    .DUTYDA_SEL(DUTYDA_SEL), .CLKFB_SEL(CLKFB_SEL), .CLKOUTD_SRC(CLKOUTD_SRC),
    .CLKOUTD3_SRC(CLKOUTD3_SRC), .LCDCHECK_UNUSED(LCDCHECK_UNUSED)
  ) u_pll (.CLKOUT(CLKOUT), .CLKOUTP(CLKOUTP), .CLKOUTD(CLKOUTD), .CLKOUTD3(CLKOUTD3),
    .LOCK(LOCK), .CLKIN(CLKIN), .reset_i(RESET === 1'b1 || RESET_P === 1'b1 || RESET_I === 1'b1));
endmodule
