// Compares a count of clocks with nanoseconds. Included in a module that has ClkFreqHz.

function automatic logic [31:0] gcd(input logic [31:0] a, input logic [31:0] b);
  logic [31:0] other, rest;
  gcd   = a;
  other = b;
  for (int i = 0; i < 48; i++) begin
    if (other != 0) begin
      rest  = gcd % other;
      gcd   = other;
      other = rest;
    end
  end
endfunction

// A clock lasts exactly PeriodNum / PeriodDen nanoseconds, so nothing is ever rounded.
localparam logic [31:0] Common    = gcd(1_000_000_000, ClkFreqHz);
localparam logic [31:0] PeriodNum = 1_000_000_000 / Common;
localparam logic [31:0] PeriodDen = ClkFreqHz / Common;

function automatic logic at_least(input logic [31:0] age, input logic [31:0] ns);
  at_least = 64'(age) * 64'(PeriodNum) >= 64'(ns) * 64'(PeriodDen);
endfunction

function automatic logic at_most(input logic [31:0] age, input logic [31:0] ns);
  at_most = 64'(age) * 64'(PeriodNum) <= 64'(ns) * 64'(PeriodDen);
endfunction
