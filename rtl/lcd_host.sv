// Bus interface for an HD44780-class character LCD. This file needs no other.
//
// After reset it initialises the LCD by instruction, then turns each request into one bus
// transfer and waits, or polls the busy flag, until the LCD can take the next. Times are minimums
// in nanoseconds, rounded up to clocks. The defaults suit the HD44780U, SPLC780D, KS0066U, RW1063
// and ST7066U at 3 V and 5 V, down to the slowest oscillator.
module lcd_host #(
  parameter logic [31:0] ClkFreqHz = 50_000_000,
  parameter logic [31:0] BusWidth  = 8,  // 8, or 4 for DB7..4
  parameter logic [31:0] PollBusy  = 1,  // 1: poll the busy flag; 0: wait ExecNs or ClearNs
  parameter logic [31:0] TwoLines  = 1,  // N of the initial Function Set
  parameter logic [31:0] TallFont  = 0,  // F of the initial Function Set

  // Bus timing (HD44780U pp. 49, 52, 58)
  parameter logic [31:0] CycleNs      = 1200,  // E rise to E rise
  parameter logic [31:0] EHighNs      = 480,
  parameter logic [31:0] ELowNs       = 450,
  parameter logic [31:0] AddrSetupNs  = 60,    // RS and R/W, before E rises
  parameter logic [31:0] AddrHoldNs   = 20,    // RS and R/W, after E falls
  parameter logic [31:0] DataSetupNs  = 195,   // write data, before E falls
  parameter logic [31:0] DataHoldNs   = 10,    // write data, after E falls
  parameter logic [31:0] ReadDelayNs  = 360,   // E rise to valid read data
  parameter logic [31:0] BusReleaseNs = 200,   // a read's E fall to the host driving DB

  // Waits (HD44780U pp. 24, 45, 46)
  parameter logic [31:0] PowerOnNs    = 40_000_000,  // reset to the first pulse
  parameter logic [31:0] InitFirstNs  = 4_100_000,   // after the first 0x3
  parameter logic [31:0] InitSecondNs = 100_000,     // after the second 0x3
  parameter logic [31:0] ExecNs       = 62_000,      // after a write or data read, if not polling
  parameter logic [31:0] ClearNs      = 2_200_000,   // the same for Clear and Home
  parameter logic [31:0] ReadyDelayNs = 8_000,       // after a poll shows BF = 0; covers tADD
  parameter logic [31:0] TimeoutNs    = 10_000_000   // how long BF may stay high
) (
  input  logic                clk_i,
  input  logic                rst_ni,

  // A request is captured at a clock edge with valid and ready high. Ready never depends on valid.
  input  logic                req_valid_i,
  output logic                req_ready_o,
  input  logic                req_rs_i,     // 0: instruction or status; 1: data
  input  logic                req_rw_i,     // 0: write; 1: read
  input  logic [7:0]          req_data_i,

  // Valid is high for one clock per read request. The data means nothing at other times.
  output logic                rsp_valid_o,
  output logic [7:0]          rsp_data_o,

  output logic                init_done_o,
  output logic                timeout_o,    // one clock: BF stayed high, and the host carries on

  // Every output to the LCD comes straight from a flip-flop.
  output logic                lcd_e_o,
  output logic                lcd_rs_o,
  output logic                lcd_rw_o,
  output logic [BusWidth-1:0] lcd_db_o,
  output logic                lcd_db_oe_o,
  input  logic [BusWidth-1:0] lcd_db_i
);

  //////////////////////
  // Parameter checks //
  //////////////////////

  // Not every tool has $error at elaboration, but all stop at a missing module and print its name.
  if (ClkFreqHz == 0 || ClkFreqHz > 500_000_000) begin : gen_bad_clock
    ClkFreqHz_must_be_1_Hz_to_500_MHz u_error ();
  end
  if (BusWidth != 4 && BusWidth != 8) begin : gen_bad_width
    BusWidth_must_be_4_or_8 u_error ();
  end
  if (PollBusy > 1) begin : gen_bad_poll
    PollBusy_must_be_0_or_1 u_error ();
  end
  if (TwoLines > 1) begin : gen_bad_lines
    TwoLines_must_be_0_or_1 u_error ();
  end
  if (TallFont > 1) begin : gen_bad_font
    TallFont_must_be_0_or_1 u_error ();
  end
  if (EHighNs == 0) begin : gen_bad_high
    EHighNs_must_not_be_0 u_error ();
  end
  if (CycleNs <= EHighNs) begin : gen_bad_cycle
    CycleNs_must_exceed_EHighNs u_error ();
  end
  if (ExecNs == 0) begin : gen_bad_exec
    ExecNs_must_not_be_0 u_error ();
  end
  if (ClearNs == 0) begin : gen_bad_clear
    ClearNs_must_not_be_0 u_error ();
  end
  if (PollBusy == 1 && TimeoutNs < ClearNs) begin : gen_bad_timeout
    TimeoutNs_must_be_at_least_ClearNs u_error ();
  end

  ////////////
  // Timing //
  ////////////

  function automatic int clocks(input logic [31:0] ns);
    clocks = 32'((64'(ns) * 64'(ClkFreqHz) + 64'd999_999_999) / 64'd1_000_000_000);
  endfunction

  function automatic int max(input int a, input int b);
    max = a > b ? a : b;
  endfunction

  // A pulse has three phases. RS, R/W and DB change only as Setup begins.
  //
  //   RS, R/W, DB  X=======================X====
  //   E            ________/------\_____________
  //                | Setup | High |  Hold  |
  //
  // DB is sampled by the clock edge that lowers E, which must be later than the data's arrival.
  // An idle clock always separates a read from a write, and counts towards the bus release.
  localparam int WriteHighClks = clocks(EHighNs);
  localparam int ReadHighClks  = max(clocks(EHighNs), clocks(ReadDelayNs + 1));
  localparam int SetupClks = max(max(1, clocks(AddrSetupNs)), clocks(DataSetupNs) - WriteHighClks);
  localparam int LowClks   = max(clocks(ELowNs), clocks(CycleNs) - WriteHighClks);
  localparam int QuietClks = max(1, max(clocks(AddrHoldNs), clocks(DataHoldNs)));
  localparam int HoldClks  = max(max(QuietClks, clocks(BusReleaseNs) - 1), LowClks - SetupClks);

  // A wait starts when Hold ends. It runs to req_ready_o or, for the three that only occur during
  // initialisation, to the next E rise, which is one idle clock and a Setup away.
  localparam int PowerOnClks    = max(HoldClks, clocks(PowerOnNs) - SetupClks);
  localparam int InitFirstClks  = max(1, clocks(InitFirstNs) - HoldClks - 1 - SetupClks);
  localparam int InitSecondClks = max(1, clocks(InitSecondNs) - HoldClks - 1 - SetupClks);
  localparam int ExecClks       = max(1, clocks(ExecNs) - HoldClks);
  localparam int ClearClks      = max(1, clocks(ClearNs) - HoldClks);
  localparam int ReadyClks      = max(1, clocks(ReadyDelayNs) - HoldClks);

  // On a 4-bit bus BF is one pulse old by the time it is judged.
  localparam int FlagAgeClks = BusWidth == 4 ? SetupClks + ReadHighClks + HoldClks : 0;
  localparam int TimeoutClks = clocks(TimeoutNs) + FlagAgeClks;

  localparam int LongestPhase = max(max(SetupClks, ReadHighClks), HoldClks);
  localparam int LongestInit  = max(PowerOnClks, max(InitFirstClks, InitSecondClks));
  localparam int LongestBusy  = PollBusy == 1 ? max(TimeoutClks, ReadyClks) : ClearClks;
  localparam int PhaseWidth   = max(1, $clog2(LongestPhase));
  localparam int TimerWidth   = $clog2(max(LongestInit, max(LongestBusy, ExecClks))) + 1;

  ////////////////////
  // Initialisation //
  ////////////////////

  // Three 0x3 writes reach 8-bit mode from any state, even half a byte (HD44780U pp. 45, 46).
  localparam logic [3:0] StepWake1       = 4'd0;
  localparam logic [3:0] StepWake2       = 4'd1;
  localparam logic [3:0] StepWake3       = 4'd2;
  localparam logic [3:0] StepFourBit     = 4'd3;  // skipped on an 8-bit bus
  localparam logic [3:0] StepFunctionSet = 4'd4;
  localparam logic [3:0] StepDisplayOff  = 4'd5;
  localparam logic [3:0] StepClear       = 4'd6;
  localparam logic [3:0] StepEntryMode   = 4'd7;
  localparam logic [3:0] StepDisplayOn   = 4'd8;

  localparam logic [7:0] FunctionSet = {3'b001, BusWidth == 8, TwoLines == 1, TallFont == 1, 2'b00};

  logic [3:0] step_q;  // the step in progress; it stays at the last
  logic [7:0] init_byte;
  logic       width_set, last_step;

  always_comb begin
    case (step_q)
      StepFourBit:     init_byte = 8'h20;
      StepFunctionSet: init_byte = FunctionSet;
      StepDisplayOff:  init_byte = 8'h08;
      StepClear:       init_byte = 8'h01;
      StepEntryMode:   init_byte = 8'h06;
      StepDisplayOn:   init_byte = 8'h0c;
      default:         init_byte = 8'h30;
    endcase
  end

  // Until the width is set, a step is a single pulse and BF cannot be read.
  assign width_set = step_q[3:2] != 2'b00;
  assign last_step = step_q[3];

  ///////////////
  // Sequencer //
  ///////////////

  typedef enum logic [2:0] {StWait, StIdle, StSetup, StHigh, StHold} state_e;

  typedef enum logic [2:0] {
    WaitPowerOn, WaitInitFirst, WaitInitSecond, WaitExec, WaitClear, WaitTimeout, WaitReady
  } wait_e;

  state_e                state_d, state_q;
  wait_e                 wait_q;        // what follows the transfer in progress
  logic [PhaseWidth-1:0] phase_d, phase_q;
  logic [TimerWidth-1:0] timer_q;       // loaded with clocks - 2, so that its sign means "expired"
  logic [7:0]            byte_d, byte_q;
  logic                  first_half_q;  // another pulse completes this byte
  logic                  polling_q;     // this transfer is a poll, not a request
  logic                  phase_done, expired, lcd_busy, status_read, clear_or_home;
  logic                  start_byte, start_half, start_poll, start_timer, sample, wait_done;

  assign phase_done    = phase_q == '0;
  assign expired       = timer_q[TimerWidth-1];
  assign lcd_busy      = polling_q && rsp_data_o[7];
  assign status_read   = !lcd_rs_o && lcd_rw_o;
  assign clear_or_home = !lcd_rs_o && byte_q[7:2] == '0 && byte_q[1:0] != '0;
  assign byte_d        = init_done_o ? req_data_i : init_byte;
  assign req_ready_o   = init_done_o && state_q == StIdle;

  always_comb begin
    state_d     = state_q;
    phase_d     = PhaseWidth'(SetupClks - 1);
    start_byte  = 1'b0;
    start_half  = 1'b0;
    start_poll  = 1'b0;
    start_timer = 1'b0;
    sample      = 1'b0;
    wait_done   = 1'b0;

    case (state_q)
      StIdle: begin
        start_byte = req_valid_i || !init_done_o;
        if (start_byte) state_d = StSetup;
      end
      StSetup: begin
        if (!phase_done) begin
          phase_d = phase_q - 1'b1;
        end else begin
          phase_d = lcd_rw_o ? PhaseWidth'(ReadHighClks - 1) : PhaseWidth'(WriteHighClks - 1);
          state_d = StHigh;
        end
      end
      StHigh: begin
        if (!phase_done) begin
          phase_d = phase_q - 1'b1;
        end else begin
          phase_d = PhaseWidth'(HoldClks - 1);
          sample  = lcd_rw_o;
          state_d = StHold;
        end
      end
      StHold: begin
        if (!phase_done) begin
          phase_d = phase_q - 1'b1;
        end else if (first_half_q) begin
          start_half = 1'b1;
          state_d    = StSetup;
        end else if (lcd_busy && !expired) begin
          start_poll = 1'b1;
          state_d    = StSetup;
        end else if (status_read && !polling_q) begin
          state_d = StIdle;
        end else if (PollBusy == 1 && wait_q == WaitTimeout) begin
          start_poll  = 1'b1;
          start_timer = 1'b1;
          state_d     = StSetup;
        end else begin
          start_timer = 1'b1;
          state_d     = StWait;
        end
      end
      default: begin  // StWait
        wait_done = expired;
        if (wait_done) state_d = StIdle;
      end
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q      <= StWait;
      phase_q      <= '0;
      step_q       <= StepWake1;
      init_done_o  <= 1'b0;
      first_half_q <= 1'b0;
      polling_q    <= 1'b0;
    end else begin
      state_q <= state_d;
      phase_q <= phase_d;

      if (wait_done && wait_q != WaitPowerOn) begin
        if (last_step) init_done_o <= 1'b1;
        else if (BusWidth == 8 && step_q == StepWake3) step_q <= StepFunctionSet;
        else step_q <= step_q + 1'b1;
      end

      if (start_byte || start_poll) begin
        first_half_q <= BusWidth == 4 && width_set;
        polling_q    <= PollBusy == 1 && start_poll;
      end else if (start_half) begin
        first_half_q <= 1'b0;
      end
    end
  end

  ///////////
  // Waits //
  ///////////

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      wait_q <= WaitPowerOn;
    end else if (lcd_e_o) begin
      if (step_q == StepWake1)      wait_q <= WaitInitFirst;
      else if (step_q == StepWake2) wait_q <= WaitInitSecond;
      else if (!width_set)          wait_q <= WaitExec;
      else if (polling_q)           wait_q <= WaitReady;
      else if (PollBusy == 1)       wait_q <= WaitTimeout;
      else if (clear_or_home)       wait_q <= WaitClear;
      else                          wait_q <= WaitExec;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      timer_q <= TimerWidth'(PowerOnClks - 2);
    end else if (start_timer) begin
      case (wait_q)
        WaitInitFirst:  timer_q <= TimerWidth'(InitFirstClks - 2);
        WaitInitSecond: timer_q <= TimerWidth'(InitSecondClks - 2);
        WaitClear:      timer_q <= TimerWidth'(ClearClks - 2);
        WaitTimeout:    timer_q <= TimerWidth'(TimeoutClks - 2);
        WaitReady:      timer_q <= TimerWidth'(ReadyClks - 2);
        default:        timer_q <= TimerWidth'(ExecClks - 2);
      endcase
    end else if (!expired) begin
      timer_q <= timer_q - 1'b1;
    end
  end

  ////////////////////////
  // Pins and responses //
  ////////////////////////

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      byte_q      <= '0;
      lcd_e_o     <= 1'b0;
      lcd_rs_o    <= 1'b0;
      lcd_rw_o    <= 1'b0;
      lcd_db_o    <= '0;
      lcd_db_oe_o <= 1'b0;
    end else begin
      lcd_e_o <= state_d == StHigh;
      if (start_byte) begin
        byte_q      <= byte_d;
        lcd_rs_o    <= init_done_o && req_rs_i;
        lcd_rw_o    <= init_done_o && req_rw_i;
        lcd_db_o    <= byte_d[7-:BusWidth];
        lcd_db_oe_o <= !(init_done_o && req_rw_i);
      end else if (BusWidth == 4 && start_half) begin
        lcd_db_o <= byte_q[BusWidth-1:0];
      end else if (start_poll) begin
        lcd_rs_o    <= 1'b0;
        lcd_rw_o    <= 1'b1;
        lcd_db_oe_o <= 1'b0;
      end
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      rsp_valid_o <= 1'b0;
      rsp_data_o  <= '0;
      timeout_o   <= 1'b0;
    end else begin
      rsp_valid_o <= sample && !first_half_q && !polling_q;
      timeout_o   <= start_timer && lcd_busy;
      if (sample) rsp_data_o <= 8'({rsp_data_o, lcd_db_i});
    end
  end

endmodule
