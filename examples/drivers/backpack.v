// Writes one line through a PCF8574 backpack at address 0x27, on open-drain I2C lines at 100 kHz.
//
//   lcdcheck sim backpack.v --clock 400kHz --bus pcf8574
module backpack (
  input  wire clk,  // Four times the bus's rate
  input  wire rst_n,
  inout  wire scl,
  inout  wire sda
);

  // The init is sent as whole bytes too: 0x33 and 0x32 are the nibbles 3, 3, 3 and 2.
  localparam [8*14-1:0] Script = {48'h33_32_28_0C_01_06, "Backpack"};
  localparam [4:0] FirstText = 12, Done = 28;  // Counted in nibbles
  localparam [14:0] PowerOn = 16000, Gap = 1700;  // Clocks

  reg [4:0] step;
  reg [14:0] pause;
  reg [7:0] quarter;  // Counts quarter bits: the start, the frame's 36 bits, and the stop
  reg scl_low, sda_low, refused;

  // P7..4 are the nibble, and P3..0 the backlight, E, R/W and RS. A 1 ends each byte, for the
  // acknowledge. RS is set a byte before E rises.
  wire [3:0] nibble = Script[4*(Done-1-step)+:4];
  wire rs = step >= FirstText;
  wire [35:0] frame = {7'h27, 2'b01, nibble, 3'b100, rs, 1'b1, nibble, 3'b110, rs, 1'b1,
                       nibble, 3'b100, rs, 1'b1};
  wire [5:0] place = quarter[7:2];

  assign scl = scl_low ? 1'b0 : 1'bz;
  assign sda = sda_low ? 1'b0 : 1'bz;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {step, quarter, scl_low, sda_low, refused} <= 0;
      pause <= PowerOn;
    end else if (pause != 0) begin
      pause <= pause - 1;
    end else if (step != Done && !refused) begin
      quarter <= quarter + 1;
      if (place == 0) sda_low <= 1;
      else if (place <= 37) scl_low <= !quarter[1];
      if (place != 0 && quarter[1:0] == 1) sda_low <= place > 36 ? place == 37 : !frame[36-place];
      if (place == 9 && quarter[1:0] == 3) refused <= sda;
      if (place == 39) begin
        quarter <= 0;
        pause <= Gap;
        step <= step + 1;
      end
    end
  end

endmodule
