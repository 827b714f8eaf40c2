// I2C or 4-line SPI interface for an RW1063 character LCD, with the write requests of lcd_host.
//
// After reset it initialises the LCD, then turns each request into one frame and waits until the
// LCD can take the next, for neither bus can read the busy flag. Times are minimums in
// nanoseconds, rounded up to clocks. The defaults suit 3 V and 5 V, down to the slowest oscillator.
module lcd_serial_host #(
  parameter logic [31:0] ClkFreqHz  = 50_000_000,
  parameter logic [31:0] UseSpi     = 0,     // 0: I2C; 1: SPI
  parameter logic [31:0] I2cAddress = 'h3c,  // 7 bits: 0x3C + 2 * SA1 + SA0
  parameter logic [31:0] TwoLines   = 1,     // N of the initial Function Set
  parameter logic [31:0] TallFont   = 0,     // F of the initial Function Set

  // I2C timing (RW1063 p. 40). The defaults leave 300 ns for each edge of an open-drain line.
  parameter logic [31:0] SclCycleNs   = 2500,  // rise to rise
  parameter logic [31:0] SclLowNs     = 1600,
  parameter logic [31:0] SclHighNs    = 900,
  parameter logic [31:0] SdaSetupNs   = 480,   // before SCL rises
  parameter logic [31:0] SdaHoldNs    = 300,   // after SCL falls
  parameter logic [31:0] StartSetupNs = 900,   // SCL rise to a START
  parameter logic [31:0] StartHoldNs  = 900,   // a START to SCL's fall
  parameter logic [31:0] StopSetupNs  = 900,   // SCL rise to a STOP
  parameter logic [31:0] BusFreeNs    = 1600,  // a STOP to the next START

  // SPI timing (RW1063 pp. 38, 39). Setup and hold times are around a rise of SCLK.
  parameter logic [31:0] SclkCycleNs = 640,
  parameter logic [31:0] SclkPulseNs = 320,  // low, and high
  parameter logic [31:0] SidSetupNs  = 160,
  parameter logic [31:0] SidHoldNs   = 80,
  parameter logic [31:0] RsSetupNs   = 120,  // the eighth rise
  parameter logic [31:0] RsHoldNs    = 80,
  parameter logic [31:0] CsbSetupNs  = 160,  // the first rise
  parameter logic [31:0] CsbHoldNs   = 240,  // the eighth

  // Waits (RW1063 pp. 17, 32). All but the first run from the end of a frame.
  parameter logic [31:0] PowerOnNs   = 40_000_000,  // reset to the first frame
  parameter logic [31:0] InitStepNs  = 100_000,     // after each step of the initialisation
  parameter logic [31:0] InitClearNs = 10_000_000,  // the same for its Clear
  parameter logic [31:0] ExecNs      = 28_000,      // after a request
  parameter logic [31:0] ClearNs     = 1_100_000    // the same for Clear and Home
) (
  input  logic       clk_i,
  input  logic       rst_ni,

  // A request is captured at a clock edge with valid and ready high. Ready never depends on valid.
  input  logic       req_valid_i,
  output logic       req_ready_o,
  input  logic       req_rs_i,     // 0: instruction; 1: data
  input  logic [7:0] req_data_i,

  output logic       init_done_o,
  output logic       nack_o,       // one clock: a frame was not acknowledged; the host carries on

  // I2C. While an enable is high, pull that line low; otherwise let it float.
  output logic       lcd_scl_oe_o,
  output logic       lcd_sda_oe_o,
  input  logic       lcd_sda_i,

  // SPI. Every output to the LCD comes straight from a flip-flop, or is constant.
  output logic       lcd_sclk_o,
  output logic       lcd_sid_o,
  output logic       lcd_csb_o,    // low throughout on I2C, as the chip needs
  output logic       lcd_rs_o
);

  ////////////
  // Timing //
  ////////////

  function automatic int clocks(input logic [31:0] ns);
    clocks = 32'((64'(ns) * 64'(ClkFreqHz) + 64'd999_999_999) / 64'd1_000_000_000);
  endfunction

  function automatic int max(input int a, input int b);
    max = a > b ? a : b;
  endfunction

  // SDA is read through two flip-flops, so it takes three clocks to see it while SCL is high. What
  // a cycle has to spare goes to the high phase, which a slow rise shortens.
  localparam int SdaHoldClks    = max(1, clocks(SdaHoldNs));
  localparam int SdaSetupClks   = max(max(1, clocks(SdaSetupNs)), clocks(SclLowNs) - SdaHoldClks);
  localparam int SclLowClks     = SdaHoldClks + SdaSetupClks;
  localparam int SclHighClks    = max(max(3, clocks(SclHighNs)), clocks(SclCycleNs) - SclLowClks);
  localparam int StartSetupClks = max(SclHighClks, clocks(StartSetupNs));
  localparam int StartHoldClks  = max(1, clocks(StartHoldNs));
  localparam int StopSetupClks  = max(1, clocks(StopSetupNs));
  localparam int I2cGapClks     = max(StartSetupClks, clocks(BusFreeNs));

  // RS changes as CSB falls, and SID as SCLK falls.
  localparam int SclkLowClks   = max(clocks(SclkPulseNs), clocks(SidSetupNs));
  localparam int SclkHighClks  = max(max(clocks(SclkPulseNs), clocks(SidHoldNs)),
                                     clocks(SclkCycleNs) - SclkLowClks);
  localparam int SevenBitsClks = 7 * (SclkLowClks + SclkHighClks);
  localparam int CsbLeadClks   = max(1, max(clocks(CsbSetupNs), clocks(RsSetupNs) - SevenBitsClks)
                                        - SclkLowClks);
  localparam int CsbHoldClks   = max(1, clocks(CsbHoldNs));
  localparam int SpiGapClks    = max(SclkHighClks, clocks(RsHoldNs));

  // A wait runs to req_ready_o, and the next frame starts at least one clock after that.
  localparam int ShortestWait  = max(1, (UseSpi == 1 ? SpiGapClks : I2cGapClks) - 1);
  localparam int PowerOnClks   = max(ShortestWait, clocks(PowerOnNs));
  localparam int InitStepClks  = max(ShortestWait, clocks(InitStepNs));
  localparam int InitClearClks = max(ShortestWait, clocks(InitClearNs));
  localparam int ExecClks      = max(ShortestWait, clocks(ExecNs));
  localparam int ClearClks     = max(ShortestWait, clocks(ClearNs));

  localparam int LongestInit = max(PowerOnClks, max(InitStepClks, InitClearClks));
  localparam int TimerWidth  = $clog2(max(LongestInit, max(ExecClks, ClearClks))) + 1;

  //////////////////////
  // Parameter checks //
  //////////////////////

  // Not every tool has $error at elaboration, but all stop at a missing module and print its name.
  if (ClkFreqHz == 0 || ClkFreqHz > 500_000_000) begin : gen_bad_clock
    ClkFreqHz_must_be_1_Hz_to_500_MHz u_error ();
  end else if (UseSpi == 0 && 64'(SdaHoldClks) * 64'd1_000_000_000 > 64'(ClkFreqHz) * 64'd900)
  begin : gen_bad_hold
    SdaHoldNs_in_whole_clocks_of_ClkFreqHz_must_be_at_most_900_ns u_error ();
  end
  if (UseSpi > 1) begin : gen_bad_bus
    UseSpi_must_be_0_or_1 u_error ();
  end
  if (I2cAddress < 'h08 || I2cAddress > 'h77) begin : gen_bad_address
    I2cAddress_must_be_7_bits_from_0x08_to_0x77 u_error ();
  end
  if (TwoLines > 1) begin : gen_bad_lines
    TwoLines_must_be_0_or_1 u_error ();
  end
  if (TallFont > 1) begin : gen_bad_font
    TallFont_must_be_0_or_1 u_error ();
  end
  if (SclCycleNs <= SclHighNs) begin : gen_bad_scl_cycle
    SclCycleNs_must_exceed_SclHighNs u_error ();
  end
  if (SclkPulseNs == 0) begin : gen_bad_pulse
    SclkPulseNs_must_not_be_0 u_error ();
  end
  if (SclkCycleNs <= SclkPulseNs) begin : gen_bad_sclk_cycle
    SclkCycleNs_must_exceed_SclkPulseNs u_error ();
  end
  if (ExecNs == 0) begin : gen_bad_exec
    ExecNs_must_not_be_0 u_error ();
  end
  if (ClearNs == 0) begin : gen_bad_clear
    ClearNs_must_not_be_0 u_error ();
  end

  ////////////////////
  // Initialisation //
  ////////////////////

  // The serial flow (RW1063 p. 32). Both buses need DL = 1.
  localparam logic [1:0] StepFunctionSet = 2'd0;
  localparam logic [1:0] StepDisplayOn   = 2'd1;
  localparam logic [1:0] StepClear       = 2'd2;
  localparam logic [1:0] StepEntryMode   = 2'd3;

  logic [1:0] step_q;  // the next step to send; it wraps after the last
  logic [7:0] init_byte;

  always_comb begin
    case (step_q)
      StepFunctionSet: init_byte = {4'b0011, TwoLines == 1, TallFont == 1, 2'b00};
      StepDisplayOn:   init_byte = 8'h0c;
      StepClear:       init_byte = 8'h01;
      default:         init_byte = 8'h06;
    endcase
  end

  ///////////////
  // Sequencer //
  ///////////////

  typedef enum logic [1:0] {StWait, StIdle, StFrame} state_e;

  state_e                state_d, state_q;
  logic [TimerWidth-1:0] timer_q;      // loaded with clocks - 2, so that its sign means "expired"
  logic [7:0]            byte_q;
  logic                  rs_q;
  logic                  init_sent_q;  // the last step has begun
  logic                  expired, start, done, clear_or_home;

  assign expired       = timer_q[TimerWidth-1];
  assign clear_or_home = !rs_q && byte_q[7:2] == '0 && byte_q[1:0] != '0;
  assign start         = state_q == StIdle && (req_valid_i || !init_done_o);
  assign req_ready_o   = state_q == StIdle && init_done_o;

  always_comb begin
    state_d = state_q;
    case (state_q)
      StIdle:  if (start) state_d = StFrame;
      StFrame: if (done) state_d = StWait;
      default: if (expired) state_d = StIdle;  // StWait
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q     <= StWait;
      step_q      <= StepFunctionSet;
      init_sent_q <= 1'b0;
      init_done_o <= 1'b0;
      byte_q      <= '0;
      rs_q        <= 1'b0;
    end else begin
      state_q <= state_d;
      if (init_sent_q && state_q == StWait && expired) init_done_o <= 1'b1;

      if (start && init_done_o) begin
        byte_q <= req_data_i;
        rs_q   <= req_rs_i;
      end else if (start) begin
        byte_q      <= init_byte;
        step_q      <= step_q + 1'b1;
        init_sent_q <= step_q == StepEntryMode;
      end
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      timer_q <= TimerWidth'(PowerOnClks - 2);
    end else if (state_q == StFrame) begin
      case ({init_done_o, clear_or_home})
        2'b00:   timer_q <= TimerWidth'(InitStepClks - 2);
        2'b01:   timer_q <= TimerWidth'(InitClearClks - 2);
        2'b10:   timer_q <= TimerWidth'(ExecClks - 2);
        default: timer_q <= TimerWidth'(ClearClks - 2);
      endcase
    end else if (!expired) begin
      timer_q <= timer_q - 1'b1;
    end
  end

  /////////
  // Bus //
  /////////

  if (UseSpi == 1) begin : gen_spi
    logic unused_sda;

    lcd_serial_host_spi #(
      .LeadClks(CsbLeadClks),
      .LowClks (SclkLowClks),
      .HighClks(SclkHighClks),
      .TailClks(CsbHoldClks)
    ) u_spi (
      .clk_i,
      .rst_ni,
      .start_i(start),
      .byte_i (byte_q),
      .done_o (done),
      .sclk_o (lcd_sclk_o),
      .sid_o  (lcd_sid_o),
      .csb_o  (lcd_csb_o)
    );

    assign lcd_rs_o     = rs_q;
    assign lcd_scl_oe_o = 1'b0;
    assign lcd_sda_oe_o = 1'b0;
    assign nack_o       = 1'b0;
    assign unused_sda   = lcd_sda_i;
  end else begin : gen_i2c
    lcd_serial_host_i2c #(
      .Address       (I2cAddress[6:0]),
      .HoldClks      (SdaHoldClks),
      .SetupClks     (SdaSetupClks),
      .HighClks      (SclHighClks),
      .StartSetupClks(StartSetupClks),
      .StartHoldClks (StartHoldClks),
      .StopSetupClks (StopSetupClks)
    ) u_i2c (
      .clk_i,
      .rst_ni,
      .start_i (start),
      .rs_i    (rs_q),
      .byte_i  (byte_q),
      .done_o  (done),
      .nack_o,
      .scl_oe_o(lcd_scl_oe_o),
      .sda_oe_o(lcd_sda_oe_o),
      .sda_i   (lcd_sda_i)
    );

    assign lcd_sclk_o = 1'b1;
    assign lcd_sid_o  = 1'b0;
    assign lcd_csb_o  = 1'b0;
    assign lcd_rs_o   = 1'b0;
  end

endmodule
