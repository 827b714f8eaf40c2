// A start/busy core for a 4-bit bus. One counter times a whole byte. The clock is 250 kHz.
module start_busy4 (
    input            clk,
    input            reset_n,
    input            start,
    input            rs_in,
    input      [7:0] byte_in,
    output           busy,
    output reg       lcd_rs,
    output reg       lcd_e,
    output reg [7:4] lcd_db
);

    // The init goes out as bytes, and 0x33 and 0x32 have 4.2 ms after each nibble.
    reg [47:0] init;
    reg [11:0] powerup, t;
    reg [7:0]  held;
    reg        sending, gentle;

    wire        long_one = !lcd_rs && held < 4;
    wire [11:0] second   = gentle ? 1050 : 3;
    wire [11:0] finish   = gentle ? 2100 : long_one ? 560 : 20;

    assign busy = sending || init != 0;

    always @(posedge clk) begin
        if (!reset_n) begin
            init    <= 48'h33_32_28_0C_01_06;
            powerup <= 4000;
            {t, held, sending, gentle, lcd_rs, lcd_e, lcd_db} <= 0;
        end else if (powerup != 0) begin
            powerup <= powerup - 1;
        end else if (sending) begin
            t     <= t + 1;
            lcd_e <= t == 1 || t == second + 1;
            if (t == 0) lcd_db <= held[7:4];
            if (t == second) lcd_db <= held[3:0];
            if (t == finish) sending <= 0;
        end else if (init != 0 || start) begin
            {lcd_rs, held} <= init != 0 ? {1'b0, init[47:40]} : {rs_in, byte_in};
            gentle  <= init[47:44] == 3;
            init    <= init << 8;
            sending <= 1;
            t       <= 0;
        end
    end

endmodule
