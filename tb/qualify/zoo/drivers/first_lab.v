// A first lab exercise: a table of bytes, one delay counter, and an 8-bit bus. The clock is 1 MHz.
module first_lab (clk, rst_n, LCD_RS, LCD_RW, LCD_EN, LCD_DATA);
  input clk, rst_n;
  output LCD_RS, LCD_RW, LCD_EN;
  output [7:0] LCD_DATA;

  reg LCD_RS, LCD_EN;
  reg [7:0] LCD_DATA;
  reg [14:0] delay;
  reg [3:0] i;
  reg [1:0] state;
  reg [8:0] word;

  assign LCD_RW = 0;

  always @(*)
    case (i)
      0: word = 9'h038;
      1: word = 9'h00C;
      2: word = 9'h001;
      3: word = 9'h006;
      4: word = {1'b1, "H"};
      5: word = {1'b1, "e"};
      6: word = {1'b1, "l"};
      7: word = {1'b1, "l"};
      8: word = {1'b1, "o"};
      9: word = 9'h0C0;
      10: word = {1'b1, "l"};
      11: word = {1'b1, "a"};
      default: word = {1'b1, "b"};
    endcase

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      delay <= 20000;
      i <= 0;
      state <= 0;
      LCD_EN <= 0;
      LCD_RS <= 0;
      LCD_DATA <= 0;
    end
    else if (delay != 0)
      delay <= delay - 1;
    else
      case (state)
        0: begin
          {LCD_RS, LCD_DATA} <= word;
          state <= 1;
        end
        1: begin
          LCD_EN <= 1;
          state <= 2;
        end
        2: begin
          LCD_EN <= 0;
          delay <= (i == 2) ? 2500 : 60;
          i <= i + 1;
          state <= (i == 12) ? 3 : 0;
        end
        3: state <= 3;
      endcase
endmodule
