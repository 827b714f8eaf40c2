// Shows how often a button has been pressed. The clock is 100 kHz.
module press_counter (
  input  wire       clk,
  input  wire       rst_n,
  input  wire       button,
  output reg        lcd_rs,
  output reg        lcd_en,
  output reg  [7:0] lcd_data
);

  localparam [3:0] HOME = 4, IDLE = 9;

  reg [2:0] sync;
  reg [3:0] presses, pc;
  reg [10:0] hold;
  reg [1:0] beat;
  reg dirty;

  wire pressed = sync[1] & ~sync[2];

  function [8:0] entry(input [3:0] at, input [3:0] digit);
    case (at)
      0: entry = 9'h038;
      1: entry = 9'h00C;
      2: entry = 9'h006;
      3: entry = 9'h001;
      HOME: entry = 9'h002;
      5: entry = 9'h14E;  // N
      6: entry = 9'h13D;  // =
      7: entry = 9'h120;
      default: entry = {5'h13, digit};
    endcase
  endfunction

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {sync, presses, pc, beat, dirty, lcd_rs, lcd_en, lcd_data} <= 0;
      hold <= 2000;
    end else begin
      sync <= {sync[1:0], button};
      if (hold != 0) hold <= hold - 1;
      else if (pc == IDLE) begin
        if (dirty) pc <= HOME;
        dirty <= 0;
      end else begin
        beat <= beat + 1;
        lcd_en <= beat == 1;
        if (beat == 0) {lcd_rs, lcd_data} <= entry(pc, presses);
        if (beat == 3) begin
          hold <= pc == 3 || pc == HOME ? 230 : 4;
          pc <= pc + 1;
        end
      end
      if (pressed) begin
        presses <= presses == 9 ? 0 : presses + 1;
        dirty <= 1;
      end
    end
  end

endmodule
