// What lcd_serial_host promises on either bus: its handshake, its initialisation and its waits.
// The properties of the bus find the frames on the wires, and hold each one to content_o. Nothing
// here knows how the host counts. The other outputs are for the invariants.
module lcd_serial_host_properties #(
  parameter logic [31:0] ClkFreqHz = 1, TwoLines = 0, TallFont = 0,
  parameter logic [31:0] PowerOnNs = 0, InitStepNs = 0, InitClearNs = 0, ExecNs = 0, ClearNs = 0,
  parameter logic [31:0] BusLimitsNs = 0  // the sum of the bus's timing parameters
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  input  logic        req_valid_i,
  input  logic        req_ready_i,
  input  logic [8:0]  req_i,        // RS, data
  input  logic        init_done_i,

  input  logic        begins_i,     // the first clock of a frame
  input  logic        ends_i,       // the first clock after a frame
  input  logic        moves_i,      // the bus's clock moves, or a frame starts
  output logic [8:0]  content_o,    // the RS and data that the latest frame must carry

  output logic [2:0]  sent_o,
  output logic        in_frame_o,
  output logic [31:0] since_end_o,  // the end of a frame, or of reset
  output logic [31:0] since_move_o
);

  `include "lcd_formal_time.svh"

  ///////////////////////////
  // Requests, into frames //
  ///////////////////////////

  logic [8:0] request_q;
  logic [2:0] sent_q;
  logic       accepted_q, ready_q, init_done_q, in_frame_q, init_sent;

  assign init_sent  = sent_q >= lcd_formal_pkg::SentEntryMode;
  assign sent_o     = sent_q + 3'(begins_i && sent_q != lcd_formal_pkg::SentRequest);
  assign in_frame_o = begins_i || (in_frame_q && !ends_i);

  // RW1063 p. 32.
  always_comb begin
    case (sent_o)
      lcd_formal_pkg::SentFunctionSet: content_o = 9'(48 + 8 * TwoLines + 4 * TallFont);
      lcd_formal_pkg::SentDisplayOn:   content_o = 9'h00c;
      lcd_formal_pkg::SentClear:       content_o = 9'h001;
      lcd_formal_pkg::SentEntryMode:   content_o = 9'h006;
      default:                         content_o = request_q;
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      sent_q    <= lcd_formal_pkg::SentNothing;
      request_q <= '0;
      {accepted_q, ready_q, init_done_q, in_frame_q} <= '0;
    end else begin
      sent_q      <= sent_o;
      accepted_q  <= req_valid_i && req_ready_i;
      ready_q     <= req_ready_i;
      init_done_q <= init_done_i;
      in_frame_q  <= in_frame_o;
      if (req_valid_i && req_ready_i) request_q <= req_i;
    end
  end

  lcd_formal_stopwatch #(.LongAgo(1'b0)) u_end (
    .clk_i, .rst_ni, .event_i(ends_i), .age_o(since_end_o)
  );
  lcd_formal_stopwatch u_move (.clk_i, .rst_ni, .event_i(moves_i), .age_o(since_move_o));

  ////////////////
  // Properties //
  ////////////////

  // The only assumption. Reset may also come again at any time.
  initial starts_in_reset: assume (!rst_ni);

  // Handshake
  always_comb begin
    if (init_sent)              one_frame_each:  assert (begins_i == accepted_q);
    if (req_ready_i)            ready_when_free: assert (init_sent && !in_frame_o);
    if (ready_q && !accepted_q) ready_holds:     assert (req_ready_i);
    init_complete: assert (init_done_i == (init_done_q || req_ready_i));
  end

  // Waits. Reset may end just before a clock edge, so the first clock after it does not count.
  logic slow, proceeds, waiting;

  assign slow     = request_q == 9'h001 || request_q == 9'h002 || request_q == 9'h003;
  assign proceeds = req_ready_i || (begins_i && !accepted_q);
  assign waiting  = !req_ready_i && !in_frame_o;

  always_comb begin
    if (proceeds) begin
      case (sent_q)
        lcd_formal_pkg::SentNothing:
          power_on: assert (since_end_o != 0 && at_least(since_end_o - 32'd1, PowerOnNs));
        lcd_formal_pkg::SentClear: init_clear: assert (at_least(since_end_o, InitClearNs));
        lcd_formal_pkg::SentRequest: begin
          if (slow)  clear_wait: assert (at_least(since_end_o, ClearNs));
          if (!slow) exec_wait:  assert (at_least(since_end_o, ExecNs));
        end
        default: init_step: assert (at_least(since_end_o, InitStepNs));
      endcase
    end
  end

  // Progress. A step of initialisation begins one clock after its wait, as a request would.
  logic [31:0] waited;
  logic        overdue;

  assign waited = since_end_o - 32'(!init_sent && since_end_o != 0);

  always_comb begin
    case (sent_q)
      lcd_formal_pkg::SentNothing: overdue = at_least(waited, PowerOnNs);
      lcd_formal_pkg::SentClear:   overdue = at_least(waited, InitClearNs);
      lcd_formal_pkg::SentRequest: overdue = slow ? at_least(waited, ClearNs) :
                                                    at_least(waited, ExecNs);
      default:                     overdue = at_least(waited, InitStepNs);
    endcase
  end

  // The three clocks allow for the rounding of each limit, and for I2C's synchroniser.
  function automatic logic outlasts_the_bus(input logic [31:0] age);
    outlasts_the_bus = age >= 32'd3 && at_least(age - 32'd3, BusLimitsNs);
  endfunction

  always_comb begin
    if (waiting)    wait_ends:     assert (!overdue || !outlasts_the_bus(since_end_o));
    if (in_frame_o) frame_goes_on: assert (!outlasts_the_bus(since_move_o));
  end

  ////////////
  // Covers //
  ////////////

  logic served;  // ready again after a request

  assign served = req_ready_i && sent_q == lcd_formal_pkg::SentRequest;

  always_comb begin
    cover_exec_wait:  cover (served && !slow);
    cover_clear_wait: cover (served && slow);
    cover_idle:       cover (ready_q && req_ready_i);
  end

endmodule
