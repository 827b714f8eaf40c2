// What lcd_serial_host promises on I2C, stated on its ports and in nanoseconds (RW1063 pp. 26-28,
// 40). Nothing is assumed of the SDA wire, so the LCD may answer anything at any clock. The outputs
// below moves_o are this observer's state, for the invariants.
module lcd_serial_host_i2c_properties #(
  parameter logic [31:0] ClkFreqHz = 1,
  parameter logic [6:0]  Address = 0,
  parameter logic [31:0] SclCycleNs = 0, SclLowNs = 0, SclHighNs = 0,
  parameter logic [31:0] SdaSetupNs = 0, SdaHoldNs = 0,
  parameter logic [31:0] StartSetupNs = 0, StartHoldNs = 0, StopSetupNs = 0, BusFreeNs = 0
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  input  logic        scl_i,       // 1 while the host lets the line go
  input  logic        sda_i,
  input  logic        sda_wire_i,  // what the host reads
  input  logic        nack_i,
  input  logic [3:0]  spi_pins_i,  // SCLK, SID, CSB, RS

  input  logic [8:0]  content_i,   // RS, data
  output logic        begins_o,
  output logic        ends_o,
  output logic        moves_o,

  output logic [2:0]  bus_o,
  output logic [3:0]  slot_o,      // 0 to 7 for the bits of a byte, and 8 for its acknowledge
  output logic [1:0]  sda_wire_o,  // one and two clocks ago
  output logic [31:0] since_rise_o,
  output logic [31:0] since_fall_o,
  output logic [31:0] since_sda_o,
  output logic [31:0] since_stop_o
);

  `include "lcd_formal_time.svh"

  localparam logic [31:0] LongestHoldNs = 900;

  ////////////
  // Events //
  ////////////

  logic [31:0] since_rise_q;
  logic [2:0]  sda_wire_q;
  logic        scl_q, sda_q;
  logic        rise, fall, sda_moves, start, stop;
  logic        read_high;  // SDA, as the host had it when it chose this clock's outputs

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {scl_q, sda_q, sda_wire_q, since_rise_q} <= '1;
    end else begin
      {scl_q, sda_q} <= {scl_i, sda_i};
      sda_wire_q     <= {sda_wire_q[1:0], sda_wire_i};
      since_rise_q   <= since_rise_o;
    end
  end

  assign rise       = scl_i && !scl_q;
  assign fall       = !scl_i && scl_q;
  assign sda_moves  = sda_i != sda_q;
  assign start      = scl_i && sda_moves && !sda_i;
  assign stop       = scl_i && sda_moves && sda_i;
  assign read_high  = sda_wire_q[2];
  assign sda_wire_o = sda_wire_q[1:0];

  lcd_formal_stopwatch u_rise (.clk_i, .rst_ni, .event_i(rise), .age_o(since_rise_o));
  lcd_formal_stopwatch u_fall (.clk_i, .rst_ni, .event_i(fall), .age_o(since_fall_o));
  lcd_formal_stopwatch u_sda  (.clk_i, .rst_ni, .event_i(sda_moves), .age_o(since_sda_o));
  lcd_formal_stopwatch u_stop (.clk_i, .rst_ni, .event_i(stop), .age_o(since_stop_o));

  ////////////
  // Frames //
  ////////////

  logic [2:0] bus_q;
  logic [3:0] slot_q;
  logic       idle, freeing, started, stopping, in_byte, byte_ends, gives_up;

  assign idle      = bus_q == lcd_formal_pkg::BusIdle;
  assign freeing   = bus_q == lcd_formal_pkg::BusFreeing;
  assign started   = bus_q == lcd_formal_pkg::BusStarted;
  assign stopping  = bus_q == lcd_formal_pkg::BusStopping;
  assign in_byte   = !idle && !freeing && !started && !stopping;
  assign byte_ends = fall && slot_q == 4'd8;
  assign gives_up  = freeing && nack_i;

  assign begins_o = idle && (start || fall);
  assign ends_o   = stop || gives_up;
  assign moves_o  = rise || fall || start;
  assign slot_o   = byte_ends ? 4'd0 : slot_q + 4'(fall && in_byte);

  always_comb begin
    if (start)                       bus_o = lcd_formal_pkg::BusStarted;
    else if (ends_o)                 bus_o = lcd_formal_pkg::BusIdle;
    else if (fall && idle)           bus_o = lcd_formal_pkg::BusFreeing;
    else if (fall && started)        bus_o = lcd_formal_pkg::BusAddress;
    else if (byte_ends && read_high) bus_o = lcd_formal_pkg::BusStopping;
    else                             bus_o = bus_q + 3'(byte_ends);
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      bus_q  <= lcd_formal_pkg::BusIdle;
      slot_q <= '0;
    end else begin
      bus_q  <= bus_o;
      slot_q <= slot_o;
    end
  end

  ////////////////
  // Properties //
  ////////////////

  // Bus timing. At a rise the stopwatch has restarted, so the cycle is its last reading plus one.
  always_comb begin
    if (rise) begin
      scl_cycle: assert (&since_rise_q || at_least(since_rise_q + 32'd1, SclCycleNs));
      scl_low:   assert (at_least(since_fall_o, SclLowNs));
      sda_setup: assert (!sda_moves && at_least(since_sda_o, SdaSetupNs));
    end
    if (sda_moves && !scl_i) begin
      sda_hold:  assert (!fall && at_least(since_fall_o, SdaHoldNs));
      sda_valid: assert (at_most(since_fall_o, LongestHoldNs));
    end
    if (fall)            scl_high:    assert (at_least(since_rise_o, SclHighNs));
    if (start)           start_setup: assert (at_least(since_rise_o, StartSetupNs));
    if (start)           bus_free:    assert (at_least(since_stop_o, BusFreeNs));
    if (fall && started) start_hold:  assert (at_least(since_sda_o, StartHoldNs));
    if (stop)            stop_setup:  assert (at_least(since_rise_o, StopSetupNs));
  end

  // Framing
  logic before_start;

  assign before_start = bus_o == lcd_formal_pkg::BusIdle || bus_o == lcd_formal_pkg::BusFreeing;

  always_comb begin
    if (start)     start_is_due: assert ((idle || freeing) && read_high);
    if (stop)      stop_is_due:  assert (stopping);
    if (fall)      pulse_is_due: assert (started || in_byte || (idle && !read_high));
    if (gives_up)  sda_is_stuck: assert (!read_high);
    if (!gives_up) right_nack:   assert (nack_i == (byte_ends && read_high));
    if (byte_ends || gives_up) reads_while_high: assert (scl_q && since_rise_o >= 32'd3);
    if (before_start)          sda_released:     assert (sda_i);
    other_bus_rests: assert (spi_pins_i == 4'b1000);
  end

  // Content. Each byte is followed by a 1, which leaves SDA to the LCD for the acknowledge.
  logic [8:0] address, control, payload;

  assign address = {Address, 1'b0, 1'b1};
  assign control = {1'b0, content_i[8], 6'b0, 1'b1};
  assign payload = {content_i[7:0], 1'b1};

  always_comb begin
    if (scl_i) begin
      case (bus_q)
        lcd_formal_pkg::BusAddress: right_address: assert (sda_i == address[4'd8 - slot_q]);
        lcd_formal_pkg::BusControl: right_control: assert (sda_i == control[4'd8 - slot_q]);
        lcd_formal_pkg::BusPayload: right_data:    assert (sda_i == payload[4'd8 - slot_q]);
        default: ;
      endcase
    end
  end

  ////////////
  // Covers //
  ////////////

  logic payload_ends;

  assign payload_ends = byte_ends && bus_q == lcd_formal_pkg::BusPayload;

  always_comb begin
    cover_write:        cover (payload_ends && !nack_i && content_i == 9'h1a5);
    cover_address_nack: cover (nack_i && bus_q == lcd_formal_pkg::BusAddress);
    cover_payload_nack: cover (nack_i && payload_ends);
    cover_freed:        cover (freeing && start);
    cover_stuck:        cover (gives_up);
  end

endmodule
