// A tiny sequencer whose program defines a custom character and prints it. The clock is 100 kHz.
module microcode (
  input  wire       i_clk,
  input  wire       i_reset,
  output reg        o_rs,
  output reg        o_e,
  output reg  [7:0] o_db
);

  localparam [1:0] CMD = 0, PUT = 1, SLEEP = 2, HALT = 3;  // SLEEP counts in units of 160 us

  reg [4:0] pc;
  reg [11:0] ticks;
  reg [1:0] op;
  reg [7:0] arg;

  always @* begin
    case (pc)
      0: {op, arg} = {SLEEP, 8'd125};
      1: {op, arg} = {CMD, 8'h38};
      2: {op, arg} = {CMD, 8'h0C};
      3: {op, arg} = {CMD, 8'h01};
      4: {op, arg} = {SLEEP, 8'd15};
      5: {op, arg} = {CMD, 8'h40};
      6, 12: {op, arg} = {PUT, 8'b00100};
      7, 8, 9: {op, arg} = {PUT, 8'b01110};
      10: {op, arg} = {PUT, 8'b11111};
      11, 13: {op, arg} = {PUT, 8'b00000};
      14: {op, arg} = {CMD, 8'h80};
      15: {op, arg} = {PUT, "R"};
      16: {op, arg} = {PUT, "i"};
      17: {op, arg} = {PUT, "n"};
      18: {op, arg} = {PUT, "g"};
      19: {op, arg} = {PUT, 8'h00};
      default: {op, arg} = {HALT, 8'h00};
    endcase
  end

  wire last = op == SLEEP ? ticks == {arg, 4'd0} : ticks == 7;

  always @(posedge i_clk)
    if (i_reset) begin
      {pc, ticks, o_rs, o_e, o_db} <= 0;
    end else if (op != HALT) begin
      ticks <= last ? 0 : ticks + 1;
      if (last) pc <= pc + 1;
      if (op != SLEEP) begin
        o_db <= arg;
        o_rs <= op == PUT;
        o_e <= ticks == 1;
      end
    end

endmodule
