`timescale 1ns / 1ps

// Each serial bus and a 40x4, for Icarus and Verilator. Every LCD has its text to expect.
module every_bus;
  logic clk = 0, rst_n = 0;
  initial forever #250 clk = !clk;
  initial #1100 rst_n = 1;

  // lcd_serial_host writes one letter on each of its buses.
  for (genvar spi = 0; spi < 2; spi++) begin : gen_host
    logic valid = 1;
    wire  ready, nack, scl_oe, sda_oe, sclk, sid, csb, rs, unused_done;
    tri1  scl, sda;
    assign scl = scl_oe ? 1'b0 : 1'bz;
    assign sda = sda_oe ? 1'b0 : 1'bz;

    lcd_serial_host #(.ClkFreqHz(2_000_000), .UseSpi(spi)) u_host (
      .clk_i(clk), .rst_ni(rst_n),
      .req_valid_i(valid), .req_ready_o(ready), .req_rs_i(1'b1), .req_data_i("R"),
      .init_done_o(unused_done), .nack_o(nack),
      .lcd_scl_oe_o(scl_oe), .lcd_sda_oe_o(sda_oe), .lcd_sda_i(sda),
      .lcd_sclk_o(sclk), .lcd_sid_o(sid), .lcd_csb_o(csb), .lcd_rs_o(rs)
    );

    always @(posedge clk) begin
      if (ready) valid <= 0;
      if (nack) $fatal(1, "The LCD did not acknowledge.");
    end

    localparam Options = "--supply 3V --corner slow --strict --expect R";
    if (spi == 1) begin : gen_spi
      wire unused = scl;
      lcdcheck_spi_lcd #(.Options(Options)) u_lcd (
        .sclk_i(sclk), .sid_i(sid), .csb_i(csb), .rs_i(rs)
      );
    end else begin : gen_i2c
      wire unused = ^{sclk, sid, csb, rs};
      lcdcheck_i2c_lcd #(.Options(Options)) u_lcd (.scl_i(scl), .sda_io(sda));
      lcdcheck_i2c_monitor #(.Options(Options)) u_monitor (.scl_i(scl), .sda_i(sda));
    end
  end

  // A backpack at 0x27, at 100 kHz.
  logic port_scl = 1, port_out = 1;
  tri1  port_sda;
  assign port_sda = port_out ? 1'bz : 1'b0;
  lcdcheck_i2c_lcd #(.Options("--bus pcf8574 --expect P")) u_backpack (
    .scl_i(port_scl), .sda_io(port_sda)
  );

  // Sends a frame of one byte. `sent` is what the host drives, and `wired` what SDA must then show.
  task automatic frame(logic read, logic [7:0] ports);
    logic [18:0] sent, wired;
    sent  = {7'h27, read, 1'b1, read ? 8'hff : ports, 2'b10};
    wired = {7'h27, read, 1'b0, ports, read, 1'b0};
    #5000 port_out = 0;
    for (int i = 18; i >= 0; i--) begin
      #5000 port_scl = 0;
      #300 port_out = sent[i];
      #4700 port_scl = 1;
      if (port_sda !== wired[i]) $fatal(1, "SDA is %b at bit %0d of %b.", port_sda, i, wired);
    end
    #5000 port_out = 1;
  endtask

  // A 40x4.
  logic [1:0] enables = 0;
  logic       wide_rs = 0, wide_rw = 0;
  logic [7:0] wide_out = 0;
  wire  [7:0] wide_db = wide_rw ? 'z : wide_out;
  lcdcheck_lcd #(
    .Options("--geometry 40x4 --expect U --expect '' --expect LL"), .Enables(2)
  ) u_wide (
    .e_i(enables), .rs_i(wide_rs), .rw_i(wide_rw), .db_io(wide_db)
  );

  // One pulse on the enables in `which`. It writes `value`, or reads and expects it.
  task automatic pulse(logic [1:0] which, logic [1:0] rs_rw, logic [7:0] value);
    {wide_rs, wide_rw, wide_out} = {rs_rw, value};
    #100 enables = which;
    #500 if (wide_db !== value) $fatal(1, "DB is %b, not %b.", wide_db, value);
    enables = 0;
    #100_000;
  endtask

  localparam logic [47:0] Nibbles = 48'h3332_28_0c_80_50;  // the init, address 0 and a P

  initial begin
    #(64'd41_000_000);
    for (int i = 11; i >= 0; i--) begin
      for (int step = 0; step < 3; step++) begin
        frame(0, {Nibbles[4*i+:4], 1'b1, step == 1, 1'b0, i < 2});
      end
      if (i == 11) #4_100_000;
    end
    // The status: BF is 0 and AC is 1.
    for (int half = 0; half < 2; half++) begin
      frame(0, 8'hfa);
      frame(0, 8'hfe);
      frame(1, {4'(half), 4'he});
      frame(0, 8'hfa);
    end

    pulse(2'b11, 2'b00, 8'h38);
    pulse(2'b11, 2'b00, 8'h0c);
    pulse(2'b01, 2'b10, "U");
    repeat (2) pulse(2'b10, 2'b10, "L");
    pulse(2'b10, 2'b01, 8'h02);
    $finish;
  end
endmodule
