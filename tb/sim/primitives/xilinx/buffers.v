`timescale 1ps/1ps
// Xilinx clock and I/O buffers that Yosys does not supply. A differential input reads only its
// positive pin.
// The conditional pull-ups are explained under "Open inputs" in common.v.

module BUF (output O, input I);
  assign O = I;
endmodule

module BUFGP (output O, input I);
  assign O = I;
endmodule

module BUFH (output O, input I);
  assign O = I;
endmodule

module BUFIO (output O, input I);
  assign O = I;
endmodule

module IBUFDS (output O, input I, IB);
  assign O = I;
endmodule

module IBUFGDS (output O, input I, IB);
  assign O = I;
endmodule

module OBUFDS (output O, OB, input I);
  assign O = I;
  assign OB = !I;
endmodule

// Yosys's IOBUF has its ports in another order.
module IOBUF (output O, inout IO, input I, T);
  assign IO = T ? 1'bz : I;
  assign O = IO;
endmodule

module PULLUP (output O);
  pullup (O);
endmodule

module PULLDOWN (output O);
  pulldown (O);
endmodule

module BUFGCE #(parameter [0:0] IS_CE_INVERTED = 1'b0, IS_I_INVERTED = 1'b0) (
  output O, input CE, input I
);
  if ('hFFFFFFFF + 1 == 0) pullup (CE);
  wire ce_high = CE !== 1'b0;
  lcdcheck_clock_gate u_gate (
    .clk_i(I ^ IS_I_INVERTED), .enable_i(ce_high ^ IS_CE_INVERTED), .clk_o(O));
endmodule

// The old clock is let go at its falling edge, and the new one is then taken up at its own.
module BUFGMUX #(parameter CLK_SEL_TYPE = "SYNC") (output O, input I0, I1, S);
  wire second = S === 1'b1;
  reg on0_q = 1'b0, on1_q = 1'b0;
  always @(negedge I0) on0_q <= !second && !on1_q;
  always @(negedge I1) on1_q <= second && !on0_q;
  assign O = CLK_SEL_TYPE == "ASYNC" ? (second ? I1 : I0) : I0 && on0_q || I1 && on1_q;
endmodule

// With an odd divider, the output is low for one input period longer than it is high.
module BUFR #(parameter BUFR_DIVIDE = "BYPASS") (output O, input CE, input CLR, I);
  if ('hFFFFFFFF + 1 == 0) pullup (CE);
  wire ce_high = CE !== 1'b0;
  localparam Divides = BUFR_DIVIDE >= "2" && BUFR_DIVIDE <= "8";
  localparam integer Divide = Divides ? BUFR_DIVIDE - "0" : 1;
  lcdcheck_refuse #(!Divides && BUFR_DIVIDE != "1" && BUFR_DIVIDE != "BYPASS", "BUFR",
    "a BUFR_DIVIDE other than BYPASS and 1 to 8") u_divide ();

  wire divided;
  lcdcheck_clock_divider #(.Divide(Divide), .HighHalves(Divides ? Divide / 2 * 2 : 1)) u_divider (
    .clk_i(I), .enable_i(ce_high), .clear_i(CLR === 1'b1), .clk_o(divided));
  assign O = BUFR_DIVIDE == "BYPASS" ? I : divided;
endmodule
