// Shows a splash screen until the first tick of a slow timer, and then the menu.
// The clock is 20 kHz, so a clock is 50 us.
module splash (
    input  logic       clk,
    input  logic       rst,
    input  logic       timer_tick,
    output logic       lcd_rs,
    output logic       lcd_e,
    output logic [7:0] lcd_db
);

  localparam logic [8*13-1:0] Pages = {32'h38_0C_06_01, "ACME", 8'h01, "Menu"};

  logic [8*13-1:0] queue;
  logic [3:0] sent, allowed;
  logic [8:0] rest;
  logic loaded;

  wire [7:0] head = queue[8*13-1-:8];

  always_ff @(posedge clk) begin
    if (rst) begin
      queue <= Pages;
      allowed <= 8;
      rest <= 400;
      {sent, loaded, lcd_rs, lcd_e, lcd_db} <= '0;
    end else begin
      if (timer_tick) allowed <= 13;
      if (rest != 0) begin
        rest <= rest - 1'b1;
      end else if (lcd_e) begin
        lcd_e <= 1'b0;
        if (lcd_db == 8'h01) rest <= 50;
      end else if (loaded) begin
        lcd_e  <= 1'b1;
        loaded <= 1'b0;
      end else if (sent != allowed) begin
        lcd_db <= head;
        lcd_rs <= head >= "A";
        queue  <= queue << 8;
        sent   <= sent + 1'b1;
        loaded <= 1'b1;
      end
    end
  end

endmodule
