// The part of lcd_serial_host_invariants.svh that is for I2C.

logic [31:0] since_rise, since_fall, since_sda, since_stop;
logic [3:0]  slot;
logic [2:0]  bus;
logic [1:0]  sda_wire;

lcd_serial_host_i2c_properties #(
  .ClkFreqHz(ClkFreqHz), .Address(I2cAddress[6:0]), .SclCycleNs(SclCycleNs), .SclLowNs(SclLowNs),
  .SclHighNs(SclHighNs), .SdaSetupNs(SdaSetupNs), .SdaHoldNs(SdaHoldNs),
  .StartSetupNs(StartSetupNs), .StartHoldNs(StartHoldNs), .StopSetupNs(StopSetupNs),
  .BusFreeNs(BusFreeNs)
) u_properties (
  .clk_i,
  .rst_ni,
  .scl_i       (!lcd_scl_oe_o),
  .sda_i       (!lcd_sda_oe_o),
  .sda_wire_i  (lcd_sda_i),
  .nack_i      (nack_o),
  .spi_pins_i  ({lcd_sclk_o, lcd_sid_o, lcd_csb_o, lcd_rs_o}),
  .content_i   (content),
  .begins_o    (begins),
  .ends_o      (ends),
  .moves_o     (moves),
  .bus_o       (bus),
  .slot_o      (slot),
  .sda_wire_o  (sda_wire),
  .since_rise_o(since_rise),
  .since_fall_o(since_fall),
  .since_sda_o (since_sda),
  .since_stop_o(since_stop)
);

// The states are numbered as in lcd_serial_host_i2c, and so are the parts of a frame in bus_e.
logic in_idle, in_start, in_hold, in_setup, in_high, in_pulse, freeing, stopping;

assign in_idle  = gen_i2c.u_i2c.state_q == 3'd0;
assign in_start = gen_i2c.u_i2c.state_q == 3'd1;
assign in_hold  = gen_i2c.u_i2c.state_q == 3'd2;
assign in_setup = gen_i2c.u_i2c.state_q == 3'd3;
assign in_high  = gen_i2c.u_i2c.state_q == 3'd4;
assign in_pulse = in_hold || in_setup || in_high;
assign freeing  = bus == lcd_formal_pkg::BusFreeing;
assign stopping = bus == lcd_formal_pkg::BusStopping;

assign phase      = gen_i2c.u_i2c.phase_q;
assign phase_clks = in_start ? StartHoldClks : in_hold ? SdaHoldClks : in_setup ? SdaSetupClks :
                    freeing ? StartSetupClks : stopping ? StopSetupClks : SclHighClks;

always_comb begin
  assert (in_idle == !in_frame && (in_idle || in_start || in_pulse));
  assert (lcd_scl_oe_o == (in_hold || in_setup));
  assert (gen_i2c.u_i2c.sda_q == sda_wire);
  assert (gen_i2c.u_i2c.bit_q == 4'd7 - slot && slot <= 4'd8);
  if (!in_pulse || freeing || stopping) assert (slot == 4'd0);
  if (in_pulse) assert (bus == gen_i2c.u_i2c.part_q && bus <= lcd_formal_pkg::BusStopping);
  if (in_setup || in_high) assert (lcd_sda_oe_o == gen_i2c.u_i2c.zero_bit);
  if (freeing) assert (!lcd_sda_oe_o && since_stop >= I2cGapClks);
  if (in_frame) assert (since_move == spent + (in_setup ? SdaHoldClks : 0));

  if (in_idle) begin
    assert (bus == lcd_formal_pkg::BusIdle && !lcd_sda_oe_o);
    assert (since_rise >= since_end && since_stop >= since_end);
  end else if (in_start) begin
    assert (bus == lcd_formal_pkg::BusStarted && lcd_sda_oe_o);
    assert (since_sda == spent && since_rise >= SclHighClks);
  end else if (in_high) begin
    assert (since_rise == spent);
  end else begin
    assert (since_fall == since_move && since_rise >= SclHighClks + since_move);
    if (in_setup) assert (since_sda >= spent);
  end
end
