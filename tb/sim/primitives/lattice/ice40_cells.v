`timescale 1ps/1ps
// Lattice iCE40 cells. Yosys's versions of most of these give their inputs default values, which
// neither Verilator 5.006 nor Icarus 11 can parse.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// PIN_TYPE[1:0] selects the input: 0 registered, 1 direct, and 2 and 3 the same through a latch.
// PIN_TYPE[3:2] selects the output: 0 DDR, 1 registered, 2 direct, 3 registered and inverted.
// PIN_TYPE[5:4] says when it drives: 0 never, 1 always, 2 by OUTPUT_ENABLE, 3 by that, registered.
module SB_IO #(parameter [5:0] PIN_TYPE = 6'b000000, parameter [0:0] NEG_TRIGGER = 1'b0) (
  inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input CLOCK_ENABLE,
  input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_1, D_OUT_0, output D_IN_1, D_IN_0
);
  if ('hFFFFFFFF + 1 == 0) pullup (CLOCK_ENABLE);
  wire clock_enable_high = CLOCK_ENABLE !== 1'b0;
  wire in_clk = INPUT_CLK ^ NEG_TRIGGER;
  wire out_clk = OUTPUT_CLK ^ NEG_TRIGGER;
  reg in0_q = 1'b0, in1_q = 1'b0, out_q = 1'b0, out1_q = 1'b0, drives_q = 1'b0;

  always @(posedge in_clk) if (clock_enable_high) in0_q <= PACKAGE_PIN;
  always @(negedge in_clk) if (clock_enable_high) in1_q <= PACKAGE_PIN;
  always @(posedge out_clk) if (clock_enable_high) {out_q, drives_q} <= {D_OUT_0, OUTPUT_ENABLE};

  wire in = PIN_TYPE[0] ? PACKAGE_PIN : in0_q;
  wire out;
  assign D_IN_1 = in1_q;

  generate
    if (PIN_TYPE[1]) begin : gen_latch
      reg held_q = 1'b0;
      always @(in or LATCH_INPUT_VALUE) if (LATCH_INPUT_VALUE !== 1'b1) held_q = in;
      assign D_IN_0 = held_q;
    end else begin : gen_no_latch
      assign D_IN_0 = in;
    end

    if (PIN_TYPE[3:2] == 0) begin : gen_ddr
      // One register drives the pin, so it has no glitch where the two halves meet.
      reg ddr_q = 1'b0;
      always @(posedge out_clk) ddr_q <= clock_enable_high ? D_OUT_0 : out_q;
      always @(negedge out_clk) {ddr_q, out1_q} <= {2{clock_enable_high ? D_OUT_1 : out1_q}};
      assign out = ddr_q;
    end else begin : gen_single
      assign out = PIN_TYPE[3:2] == 2 ? D_OUT_0 : out_q ^ PIN_TYPE[3];
    end

    if (PIN_TYPE[5:4] != 0) begin : gen_driver
      wire drives = PIN_TYPE[5:4] == 1 || (PIN_TYPE[4] ? drives_q : OUTPUT_ENABLE);
      assign PACKAGE_PIN = drives ? out : 1'bz;
    end
  endgenerate
endmodule

module SB_GB_IO #(parameter [5:0] PIN_TYPE = 6'b000000, parameter [0:0] NEG_TRIGGER = 1'b0) (
  inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input CLOCK_ENABLE,
  input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_1, D_OUT_0,
  output D_IN_1, D_IN_0, GLOBAL_BUFFER_OUTPUT
);
  if ('hFFFFFFFF + 1 == 0) pullup (CLOCK_ENABLE);
  wire clock_enable_high = CLOCK_ENABLE !== 1'b0;
  SB_IO #(.PIN_TYPE(PIN_TYPE), .NEG_TRIGGER(NEG_TRIGGER)) u_io (
    .PACKAGE_PIN(PACKAGE_PIN), .LATCH_INPUT_VALUE(LATCH_INPUT_VALUE),
    .CLOCK_ENABLE(clock_enable_high),
    .INPUT_CLK(INPUT_CLK), .OUTPUT_CLK(OUTPUT_CLK), .OUTPUT_ENABLE(OUTPUT_ENABLE),
    .D_OUT_1(D_OUT_1), .D_OUT_0(D_OUT_0), .D_IN_1(D_IN_1), .D_IN_0(D_IN_0));
  assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;
endmodule

module SB_LUT4 #(parameter [15:0] LUT_INIT = 0) (output O, input I0, I1, I2, I3);
  assign O = LUT_INIT[{I3 === 1'b1, I2 === 1'b1, I1 === 1'b1, I0 === 1'b1}];
endmodule

// Each output sinks current while it is on, and floats otherwise.
module SB_RGBA_DRV (input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0, RGB1, RGB2);
  assign RGB0 = CURREN && RGBLEDEN && RGB0PWM ? 1'b0 : 1'bz;
  assign RGB1 = CURREN && RGBLEDEN && RGB1PWM ? 1'b0 : 1'bz;
  assign RGB2 = CURREN && RGBLEDEN && RGB2PWM ? 1'b0 : 1'bz;
endmodule

module SB_DFFE (output reg Q = 1'b0, input C, input E, input D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(posedge C) if (e_high) Q <= D;
endmodule

// In the iCE40, a synchronous set or reset needs the enable.
module SB_DFFESR (output reg Q = 1'b0, input C, input E, input R, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(posedge C) if (e_high) Q <= R === 1'b1 ? 1'b0 : D;
endmodule

module SB_DFFER (output reg Q = 1'b0, input C, input E, input R, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(posedge C or posedge R)
    if (R) Q <= 1'b0;
    else if (e_high) Q <= D;
endmodule

module SB_DFFESS (output reg Q = 1'b0, input C, input E, input S, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(posedge C) if (e_high) Q <= S === 1'b1 ? 1'b1 : D;
endmodule

module SB_DFFES (output reg Q = 1'b0, input C, input E, input S, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(posedge C or posedge S)
    if (S) Q <= 1'b1;
    else if (e_high) Q <= D;
endmodule

module SB_DFFNE (output reg Q = 1'b0, input C, input E, input D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(negedge C) if (e_high) Q <= D;
endmodule

module SB_DFFNESR (output reg Q = 1'b0, input C, input E, input R, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(negedge C) if (e_high) Q <= R === 1'b1 ? 1'b0 : D;
endmodule

module SB_DFFNER (output reg Q = 1'b0, input C, input E, input R, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(negedge C or posedge R)
    if (R) Q <= 1'b0;
    else if (e_high) Q <= D;
endmodule

module SB_DFFNESS (output reg Q = 1'b0, input C, input E, input S, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(negedge C) if (e_high) Q <= S === 1'b1 ? 1'b1 : D;
endmodule

module SB_DFFNES (output reg Q = 1'b0, input C, input E, input S, D);
  if ('hFFFFFFFF + 1 == 0) pullup (E);
  wire e_high = E !== 1'b0;
  always @(negedge C or posedge S)
    if (S) Q <= 1'b1;
    else if (e_high) Q <= D;
endmodule
