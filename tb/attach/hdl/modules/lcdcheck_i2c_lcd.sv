// lcdcheck_lcd on I2C: an RW1063, or with the option --bus pcf8574, an LCD behind a backpack. It
// acknowledges by pulling SDA low. The pull-ups are the bench's.
module lcdcheck_i2c_lcd #(
  parameter Part    = "",  // As for --part; empty for the default
  parameter Options = ""   // As on the command line, such as "--bus pcf8574 --expect Hello"
) (
  input wire scl_i,  // The clock wire
  inout wire sda_io  // The data wire, which the LCD only ever pulls low
);
  timeunit 1ps;
  timeprecision 1ps;

  wire [7:0] unused_db, unused_db_oe;
  wire       sda_oe;

  lcdcheck_probe #(.Part(Part), .Options(Options), .Connector("i2c"), .Respond(1)) u_probe (
    .e_i(1'b0), .rs_i(1'b0), .rw_i(1'b0), .db_i(8'b0), .scl_i, .sda_i(sda_io), .csb_i(1'b0),
    .db_o(unused_db), .db_oe_o(unused_db_oe), .sda_oe_o(sda_oe)
  );

  assign sda_io = sda_oe ? 1'b0 : 1'bz;

  // A bench can call these, as in u_lcd.row(0). lcdcheck_probe describes them.
  function automatic int error_count(); return u_probe.error_count(); endfunction
  function automatic string row(int index); return u_probe.row(index); endfunction
endmodule
