// Drives a PCF8574 backpack at 0x27. Each nibble is a frame of its own, with three bytes: set up,
// E high, E low. The clock is 800 kHz, and a bit has four quarters of 2.5 us.
module expander (
    input wire clk,
    input wire rst,
    inout wire scl,
    inout wire sda
);
    localparam IDLE = 3'd0, START = 3'd1, BITS = 3'd2, STOP = 3'd3, END = 3'd4;
    localparam [79:0] NIBBLES = {48'h3332_28_0C_01_06, "8574"};

    reg [2:0]  state;
    reg [13:0] sleep;
    reg [4:0]  nib;
    reg [1:0]  which, quarter;
    reg [3:0]  bitno;
    reg        half, scl_r, sda_r;

    wire       tick    = half;
    wire [3:0] d       = NIBBLES[79 - 4 * nib -: 4];
    wire       rs      = nib >= 12;
    wire       en      = which == 2;
    wire [7:0] port    = {d, 1'b1, en, 1'b0, rs};
    wire [8:0] shifted = {which == 0 ? 8'h4E : port, 1'b1} << bitno;

    assign scl = scl_r ? 1'bz : 1'b0;
    assign sda = sda_r ? 1'bz : 1'b0;

    always @(posedge clk or posedge rst)
        if (rst) begin
            state <= IDLE;
            sleep <= 13000;
            {nib, which, quarter, bitno, half} <= 0;
            {scl_r, sda_r} <= 2'b11;
        end else begin
            half <= !half;
            if (sleep != 0) sleep <= sleep - 1;
            else if (tick) begin
                quarter <= quarter + 1;
                case (state)
                    IDLE: if (quarter == 3) state <= START;
                    START: begin
                        if (quarter == 1) sda_r <= 0;
                        if (quarter == 3) state <= BITS;
                    end
                    BITS: begin
                        scl_r <= quarter[1];
                        if (quarter == 1) sda_r <= shifted >= 256;
                        if (quarter == 3) begin
                            bitno <= bitno + 1;
                            if (bitno == 8) begin
                                bitno <= 0;
                                which <= which + 1;
                                if (which == 3) state <= STOP;
                            end
                        end
                    end
                    STOP: begin
                        scl_r <= quarter[1];
                        if (quarter == 1) sda_r <= 0;
                        if (quarter == 3) state <= END;
                    end
                    default: begin
                        sda_r <= 1;
                        if (quarter == 3 && nib != 19) begin
                            sleep <= nib == 0 ? 3400 : nib == 9 ? 1800 : 0;
                            nib   <= nib + 1;
                            state <= IDLE;
                        end
                    end
                endcase
            end
        end
endmodule
