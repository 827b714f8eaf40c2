// An 8-bit driver with two common faults: E is too short, and Clear gets no more time than the
// other instructions.
//
//   lcdcheck sim hasty.v --clock clk=50MHz --reset rst_n=low
module hasty (
  input  wire       clk,  // 50 MHz
  input  wire       rst_n,
  output reg        lcd_rs,
  output wire       lcd_rw,
  output reg        lcd_e,
  output reg  [7:0] lcd_db
);

  localparam [8*16-1:0] Script = {32'h38_0C_06_01, "Hello, world"};
  localparam [20:0] PowerOn = 2_000_000, Gap = 3000, Setup = 3, High = 10;  // Clocks

  reg [4:0] step;
  reg [20:0] left;

  assign lcd_rw = 0;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      step <= 0;
      left <= PowerOn;
      {lcd_rs, lcd_e, lcd_db} <= 0;
    end else if (step != 16) begin
      left <= left - 1;
      if (left == Setup + High) {lcd_rs, lcd_db} <= {step >= 5'd4, Script[8*(15-step)+:8]};
      if (left == High) lcd_e <= 1;
      if (left == 0) begin
        lcd_e <= 0;
        left <= Gap;
        step <= step + 1;
      end
    end
  end

endmodule
