`timescale 1ns / 1ps

// lcd_serial_host writes "Hello" to an RW1063 module over I2C.
module i2c_bench;
  logic clk = 0, rst_n = 0;
  initial forever #250 clk = !clk;
  initial #1100 rst_n = 1;

  logic [39:0] text = "Hello";
  wire ready, scl_oe, sda_oe;
  wire [5:0] unused;
  always @(posedge clk) if (ready) text <= text << 8;

  tri1 scl, sda;
  assign scl = scl_oe ? 1'b0 : 1'bz;
  assign sda = sda_oe ? 1'b0 : 1'bz;

  lcdcheck_i2c_lcd #(.Part("MC41605A12W-VNMLG"), .Options("--expect Hello")) u_lcd (
    .scl_i(scl), .sda_io(sda)
  );

  lcd_serial_host #(.ClkFreqHz(2_000_000)) u_host (
    .clk_i(clk), .rst_ni(rst_n),
    .req_valid_i(text != 0), .req_ready_o(ready), .req_rs_i(1'b1), .req_data_i(text[39:32]),
    .lcd_scl_oe_o(scl_oe), .lcd_sda_oe_o(sda_oe), .lcd_sda_i(sda),
    .init_done_o(unused[0]), .nack_o(unused[1]),
    .lcd_sclk_o(unused[2]), .lcd_sid_o(unused[3]), .lcd_csb_o(unused[4]), .lcd_rs_o(unused[5])
  );

  initial #(64'd53_000_000) $finish;
endmodule
