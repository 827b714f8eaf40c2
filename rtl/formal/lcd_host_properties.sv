// What lcd_host promises, stated on its ports and in nanoseconds. Nothing here knows how the host
// counts. The outputs are this observer's state, for the invariants that make it inductive.
module lcd_host_properties #(
  parameter logic [31:0] ClkFreqHz = 1, BusWidth = 8, PollBusy = 0, TwoLines = 0, TallFont = 0,
  parameter logic [31:0] CycleNs = 0, EHighNs = 0, ELowNs = 0, AddrSetupNs = 0, AddrHoldNs = 0,
  parameter logic [31:0] DataSetupNs = 0, DataHoldNs = 0, ReadDelayNs = 0, BusReleaseNs = 0,
  parameter logic [31:0] PowerOnNs = 0, InitFirstNs = 0, InitSecondNs = 0,
  parameter logic [31:0] ExecNs = 0, ClearNs = 0, ReadyDelayNs = 0, TimeoutNs = 0
) (
  input  logic                clk_i,
  input  logic                rst_ni,

  input  logic                req_valid_i,
  input  logic                req_ready_i,
  input  logic [9:0]          req_i,           // RS, R/W, data
  input  logic                rsp_valid_i,
  input  logic [7:0]          rsp_data_i,
  input  logic                init_done_i,
  input  logic                timeout_i,

  input  logic                e_i,
  input  logic                rs_i,
  input  logic                rw_i,
  input  logic                oe_i,
  input  logic [BusWidth-1:0] host_db_i,
  input  logic [BusWidth-1:0] lcd_db_i,

  output logic [31:0]         since_rise_o,
  output logic [31:0]         since_fall_o,
  output logic [31:0]         since_read_o,    // the E fall of a read
  output logic [31:0]         since_addr_o,
  output logic [31:0]         since_data_o,
  output logic [31:0]         since_need_o,    // the E fall, or reset, that set need_o
  output logic [2:0]          need_o,
  output logic [3:0]          init_sent_o,     // initialisation steps completed
  output logic                half_o,          // half a byte has been transferred
  output logic                pending_o,       // a request is accepted and not yet complete
  output logic [9:0]          request_o,
  output logic [7:0]          read_o,          // what DB held just before the latest reads ended
  output logic                late_o,          // the latest BF was read after TimeoutNs
  output logic                owe_timeout_o
);

  `include "lcd_formal_time.svh"

  ////////////
  // Events //
  ////////////

  logic                e_q, rs_q, rw_q, oe_q;
  logic [BusWidth-1:0] host_db_q, lcd_db_q;
  logic                rise, fall, addr_moves, data_moves;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {e_q, rs_q, rw_q, oe_q} <= '0;
      {host_db_q, lcd_db_q}   <= '0;
    end else begin
      {e_q, rs_q, rw_q, oe_q} <= {e_i, rs_i, rw_i, oe_i};
      {host_db_q, lcd_db_q}   <= {host_db_i, lcd_db_i};
    end
  end

  assign rise       = e_i && !e_q;
  assign fall       = !e_i && e_q;
  assign addr_moves = {rs_i, rw_i} != {rs_q, rw_q};
  assign data_moves = {oe_i, host_db_i} != {oe_q, host_db_q};

  lcd_formal_stopwatch u_rise (.clk_i, .rst_ni, .event_i(rise), .age_o(since_rise_o));
  lcd_formal_stopwatch u_fall (.clk_i, .rst_ni, .event_i(fall), .age_o(since_fall_o));
  lcd_formal_stopwatch u_read (.clk_i, .rst_ni, .event_i(fall && rw_q), .age_o(since_read_o));
  lcd_formal_stopwatch #(.LongAgo(1'b0)) u_addr (
    .clk_i, .rst_ni, .event_i(addr_moves), .age_o(since_addr_o)
  );
  lcd_formal_stopwatch #(.LongAgo(1'b0)) u_data (
    .clk_i, .rst_ni, .event_i(data_moves), .age_o(since_data_o)
  );

  ////////////////////////////
  // The LCD's view of them //
  ////////////////////////////

  // HD44780U pp. 45, 46. The first WakeSteps are single pulses on either bus.
  localparam logic [3:0] WakeSteps = BusWidth == 4 ? 4'd4 : 4'd3;
  localparam logic [3:0] InitSteps = WakeSteps + 4'd5;
  localparam logic [7:0] FunctionSet = 8'(32 + 16 * (BusWidth / 8) + 8 * TwoLines + 4 * TallFont);

  function automatic logic [7:0] init_byte(input logic [3:0] step);
    case (step)
      4'd0, 4'd1, 4'd2: init_byte = 8'h30;
      WakeSteps:        init_byte = FunctionSet;
      WakeSteps + 4'd1: init_byte = 8'h08;
      WakeSteps + 4'd2: init_byte = 8'h01;
      WakeSteps + 4'd3: init_byte = 8'h06;
      WakeSteps + 4'd4: init_byte = 8'h0c;
      default:          init_byte = 8'h20;
    endcase
  endfunction

  logic [2:0]  need_q;
  logic [3:0]  init_sent_q;
  logic [7:0]  read_q;
  logic [31:0] since_need_q;
  logic        half_q, pending_q, late_q, owe_timeout_q;
  logic        waking, polling, complete, executes, poll_ends, slow;
  logic [9:0]  expected;  // the transfer that is due: RS, R/W, data

  assign waking    = init_sent_q < WakeSteps;
  assign polling   = need_q == lcd_formal_pkg::NeedPoll;
  assign expected  = polling                 ? 10'b01_0000_0000 :
                     init_sent_q < InitSteps ? {2'b00, init_byte(init_sent_q)} : request_o;
  assign complete  = fall && (BusWidth == 8 || waking || half_q);
  assign executes  = complete && {rs_q, rw_q} != 2'b01;
  assign poll_ends = complete && polling && (!read_o[7] || late_o);
  assign slow      = expected == 10'h001 || expected == 10'h002 || expected == 10'h003;

  assign half_o        = fall ? !complete : half_q;
  assign read_o        = fall && rw_q ? 8'({read_q, lcd_db_q}) : read_q;
  assign late_o        = fall && !half_q ? at_least(since_need_q, TimeoutNs) : late_q;
  assign pending_o     = pending_q && !complete;
  assign init_sent_o   = init_sent_q + 4'(executes && init_sent_q < InitSteps);
  assign owe_timeout_o = poll_ends ? read_o[7] : owe_timeout_q && !timeout_i;
  assign since_need_o  = executes || poll_ends ? '0 : since_need_q;

  always_comb begin
    if (poll_ends)                     need_o = lcd_formal_pkg::NeedReadyDelay;
    else if (!executes)                need_o = need_q;
    else if (init_sent_q == 4'd0)      need_o = lcd_formal_pkg::NeedInitFirst;
    else if (init_sent_q == 4'd1)      need_o = lcd_formal_pkg::NeedInitSecond;
    else if (PollBusy == 1 && !waking) need_o = lcd_formal_pkg::NeedPoll;
    else if (slow)                     need_o = lcd_formal_pkg::NeedClear;
    else                               need_o = lcd_formal_pkg::NeedExec;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      need_q <= lcd_formal_pkg::NeedPowerOn;
      {since_need_q, init_sent_q, read_q, request_o} <= '0;
      {half_q, pending_q, late_q, owe_timeout_q}     <= '0;
    end else begin
      need_q        <= need_o;
      since_need_q  <= &since_need_o ? since_need_o : since_need_o + 32'd1;
      init_sent_q   <= init_sent_o;
      read_q        <= read_o;
      half_q        <= half_o;
      late_q        <= late_o;
      owe_timeout_q <= owe_timeout_o;
      pending_q     <= pending_o || (req_valid_i && req_ready_i);
      if (req_valid_i && req_ready_i) request_o <= req_i;
    end
  end

  ////////////////
  // Properties //
  ////////////////

  logic                proceeds;  // the host treats the LCD as ready
  logic [BusWidth-1:0] expected_db;

  assign proceeds    = req_ready_i || rise;
  assign expected_db = half_q ? expected[BusWidth-1:0] : expected[7-:BusWidth];

  // The only assumption. Reset may also come again at any time.
  initial starts_in_reset: assume (!rst_ni);

  // Bus timing
  always_comb begin
    if (rise) begin
      e_low:      assert (at_least(since_fall_o, ELowNs));
      addr_setup: assert (at_least(since_addr_o, AddrSetupNs));
    end
    if (fall)          e_high:       assert (at_least(since_rise_o, EHighNs));
    if (fall && !rw_q) e_high_tight: assert (!at_least(since_rise_o - 32'd1, EHighNs));
    if (fall && !rw_q) data_setup:   assert (oe_q && at_least(since_data_o, DataSetupNs));
    if (fall && rw_q)  read_delay:   assert (at_least(since_rise_o, ReadDelayNs + 1));
    if (addr_moves)    addr_hold:    assert (!e_i && at_least(since_fall_o, AddrHoldNs));
    if (data_moves)    data_hold:    assert (!e_i && at_least(since_fall_o, DataHoldNs));
    if (oe_i)          bus_release:  assert (!rw_i && at_least(since_read_o, BusReleaseNs));
  end

  // At a rise the stopwatch has already restarted, so the cycle is its last reading plus one.
  logic [31:0] since_rise_q;

  always_ff @(posedge clk_i) since_rise_q <= since_rise_o;

  always_comb begin
    if (rise) e_cycle: assert (&since_rise_q || at_least(since_rise_q + 32'd1, CycleNs));
  end

  // Waits. Reset may end just before a clock edge, so the first clock after it does not count.
  always_comb begin
    if (proceeds) begin
      case (need_o)
        lcd_formal_pkg::NeedPowerOn:
          power_on: assert (since_need_o != 0 && at_least(since_need_o - 32'd1, PowerOnNs));
        lcd_formal_pkg::NeedInitFirst:  init_first:  assert (at_least(since_need_o, InitFirstNs));
        lcd_formal_pkg::NeedInitSecond: init_second: assert (at_least(since_need_o, InitSecondNs));
        lcd_formal_pkg::NeedExec:       exec_wait:   assert (at_least(since_need_o, ExecNs));
        lcd_formal_pkg::NeedClear:      clear_wait:  assert (at_least(since_need_o, ClearNs));
        lcd_formal_pkg::NeedReadyDelay: ready_delay: assert (at_least(since_need_o, ReadyDelayNs));
        default:                        polls_first: assert (!req_ready_i);
      endcase
    end
  end

  // Content
  always_comb begin
    if (e_i) begin
      pulse_is_due:  assert (polling || init_sent_q < InitSteps || pending_q);
      right_address: assert ({rs_i, rw_i} == expected[9:8]);
      right_data:    assert (rw_i || host_db_i == expected_db);
    end
    one_response: assert (rsp_valid_i == (complete && pending_q && rw_q));
    if (rsp_valid_i) right_response:   assert (rsp_data_i == read_o);
    if (req_ready_i) ready_when_free:  assert (init_done_i && !pending_o);
    if (init_done_i) init_complete:    assert (init_sent_o == InitSteps);
    if (timeout_i)   timeout_is_due:   assert (owe_timeout_q);
    if (proceeds)    timeout_is_given: assert (!owe_timeout_o);
  end

  ////////////
  // Covers //
  ////////////

  // The first is only reached through every step and wait of initialisation.
  always_comb begin
    cover_ready:        cover (req_ready_i);
    cover_write:        cover (complete && pending_q && request_o == 10'h2a5);
    cover_status_read:  cover (rsp_valid_i && !rs_i && rsp_data_i == 8'h5a);
    cover_data_read:    cover (rsp_valid_i && rs_i && rsp_data_i == 8'ha5);
    cover_turnaround:   cover (pending_q && oe_i && rw_q);
  end

  if (PollBusy == 1) begin : gen_poll_covers
    always_comb begin
      cover_poll_again:  cover (complete && polling && !poll_ends);
      cover_ready_delay: cover (req_ready_i && need_o == lcd_formal_pkg::NeedReadyDelay);
      cover_timeout:     cover (timeout_i);
    end
  end else begin : gen_wait_covers
    always_comb begin
      cover_exec_wait:  cover (req_ready_i && need_o == lcd_formal_pkg::NeedExec);
      cover_clear_wait: cover (req_ready_i && need_o == lcd_formal_pkg::NeedClear);
    end
  end

endmodule
