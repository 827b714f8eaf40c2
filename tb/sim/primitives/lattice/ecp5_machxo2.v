`timescale 1ps/1ps
// Lattice ECP5 and MachXO2: oscillators, PLLs, buffers and constants.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// The MachXO2 oscillator. NOM_FREQ is in MHz, as in "2.08".
module OSCH #(parameter NOM_FREQ = "2.08") (input STDBY, output OSC, SEDSTDBY);
  function integer hertz(input [8*16-1:0] text);
    integer i, weight;
    begin
      hertz = 0;
      weight = 0;
      for (i = 15; i >= 0; i = i - 1)
        if (text[8*i+:8] == ".") begin
          weight = 100000;
        end else if (text[8*i+:8] >= "0" && text[8*i+:8] <= "9") begin
          hertz = weight == 0 ? hertz * 10 + text[8*i+:4] * 1000000 : hertz + text[8*i+:4] * weight;
          if (weight > 1) weight = weight / 10;
        end
    end
  endfunction

  localparam integer Hz = hertz(NOM_FREQ);
  localparam Valid = Hz >= 2080000 && Hz <= 133000000;
  lcdcheck_refuse #(!Valid, "OSCH", "a NOM_FREQ other than a text from 2.08 to 133") u_range ();
  lcdcheck_oscillator #(Valid ? Hz : 1) u_oscillator (.enable_i(STDBY !== 1'b1), .clk_o(OSC));
  assign SEDSTDBY = STDBY === 1'b1;
endmodule

// The ECP5 oscillator.
module OSCG #(parameter integer DIV = 128) (output OSC);
  lcdcheck_oscillator #(310000000, DIV) u_oscillator (.enable_i(1'b1), .clk_o(OSC));
endmodule

// The ECP5 PLL. The output that FEEDBK_PATH names runs at CLKI * CLKFB_DIV / CLKI_DIV, and the
// others divide the same VCO. An output that is DISABLED runs only while its ENCLK input is high.
module EHXPLLL #(
  parameter integer CLKI_DIV = 1, CLKFB_DIV = 1, CLKOP_DIV = 8, CLKOS_DIV = 8, CLKOS2_DIV = 8,
    CLKOS3_DIV = 8,
  parameter CLKOP_ENABLE = "ENABLED", CLKOS_ENABLE = "DISABLED", CLKOS2_ENABLE = "DISABLED",
    CLKOS3_ENABLE = "DISABLED", FEEDBK_PATH = "CLKOP", PLLRST_ENA = "DISABLED",
    STDBY_ENABLE = "DISABLED", OUTDIVIDER_MUXA = "DIVA", OUTDIVIDER_MUXB = "DIVB",
    OUTDIVIDER_MUXC = "DIVC", OUTDIVIDER_MUXD = "DIVD", LCDCHECK_UNUSED = ""
) (
  input CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY, PLLWAKESYNC,
    RST, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
  output CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
  localparam integer FeedbackDiv =
    FEEDBK_PATH == "CLKOP" || FEEDBK_PATH == "INT_OP" ? CLKOP_DIV :
    FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_OS" ? CLKOS_DIV :
    FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_OS2" ? CLKOS2_DIV :
    FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_OS3" ? CLKOS3_DIV : 0;
  localparam integer Multiply = FeedbackDiv == 0 ? 1 : CLKFB_DIV * FeedbackDiv;

  lcdcheck_refuse #(FeedbackDiv == 0, "EHXPLLL",
    "a FEEDBK_PATH other than one of its own outputs") u_path ();
  lcdcheck_refuse #(OUTDIVIDER_MUXA != "DIVA", "EHXPLLL",
    "OUTDIVIDER_MUXA other than DIVA") u_outdivider_muxa ();
  lcdcheck_refuse #(OUTDIVIDER_MUXB != "DIVB", "EHXPLLL",
    "OUTDIVIDER_MUXB other than DIVB") u_outdivider_muxb ();
  lcdcheck_refuse #(OUTDIVIDER_MUXC != "DIVC", "EHXPLLL",
    "OUTDIVIDER_MUXC other than DIVC") u_outdivider_muxc ();
  lcdcheck_refuse #(OUTDIVIDER_MUXD != "DIVD", "EHXPLLL",
    "OUTDIVIDER_MUXD other than DIVD") u_outdivider_muxd ();

  wire run;
  wire reset = PLLRST_ENA == "ENABLED" && RST === 1'b1 ||
               STDBY_ENABLE == "ENABLED" && STDBY === 1'b1;
  lcdcheck_pll_lock u_lock (.clk_i(CLKI), .reset_i(reset), .run_o(run), .locked_o(LOCK));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOP_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOP")
  ) u_clkop (.clk_i(CLKI), .run_i(run && (CLKOP_ENABLE == "ENABLED" || ENCLKOP === 1'b1)),
    .clk_o(CLKOP));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS")
  ) u_clkos (.clk_i(CLKI), .run_i(run && (CLKOS_ENABLE == "ENABLED" || ENCLKOS === 1'b1)),
    .clk_o(CLKOS));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS2_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS2")
  ) u_clkos2 (.clk_i(CLKI), .run_i(run && (CLKOS2_ENABLE == "ENABLED" || ENCLKOS2 === 1'b1)),
    .clk_o(CLKOS2));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS3_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS3")
  ) u_clkos3 (.clk_i(CLKI), .run_i(run && (CLKOS3_ENABLE == "ENABLED" || ENCLKOS3 === 1'b1)),
    .clk_o(CLKOS3));
  assign INTLOCK = LOCK;
  assign REFCLK = CLKI;
  assign CLKINTFB = 1'b0;
endmodule

// The MachXO2 PLL, with the same formula as EHXPLLL.
module EHXPLLJ #(
  parameter integer CLKI_DIV = 1, CLKFB_DIV = 1, CLKOP_DIV = 8, CLKOS_DIV = 8, CLKOS2_DIV = 8,
    CLKOS3_DIV = 8, PREDIVIDER_MUXA1 = 0, PREDIVIDER_MUXB1 = 0, PREDIVIDER_MUXC1 = 0,
    PREDIVIDER_MUXD1 = 0,
  parameter CLKOP_ENABLE = "ENABLED", CLKOS_ENABLE = "ENABLED", CLKOS2_ENABLE = "ENABLED",
    CLKOS3_ENABLE = "ENABLED", FEEDBK_PATH = "CLKOP", PLLRST_ENA = "DISABLED",
    STDBY_ENABLE = "DISABLED", OUTDIVIDER_MUXA2 = "DIVA", OUTDIVIDER_MUXB2 = "DIVB",
    OUTDIVIDER_MUXC2 = "DIVC", OUTDIVIDER_MUXD2 = "DIVD", VCO_BYPASS_A0 = "DISABLED",
    VCO_BYPASS_B0 = "DISABLED", VCO_BYPASS_C0 = "DISABLED", VCO_BYPASS_D0 = "DISABLED",
    FRACN_ENABLE = "DISABLED", PLL_USE_WB = "DISABLED", MRST_ENA = "DISABLED",
    DCRST_ENA = "DISABLED", DDRST_ENA = "DISABLED", LCDCHECK_UNUSED = ""
) (
  input CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, LOADREG, STDBY, PLLWAKESYNC, RST,
    RESETM, RESETC, RESETD, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3, PLLCLK, PLLRST, PLLSTB, PLLWE,
    PLLDATI7, PLLDATI6, PLLDATI5, PLLDATI4, PLLDATI3, PLLDATI2, PLLDATI1, PLLDATI0, PLLADDR4,
    PLLADDR3, PLLADDR2, PLLADDR1, PLLADDR0,
  output CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, PLLDATO7, PLLDATO6, PLLDATO5,
    PLLDATO4, PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0, PLLACK, DPHSRC, CLKINTFB
);
  localparam integer FeedbackDiv =
    FEEDBK_PATH == "CLKOP" || FEEDBK_PATH == "INT_DIVA" ? CLKOP_DIV :
    FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_DIVB" ? CLKOS_DIV :
    FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_DIVC" ? CLKOS2_DIV :
    FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_DIVD" ? CLKOS3_DIV : 0;
  localparam integer Multiply = FeedbackDiv == 0 ? 1 : CLKFB_DIV * FeedbackDiv;

  lcdcheck_refuse #(FeedbackDiv == 0, "EHXPLLJ",
    "a FEEDBK_PATH other than one of its own outputs") u_path ();
  lcdcheck_refuse #(OUTDIVIDER_MUXA2 != "DIVA", "EHXPLLJ",
    "OUTDIVIDER_MUXA2 other than DIVA") u_outdivider_muxa2 ();
  lcdcheck_refuse #(OUTDIVIDER_MUXB2 != "DIVB", "EHXPLLJ",
    "OUTDIVIDER_MUXB2 other than DIVB") u_outdivider_muxb2 ();
  lcdcheck_refuse #(OUTDIVIDER_MUXC2 != "DIVC", "EHXPLLJ",
    "OUTDIVIDER_MUXC2 other than DIVC") u_outdivider_muxc2 ();
  lcdcheck_refuse #(OUTDIVIDER_MUXD2 != "DIVD", "EHXPLLJ",
    "OUTDIVIDER_MUXD2 other than DIVD") u_outdivider_muxd2 ();
  lcdcheck_refuse #(VCO_BYPASS_A0 != "DISABLED", "EHXPLLJ",
    "VCO_BYPASS_A0 = ENABLED") u_vco_bypass_a0 ();
  lcdcheck_refuse #(VCO_BYPASS_B0 != "DISABLED", "EHXPLLJ",
    "VCO_BYPASS_B0 = ENABLED") u_vco_bypass_b0 ();
  lcdcheck_refuse #(VCO_BYPASS_C0 != "DISABLED", "EHXPLLJ",
    "VCO_BYPASS_C0 = ENABLED") u_vco_bypass_c0 ();
  lcdcheck_refuse #(VCO_BYPASS_D0 != "DISABLED", "EHXPLLJ",
    "VCO_BYPASS_D0 = ENABLED") u_vco_bypass_d0 ();
  lcdcheck_refuse #(FRACN_ENABLE != "DISABLED", "EHXPLLJ",
    "FRACN_ENABLE = ENABLED") u_fracn_enable ();
  lcdcheck_refuse #(PLL_USE_WB != "DISABLED", "EHXPLLJ", "PLL_USE_WB = ENABLED") u_pll_use_wb ();
  lcdcheck_refuse #(MRST_ENA != "DISABLED", "EHXPLLJ", "MRST_ENA = ENABLED") u_mrst_ena ();
  lcdcheck_refuse #(DCRST_ENA != "DISABLED", "EHXPLLJ", "DCRST_ENA = ENABLED") u_dcrst_ena ();
  lcdcheck_refuse #(DDRST_ENA != "DISABLED", "EHXPLLJ", "DDRST_ENA = ENABLED") u_ddrst_ena ();
  lcdcheck_refuse #(PREDIVIDER_MUXA1 != 0, "EHXPLLJ",
    "PREDIVIDER_MUXA1 other than 0") u_predivider_muxa1 ();
  lcdcheck_refuse #(PREDIVIDER_MUXB1 != 0, "EHXPLLJ",
    "PREDIVIDER_MUXB1 other than 0") u_predivider_muxb1 ();
  lcdcheck_refuse #(PREDIVIDER_MUXC1 != 0, "EHXPLLJ",
    "PREDIVIDER_MUXC1 other than 0") u_predivider_muxc1 ();
  lcdcheck_refuse #(PREDIVIDER_MUXD1 != 0, "EHXPLLJ",
    "PREDIVIDER_MUXD1 other than 0") u_predivider_muxd1 ();

  wire run;
  wire reset = PLLRST_ENA == "ENABLED" && RST === 1'b1 ||
               STDBY_ENABLE == "ENABLED" && STDBY === 1'b1;
  lcdcheck_pll_lock u_lock (.clk_i(CLKI), .reset_i(reset), .run_o(run), .locked_o(LOCK));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOP_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOP")
  ) u_clkop (.clk_i(CLKI), .run_i(run && (CLKOP_ENABLE == "ENABLED" || ENCLKOP === 1'b1)),
    .clk_o(CLKOP));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS")
  ) u_clkos (.clk_i(CLKI), .run_i(run && (CLKOS_ENABLE == "ENABLED" || ENCLKOS === 1'b1)),
    .clk_o(CLKOS));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS2_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS2")
  ) u_clkos2 (.clk_i(CLKI), .run_i(run && (CLKOS2_ENABLE == "ENABLED" || ENCLKOS2 === 1'b1)),
    .clk_o(CLKOS2));
  lcdcheck_pll_output #(
    .Multiply(Multiply), .Divide(CLKI_DIV * CLKOS3_DIV), .Unused(LCDCHECK_UNUSED), .Port("CLKOS3")
  ) u_clkos3 (.clk_i(CLKI), .run_i(run && (CLKOS3_ENABLE == "ENABLED" || ENCLKOS3 === 1'b1)),
    .clk_o(CLKOS3));
  assign INTLOCK = LOCK;
  assign REFCLK = CLKI;
  assign {PLLDATO7, PLLDATO6, PLLDATO5, PLLDATO4, PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0, PLLACK,
          DPHSRC, CLKINTFB} = 0;
endmodule

module DCCA (input CLKI, input CE, output CLKO);
  if ('hFFFFFFFF + 1 == 0) pullup (CE);
  wire ce_high = CE !== 1'b0;
  lcdcheck_clock_gate u_gate (.clk_i(CLKI), .enable_i(ce_high), .clk_o(CLKO));
endmodule

module IB (input I, output O);
  assign O = I;
endmodule

module OB (input I, output O);
  assign O = I;
endmodule

module OBZ (input I, T, output O);
  assign O = T ? 1'bz : I;
endmodule

module BB (input I, T, output O, inout B);
  assign B = T ? 1'bz : I;
  assign O = B;
endmodule

module ILVDS (input A, AN, output Z);
  assign Z = A;
endmodule

module OLVDS (input A, output Z, ZN);
  assign Z = A;
  assign ZN = !A;
endmodule

// An output whose T is left open always drives.
module TRELLIS_IO #(parameter DIR = "INPUT") (inout B, input I, T, output O);
  generate
    if (DIR != "INPUT") begin : gen_driver
      assign B = T === 1'b1 ? 1'bz : I;
    end
  endgenerate
  assign O = B;
endmodule

module VHI (output Z);
  assign Z = 1'b1;
endmodule

module VLO (output Z);
  assign Z = 1'b0;
endmodule

// The global reset and the power-up reset do not reach the registers that a design infers.
module GSR (input GSR);
endmodule

module PUR (input PUR);
endmodule
