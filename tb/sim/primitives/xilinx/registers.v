`timescale 1ps/1ps
// Xilinx flip-flops and latches that Yosys does not supply.
// The conditional pull-ups are explained under "Open inputs" in common.v.

module FD #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input C, D);
  always @(posedge C) Q <= D;
endmodule

module FDE #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input C, CE, D);
  always @(posedge C) if (CE) Q <= D;
endmodule

module FDC #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input C, CLR, D);
  always @(posedge C or posedge CLR)
    if (CLR) Q <= 1'b0;
    else Q <= D;
endmodule

module FDP #(parameter [0:0] INIT = 1'b1) (output reg Q = INIT, input C, D, PRE);
  always @(posedge C or posedge PRE)
    if (PRE) Q <= 1'b1;
    else Q <= D;
endmodule

module FDR #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input C, D, R);
  always @(posedge C)
    if (R) Q <= 1'b0;
    else Q <= D;
endmodule

module FDS #(parameter [0:0] INIT = 1'b1) (output reg Q = INIT, input C, D, S);
  always @(posedge C)
    if (S) Q <= 1'b1;
    else Q <= D;
endmodule

module FDRS #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input C, D, R, S);
  always @(posedge C)
    if (R) Q <= 1'b0;
    else if (S) Q <= 1'b1;
    else Q <= D;
endmodule

module LD #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input D, G);
  always @(D or G)
    if (G) Q = D;
endmodule

module LDE #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input D, G, GE);
  always @(D or G or GE)
    if (G && GE) Q = D;
endmodule

module LDC #(parameter [0:0] INIT = 1'b0) (output reg Q = INIT, input CLR, D, G);
  always @(CLR or D or G)
    if (CLR) Q = 1'b0;
    else if (G) Q = D;
endmodule

module LDP #(parameter [0:0] INIT = 1'b1) (output reg Q = INIT, input D, G, PRE);
  always @(D or G or PRE)
    if (PRE) Q = 1'b1;
    else if (G) Q = D;
endmodule

// Two flip-flops, on two clocks, that drive one output. Reset wins over set.
module lcdcheck_xilinx_ddr #(parameter [0:0] Init = 1'b0, Async = 1'b0, Aligned = 1'b0) (
  input  first_clk_i, second_clk_i, enable_i, first_i, second_i, reset_i, set_i,
  output reg q_o = Init
);
  reg held_q = Init;  // With Aligned, the first clock samples both inputs.
  wire forced = reset_i || set_i;
  wire forced_now = Async && forced;

  always @(posedge first_clk_i or posedge forced_now)
    if (forced_now || forced) {q_o, held_q} <= {2{!reset_i}};
    else if (enable_i) {q_o, held_q} <= {first_i, second_i};

  always @(posedge second_clk_i)
    if (forced) q_o <= !reset_i;
    else if (enable_i) q_o <= Aligned ? held_q : second_i;
endmodule

module ODDR #(
  parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", SRTYPE = "SYNC",
  parameter [0:0] INIT = 1'b0, IS_C_INVERTED = 1'b0, IS_D1_INVERTED = 1'b0, IS_D2_INVERTED = 1'b0
) (output Q, input C, input CE, input D1, D2, R, S);
  if ('hFFFFFFFF + 1 == 0) pullup (CE);
  wire ce_high = CE !== 1'b0;
  lcdcheck_xilinx_ddr #(INIT, SRTYPE == "ASYNC", DDR_CLK_EDGE == "SAME_EDGE") u_ddr (
    .first_clk_i(C ^ IS_C_INVERTED), .second_clk_i(C == IS_C_INVERTED), .enable_i(ce_high),
    .first_i(D1 ^ IS_D1_INVERTED), .second_i(D2 ^ IS_D2_INVERTED), .reset_i(R === 1'b1),
    .set_i(S === 1'b1), .q_o(Q));
endmodule

module ODDR2 #(parameter DDR_ALIGNMENT = "NONE", SRTYPE = "SYNC", parameter [0:0] INIT = 1'b0) (
  output Q, input C0, C1, input CE, input D0, D1, R, S
);
  if ('hFFFFFFFF + 1 == 0) pullup (CE);
  wire ce_high = CE !== 1'b0;
  localparam Swap = DDR_ALIGNMENT == "C1";
  lcdcheck_xilinx_ddr #(INIT, SRTYPE == "ASYNC", DDR_ALIGNMENT != "NONE") u_ddr (
    .first_clk_i(Swap ? C1 : C0), .second_clk_i(Swap ? C0 : C1), .enable_i(ce_high),
    .first_i(Swap ? D1 : D0), .second_i(Swap ? D0 : D1), .reset_i(R === 1'b1), .set_i(S === 1'b1),
    .q_o(Q));
endmodule
