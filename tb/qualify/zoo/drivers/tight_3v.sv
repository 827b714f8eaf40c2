// A 4-bit driver that works out its counts from the 3 V column of the datasheet.
module tight_3v #(
    parameter int ClockMhz = 6
) (
    input  logic       clk,
    input  logic       rst_n,
    output logic       lcd_rs,
    output logic       lcd_e,
    output logic [3:0] lcd_data
);

  function automatic int clocks(input int ns);
    return (ns * ClockMhz + 999) / 1000;
  endfunction

  localparam int Rise = clocks(60);
  localparam int Fall = Rise + clocks(450);
  localparam int Cycle = clocks(1100);

  // One hexadecimal digit is one E pulse.
  localparam logic [71:0] Nibbles = {48'h3332_28_0C_06_01, "3V3"};

  int now, index;
  int length;

  always_comb begin
    if (index == 0) length = 4200 * ClockMhz;
    else if (index == 11) length = 2200 * ClockMhz;
    else if (index < 4 || index % 2 == 1) length = 110 * ClockMhz;
    else length = Cycle;
  end

  always_ff @(posedge clk, negedge rst_n) begin
    if (!rst_n) begin
      now <= -40_100 * ClockMhz;
      index <= 0;
      {lcd_rs, lcd_e, lcd_data} <= '0;
    end else if (index < 18) begin
      now <= now + 1;
      if (now == 0) {lcd_rs, lcd_data} <= {index >= 12, Nibbles[71-4*index-:4]};
      lcd_e <= now >= Rise && now < Fall;
      if (now == length - 1) begin
        now   <= 0;
        index <= index + 1;
      end
    end
  end

endmodule
