// A character LCD for a bench. It answers reads, checks every transfer, and prints its report when
// the simulation ends. If it fails, so does the simulation.
module lcdcheck_lcd #(
  parameter     Part     = "",  // As for --part; empty for the default
  parameter     Options  = "",  // As on the command line, such as "--supply 3V --expect Hello"
  parameter int BusWidth = 8,   // 8, or 4 for DB7..4
  parameter int Enables  = 1    // 2 for a 40x4, where e_i is {E2, E1}
) (
  input wire [Enables-1:0]  e_i,   // The enable
  input wire                rs_i,  // Register select
  input wire                rw_i,  // Tie it to 0 if the board does
  inout wire [BusWidth-1:0] db_io  // The data lines, which the LCD drives in a read
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [BusWidth-1:0] db, db_oe;
  wire                unused_sda_oe;

  lcdcheck_probe #(
    .Part(Part), .Options(Options), .BusWidth(BusWidth), .Enables(Enables), .Respond(1)
  ) u_probe (
    .e_i, .rs_i, .rw_i, .db_i(db_io), .scl_i(1'b0), .sda_i(1'b0), .csb_i(1'b0),
    .db_o(db), .db_oe_o(db_oe), .sda_oe_o(unused_sda_oe)
  );

  for (genvar i = 0; i < BusWidth; i++) begin : gen_line
`ifdef VERILATOR
    assign db_io[i] = db_oe[i] ? db[i] : 1'bz;
`else
    // An X of pull strength hides a pull-up, and lets a host that still drives show through.
    assign db_io[i] = db[i] === 1'bx ? 1'bz : db[i];
    assign (pull0, pull1) db_io[i] = db[i] === 1'bx ? 1'bx : 1'bz;
`endif
  end

  // A bench can call these, as in u_lcd.row(0). lcdcheck_probe describes them.
  function automatic int error_count(); return u_probe.error_count(); endfunction
  function automatic string row(int index); return u_probe.row(index); endfunction
endmodule
