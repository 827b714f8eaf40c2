// A small host core with a handshake, for tests that play vectors on a user's design.
#pragma once

namespace lcdcheck {

/// At 10 kHz it waits 50 ms, and then takes 3 ms over each byte.
inline constexpr const char* kSlowCore = R"(
module core(input clk, valid, is_data, input [7:0] data, output ready,
            output reg lcd_rs = 0, output reg lcd_e = 0, output reg [7:0] lcd_db = 0);
  integer left = 500;
  reg sends = 0;
  assign ready = left == 0;
  always @(posedge clk) begin
    lcd_e <= sends && left == 28;
    if (!ready) left <= left - 1;
    else if (valid) {left, sends, lcd_rs, lcd_db} <= {32'd30, 1'b1, is_data, data};
  end
endmodule
)";

}  // namespace lcdcheck
