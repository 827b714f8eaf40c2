// A core with a host side: each strobe sends one byte over an 8-bit bus. It has no init of its
// own, and it leaves the long wait after Clear and Home to its host.
//
//   lcdcheck sim byte_core.v --clock 10MHz --handshake strobe=start,busy=busy,data=data,rs=is_data \
//     --clear-wait 2.2ms
module byte_core (
  input  wire       clk,  // 10 MHz
  input  wire       rst,
  input  wire       start,
  input  wire       is_data,
  input  wire [7:0] data,
  output wire       busy,
  output reg        lcd_rs,
  output reg        lcd_e,
  output reg  [7:0] lcd_db
);

  localparam [9:0] Length = 620;  // Clocks

  reg [9:0] clocks;

  assign busy = clocks != 0;

  always @(posedge clk) begin
    if (rst) begin
      clocks <= 0;
      {lcd_rs, lcd_e, lcd_db} <= 0;
    end else if (busy) begin
      clocks <= clocks == Length ? 0 : clocks + 1;
      lcd_e <= clocks <= 5;
    end else if (start) begin
      clocks <= 1;
      {lcd_rs, lcd_db} <= {is_data, data};
    end
  end

endmodule
