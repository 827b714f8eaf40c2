// Polls the busy flag before every byte, the first one too, over a bidirectional 8-bit bus.
// The clock is 12.5 MHz, and a bus cycle has 16 slots of 80 ns.
module poll_first (
    input  wire       clock,
    input  wire       reset,
    output reg        rs,
    output reg        rw,
    output reg        en,
    inout  wire [7:0] db
);
    localparam [95:0] ROM = {32'h38_0C_01_06, "Polling!"};

    reg [17:0] boot;
    reg [3:0]  slot, sent;
    reg        busy, polling;
    reg [7:0]  dout;

    assign db = rw ? 8'bz : dout;

    always @(posedge clock) begin
        if (reset) begin
            boot <= 200000;
            {slot, sent, dout, rs, rw, en} <= 0;
            {busy, polling} <= 2'b11;
        end else if (boot != 0) begin
            boot <= boot - 1;
        end else if (sent != 12) begin
            slot <= slot + 1;
            if (slot == 0) begin
                rs   <= !polling && sent >= 4;
                dout <= ROM[95 - 8 * sent -: 8];
            end
            if (slot == 0) rw <= polling;
            if (slot == 2) en <= 1;
            if (slot == 7 && polling) busy <= db[7];
            if (slot == 8) en <= 0;
            if (slot == 15) begin
                if (!polling) {polling, sent} <= {1'b1, sent + 4'd1};
                else if (!busy) polling <= 0;
            end
        end
    end
endmodule
