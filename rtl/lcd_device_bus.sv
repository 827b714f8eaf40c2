// The pins of lcd_device: synchronises them, joins nibbles into bytes, and answers reads.
module lcd_device_bus (
  input  logic       clk_i,
  input  logic       rst_ni,

  input  logic       lcd_e_i,
  input  logic       lcd_rs_i,
  input  logic       lcd_rw_i,
  input  logic [7:0] lcd_db_i,
  output logic [7:0] lcd_db_o,
  output logic [7:0] lcd_db_oe_o,

  input  logic       eight_bit_i,
  input  logic [7:0] status_i,  // the answer to a read with RS = 0
  input  logic [7:0] data_i,    // and with RS = 1

  // Valid is high for one clock per byte, read or written. The rest settles a clock before it.
  output logic       valid_o,
  output logic       rs_o,
  output logic       rw_o,
  output logic [7:0] data_o,
  output logic       nibble_phase_o
);

  // All pins have the same delay, so the last sample with E high was taken before E fell, and
  // less than a clock before: inside the setup time, however short the hold.
  logic       e_meta_q, rs_meta_q, rw_meta_q, e_q, rs_q, rw_q, e_last_q;
  logic [7:0] db_meta_q, db_q;
  logic       e_fell;

  always_ff @(posedge clk_i) begin
    {rs_meta_q, rw_meta_q, db_meta_q} <= {lcd_rs_i, lcd_rw_i, lcd_db_i};
    {rs_q, rw_q, db_q}                <= {rs_meta_q, rw_meta_q, db_meta_q};

    if (e_q) begin
      rs_o <= rs_q;
      rw_o <= rw_q;
      if (eight_bit_i)         data_o      <= db_q;
      else if (nibble_phase_o) data_o[3:0] <= db_q[7:4];
      else                     data_o[7:4] <= rw_q ? 4'h0 : db_q[7:4];
    end
  end

  assign e_fell = e_last_q && !e_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {e_meta_q, e_q, e_last_q} <= '0;
      valid_o                   <= 1'b0;
      nibble_phase_o            <= 1'b0;
    end else begin
      {e_meta_q, e_q, e_last_q} <= {lcd_e_i, e_meta_q, e_q};
      valid_o                   <= e_fell && (eight_bit_i || nibble_phase_o);
      if (e_fell && !eight_bit_i) nibble_phase_o <= !nibble_phase_o;
    end
  end

  // The enables are a second synchroniser stage of their own: they follow E within two clocks
  // and cannot glitch. RS leads E by a clock or more, so the data is ready as soon.
  logic       drive_high_q, drive_low_q;
  logic [7:0] answer;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      drive_high_q <= 1'b0;
      drive_low_q  <= 1'b0;
    end else begin
      drive_high_q <= e_meta_q && rw_meta_q;
      drive_low_q  <= e_meta_q && rw_meta_q && eight_bit_i;
    end
  end

  assign lcd_db_oe_o = {{4{drive_high_q}}, {4{drive_low_q}}};
  assign answer      = rs_q ? data_i : status_i;

  // Enabled by the raw pin, so that BF is live while E is high and yet holds once it falls. This
  // register feeds only the pads, and a bad sample at the rise is replaced a clock later.
  always_ff @(posedge clk_i) begin
    if (lcd_e_i) lcd_db_o <= {nibble_phase_o ? answer[3:0] : answer[7:4], answer[3:0]};
  end

endmodule
