`timescale 1ps/1ps
// Lattice iCE40 oscillators and PLLs. HSOSC and LSOSC are the names that Radiant uses.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// 48 MHz, divided by 1, 2, 4 or 8 for a CLKHF_DIV of "0b00" to "0b11".
module SB_HFOSC #(parameter CLKHF_DIV = "0b00") (
  input TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9, CLKHFPU, CLKHFEN,
  output CLKHF
);
  lcdcheck_ice40_oscillator #("SB_HFOSC", CLKHF_DIV) u_oscillator (
    .enable_i(CLKHFPU && CLKHFEN), .clk_o(CLKHF));
endmodule

module HSOSC #(parameter CLKHF_DIV = "0b00") (
  input CLKHFPU, CLKHFEN,
  output CLKHF
);
  lcdcheck_ice40_oscillator #("HSOSC", CLKHF_DIV) u_oscillator (
    .enable_i(CLKHFPU && CLKHFEN), .clk_o(CLKHF));
endmodule

module lcdcheck_ice40_oscillator #(parameter Name = "", Select = "0b00") (
  input  enable_i,
  output clk_o
);
  // Many designs give a number such as 2'b01 in place of the text.
  localparam integer Log2 = Select == "0b00" ? 0 : Select == "0b01" ? 1 : Select == "0b10" ? 2 :
                            Select == "0b11" ? 3 : Select < 4 ? Select : 4;
  lcdcheck_refuse #(Log2 == 4, Name, "a CLKHF_DIV other than 0b00 to 0b11") u_select ();
  lcdcheck_oscillator #(48000000, 1 << Log2) u_oscillator (.enable_i(enable_i), .clk_o(clk_o));
endmodule

module SB_LFOSC (input CLKLFPU, CLKLFEN, output CLKLF);
  lcdcheck_oscillator #(10000) u_oscillator (.enable_i(CLKLFPU && CLKLFEN), .clk_o(CLKLF));
endmodule

module LSOSC (input CLKLFPU, CLKLFEN, output CLKLF);
  lcdcheck_oscillator #(10000) u_oscillator (.enable_i(CLKLFPU && CLKLFEN), .clk_o(CLKLF));
endmodule

// With F = input * (DIVF + 1) / (DIVR + 1), GENCLK is F / 2^DIVQ for the feedback path SIMPLE, and
// F for DELAY. For PHASE_AND_DELAY the shift register is in the loop: its outputs are F, and
// GENCLK is 4, 7 or 5 times that for a SHIFTREG_DIV_MODE of 0, 1 or 3.
module lcdcheck_ice40_output #(
  parameter Name = "", Path = "SIMPLE", Select = "GENCLK", Gated = 0,
  parameter integer ShiftMode = 0, DivR = 0, DivF = 0, DivQ = 0,
  parameter Unused = "", Port = "", OtherPort = ""
) (
  input  clk_i,
  input  run_i,
  input  bypass_i,
  output clk_o
);
  localparam InLoop = Path == "PHASE_AND_DELAY";
  localparam Shifted = Select == "SHIFTREG_0deg" || Select == "SHIFTREG_90deg";
  localparam Half = Select == "GENCLK_HALF";
  localparam integer Stages = ShiftMode == 0 ? 4 : ShiftMode == 1 ? 7 : 5;

  lcdcheck_refuse #(Path != "SIMPLE" && Path != "DELAY" && !InLoop, Name,
    "a FEEDBACK_PATH other than SIMPLE, DELAY and PHASE_AND_DELAY") u_path ();
  lcdcheck_refuse #(Shifted ? !InLoop : !Half && Select != "GENCLK", Name,
    "this PLLOUT_SELECT with this FEEDBACK_PATH") u_select ();
  lcdcheck_refuse #(Gated, Name, "ENABLE_ICEGATE") u_gate ();

  wire clk;
  lcdcheck_pll_output #(
    .Multiply((DivF + 1) * (InLoop && !Shifted ? Stages : 1)),
    .Divide((DivR + 1) * (Path == "SIMPLE" ? 1 << DivQ : 1) * (Half ? 2 : 1)),
    .Phase(Select == "SHIFTREG_90deg" ? 0.25 : 0.0), .Unused(Unused), .Port(Port),
    .OtherPort(OtherPort)
  ) u_output (.clk_i(clk_i), .run_i(run_i), .clk_o(clk));
  assign clk_o = bypass_i === 1'b1 ? clk_i : clk;
endmodule

module SB_PLL40_CORE #(
  parameter FEEDBACK_PATH = "SIMPLE", SHIFTREG_DIV_MODE = 0, DIVR = 0, DIVF = 0, DIVQ = 0,
    PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0, LCDCHECK_UNUSED = ""
) (
  input REFERENCECLK, output PLLOUTCORE, PLLOUTGLOBAL,
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, input BYPASS, input RESETB,
  input LATCHINPUTVALUE, output SDO, input SDI, SCLK
);
  if ('hFFFFFFFF + 1 == 0) pullup (RESETB);
  wire resetb_high = RESETB !== 1'b0;
  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(REFERENCECLK), .reset_i(!resetb_high), .run_o(run),
    .locked_o(LOCK));
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_CORE"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT), .Gated(ENABLE_ICEGATE),
    .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF), .DivQ(DIVQ),
    .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCORE"), .OtherPort("PLLOUTGLOBAL")
  ) u_output (.clk_i(REFERENCECLK), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCORE));
  assign PLLOUTGLOBAL = PLLOUTCORE;
  assign SDO = 1'b0;
endmodule

module SB_PLL40_PAD #(
  parameter FEEDBACK_PATH = "SIMPLE", SHIFTREG_DIV_MODE = 0, DIVR = 0, DIVF = 0, DIVQ = 0,
    PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0, LCDCHECK_UNUSED = ""
) (
  input PACKAGEPIN, output PLLOUTCORE, PLLOUTGLOBAL,
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, input BYPASS, input RESETB,
  input LATCHINPUTVALUE, output SDO, input SDI, SCLK
);
  if ('hFFFFFFFF + 1 == 0) pullup (RESETB);
  wire resetb_high = RESETB !== 1'b0;
  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(PACKAGEPIN), .reset_i(!resetb_high), .run_o(run),
    .locked_o(LOCK));
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_PAD"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT), .Gated(ENABLE_ICEGATE),
    .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF), .DivQ(DIVQ),
    .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCORE"), .OtherPort("PLLOUTGLOBAL")
  ) u_output (.clk_i(PACKAGEPIN), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCORE));
  assign PLLOUTGLOBAL = PLLOUTCORE;
  assign SDO = 1'b0;
endmodule

// Port A is the input clock.
module SB_PLL40_2_PAD #(
  parameter FEEDBACK_PATH = "SIMPLE", SHIFTREG_DIV_MODE = 0, DIVR = 0, DIVF = 0, DIVQ = 0,
    PLLOUT_SELECT_PORTB = "GENCLK", ENABLE_ICEGATE_PORTB = 0, LCDCHECK_UNUSED = ""
) (
  input PACKAGEPIN, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, input BYPASS, input RESETB,
  input LATCHINPUTVALUE, output SDO, input SDI, SCLK
);
  if ('hFFFFFFFF + 1 == 0) pullup (RESETB);
  wire resetb_high = RESETB !== 1'b0;
  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(PACKAGEPIN), .reset_i(!resetb_high), .run_o(run),
    .locked_o(LOCK));
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_2_PAD"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT_PORTB),
    .Gated(ENABLE_ICEGATE_PORTB), .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF),
    .DivQ(DIVQ), .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCOREB"), .OtherPort("PLLOUTGLOBALB")
  ) u_output_b (.clk_i(PACKAGEPIN), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCOREB));
  assign PLLOUTGLOBALB = PLLOUTCOREB;
  assign PLLOUTCOREA = PACKAGEPIN;
  assign PLLOUTGLOBALA = PACKAGEPIN;
  assign SDO = 1'b0;
endmodule

module SB_PLL40_2F_CORE #(
  parameter FEEDBACK_PATH = "SIMPLE", SHIFTREG_DIV_MODE = 0, DIVR = 0, DIVF = 0, DIVQ = 0,
    PLLOUT_SELECT_PORTA = "GENCLK", ENABLE_ICEGATE_PORTA = 0, PLLOUT_SELECT_PORTB = "GENCLK",
    ENABLE_ICEGATE_PORTB = 0, LCDCHECK_UNUSED = ""
) (
  input REFERENCECLK, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, input BYPASS, input RESETB,
  input LATCHINPUTVALUE, output SDO, input SDI, SCLK
);
  if ('hFFFFFFFF + 1 == 0) pullup (RESETB);
  wire resetb_high = RESETB !== 1'b0;
  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(REFERENCECLK), .reset_i(!resetb_high), .run_o(run),
    .locked_o(LOCK));
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_2F_CORE"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT_PORTA),
    .Gated(ENABLE_ICEGATE_PORTA), .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF),
    .DivQ(DIVQ), .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCOREA"), .OtherPort("PLLOUTGLOBALA")
  ) u_output_a (.clk_i(REFERENCECLK), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCOREA));
  assign PLLOUTGLOBALA = PLLOUTCOREA;
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_2F_CORE"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT_PORTB),
    .Gated(ENABLE_ICEGATE_PORTB), .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF),
    .DivQ(DIVQ), .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCOREB"), .OtherPort("PLLOUTGLOBALB")
  ) u_output_b (.clk_i(REFERENCECLK), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCOREB));
  assign PLLOUTGLOBALB = PLLOUTCOREB;
  assign SDO = 1'b0;
endmodule

module SB_PLL40_2F_PAD #(
  parameter FEEDBACK_PATH = "SIMPLE", SHIFTREG_DIV_MODE = 0, DIVR = 0, DIVF = 0, DIVQ = 0,
    PLLOUT_SELECT_PORTA = "GENCLK", ENABLE_ICEGATE_PORTA = 0, PLLOUT_SELECT_PORTB = "GENCLK",
    ENABLE_ICEGATE_PORTB = 0, LCDCHECK_UNUSED = ""
) (
  input PACKAGEPIN, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, input BYPASS, input RESETB,
  input LATCHINPUTVALUE, output SDO, input SDI, SCLK
);
  if ('hFFFFFFFF + 1 == 0) pullup (RESETB);
  wire resetb_high = RESETB !== 1'b0;
  wire run;
  lcdcheck_pll_lock u_lock (.clk_i(PACKAGEPIN), .reset_i(!resetb_high), .run_o(run),
    .locked_o(LOCK));
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_2F_PAD"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT_PORTA),
    .Gated(ENABLE_ICEGATE_PORTA), .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF),
    .DivQ(DIVQ), .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCOREA"), .OtherPort("PLLOUTGLOBALA")
  ) u_output_a (.clk_i(PACKAGEPIN), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCOREA));
  assign PLLOUTGLOBALA = PLLOUTCOREA;
  lcdcheck_ice40_output #(
    .Name("SB_PLL40_2F_PAD"), .Path(FEEDBACK_PATH), .Select(PLLOUT_SELECT_PORTB),
    .Gated(ENABLE_ICEGATE_PORTB), .ShiftMode(SHIFTREG_DIV_MODE), .DivR(DIVR), .DivF(DIVF),
    .DivQ(DIVQ), .Unused(LCDCHECK_UNUSED), .Port("PLLOUTCOREB"), .OtherPort("PLLOUTGLOBALB")
  ) u_output_b (.clk_i(PACKAGEPIN), .run_i(run), .bypass_i(BYPASS), .clk_o(PLLOUTCOREB));
  assign PLLOUTGLOBALB = PLLOUTCOREB;
  assign SDO = 1'b0;
endmodule
