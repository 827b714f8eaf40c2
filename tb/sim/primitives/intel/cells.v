`timescale 1ps/1ps
// Intel (Altera) buffers, flip-flops and simple LPM functions. Quartus accepts a primitive's name
// in either case. `global` and `tri` are keywords, so those two exist in upper case only.
// The conditional pull-ups are explained under "Open inputs" in common.v.

module GLOBAL (input in, output out);
  assign out = in;
endmodule

module LCELL (input in, output out);
  assign out = in;
endmodule

module lcell (input in, output out);
  assign out = in;
endmodule

module OPNDRN (input in, output out);
  assign out = in ? 1'bz : 1'b0;
endmodule

module opndrn (input in, output out);
  assign out = in ? 1'bz : 1'b0;
endmodule

module TRI (input in, input oe, output out);
  if ('hFFFFFFFF + 1 == 0) pullup (oe);
  wire oe_high = oe !== 1'b0;
  assign out = oe_high ? in : 1'bz;
endmodule

module ALT_INBUF (input i, output o);
  assign o = i;
endmodule

module alt_inbuf (input i, output o);
  assign o = i;
endmodule

module ALT_OUTBUF (input i, output o);
  assign o = i;
endmodule

module alt_outbuf (input i, output o);
  assign o = i;
endmodule

module ALT_OUTBUF_TRI (input i, oe, output o);
  assign o = oe ? i : 1'bz;
endmodule

module alt_outbuf_tri (input i, oe, output o);
  assign o = oe ? i : 1'bz;
endmodule

module ALT_IOBUF (input i, oe, inout io, output o);
  assign io = oe ? i : 1'bz;
  assign o = io;
endmodule

module alt_iobuf (input i, oe, inout io, output o);
  assign io = oe ? i : 1'bz;
  assign o = io;
endmodule

module DFF (input d, clk, input clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (clrn), (prn);
  wire clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else q <= d;
endmodule

module dff (input d, clk, input clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (clrn), (prn);
  wire clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else q <= d;
endmodule

module DFFE (input d, clk, input ena, clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else if (ena_high) q <= d;
endmodule

module dffe (input d, clk, input ena, clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else if (ena_high) q <= d;
endmodule

module TFF (input t, clk, input clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (clrn), (prn);
  wire clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else q <= q ^ t;
endmodule

module tff (input t, clk, input clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (clrn), (prn);
  wire clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else q <= q ^ t;
endmodule

module TFFE (input t, clk, input ena, clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else if (ena_high) q <= q ^ t;
endmodule

module tffe (input t, clk, input ena, clrn, prn, output reg q = 1'b0);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  always @(posedge clk or negedge clrn_high or negedge prn_high)
    if (!clrn_high) q <= 1'b0;
    else if (!prn_high) q <= 1'b1;
    else if (ena_high) q <= q ^ t;
endmodule

module DFFEAS #(parameter power_up = "dont_care") (
  input d, clk, input ena, clrn, prn, input aload, asdata, sclr, sload, devclrn, devpor,
  output reg q = power_up == "high"
);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  wire clear = !clrn_high || prn_high && aload === 1'b1 && !asdata;
  wire preset = clrn_high && (!prn_high || aload === 1'b1 && asdata);

  always @(posedge clk or posedge clear or posedge preset)
    if (clear) q <= 1'b0;
    else if (preset) q <= 1'b1;
    else if (ena_high) q <= sclr === 1'b1 ? 1'b0 : sload === 1'b1 ? asdata : d;
endmodule

module dffeas #(parameter power_up = "dont_care") (
  input d, clk, input ena, clrn, prn, input aload, asdata, sclr, sload, devclrn, devpor,
  output q
);
  if ('hFFFFFFFF + 1 == 0) pullup (ena), (clrn), (prn);
  wire ena_high = ena !== 1'b0, clrn_high = clrn !== 1'b0, prn_high = prn !== 1'b0;
  DFFEAS #(.power_up(power_up)) u_flop (
    .d(d), .clk(clk), .ena(ena_high), .clrn(clrn_high), .prn(prn_high), .aload(aload),
    .asdata(asdata),
    .sclr(sclr), .sload(sload), .devclrn(devclrn), .devpor(devpor), .q(q));
endmodule

module lpm_constant #(parameter lpm_width = 1, lpm_cvalue = 0) (output [lpm_width-1:0] result);
  assign result = lpm_cvalue;
endmodule

module lpm_mux #(parameter lpm_width = 1, lpm_size = 2, lpm_widths = 1, lpm_pipeline = 0) (
  input [lpm_size*lpm_width-1:0] data, input [lpm_widths-1:0] sel, input clock, aclr, clken,
  output [lpm_width-1:0] result
);
  lcdcheck_refuse #(lpm_pipeline != 0, "lpm_mux", "an lpm_pipeline other than 0") u_pipeline ();
  assign result = data[sel*lpm_width+:lpm_width];
endmodule

// A value of "UNUSED" means all ones for lpm_avalue and lpm_svalue, and 0 for lpm_pvalue.
module lpm_counter #(
  parameter lpm_width = 1, lpm_modulus = 0, lpm_direction = "UNUSED",
  parameter lpm_port_updown = "PORT_CONNECTIVITY",
  parameter lpm_avalue = "UNUSED", lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED"
) (
  input clock, input clk_en, cnt_en, updown, input aclr, aset, aload, sclr, sset, sload,
  input [lpm_width-1:0] data, input cin,
  output reg [lpm_width-1:0] q = decimal(lpm_pvalue, 0), output cout, output [15:0] eq
);
  if ('hFFFFFFFF + 1 == 0) pullup (clk_en), (cnt_en), (updown), (cin);
  wire clk_en_high = clk_en !== 1'b0, cnt_en_high = cnt_en !== 1'b0,
       updown_high = updown !== 1'b0, cin_high = cin !== 1'b0;
  // The value of a text of digits.
  function [63:0] decimal(input [8*20-1:0] text, input [63:0] unused);
    integer i;
    begin
      decimal = 0;
      for (i = 19; i >= 0; i = i - 1) decimal = decimal * 10 + text[8*i+:4];
      if (text == "UNUSED") decimal = unused;
    end
  endfunction

  function is_text(input [8*20-1:0] text);
    is_text = text == "UNUSED" || text[7:0] >= "0" && text[7:0] <= "9";
  endfunction

  lcdcheck_refuse #(!is_text(lpm_avalue) || !is_text(lpm_svalue) || !is_text(lpm_pvalue),
    "lpm_counter", "an lpm_avalue, lpm_svalue or lpm_pvalue that is not a text") u_values ();

  localparam [lpm_width-1:0] Last = lpm_modulus == 0 ? {lpm_width{1'b1}} : lpm_modulus - 1;
  localparam [lpm_width-1:0] AsyncValue = decimal(lpm_avalue, ~64'd0);
  localparam [lpm_width-1:0] SyncValue = decimal(lpm_svalue, ~64'd0);
  localparam ByPort = lpm_port_updown == "PORT_USED" ||
                      lpm_port_updown != "PORT_UNUSED" && lpm_direction != "UP" &&
                      lpm_direction != "DOWN";
  wire up = ByPort ? updown_high : lpm_direction != "DOWN";
  wire at_end = up ? q == Last : q == 0;

  always @(posedge clock or posedge aclr or posedge aset or posedge aload)
    if (aclr) q <= 0;
    else if (aset) q <= AsyncValue;
    else if (aload) q <= data;
    else if (clk_en_high) begin
      if (sclr) q <= 0;
      else if (sset) q <= SyncValue;
      else if (sload) q <= data;
      else if (cnt_en_high && cin_high && up) q <= at_end ? 0 : q + 1'b1;
      else if (cnt_en_high && cin_high) q <= at_end ? Last : q - 1'b1;
    end

  assign cout = cin_high && at_end;
  assign eq = 16'd1 << q;
endmodule
