// A byte-wide RAM in the form that infers block RAM. Reading a cell as it is written gives the
// old value, and the output holds between reads.
module lcd_device_ram #(
  parameter int AddrWidth = 8
) (
  input  logic                 clk_i,
  input  logic                 write_i,
  input  logic [AddrWidth-1:0] write_addr_i,
  input  logic [7:0]           write_data_i,
  input  logic                 read_i,
  input  logic [AddrWidth-1:0] read_addr_i,
  output logic [7:0]           read_data_o
);

  logic [7:0] cells_q[2**AddrWidth];

  always_ff @(posedge clk_i) begin
    if (write_i) cells_q[write_addr_i] <= write_data_i;
    if (read_i) read_data_o <= cells_q[read_addr_i];
  end

endmodule
