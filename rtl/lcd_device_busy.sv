// The busy flag of lcd_device: high for an exact number of clocks after reset or a start.
module lcd_device_busy #(
  parameter int ExecClks    = 2,
  parameter int ClearClks   = 2,
  parameter int PowerOnClks = 2
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic start_i,
  input  logic slow_i,  // with start_i: ClearClks, not ExecClks
  output logic busy_o
);

  localparam int LongestOp = ClearClks > ExecClks ? ClearClks : ExecClks;
  localparam int Width     = $clog2(PowerOnClks > LongestOp ? PowerOnClks : LongestOp);

  // The flag is the counter's top bit, cleared by the borrow.
  logic [Width:0] count_q;

  assign busy_o = count_q[Width];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      count_q <= {1'b1, Width'(PowerOnClks - 1)};
    end else if (busy_o) begin
      count_q <= count_q - 1'b1;
    end else if (start_i) begin
      count_q <= {1'b1, slow_i ? Width'(ClearClks - 1) : Width'(ExecClks - 1)};
    end
  end

endmodule
