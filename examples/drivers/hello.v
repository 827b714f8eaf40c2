// Writes one line to a 4-bit LCD, with fixed waits and R/W tied low.
//
//   lcdcheck sim hello.v --clock clk=50MHz --reset rst_n=low
module hello #(
  parameter integer ClocksPerUs = 50
) (
  input  wire       clk,
  input  wire       rst_n,
  output reg        lcd_rs,
  output reg        lcd_e,
  output reg  [7:4] lcd_db
);

  localparam [8*16-1:0] Text = "Hello, lcdcheck!";
  localparam [8*4-1:0] Setup = 32'h28_0C_01_06;  // 2 lines, display on, clear, increment
  localparam [5:0] FirstSetup = 4, FirstText = 12, Done = 44;  // Counted in nibbles

  reg [5:0] step;
  reg [31:0] clocks;

  // Each step waits, and then sends one nibble.
  reg [3:0] nibble;
  reg [31:0] wait_us;
  always @* begin
    if (step < FirstSetup) nibble = step == 3 ? 4'h2 : 4'h3;
    else if (step < FirstText) nibble = Setup[4*(FirstText-1-step)+:4];
    else nibble = Text[4*(Done-1-step)+:4];

    case (step)
      0: wait_us = 40000;  // Power-on
      1: wait_us = 4100;
      2: wait_us = 100;
      10: wait_us = 2200;  // Clear
      default: wait_us = 60;
    endcase
  end

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      step <= 0;
      clocks <= 0;
      {lcd_rs, lcd_e, lcd_db} <= 0;
    end else if (step != Done) begin
      clocks <= clocks + 1;
      if (clocks == wait_us * ClocksPerUs) {lcd_rs, lcd_db} <= {step >= FirstText, nibble};
      if (clocks == (wait_us + 1) * ClocksPerUs) lcd_e <= 1;
      if (clocks == (wait_us + 2) * ClocksPerUs) begin
        lcd_e <= 0;
        clocks <= 0;
        step <= step + 1;
      end
    end
  end

endmodule
