// What the other modules here share: the calls to the checker, through VPI under Icarus and through
// DPI elsewhere. Benches do not use it themselves.
//
// Each of those modules forwards these two functions to it:
//   error_count()  The violations before this time step that are errors and not waived
//   row(index)     A row of the screen from 0, as UTF-8 without trailing spaces
// The forwards cannot come from an included file, since neither Icarus nor Verilator looks for one
// beside a source that is listed by name. A macro would depend on the order of the sources.
module lcdcheck_probe #(
  parameter     Part      = "",          // As for --part; empty for the default
  parameter     Options   = "",          // As on the command line
  parameter     Connector = "parallel",  // Or "i2c" or "spi". The others' pins are ignored
  parameter int BusWidth  = 8,           // 8, or 4 for DB7..4
  parameter int Enables   = 1,           // 2 for a 40x4, where e_i is {E2, E1}
  parameter bit Respond   = 0            // 1 to answer reads and to acknowledge
) (
  // The levels on the wires. On SPI, scl_i is SCLK and sda_i is SID.
  input  logic [Enables-1:0]  e_i,
  input  logic                rs_i,
  input  logic                rw_i,
  input  logic [BusWidth-1:0] db_i,
  input  logic                scl_i,
  input  logic                sda_i,
  input  logic                csb_i,

  // What the LCD drives. db_o is Z while it does not, and X until the data is valid. A two-state
  // simulator has db_oe_o in place of Z, and the data's complement in place of X.
  output logic [BusWidth-1:0] db_o,
  output logic [BusWidth-1:0] db_oe_o,
  output logic                sda_oe_o  // High while it pulls SDA low
);
  timeunit 1ps;
  timeprecision 1ps;
  // If this module were inlined, its delays would take the time unit of the bench.
  /* verilator no_inline_module */

  // Not every tool has $error at elaboration, but all stop at a missing module and print its name.
  if (BusWidth != 4 && BusWidth != 8) begin : gen_bad_width
    BusWidth_must_be_4_or_8 u_error ();
  end
  if (Enables != 1 && Enables != 2) begin : gen_bad_enables
    Enables_must_be_1_or_2 u_error ();
  end

`ifdef VERILATOR
  localparam bit TwoState = 1;
`ifndef VERILATOR_TIMING
  `define LCDCHECK_NO_DELAYS
  if (Respond) begin : gen_no_timing
    lcdcheck_lcd_needs_the_option_timing_and_lcdcheck_monitor_does_not u_error ();
  end
`endif
`else
  localparam bit TwoState = 0;
`endif

  // This is a model and not logic, so it works step by step. A 4-bit bus uses half of each answer,
  // and a build without delays never wakes.
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off UNUSEDSIGNAL */
  logic [7:0] db_d;
  bit   [7:0] db_oe_d;
  bit         sda_oe_d;
  longint     wake_ps;          // The delay after which the LCD wants another sample, or 0
  longint     wakes_asked = 0;
  longint     wake = 0;         // It changes as each of those delays ends
  /* verilator lint_on UNUSEDSIGNAL */

`ifdef VERILATOR
  logic [BusWidth-1:0] db_q = '0;
`else
  logic [BusWidth-1:0] db_q = 'z;
`endif
  logic [BusWidth-1:0] db_oe_q = '0;
  logic                sda_oe_q = 1'b0;

  assign db_o     = db_q;
  assign db_oe_o  = db_oe_q;
  assign sda_oe_o = sda_oe_q;

`ifdef __ICARUS__
  longint handle = 0;  // Icarus 11 has no chandle.
  int     errors;
  string  text;

  // Whichever process needs the LCD first at time 0 opens it.
  function longint opened();
    if (handle == 0) begin
      $lcdcheck_open($sformatf("%m"), Part, Options, Connector, BusWidth, Respond, handle);
    end
    return handle;
  endfunction

  function int error_count();
    $lcdcheck_error_count(opened(), errors);
    return errors;
  endfunction

  function string row(int index);
    $lcdcheck_row(opened(), index, text);
    return text;
  endfunction

  initial wake <= -1;  // This makes the first sample, even if no pin ever changes.
`else
  // Powers an LCD on. `path` is this module's.
  import "DPI-C" function chandle lcdcheck_dpi_open(
    string path, string part, string options, string connector, int bus_width, bit respond,
    bit two_state);

  // Gives it the pins, and gets its answer. A 4-bit bus is in the lower bits of each byte.
  import "DPI-C" function void lcdcheck_dpi_sample(
    chandle lcd, longint now_ps, logic [1:0] enables, logic rs, logic rw, logic [7:0] db,
    logic scl, logic sda, logic csb,
    output logic [7:0] db_out, output bit [7:0] db_oe, output bit sda_oe, output longint wake_ps);

  // These are behind error_count() and row().
  import "DPI-C" function int lcdcheck_dpi_error_count(chandle lcd, longint now_ps);
  import "DPI-C" function string lcdcheck_dpi_row(chandle lcd, longint now_ps, int index);

  // Prints the report, and returns whether the LCD passed.
  import "DPI-C" function bit lcdcheck_dpi_conclude(chandle lcd, longint now_ps);

  chandle handle = lcdcheck_dpi_open($sformatf("%m"), string'(Part), string'(Options),
                                     string'(Connector), BusWidth, Respond, TwoState);

  function automatic int error_count();
    return lcdcheck_dpi_error_count(handle, $time);
  endfunction

  function automatic string row(int index);
    return lcdcheck_dpi_row(handle, $time, index);
  endfunction

`ifdef VERILATOR
  // $error would set this flag too, but would then abort before the bench has ended.
  final if (!lcdcheck_dpi_conclude(handle, $time)) $c("Verilated::threadContextp()->gotError(1);");
`else
  final void'(lcdcheck_dpi_conclude(handle, $time));
`endif
`endif

  always @(e_i, rs_i, rw_i, db_i, scl_i, sda_i, csb_i, wake) begin
`ifdef __ICARUS__
    $lcdcheck_sample(opened(), e_i, rs_i, rw_i, db_i, scl_i, sda_i, csb_i,
                     db_d, db_oe_d, sda_oe_d, wake_ps);
`else
    lcdcheck_dpi_sample(handle, $time, 2'(e_i), rs_i, rw_i, 8'(db_i), scl_i, sda_i, csb_i,
                        db_d, db_oe_d, sda_oe_d, wake_ps);
`endif
    db_q     <= db_d[BusWidth-1:0];
    db_oe_q  <= db_oe_d[BusWidth-1:0];
    sda_oe_q <= sda_oe_d;
`ifndef LCDCHECK_NO_DELAYS
    if (wake_ps != 0) begin
      wakes_asked = wakes_asked + 1;
      wake <= #(wake_ps) wakes_asked;
    end
`endif
  end
  /* verilator lint_on BLKSEQ */

`undef LCDCHECK_NO_DELAYS
endmodule
