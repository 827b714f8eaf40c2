// An LCD controller for both bus widths, as one would write it to show a legacy board's text on a
// monitor. It samples the bus with a 20 MHz clock. The display's own flags and its shift cannot be
// read back, and are left out.
module emulator (
    input logic       clk,
    input logic       rst,
    input logic       rs,
    input logic       rw,
    input logic       e,
    inout wire  [7:0] db
);

  localparam int PowerOnClocks = 200_000, SlowClocks = 30_000, QuickClocks = 740;

  typedef struct packed {
    logic e, rs, rw;
    logic [7:0] db;
  } pins_t;

  pins_t now, was;
  logic [7:0] ddram[128], cgram[64];
  logic [127:0] written;  // A cell that is not marked here holds a space
  logic [6:0] ac;
  logic in_cgram, up, two_lines, wide, second;
  logic [3:0] upper;
  int busy_for;

  function automatic logic [6:0] stepped(input logic [6:0] a, input logic forward);
    if (in_cgram) return {1'b0, forward ? a[5:0] + 6'd1 : a[5:0] - 6'd1};
    if (!two_lines) return forward ? (a == 7'h4F ? 7'h00 : a + 1) : (a == 7'h00 ? 7'h4F : a - 1);
    if (forward) return a == 7'h27 ? 7'h40 : a == 7'h67 ? 7'h00 : a + 1;
    return a == 7'h40 ? 7'h27 : a == 7'h00 ? 7'h67 : a - 1;
  endfunction

  wire busy = busy_for != 0;
  wire [7:0] stored = in_cgram ? cgram[ac[5:0]] : written[ac] ? ddram[ac] : " ";
  wire [7:0] answer = was.rs ? stored : {busy, ac};
  wire [7:0] code = wide ? was.db : {upper, was.db[7:4]};
  wire fell = was.e && !now.e;
  wire whole = wide || second;
  wire driving = was.e && was.rw;

  assign db = !driving ? 8'bz : second ? {answer[3:0], 4'hF} : answer;

  always_ff @(posedge clk) begin
    now <= {e, rs, rw, db};
    was <= now;
    if (busy) busy_for <= busy_for - 1;
    if (fell) begin
      upper  <= was.db[7:4];
      second <= !whole;
    end
    if (fell && whole && !busy && (was.rs || !was.rw)) begin
      busy_for <= QuickClocks;
      if (was.rs) begin
        if (!was.rw && in_cgram) cgram[ac[5:0]] <= code;
        if (!was.rw && !in_cgram) begin
          ddram[ac]   <= code;
          written[ac] <= 1'b1;
        end
        ac <= stepped(ac, up);
      end else begin
        casez (code)
          8'b1???_????: {in_cgram, ac} <= {1'b0, code[6:0]};
          8'b01??_????: {in_cgram, ac} <= {2'b10, code[5:0]};
          8'b001?_????: {wide, two_lines} <= code[4:3];
          8'b0001_0???: ac <= stepped(ac, code[2]);
          8'b0000_01??: up <= code[1];
          8'b0000_001?: begin
            {in_cgram, ac} <= '0;
            busy_for <= SlowClocks;
          end
          8'b0000_0001: begin
            {in_cgram, ac, written} <= '0;
            up <= 1'b1;
            busy_for <= SlowClocks;
          end
          default: ;
        endcase
      end
    end
    if (rst) begin
      {now, was, written, ac, in_cgram, two_lines, second} <= '0;
      {up, wide} <= 2'b11;
      busy_for <= PowerOnClocks;
    end
  end

endmodule
