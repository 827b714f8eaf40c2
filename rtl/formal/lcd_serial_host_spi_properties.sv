// What lcd_serial_host promises on SPI, stated on its ports and in nanoseconds (RW1063 pp. 25, 38,
// 39). The outputs below moves_o are this observer's state, for the invariants.
module lcd_serial_host_spi_properties #(
  parameter logic [31:0] ClkFreqHz = 1, SclkCycleNs = 0, SclkPulseNs = 0,
  parameter logic [31:0] SidSetupNs = 0, SidHoldNs = 0, RsSetupNs = 0, RsHoldNs = 0,
  parameter logic [31:0] CsbSetupNs = 0, CsbHoldNs = 0
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  input  logic        sclk_i,
  input  logic        sid_i,
  input  logic        csb_i,
  input  logic        rs_i,
  input  logic [2:0]  i2c_outputs_i,  // the two enables, and nack_o

  input  logic [8:0]  content_i,      // RS, data
  output logic        begins_o,
  output logic        ends_o,
  output logic        moves_o,

  output logic [3:0]  bits_o,         // rises of SCLK since CSB fell
  output logic [31:0] since_rise_o,
  output logic [31:0] since_fall_o,
  output logic [31:0] since_sid_o,
  output logic [31:0] since_rs_o,
  output logic [31:0] since_begin_o
);

  `include "lcd_formal_time.svh"

  ////////////
  // Events //
  ////////////

  logic [31:0] since_rise_q;
  logic [3:0]  bits_q;
  logic        sclk_q, sid_q, csb_q, rs_q;
  logic        rise, fall, sid_moves, rs_moves, last_rise;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {sclk_q, csb_q, since_rise_q} <= '1;
      {sid_q, rs_q, bits_q}         <= '0;
    end else begin
      {sclk_q, csb_q, since_rise_q} <= {sclk_i, csb_i, since_rise_o};
      {sid_q, rs_q, bits_q}         <= {sid_i, rs_i, bits_o};
    end
  end

  assign rise      = sclk_i && !sclk_q;
  assign fall      = !sclk_i && sclk_q;
  assign sid_moves = sid_i != sid_q;
  assign rs_moves  = rs_i != rs_q;
  assign last_rise = rise && bits_q == 4'd7;

  assign begins_o = !csb_i && csb_q;
  assign ends_o   = csb_i && !csb_q;
  assign moves_o  = rise || fall || begins_o;
  assign bits_o   = csb_i ? 4'd0 : bits_q + 4'(rise);

  lcd_formal_stopwatch u_rise  (.clk_i, .rst_ni, .event_i(rise), .age_o(since_rise_o));
  lcd_formal_stopwatch u_fall  (.clk_i, .rst_ni, .event_i(fall), .age_o(since_fall_o));
  lcd_formal_stopwatch u_begin (.clk_i, .rst_ni, .event_i(begins_o), .age_o(since_begin_o));
  lcd_formal_stopwatch #(.LongAgo(1'b0)) u_sid (
    .clk_i, .rst_ni, .event_i(sid_moves), .age_o(since_sid_o)
  );
  lcd_formal_stopwatch #(.LongAgo(1'b0)) u_rs (
    .clk_i, .rst_ni, .event_i(rs_moves), .age_o(since_rs_o)
  );

  ////////////////
  // Properties //
  ////////////////

  // Bus timing. At a rise the stopwatch has restarted, so the cycle is its last reading plus one.
  always_comb begin
    if (rise) begin
      sclk_cycle: assert (&since_rise_q || at_least(since_rise_q + 32'd1, SclkCycleNs));
      sclk_low:   assert (at_least(since_fall_o, SclkPulseNs));
      sid_setup:  assert (!sid_moves && at_least(since_sid_o, SidSetupNs));
      csb_setup:  assert (at_least(since_begin_o, CsbSetupNs));
    end
    if (fall)      sclk_high: assert (at_least(since_rise_o, SclkPulseNs));
    if (sid_moves) sid_hold:  assert (at_least(since_rise_o, SidHoldNs));
    if (last_rise) rs_setup:  assert (!rs_moves && at_least(since_rs_o, RsSetupNs));
    if (rs_moves)  rs_hold:   assert (at_least(since_rise_o, RsHoldNs));
    if (ends_o)    csb_hold:  assert (at_least(since_rise_o, CsbHoldNs));
  end

  // Framing and content
  always_comb begin
    if (csb_i || csb_q) sclk_rests:   assert (sclk_i && sclk_q);
    if (fall)           pulse_is_due: assert (bits_q < 4'd8);
    if (ends_o)         whole_byte:   assert (bits_q == 4'd8);
    if (rise)           right_data:   assert (sid_i == content_i[4'd7 - bits_q]);
    if (last_rise)      right_rs:     assert (rs_i == content_i[8]);
    other_bus_rests: assert (i2c_outputs_i == '0);
  end

  ////////////
  // Covers //
  ////////////

  always_comb begin
    cover_write: cover (ends_o && content_i == 9'h1a5);
  end

endmodule
