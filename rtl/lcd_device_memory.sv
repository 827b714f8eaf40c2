// DDRAM, CGRAM and the data register of lcd_device. A block RAM has one read port, so the bus
// and the video ports read separate copies, which are written together.
module lcd_device_memory (
  input  logic       clk_i,
  input  logic       rst_ni,

  input  logic [6:0] address_i,
  input  logic       cgram_selected_i,
  input  logic       two_lines_i,

  input  logic       clear_i,  // like reset, takes 80 clocks, with no write or fetch meanwhile
  input  logic       write_i,
  input  logic [7:0] data_i,
  input  logic       fetch_i,
  output logic [7:0] data_o,   // the data register: what was last fetched

  input  logic [6:0] ddram_addr_i,
  output logic [7:0] ddram_data_o,
  input  logic [5:0] cgram_addr_i,
  output logic [7:0] cgram_data_o
);

  localparam logic [6:0] LineCells = 7'd40;
  localparam logic [6:0] LastCell  = 7'd79;
  localparam logic [7:0] Space     = 8'h20;

  logic [6:0] sweep_q;  // the cell being cleared
  logic       sweeping_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      sweep_q    <= LastCell;
      sweeping_q <= 1'b1;
    end else if (sweeping_q) begin
      sweep_q    <= sweep_q - 1'b1;
      sweeping_q <= sweep_q != '0;
    end else begin
      sweep_q    <= LastCell;
      sweeping_q <= clear_i;
    end
  end

  // Addresses past the last line fall on cells 80..127, which nothing shows. Those between the two
  // lines would fall on the second, so writes to them are dropped.
  logic [6:0] index, write_index;
  logic [7:0] write_data;
  logic       between_lines, write;

  assign index         = two_lines_i && address_i[6] ? 7'(address_i[5:0]) + LineCells : address_i;
  assign between_lines = two_lines_i && !cgram_selected_i && !address_i[6]
                         && address_i[5:0] >= LineCells[5:0];
  assign write         = sweeping_q || (write_i && !between_lines);
  assign write_index   = sweeping_q ? sweep_q : index;
  assign write_data    = sweeping_q ? Space : data_i;

  lcd_device_ram #(.AddrWidth(8)) u_bus_copy (
    .clk_i,
    .write_i      (write),
    .write_addr_i ({cgram_selected_i, write_index}),
    .write_data_i (write_data),
    .read_i       (fetch_i),
    .read_addr_i  ({cgram_selected_i, index}),
    .read_data_o  (data_o)
  );

  lcd_device_ram #(.AddrWidth(7)) u_video_ddram (
    .clk_i,
    .write_i      (write && !cgram_selected_i),
    .write_addr_i (write_index),
    .write_data_i (write_data),
    .read_i       (1'b1),
    .read_addr_i  (ddram_addr_i),
    .read_data_o  (ddram_data_o)
  );

  lcd_device_ram #(.AddrWidth(6)) u_video_cgram (
    .clk_i,
    .write_i      (write_i && cgram_selected_i),
    .write_addr_i (address_i[5:0]),
    .write_data_i (data_i),
    .read_i       (1'b1),
    .read_addr_i  (cgram_addr_i),
    .read_data_o  (cgram_data_o)
  );

endmodule
