// Writes characters for ever through lcd_host, so that the bus is as busy as an LCD allows.
module refresh #(
  parameter logic [31:0] PollBusy = 0
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  output logic       lcd_e_o,
  output logic       lcd_rs_o,
  output logic       lcd_rw_o,
  output logic [3:0] lcd_db_o,
  output logic       lcd_db_oe_o,
  input  logic [3:0] lcd_db_i
);

  logic ready;
  logic [4:0] letter_q;
  logic [10:0] unused;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) letter_q <= '0;
    else if (ready) letter_q <= letter_q + 5'd1;
  end

  lcd_host #(
    .BusWidth(4),
    .PollBusy(PollBusy)
  ) u_host (
    .req_valid_i(1'b1),
    .req_ready_o(ready),
    .req_rs_i   (1'b1),
    .req_rw_i   (1'b0),
    .req_data_i ({3'b010, letter_q}),
    .rsp_valid_o(unused[0]),
    .rsp_data_o (unused[8:1]),
    .init_done_o(unused[9]),
    .timeout_o  (unused[10]),
    .*
  );

endmodule
