// Copies a frame of text to a 20x4 glass for ever, a byte every 64 us. The clock is 250 kHz.
module refresh_20x4 (
  input            clk,
  output reg       lcd_rs = 0,
  output reg       lcd_e = 0,
  output reg [7:0] lcd_d = 0
);

  wire [639:0] frame = {"Boiler      61 deg C", "Return      44 deg C",
                        "Pump         running", "Burner          idle"};

  reg [3:0] phase = 0;
  reg [8:0] boot = 0;  // Byte times since power-up
  reg [1:0] row = 0;
  reg [4:0] col = 0;  // 0 sets the address, and 1 to 20 are the characters

  wire booted = boot == 360;
  wire [6:0] base = {row[0], 6'd0} + (row[1] ? 7'd20 : 7'd0);
  wire [6:0] place = 7'd20 * row + {2'd0, col};
  wire boot_write = boot >= 300 && boot <= 303;

  always @(posedge clk) begin
    phase <= phase + 1;
    lcd_e <= phase == 4 && (booted || boot_write);

    if (phase == 0) begin
      lcd_rs <= booted && col != 0;
      if (booted) lcd_d <= col == 0 ? {1'b1, base} : frame[8*(80-place)+:8];
      else if (boot == 300) lcd_d <= 8'h38;
      else if (boot == 301) lcd_d <= 8'h06;
      else if (boot == 302) lcd_d <= 8'h0C;
      else lcd_d <= 8'h01;
    end

    if (phase == 15) begin
      if (!booted) boot <= boot + 1;
      else if (col != 20) col <= col + 1;
      else begin
        col <= 0;
        row <= row + 1;
      end
    end
  end

endmodule
