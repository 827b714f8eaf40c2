// The passive form of lcdcheck_i2c_lcd, for a bus on which something else acknowledges.
module lcdcheck_i2c_monitor #(
  parameter Part    = "",  // As for --part; empty for the default
  parameter Options = ""   // As on the command line, such as "--bus pcf8574 --expect Hello"
) (
  input wire scl_i,  // The clock wire
  input wire sda_i   // The data wire, whoever pulls it
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [7:0] unused_db, unused_db_oe;
  wire       unused_sda_oe;

  lcdcheck_probe #(.Part(Part), .Options(Options), .Connector("i2c"), .Respond(0)) u_probe (
    .e_i(1'b0), .rs_i(1'b0), .rw_i(1'b0), .db_i(8'b0), .scl_i, .sda_i, .csb_i(1'b0),
    .db_o(unused_db), .db_oe_o(unused_db_oe), .sda_oe_o(unused_sda_oe)
  );

  // A bench can call these, as in u_lcd.row(0). lcdcheck_probe describes them.
  function automatic int error_count(); return u_probe.error_count(); endfunction
  function automatic string row(int index); return u_probe.row(index); endfunction
endmodule
