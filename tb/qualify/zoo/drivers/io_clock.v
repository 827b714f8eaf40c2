// The sequencer runs on the system clock, and E's flip-flop sits in an I/O cell with a clock of its
// own. Both are 1 MHz and in phase, as from one PLL, so E follows `strobe` by a whole clock.
module io_clock (
  input  wire       sys_clk,
  input  wire       io_clk,
  input  wire       rst,
  output reg        lcd_rs,
  output reg        lcd_e,
  output reg  [7:0] lcd_db
);

  localparam [79:0] Bytes = {32'h38_0C_06_01, "In PLL"};

  reg [14:0] left;  // Clocks until the next byte
  reg [3:0] n;
  reg strobe;

  always @(posedge sys_clk)
    if (rst) begin
      left <= 16000;
      {n, strobe, lcd_rs, lcd_db} <= 0;
    end else begin
      strobe <= 0;
      if (left != 0) left <= left - 1;
      else if (n != 10) begin
        lcd_db <= Bytes[79-8*n-:8];
        strobe <= 1;
        left <= n == 3 ? 2400 : 70;
        n <= n + 1;
      end
      if (left == 0) lcd_rs <= n >= 4;
      if (left == 60) lcd_db <= 0;  // The bus is shared, and idles low
    end

  always @(posedge io_clk) lcd_e <= strobe && !rst;

endmodule
