// Compares a mutant of lcd_serial_host with the original, from reset.
module lcd_serial_host_miter #(
  parameter int Mutant = 0
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       req_valid_i,
  input  logic       req_rs_i,
  input  logic [7:0] req_data_i,
  input  logic       lcd_sda_i,
  output logic       differ_o
);

  logic started_q = 1'b0;
  always_ff @(posedge clk_i) started_q <= 1'b1;

  for (genvar i = 0; i < 2; i++) begin : gen_side
    logic       req_ready_o, init_done_o, nack_o, lcd_scl_oe_o, lcd_sda_oe_o;
    logic       lcd_sclk_o, lcd_sid_o, lcd_csb_o, lcd_rs_o;
    logic [8:0] seen;

    lcd_serial_host u_core (.mutant_i(16'(i * Mutant)), .rst_ni(rst_ni && started_q), .*);

    assign seen = {req_ready_o, init_done_o, nack_o, lcd_scl_oe_o, lcd_sda_oe_o, lcd_sclk_o,
                   lcd_sid_o, lcd_csb_o, lcd_rs_o};
  end

  assign differ_o = gen_side[0].seen != gen_side[1].seen;

endmodule
