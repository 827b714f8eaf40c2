// The part of lcd_serial_host_invariants.svh that is for SPI.

logic [31:0] since_rise, since_fall, since_sid, since_rs, since_begin;
logic [3:0]  bits;

lcd_serial_host_spi_properties #(
  .ClkFreqHz(ClkFreqHz), .SclkCycleNs(SclkCycleNs), .SclkPulseNs(SclkPulseNs),
  .SidSetupNs(SidSetupNs), .SidHoldNs(SidHoldNs), .RsSetupNs(RsSetupNs), .RsHoldNs(RsHoldNs),
  .CsbSetupNs(CsbSetupNs), .CsbHoldNs(CsbHoldNs)
) u_properties (
  .clk_i,
  .rst_ni,
  .sclk_i       (lcd_sclk_o),
  .sid_i        (lcd_sid_o),
  .csb_i        (lcd_csb_o),
  .rs_i         (lcd_rs_o),
  .i2c_outputs_i({lcd_scl_oe_o, lcd_sda_oe_o, nack_o}),
  .content_i    (content),
  .begins_o     (begins),
  .ends_o       (ends),
  .moves_o      (moves),
  .bits_o       (bits),
  .since_rise_o (since_rise),
  .since_fall_o (since_fall),
  .since_sid_o  (since_sid),
  .since_rs_o   (since_rs),
  .since_begin_o(since_begin)
);

// The states are numbered as in lcd_serial_host_spi.
logic        in_idle, in_high, in_low, in_tail;
logic [31:0] next_fall;  // since_begin at the fall of SCLK for the bit that is due

assign in_idle = gen_spi.u_spi.state_q == 2'd0;
assign in_high = gen_spi.u_spi.state_q == 2'd1;
assign in_low  = gen_spi.u_spi.state_q == 2'd2;
assign in_tail = gen_spi.u_spi.state_q == 2'd3;

assign phase      = gen_spi.u_spi.phase_q;
assign phase_clks = in_low ? SclkLowClks : in_tail ? CsbHoldClks :
                    bits == 4'd0 ? CsbLeadClks : SclkHighClks;
assign next_fall  = CsbLeadClks + 32'(bits) * (SclkLowClks + SclkHighClks);

always_comb begin
  assert (in_idle == !in_frame && lcd_csb_o == in_idle && lcd_sclk_o == !in_low);
  assert (gen_spi.u_spi.bit_q == 3'd7 - bits[2:0] && bits <= 4'd8 && in_tail == (bits == 4'd8));
  if (in_frame) assert (since_move == spent);
  if (in_high || in_low) assert (since_rs >= since_begin);

  if (in_idle) begin
    assert (since_rise >= since_end);
  end else if (in_high) begin
    assert (since_begin == next_fall - phase_left);
    assert (bits == 4'd0 ? since_rise >= SpiGapClks : since_rise == spent);
  end else if (in_low) begin
    assert (since_begin == next_fall + spent && since_rise >= SclkHighClks + spent);
    assert (since_fall == spent && since_sid >= spent && lcd_sid_o == content[4'd7 - bits]);
  end else begin
    assert (since_rise == spent);
  end
end
