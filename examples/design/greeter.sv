// The design under test in the examples. It initialises an LCD and writes "Hello", polling the busy
// flag. With hurry_i high it has two faults: E is high for 200 ns, and nothing waits for Clear.
module greeter (
  input  logic       clk_i,  // 10 MHz
  input  logic       hurry_i,
  output logic       e_o,
  output logic       rs_o,
  output logic       rw_o,
  output logic [7:0] db_o,
  output logic       db_oe_o,
  input  logic [7:0] db_i
);
  timeunit 1ns;
  timeprecision 1ps;

  localparam int Steps = 13;
  localparam int ClearStep = 5;
  localparam int FirstLetter = 8;
  localparam logic [8*Steps-1:0] Script = {64'h30_30_30_38_08_01_06_0C, "Hello"};

  // Time passes in slots of 20 clocks, each with room for one transfer.
  int   phase_q = 0;
  int   idle_slots_q = 20_000;
  int   step_q = 0;
  logic polling_q = 0;
  logic e_q = 0, rs_q = 0, rw_q = 0;
  logic [7:0] db_q = 0;

  wire active = idle_slots_q == 0 && step_q < Steps;
  wire unused = ^db_i[6:0];

  always_ff @(posedge clk_i) begin
    phase_q <= phase_q == 19 ? 0 : phase_q + 1;
    if (phase_q == 19 && idle_slots_q != 0) idle_slots_q <= idle_slots_q - 1;
    if (phase_q == 0 && active) begin
      rw_q <= polling_q;
      rs_q <= !polling_q && step_q >= FirstLetter;
      db_q <= Script[8*(Steps-1-step_q)+:8];
    end
    if (phase_q == 2) e_q <= active;
    if (phase_q == (hurry_i ? 4 : 7) && e_q) begin
      e_q <= 0;
      if (polling_q) begin
        polling_q <= db_i[7];
      end else begin
        step_q <= step_q + 1;
        if (step_q < 3) idle_slots_q <= 2100;
        else polling_q <= !(hurry_i && step_q == ClearStep);
      end
    end
  end

  assign {e_o, rs_o, rw_o, db_o, db_oe_o} = {e_q, rs_q, rw_q, db_q, !rw_q};
endmodule
