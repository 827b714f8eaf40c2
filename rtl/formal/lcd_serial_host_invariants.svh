// Included at the end of a copy of lcd_serial_host. It attaches the properties, and ties the host's
// registers to the observers' so that one step of induction covers a wait of any length.
// Every line here is itself proved: a wrong one can fail a proof, but cannot pass one.

localparam logic [31:0] BusLimitsNs = UseSpi == 1 ?
    SclkCycleNs + SclkPulseNs + SidSetupNs + SidHoldNs + RsSetupNs + RsHoldNs + CsbSetupNs +
    CsbHoldNs :
    SclCycleNs + SclLowNs + SclHighNs + SdaSetupNs + SdaHoldNs + StartSetupNs + StartHoldNs +
    StopSetupNs + BusFreeNs;

logic [31:0] since_end, since_move;
logic [8:0]  content;
logic [2:0]  sent;
logic        begins, ends, moves, in_frame;

lcd_serial_host_properties #(
  .ClkFreqHz(ClkFreqHz), .TwoLines(TwoLines), .TallFont(TallFont), .PowerOnNs(PowerOnNs),
  .InitStepNs(InitStepNs), .InitClearNs(InitClearNs), .ExecNs(ExecNs), .ClearNs(ClearNs),
  .BusLimitsNs(BusLimitsNs)
) u_properties (
  .clk_i,
  .rst_ni,
  .req_valid_i,
  .req_ready_i (req_ready_o),
  .req_i       ({req_rs_i, req_data_i}),
  .init_done_i (init_done_o),
  .begins_i    (begins),
  .ends_i      (ends),
  .moves_i     (moves),
  .content_o   (content),
  .sent_o      (sent),
  .in_frame_o  (in_frame),
  .since_end_o (since_end),
  .since_move_o(since_move)
);

///////////////////
// The sequencer //
///////////////////

logic [31:0] owed;       // since_end when the host next becomes idle
logic [31:0] remaining;  // clocks until the timer has been seen to expire, at least 1

always_comb begin
  case (sent)
    lcd_formal_pkg::SentNothing: owed = PowerOnClks;
    lcd_formal_pkg::SentClear:   owed = InitClearClks;
    lcd_formal_pkg::SentRequest: owed = clear_or_home ? ClearClks : ExecClks;
    default:                     owed = InitStepClks;
  endcase
end

assign remaining = expired ? 32'd1 : 32'(timer_q) + 32'd2;

always_comb begin
  assert (state_q <= StFrame && in_frame == (state_q == StFrame));
  assert (sent <= lcd_formal_pkg::SentRequest);
  assert (init_sent_q == (sent >= lcd_formal_pkg::SentEntryMode));
  assert (step_q == (init_sent_q ? 2'd0 : sent[1:0]));
  assert (init_done_o == (sent == lcd_formal_pkg::SentRequest ||
                          (init_sent_q && state_q == StIdle)));

  if (sent == lcd_formal_pkg::SentNothing) assert (!in_frame && !rs_q);
  if (sent != lcd_formal_pkg::SentNothing) assert ({rs_q, byte_q} == content);

  if (state_q == StWait) assert (since_end < owed && since_end + remaining == owed);
  if (state_q == StIdle) assert (init_done_o ? since_end >= owed : since_end == owed);
end

/////////////
// The bus //
/////////////

// Each counts its phases as the sequencer counts its waits.
localparam int PhaseWidth = 1 + $clog2(UseSpi == 1 ?
    max(max(SclkLowClks, SclkHighClks), max(CsbLeadClks, CsbHoldClks)) :
    max(max(SdaHoldClks, SdaSetupClks), max(StartSetupClks, max(StartHoldClks, StopSetupClks))));

logic [PhaseWidth-1:0] phase;
logic [31:0]           phase_clks, phase_left, spent;

assign phase_left = phase[PhaseWidth-1] ? 32'd1 : 32'(phase) + 32'd2;
assign spent      = phase_clks - phase_left;

always_comb begin
  assert (phase_left <= (in_frame ? phase_clks : 32'd1));
end

// Yosys follows a name into a submodule only if that name is declared as a `hierconn` wire.
`ifdef YOSYS
(* hierconn *) wire [PhaseWidth-1:0] \gen_spi.u_spi.phase_q , \gen_i2c.u_i2c.phase_q ;
(* hierconn *) wire [1:0]            \gen_spi.u_spi.state_q , \gen_i2c.u_i2c.sda_q ;
(* hierconn *) wire [2:0]            \gen_spi.u_spi.bit_q ;
(* hierconn *) wire [2:0]            \gen_i2c.u_i2c.state_q , \gen_i2c.u_i2c.part_q ;
(* hierconn *) wire [3:0]            \gen_i2c.u_i2c.bit_q ;
(* hierconn *) wire                  \gen_i2c.u_i2c.zero_bit ;
`endif

if (UseSpi == 1) begin : gen_spi_proof
  `include "lcd_serial_host_spi_invariants.svh"
end else begin : gen_i2c_proof
  `include "lcd_serial_host_i2c_invariants.svh"
end
