// Included at the end of a copy of lcd_host. It attaches the properties, and ties the host's
// registers to the observer's so that one step of induction covers a wait of any length.
// Every line here is itself proved: a wrong one can fail a proof, but cannot pass one.

logic [31:0] since_rise, since_fall, since_read, since_addr, since_data, since_need;
logic [9:0]  request;
logic [7:0]  last_read;
logic [3:0]  init_sent;
logic [2:0]  need;
logic        half, pending, late, owe_timeout;

lcd_host_properties #(
  .ClkFreqHz(ClkFreqHz), .BusWidth(BusWidth), .PollBusy(PollBusy), .TwoLines(TwoLines),
  .TallFont(TallFont), .CycleNs(CycleNs), .EHighNs(EHighNs), .ELowNs(ELowNs),
  .AddrSetupNs(AddrSetupNs), .AddrHoldNs(AddrHoldNs), .DataSetupNs(DataSetupNs),
  .DataHoldNs(DataHoldNs), .ReadDelayNs(ReadDelayNs), .BusReleaseNs(BusReleaseNs),
  .PowerOnNs(PowerOnNs), .InitFirstNs(InitFirstNs), .InitSecondNs(InitSecondNs), .ExecNs(ExecNs),
  .ClearNs(ClearNs), .ReadyDelayNs(ReadyDelayNs), .TimeoutNs(TimeoutNs)
) u_properties (
  .clk_i,
  .rst_ni,
  .req_valid_i,
  .req_ready_i   (req_ready_o),
  .req_i         ({req_rs_i, req_rw_i, req_data_i}),
  .rsp_valid_i   (rsp_valid_o),
  .rsp_data_i    (rsp_data_o),
  .init_done_i   (init_done_o),
  .timeout_i     (timeout_o),
  .e_i           (lcd_e_o),
  .rs_i          (lcd_rs_o),
  .rw_i          (lcd_rw_o),
  .oe_i          (lcd_db_oe_o),
  .host_db_i     (lcd_db_o),
  .lcd_db_i,
  .since_rise_o  (since_rise),
  .since_fall_o  (since_fall),
  .since_read_o  (since_read),
  .since_addr_o  (since_addr),
  .since_data_o  (since_data),
  .since_need_o  (since_need),
  .need_o        (need),
  .init_sent_o   (init_sent),
  .half_o        (half),
  .pending_o     (pending),
  .request_o     (request),
  .read_o        (last_read),
  .late_o        (late),
  .owe_timeout_o (owe_timeout)
);

/////////////
// A pulse //
/////////////

logic        in_setup, in_high, in_hold, in_pulse;
logic [31:0] phase_clks, spent;  // the length of this phase, and how much of it has passed

assign in_setup   = state_q == StSetup;
assign in_high    = state_q == StHigh;
assign in_hold    = state_q == StHold;
assign in_pulse   = in_setup || in_high || in_hold;
assign phase_clks = in_setup ? SetupClks : in_hold ? HoldClks :
                    lcd_rw_o ? ReadHighClks : WriteHighClks;
assign spent      = phase_clks - 1 - 32'(phase_q);

