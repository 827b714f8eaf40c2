// Writes to an RW1063 over 4-line SPI, in mode 3 at 1 MHz. The clock is 2 MHz.
module spi_shift (
  input      clk,
  input      rst,
  output reg lcd_csb,
  output reg lcd_sclk,
  output reg lcd_sid,
  output reg lcd_rs
);

  reg [79:0] rom;
  reg [16:0] pause;
  reg [4:0] edges;
  reg [3:0] count;
  reg [7:0] sr;

  always @(posedge clk) begin
    if (rst) begin
      rom <= {8'h38, 8'h0C, 8'h01, 8'h06, "Mode 3"};
      pause <= 81000;
      {edges, count, sr, lcd_sid, lcd_rs} <= 0;
      {lcd_csb, lcd_sclk} <= 2'b11;
    end else if (pause != 0) begin
      pause <= pause - 1;
    end else if (lcd_csb) begin
      if (count < 10) begin
        {sr, rom} <= {rom, 8'h00};
        lcd_rs <= count > 3;
        lcd_csb <= 0;
        edges <= 16;
      end
    end else if (edges != 0) begin
      edges <= edges - 1;
      lcd_sclk <= !lcd_sclk;
      if (lcd_sclk) {lcd_sid, sr} <= {sr, 1'b0};
    end else begin
      lcd_csb <= 1;
      count <= count + 1;
      if (count == 2) pause <= 20000;
      else if (count < 4) pause <= 200;
      else pause <= 50;
    end
  end

endmodule
