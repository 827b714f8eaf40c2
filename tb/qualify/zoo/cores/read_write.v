// A valid/ready core that reads as well as writes, and polls the busy flag after each request.
// Its 8-bit bus is split, for pads outside it. The clock is 1 MHz.
module read_write (
  input  wire       clk,
  input  wire       rst,
  input  wire       req_valid,
  output wire       req_ready,
  input  wire       req_rs,
  input  wire       req_read,
  input  wire [7:0] req_data,
  output reg        rsp_valid,
  output reg  [7:0] rsp_data,
  output reg        lcd_rs,
  output reg        lcd_rw,
  output reg        lcd_e,
  output reg  [7:0] lcd_db_o,
  input  wire [7:0] lcd_db_i,
  output wire       lcd_db_oe
);

  localparam [2:0] S_BOOT = 0, S_IDLE = 1, S_RISE = 2, S_FALL = 3, S_HOLD = 4;

  reg [2:0] state;
  reg [13:0] boot;
  reg [31:0] init;
  reg polling;

  assign req_ready = state == S_IDLE && init == 0;
  assign lcd_db_oe = !lcd_rw;

  always @(posedge clk) begin
    rsp_valid <= 0;
    case (state)
      S_BOOT: begin
        boot <= boot + 1;
        if (&boot) state <= S_IDLE;
      end
      S_IDLE: begin
        polling <= 0;
        if (init != 0) begin
          {lcd_rs, lcd_rw, lcd_db_o, init} <= {2'b00, init, 8'h00};
          state <= S_RISE;
        end else if (req_valid) begin
          {lcd_rs, lcd_rw, lcd_db_o} <= {req_rs, req_read, req_data};
          state <= S_RISE;
        end
      end
      S_RISE: begin
        lcd_e <= 1;
        state <= S_FALL;
      end
      S_FALL: begin
        lcd_e <= 0;
        rsp_data <= lcd_db_i;
        rsp_valid <= lcd_rw && !polling;
        state <= S_HOLD;
      end
      default: begin
        if (polling && !rsp_data[7]) state <= S_IDLE;
        else begin
          {lcd_rs, lcd_rw, polling} <= 3'b011;
          state <= S_RISE;
        end
      end
    endcase
    if (rst) begin
      state <= S_BOOT;
      init <= 32'h38_0C_01_06;
      {boot, rsp_valid, lcd_rs, lcd_rw, lcd_e, lcd_db_o} <= 0;
    end
  end

endmodule
