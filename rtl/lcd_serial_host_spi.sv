// Sends one byte for lcd_serial_host in SPI mode 3, high bit first (RW1063 p. 25).
//
//   CSB   \_____________________ _ ___________/--
//   SCLK  -----\___/----\___/--- - --\___/-------
//   SID   =====X===7====X===6=== = ==X===0=======
//         |Lead|Low|High|            |Low|Tail|
module lcd_serial_host_spi #(
  parameter int LeadClks = 1,
  parameter int LowClks  = 1,
  parameter int HighClks = 1,
  parameter int TailClks = 1
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  // The frame begins at a clock edge with start high, and ends at one with done high. The byte
  // must be steady between them.
  input  logic       start_i,
  input  logic [7:0] byte_i,
  output logic       done_o,

  output logic       sclk_o,
  output logic       sid_o,
  output logic       csb_o
);

  localparam int LongestBit = LowClks > HighClks ? LowClks : HighClks;
  localparam int LongestEnd = LeadClks > TailClks ? LeadClks : TailClks;
  localparam int PhaseWidth = $clog2(LongestBit > LongestEnd ? LongestBit : LongestEnd) + 1;

  // The lead is a high phase of another length.
  typedef enum logic [1:0] {StIdle, StHigh, StLow, StTail} state_e;

  state_e                state_d, state_q;
  logic [PhaseWidth-1:0] phase_d, phase_q;  // loaded with clocks - 2; its sign means "done"
  logic [2:0]            bit_d, bit_q;      // 7 down to 0
  logic                  phase_done, sid_d;

  assign phase_done = phase_q[PhaseWidth-1];

  always_comb begin
    state_d = state_q;
    phase_d = phase_q;
    bit_d   = bit_q;
    sid_d   = sid_o;
    done_o  = 1'b0;

    if (!phase_done) begin
      phase_d = phase_q - 1'b1;
    end else begin
      case (state_q)
        StHigh: begin
          sid_d   = byte_i[bit_q];
          phase_d = PhaseWidth'(LowClks - 2);
          state_d = StLow;
        end
        StLow: begin
          bit_d = bit_q - 1'b1;
          if (bit_q == '0) begin
            phase_d = PhaseWidth'(TailClks - 2);
            state_d = StTail;
          end else begin
            phase_d = PhaseWidth'(HighClks - 2);
            state_d = StHigh;
          end
        end
        StTail: begin
          done_o  = 1'b1;
          state_d = StIdle;
        end
        default: begin  // StIdle
          if (start_i) begin
            phase_d = PhaseWidth'(LeadClks - 2);
            state_d = StHigh;
          end
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= StIdle;
      phase_q <= '1;
      bit_q   <= 3'd7;
      sclk_o  <= 1'b1;
      sid_o   <= 1'b0;
      csb_o   <= 1'b1;
    end else begin
      state_q <= state_d;
      phase_q <= phase_d;
      bit_q   <= bit_d;
      sclk_o  <= state_d != StLow;
      sid_o   <= sid_d;
      csb_o   <= state_d == StIdle;
    end
  end

endmodule
