// Sends one I2C frame for lcd_serial_host: START, the address, a control byte, the payload, STOP
// (RW1063 pp. 26-28). It is the only master, and no device may stretch the clock.
//
//   SDA  \________X===============X======
//   SCL  ------\__________/----\_________
//        |Start|Hold|Setup|High|Hold|
module lcd_serial_host_i2c #(
  parameter logic [6:0] Address = 7'h3c,

  parameter int HoldClks       = 1,
  parameter int SetupClks      = 1,
  parameter int HighClks       = 3,  // at least 3, for the synchroniser
  parameter int StartSetupClks = 3,  // at least HighClks
  parameter int StartHoldClks  = 1,
  parameter int StopSetupClks  = 1
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  // The frame begins at a clock edge with start high, and ends at one with done high. RS and the
  // byte must be steady between them.
  input  logic       start_i,
  input  logic       rs_i,
  input  logic [7:0] byte_i,
  output logic       done_o,
  output logic       nack_o,

  output logic       scl_oe_o,
  output logic       sda_oe_o,
  input  logic       sda_i
);

  localparam int LongestLow  = HoldClks > SetupClks ? HoldClks : SetupClks;
  localparam int LongestEnd  = StartHoldClks > StopSetupClks ? StartHoldClks : StopSetupClks;
  localparam int LongestHigh = StartSetupClks > LongestEnd ? StartSetupClks : LongestEnd;
  localparam int PhaseWidth  = $clog2(LongestLow > LongestHigh ? LongestLow : LongestHigh) + 1;

  typedef enum logic [2:0] {StIdle, StStart, StHold, StSetup, StHigh} state_e;

  // A reset during an acknowledge leaves the LCD holding SDA low, where no START can be made. One
  // clock pulse, PartFree, makes it let go.
  typedef enum logic [2:0] {PartFree, PartAddress, PartControl, PartPayload, PartStop} part_e;

  state_e                state_d, state_q;
  part_e                 part_d, part_q;
  logic [PhaseWidth-1:0] phase_d, phase_q;  // loaded with clocks - 2; its sign means "done"
  logic [3:0]            bit_d, bit_q;      // 7 down to 0, then -1 for the acknowledge
  logic [1:0]            sda_q;
  logic [7:0]            octet;
  logic                  phase_done, ack_slot, zero_bit, sda_high, sda_oe_d, nack_d;

  assign phase_done = phase_q[PhaseWidth-1];
  assign ack_slot   = bit_q[3];
  assign zero_bit   = !ack_slot && !octet[bit_q[2:0]];
  assign sda_high   = sda_q[1];

  always_comb begin
    case (part_q)
      PartAddress: octet = {Address, 1'b0};
      PartControl: octet = {1'b0, rs_i, 6'b0};  // Co = 0, A0 = RS
      PartPayload: octet = byte_i;
      PartStop:    octet = 8'h00;
      default:     octet = 8'hff;
    endcase
  end

  always_comb begin
    state_d  = state_q;
    part_d   = part_q;
    phase_d  = phase_q;
    bit_d    = bit_q;
    sda_oe_d = sda_oe_o;
    nack_d   = 1'b0;
    done_o   = 1'b0;

    if (!phase_done) begin
      phase_d = phase_q - 1'b1;
    end else begin
      case (state_q)
        StStart: begin
          part_d  = PartAddress;
          phase_d = PhaseWidth'(HoldClks - 2);
          state_d = StHold;
        end
        StHold: begin
          sda_oe_d = zero_bit;
          phase_d  = PhaseWidth'(SetupClks - 2);
          state_d  = StSetup;
        end
        StSetup: begin
          if (part_q == PartFree)      phase_d = PhaseWidth'(StartSetupClks - 2);
          else if (part_q == PartStop) phase_d = PhaseWidth'(StopSetupClks - 2);
          else                         phase_d = PhaseWidth'(HighClks - 2);
          state_d = StHigh;
        end
        StHigh: begin
          if (part_q == PartFree && sda_high) begin
            sda_oe_d = 1'b1;
            phase_d  = PhaseWidth'(StartHoldClks - 2);
            state_d  = StStart;
          end else if (part_q == PartFree || part_q == PartStop) begin
            sda_oe_d = 1'b0;
            nack_d   = part_q == PartFree;  // SDA is stuck low, which would pass for acknowledges
            done_o   = 1'b1;
            state_d  = StIdle;
          end else begin
            bit_d   = ack_slot ? 4'd7 : bit_q - 1'b1;
            nack_d  = ack_slot && sda_high;
            phase_d = PhaseWidth'(HoldClks - 2);
            state_d = StHold;
            if (ack_slot) begin
              if (sda_high || part_q == PartPayload) part_d = PartStop;
              else if (part_q == PartControl)        part_d = PartPayload;
              else                                   part_d = PartControl;
            end
          end
        end
        default: begin  // StIdle
          part_d = PartFree;
          if (start_i && sda_high) begin
            sda_oe_d = 1'b1;
            phase_d  = PhaseWidth'(StartHoldClks - 2);
            state_d  = StStart;
          end else if (start_i) begin
            phase_d = PhaseWidth'(HoldClks - 2);
            state_d = StHold;
          end
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q  <= StIdle;
      part_q   <= PartFree;
      phase_q  <= '1;
      bit_q    <= 4'd7;
      sda_q    <= '1;
      scl_oe_o <= 1'b0;
      sda_oe_o <= 1'b0;
      nack_o   <= 1'b0;
    end else begin
      state_q  <= state_d;
      part_q   <= part_d;
      phase_q  <= phase_d;
      bit_q    <= bit_d;
      sda_q    <= {sda_q[0], sda_i};
      scl_oe_o <= state_d == StHold || state_d == StSetup;
      sda_oe_o <= sda_oe_d;
      nack_o   <= nack_d;
    end
  end

endmodule
