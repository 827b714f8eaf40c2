// Writes to an RW1063 at 0x3C through enables that pull the lines low. The text is streamed in one
// frame. The clock is 1 MHz, and a bit takes four clocks.
module i2c_stream (
    input  logic clk,
    input  logic rst_n,
    output logic scl_pull,
    output logic sda_pull
);

  typedef enum logic [1:0] {Start, Send, Stop, Halt} op_e;

  op_e op;
  logic [7:0] value;
  logic [4:0] pc;
  logic [5:0] t;
  logic [15:0] nap;

  // Steps 0 to 19 are four frames of one instruction each.
  localparam logic [31:0] Instructions = 32'h38_0C_01_06;
  localparam logic [47:0] Text = "Stream";

  always_comb begin
    op = Send;
    value = 8'h00;
    case (pc)
      0, 5, 10, 15, 20: op = Start;
      1, 6, 11, 16, 21: value = {7'h3C, 1'b0};
      2, 7, 12, 17: value = 8'h00;
      3, 8, 13, 18: value = Instructions[31-8*(pc/5)-:8];
      4, 9, 14, 19, 29: op = Stop;
      22: value = 8'h40;
      30: op = Halt;
      default: value = Text[8*(28-pc)+:8];
    endcase
  end

  wire [3:0] place = t[5:2];
  wire level = place == 8 || value[3'd7-place[2:0]];
  wire last = t == (op == Send ? 35 : 3);

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {pc, t, scl_pull, sda_pull} <= '0;
      nap <= 40500;
    end else if (nap != 0) begin
      nap <= nap - 1;
    end else if (op != Halt) begin
      t <= last ? 0 : t + 1;
      if (last) pc <= pc + 1;
      if (op == Start) begin
        if (t == 2) sda_pull <= 1;
      end else begin
        scl_pull <= !t[1];
        if (t[1:0] == 0) sda_pull <= op == Stop || !level;
        if (op == Stop && t == 3) begin
          sda_pull <= 0;
          nap <= pc == 14 ? 10000 : 100;
        end
      end
    end
  end

endmodule
