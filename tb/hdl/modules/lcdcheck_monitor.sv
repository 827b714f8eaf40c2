// The passive form of lcdcheck_lcd, for a bus that is only written or that something else answers.
// Every port is an input, so it can be bound to any signal inside a design.
module lcdcheck_monitor #(
  parameter     Part     = "",  // As for --part; empty for the default
  parameter     Options  = "",  // As on the command line, such as "--supply 3V --expect Hello"
  parameter int BusWidth = 8    // 8, or 4 for DB7..4
) (
  input wire                e_i,
  input wire                rs_i,
  input wire                rw_i,
  input wire [BusWidth-1:0] db_i
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [BusWidth-1:0] unused_driven, unused_unknown, unused_value;

  lcdcheck_probe #(.Part(Part), .Options(Options), .BusWidth(BusWidth), .Respond(0)) u_probe (
    .pins_i({e_i, rs_i, rw_i, db_i}),
    .driven_o(unused_driven), .unknown_o(unused_unknown), .value_o(unused_value)
  );

  // Violations before this time step that are errors and not waived.
  function automatic int error_count();
    return u_probe.error_count();
  endfunction

  // A row of the screen from 0, as UTF-8 without trailing spaces.
  function automatic string row(int index);
    return u_probe.row(index);
  endfunction
endmodule
