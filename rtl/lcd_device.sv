// An HD44780-compatible controller: the LCD's side of the bus, with its RAMs and display state
// brought out for a video back end. The bus pins may be asynchronous to clk_i.
module lcd_device #(
  parameter logic [31:0] ClkFreqHz = 50_000_000,

  // Busy ends no later than these times, and less than 8 clocks earlier (HD44780U pp. 23-25).
  parameter logic [31:0] ExecNs    = 37_000,     // from the E fall of a write or data read
  parameter logic [31:0] ClearNs   = 1_520_000,  // the same for Clear and Home
  parameter logic [31:0] PowerOnNs = 10_000_000  // from the end of reset
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  input  logic       lcd_e_i,
  input  logic       lcd_rs_i,
  input  logic       lcd_rw_i,
  input  logic [7:0] lcd_db_i,
  output logic [7:0] lcd_db_o,
  output logic [7:0] lcd_db_oe_o,       // per line: only DB7..4 in 4-bit mode

  // Video read ports: one clock of latency, usable at any time.
  input  logic [6:0] ddram_addr_i,      // cell 0..79; the second of two lines starts at 40
  output logic [7:0] ddram_data_o,
  input  logic [5:0] cgram_addr_i,
  output logic [7:0] cgram_data_o,

  output logic       busy_o,
  output logic [6:0] address_o,         // AC
  output logic       cgram_selected_o,  // AC points into CGRAM
  output logic       increment_o,       // I/D
  output logic       entry_shift_o,     // S
  output logic       display_on_o,      // D
  output logic       cursor_on_o,       // C
  output logic       blink_on_o,        // B
  output logic       eight_bit_o,       // DL
  output logic       two_lines_o,       // N
  output logic       tall_font_o,       // F as written, even when N overrides it
  output logic [6:0] shift_o,           // left shifts, modulo 80
  output logic       nibble_phase_o     // 1: half a byte has been transferred
);

  // Rounded down, so that a host which waits the stated time never finds the device busy.
  function automatic int clocks(input logic [31:0] ns);
    clocks = 32'(64'(ns) * 64'(ClkFreqHz) / 64'd1_000_000_000);
  endfunction

  // Not every tool has $error at elaboration, but all stop at a missing module and print its name.
  // Below 25 MHz a clock is longer than the 40 ns address setup, which lcd_device_bus relies on.
  if (ClkFreqHz < 25_000_000 || ClkFreqHz > 500_000_000) begin : gen_bad_clock
    ClkFreqHz_must_be_25_MHz_to_500_MHz u_error ();
  end else if (clocks(ExecNs) < 16) begin : gen_bad_exec
    ExecNs_must_be_at_least_16_clocks u_error ();
  end else if (clocks(ClearNs) < 96) begin : gen_bad_clear
    ClearNs_must_be_at_least_96_clocks u_error ();
  end else if (clocks(PowerOnNs) < 96) begin : gen_bad_power_on
    PowerOnNs_must_be_at_least_96_clocks u_error ();
  end

  // Busy starts up to four clocks after E falls, and takes one more to reach DB7.
  localparam int LatencyClks = 5;

  logic       byte_valid, byte_rs, byte_rw;
  logic [7:0] byte_data, data_register;
  logic       start, slow, clear, write, fetch;

  lcd_device_bus u_bus (
    .clk_i,
    .rst_ni,
    .lcd_e_i,
    .lcd_rs_i,
    .lcd_rw_i,
    .lcd_db_i,
    .lcd_db_o,
    .lcd_db_oe_o,
    .eight_bit_i (eight_bit_o),
    .status_i    ({busy_o, address_o}),
    .data_i      (data_register),
    .valid_o     (byte_valid),
    .rs_o        (byte_rs),
    .rw_o        (byte_rw),
    .data_o      (byte_data),
    .nibble_phase_o
  );

  lcd_device_control u_control (
    .clk_i,
    .rst_ni,
    .valid_i (byte_valid && !busy_o),
    .rs_i    (byte_rs),
    .rw_i    (byte_rw),
    .data_i  (byte_data),
    .start_o (start),
    .slow_o  (slow),
    .clear_o (clear),
    .write_o (write),
    .fetch_o (fetch),
    .address_o,
    .cgram_selected_o,
    .increment_o,
    .entry_shift_o,
    .display_on_o,
    .cursor_on_o,
    .blink_on_o,
    .eight_bit_o,
    .two_lines_o,
    .tall_font_o,
    .shift_o
  );

  lcd_device_busy #(
    .ExecClks    (clocks(ExecNs) - LatencyClks),
    .ClearClks   (clocks(ClearNs) - LatencyClks),
    .PowerOnClks (clocks(PowerOnNs) - 1)
  ) u_busy (
    .clk_i,
    .rst_ni,
    .start_i (start),
    .slow_i  (slow),
    .busy_o
  );

  lcd_device_memory u_memory (
    .clk_i,
    .rst_ni,
    .address_i        (address_o),
    .cgram_selected_i (cgram_selected_o),
    .two_lines_i      (two_lines_o),
    .clear_i          (clear),
    .write_i          (write),
    .data_i           (byte_data),
    .fetch_i          (fetch),
    .data_o           (data_register),
    .ddram_addr_i,
    .ddram_data_o,
    .cgram_addr_i,
    .cgram_data_o
  );

endmodule
