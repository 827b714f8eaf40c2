// Divides a 1 MHz clock down to 1 kHz, and clocks the state machine with that. A byte takes three
// slow clocks, which is long enough even for Clear.
module slow_clock(input clk, output reg rs, output rw, output reg e, output reg [7:0] data);

integer div = 0;
reg clk_1k = 0;

always @(posedge clk)
begin
  if (div == 499)
  begin
    div <= 0;
    clk_1k <= ~clk_1k;
  end
  else div <= div + 1;
end

reg [7:0] msg [0:7];
integer ms = 0, k = 0, t = 0;

initial
begin
  rs = 0; e = 0; data = 0;
  msg[0] = 8'h38; msg[1] = 8'h0C; msg[2] = 8'h01; msg[3] = 8'h06;
  msg[4] = "S"; msg[5] = "l"; msg[6] = "o"; msg[7] = "w";
end

assign rw = 1'b0;

always @(posedge clk_1k)
begin
  if (ms < 40) ms <= ms + 1;
  else if (k < 8)
  begin
    if (t == 0) begin rs <= (k > 3); data <= msg[k]; end
    if (t == 1) e <= 1;
    if (t == 2) begin e <= 0; k <= k + 1; end
    t <= (t + 1) % 3;
  end
end

endmodule
