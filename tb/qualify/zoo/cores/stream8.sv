// A valid/ready core for an 8-bit bus, with its own init. The clock is 500 kHz.
module stream8 (
    input  logic       clk,
    input  logic       rst,
    input  logic       valid,
    output logic       ready,
    input  logic       is_data,
    input  logic [7:0] data,
    output logic       lcd_rs,
    output logic       lcd_e,
    output logic [7:0] lcd_db
);

  typedef enum logic [2:0] {Idle, Load, Raise, Lower, Execute} state_e;
  localparam logic [31:0] Init = 32'h06_01_0C_38;  // From the lowest byte up

  state_e state;
  logic [2:0] step;
  logic [12:0] timer;
  logic [8:0] offered, word;
  logic booting, slow;

  assign booting = !step[2];
  assign offered = booting ? {1'b0, Init[8*step[1:0]+:8]} : {is_data, data};
  assign slow = word[8:2] == 0;
  assign ready = state == Idle && !booting;

  always_ff @(posedge clk) begin
    if (rst) begin
      state <= Execute;
      timer <= 8000;
      {step, word, lcd_rs, lcd_e, lcd_db} <= '0;
    end else begin
      case (state)
        Idle: begin
          word <= offered;
          if (booting || valid) state <= Load;
        end
        Load: begin
          {lcd_rs, lcd_db} <= word;
          state <= Raise;
        end
        Raise: begin
          lcd_e <= 1'b1;
          state <= Lower;
        end
        Lower: begin
          lcd_e <= 1'b0;
          timer <= slow ? 1100 : 25;
          if (booting) step <= step + 1;
          state <= Execute;
        end
        default: begin
          timer <= timer - 1;
          if (timer == 0) state <= Idle;
        end
      endcase
    end
  end

endmodule