always_comb begin
  assert (in_pulse || state_q == StWait || state_q == StIdle);
  assert (lcd_e_o == in_high);
  assert (last_read == rsp_data_o);
  if (lcd_db_oe_o) assert (since_read > HoldClks);
  if (in_pulse) assert (32'(phase_q) < phase_clks && lcd_db_oe_o == !lcd_rw_o);

  if (in_setup) begin
    assert (since_addr >= spent && since_data >= spent);
    assert (since_fall >= HoldClks + spent && since_rise >= WriteHighClks + HoldClks + spent);
  end else if (in_high) begin
    assert (since_rise == spent && since_data >= SetupClks + spent);
  end else if (in_hold) begin
    assert (since_fall == spent && since_rise >= WriteHighClks + spent);
  end else begin
    assert (since_fall >= HoldClks && since_rise >= WriteHighClks + HoldClks);
  end
  assert (since_read >= since_fall);
end

////////////////
// A transfer //
////////////////

logic       paired, finished, in_poll, in_byte, powering, step_sent;
logic [3:0] step_index;

assign paired     = BusWidth == 4 && width_set;
assign finished   = in_hold && !first_half_q;  // the transfer's last E fall has happened
assign in_poll    = in_pulse && polling_q;
assign in_byte    = in_pulse && !polling_q;
assign powering   = wait_q == WaitPowerOn;
assign step_sent  = init_done_o || in_poll || finished || (state_q == StWait && !powering);
assign step_index = step_q - 4'(BusWidth == 8 && width_set);

always_comb begin
  assert (step_q <= StepDisplayOn && (BusWidth == 4 || step_q != StepFourBit));
  assert (init_sent == step_index + 4'(step_sent));
  assert (half == (paired && in_pulse && in_hold == first_half_q));
  assert (pending == (init_done_o && in_byte && !finished));
  if (init_done_o)  assert (last_step);
  if (first_half_q) assert (paired && in_pulse);
  if (polling_q)    assert (PollBusy == 1 && width_set && status_read);
  if (powering)     assert (init_sent == 4'd0);

  if (in_byte) begin
    assert ({lcd_rs_o, lcd_rw_o, byte_q} == (init_done_o ? request : {2'b00, init_byte}));
    assert (lcd_db_o == (paired && !first_half_q ? byte_q[BusWidth-1:0] : byte_q[7-:BusWidth]));
  end
end

////////////
// A wait //
////////////

logic [2:0]  need_next;  // wait_q in the observer's terms
logic [31:0] owed;       // since_need when the host next becomes idle
logic [31:0] remaining;  // clocks until the timer has been seen to expire, at least 1

always_comb begin
  case (wait_q)
    WaitPowerOn:    need_next = lcd_formal_pkg::NeedPowerOn;
    WaitInitFirst:  need_next = lcd_formal_pkg::NeedInitFirst;
    WaitInitSecond: need_next = lcd_formal_pkg::NeedInitSecond;
    WaitExec:       need_next = lcd_formal_pkg::NeedExec;
    WaitClear:      need_next = lcd_formal_pkg::NeedClear;
    WaitTimeout:    need_next = lcd_formal_pkg::NeedPoll;
    default:        need_next = lcd_formal_pkg::NeedReadyDelay;
  endcase

  case (need)
    lcd_formal_pkg::NeedPowerOn:    owed = PowerOnClks;
    lcd_formal_pkg::NeedInitFirst:  owed = HoldClks + InitFirstClks;
    lcd_formal_pkg::NeedInitSecond: owed = HoldClks + InitSecondClks;
    lcd_formal_pkg::NeedExec:       owed = HoldClks + ExecClks;
    lcd_formal_pkg::NeedClear:      owed = HoldClks + ClearClks;
    lcd_formal_pkg::NeedPoll:       owed = HoldClks + TimeoutClks;
    default:                        owed = HoldClks + ReadyClks;
  endcase
end

assign remaining = expired ? 32'd1 : 32'(timer_q) + 32'd2;

logic need_poll, started, poll_ended;

assign need_poll  = need == lcd_formal_pkg::NeedPoll;
assign started    = in_byte && finished && !status_read;  // an operation, in this Hold
assign poll_ended = in_poll && finished && !(lcd_busy && remaining > 32'(phase_q) + 32'd1);

always_comb begin
  assert (need <= lcd_formal_pkg::NeedReadyDelay && wait_q <= WaitReady);
  assert ((need == lcd_formal_pkg::NeedPowerOn) == (init_sent == 4'd0));
  assert ((need == lcd_formal_pkg::NeedInitFirst) == (init_sent == 4'd1));
  assert ((need == lcd_formal_pkg::NeedInitSecond) == (init_sent == 4'd2));
  assert (owe_timeout == (poll_ended && lcd_busy));
  if (need_poll) assert (PollBusy == 1 && width_set);
  if (PollBusy == 1) assert (need != lcd_formal_pkg::NeedClear);
  if (PollBusy == 0) assert (need != lcd_formal_pkg::NeedReadyDelay);

  if (state_q == StWait) begin
    assert (need == need_next && !need_poll);
    assert (since_need < owed && since_need + remaining == owed);
  end else if (state_q == StIdle) begin
    assert (!need_poll && since_need >= owed);
  end else if (started || poll_ended) begin
    assert (need == need_next && since_need == spent);
  end else if (in_byte) begin
    assert (!need_poll && since_need > owed + (in_setup ? spent : SetupClks));
  end
end

////////////
// A poll //
////////////

localparam int FlagClks  = SetupClks + ReadHighClks;  // from the start of a poll to reading BF
localparam int PulseClks = FlagClks + HoldClks;

logic [31:0] poll_age, poll_start;  // poll_start is on the scale of since_need

assign poll_age = spent + (in_setup ? 0 : in_high ? SetupClks : FlagClks)
                  + (paired && !first_half_q ? PulseClks : 0);
assign poll_start = since_need - poll_age;

always_comb begin
  if (in_poll && in_hold) assert (wait_q == WaitReady);
  if (in_poll && !poll_ended) begin
    assert (need_poll && poll_start < owed);
    assert (expired ? since_need + 32'd1 >= owed :
                      since_need < owed && since_need + remaining == owed);
    if (half) assert (late == (poll_start + FlagClks + FlagAgeClks >= TimeoutClks));
  end
end
