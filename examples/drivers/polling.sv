// Polls the busy flag through an inout bus. Two parameters plant faults that no waveform shows.
//
//   lcdcheck sim polling.sv --clock 50MHz
//   lcdcheck sim polling.sv --clock 50MHz -G SampleAt=4     (reads BF before it is valid)
//   lcdcheck sim polling.sv --clock 50MHz -G Releases=0     (drives against the LCD)
module polling #(
  parameter int SampleAt = 27,  // Clocks into a cycle; E is high from 3 to 28
  parameter int Releases = 1
) (
  input  logic       clk_i,  // 50 MHz
  input  logic       rst_ni,
  output logic       lcd_rs_o,
  output logic       lcd_rw_o,
  output logic       lcd_e_o,
  inout  wire  [7:0] lcd_db_io
);

  localparam logic [8*11-1:0] Script = {32'h38_0C_06_01, "Polling"};
  localparam int PowerOn = 2_000_000, Rise = 3, Fall = 28, Cycle = 60;

  int step, phase;
  logic busy;
  logic [7:0] data;

  assign lcd_db_io = lcd_rw_o && Releases != 0 ? 8'bz : data;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      step <= 0;
      phase <= -PowerOn;
      {busy, lcd_rs_o, lcd_rw_o, lcd_e_o, data} <= '0;
    end else if (step != 11) begin
      phase <= phase == Cycle ? 0 : phase + 1;
      if (phase == 0) begin
        {lcd_rs_o, lcd_rw_o} <= {!busy && step >= 4, busy};
        data <= Script[8*(10-step)+:8];
      end
      if (phase == Rise) lcd_e_o <= 1'b1;
      if (phase == SampleAt) busy <= !lcd_rw_o || lcd_db_io[7] !== 1'b0;
      if (phase == Fall) lcd_e_o <= 1'b0;
      if (phase == Cycle && !lcd_rw_o) step <= step + 1;
    end
  end

endmodule
