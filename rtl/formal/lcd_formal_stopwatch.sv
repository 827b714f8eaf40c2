// Clocks since an event: 0 in the clock in which it happens, saturating at all ones.
module lcd_formal_stopwatch #(
  parameter bit LongAgo = 1'b1  // after reset: 1 starts saturated, 0 starts from zero
) (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        event_i,
  output logic [31:0] age_o
);

  logic [31:0] age_q;

  assign age_o = event_i ? '0 : age_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) age_q <= {32{LongAgo}};
    else age_q <= &age_o ? age_o : age_o + 32'd1;
  end

endmodule
