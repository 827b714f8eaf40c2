// The passive form of lcdcheck_lcd, for a bus that is only written or that something else answers.
// Every port is an input, so it can be bound to any signal inside a design.
module lcdcheck_monitor #(
  parameter     Part     = "",  // As for --part; empty for the default
  parameter     Options  = "",  // As on the command line, such as "--supply 3V --expect Hello"
  parameter int BusWidth = 8,   // 8, or 4 for DB7..4
  parameter int Enables  = 1    // 2 for a 40x4, where e_i is {E2, E1}
) (
  input wire [Enables-1:0]  e_i,   // The enable
  input wire                rs_i,  // Register select
  input wire                rw_i,  // Tie it to 0 if the board does
  input wire [BusWidth-1:0] db_i   // The data lines, whoever drives them
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [BusWidth-1:0] unused_db, unused_db_oe;
  wire                unused_sda_oe;

  lcdcheck_probe #(
    .Part(Part), .Options(Options), .BusWidth(BusWidth), .Enables(Enables), .Respond(0)
  ) u_probe (
    .e_i, .rs_i, .rw_i, .db_i, .scl_i(1'b0), .sda_i(1'b0), .csb_i(1'b0),
    .db_o(unused_db), .db_oe_o(unused_db_oe), .sda_oe_o(unused_sda_oe)
  );

  // A bench can call these, as in u_lcd.row(0). lcdcheck_probe describes them.
  function automatic int error_count(); return u_probe.error_count(); endfunction
  function automatic string row(int index); return u_probe.row(index); endfunction
endmodule
