`timescale 1ps/1ps
// Intel (Altera) PLLs and clock control blocks.
// The conditional pull-ups are explained under "Open inputs" in common.v.

// One output of altpll or altera_pll, which both give some of their numbers as text.
module lcdcheck_intel_output #(
  parameter         Used = 1,
  parameter integer Multiply = 1,      // For altpll.
  parameter integer Divide = 1,
  parameter integer InputPs = 0,
  parameter         Reference = "",    // For altera_pll, as "50.0 MHz" or "20000 ps".
  parameter         Frequency = "",
  parameter integer DutyPercent = 50,
  parameter         PhasePs = "0"
) (
  input  clk_i,
  input  run_i,
  output clk_o
);
  // The number in a text such as "-12.5 ps", in millionths.
  function signed [63:0] millionths(input [8*32-1:0] text);
    integer i;
    reg [7:0] c;
    reg signed [63:0] weight;
    begin
      millionths = 0;
      weight = 0;
      for (i = 31; i >= 0; i = i - 1) begin
        c = text[8*i+:8];
        if (c == ".") begin
          weight = 1000000;
        end else if (c >= "0" && c <= "9" && weight == 0) begin
          millionths = millionths * 10 + c[3:0] * 1000000;
        end else if (c >= "0" && c <= "9" && weight > 1) begin
          weight = weight / 10;
          millionths = millionths + c[3:0] * weight;
        end
      end
      for (i = 0; i < 32; i = i + 1) if (text[8*i+:8] == "-") millionths = -millionths;
    end
  endfunction

  // The frequency that a text gives in MHz, or as a period in ps. Other units give 0.
  function integer hertz(input [8*32-1:0] text);
    if ((text[23:0] | "   ") == "mhz") hertz = millionths(text);
    else if (text[15:0] != "ps" || millionths(text) == 0) hertz = 0;
    else hertz = 64'd1000000000000000000 / millionths(text);
  endfunction

  localparam ByText = Reference != "";
  localparam integer M = ByText ? hertz(Frequency) : Multiply;
  localparam integer D = ByText ? hertz(Reference) : Divide;
  localparam Valid = M > 0 && D > 0;
  localparam real PeriodPs = !Valid ? 0.0 : ByText ? 1.0e12 / M : 1.0 * InputPs * D / M;
  localparam integer ShiftPs = millionths(PhasePs) / 1000000;

  lcdcheck_refuse #(Used && !Valid && ByText, "altera_pll",
    "a reference_ or output_clock_frequency that is 0, or not in MHz or ps") u_text ();
  lcdcheck_refuse #(Used && !Valid && !ByText, "altpll",
    "a multiply_by or divide_by of 0") u_zero ();

  // The wizard rounds frequencies to 1 Hz, so 33.333333 MHz from 50 MHz means exactly 2/3.
  lcdcheck_pll_output #(
    .Used(Used && Valid), .Multiply(Valid ? M : 1), .Divide(Valid ? D : 1), .Rounding(ByText),
    .Duty(DutyPercent / 100.0), .Phase(PeriodPs > 0.0 ? ShiftPs / PeriodPs : 0.0)
  ) u_output (.clk_i(clk_i), .run_i(run_i), .clk_o(clk_o));
endmodule

// clk[n] = inclk[0] * clk<n>_multiply_by / clk<n>_divide_by.
module altpll (
  inclk, fbin, pllena, clkswitch, areset, pfdena, clkena, extclkena, scanclk, scanaclr, scanclkena,
  scanread, scanwrite, scandata, phasecounterselect, phaseupdown, phasestep, configupdate,
  fbmimicbidir, clk, extclk, clkbad, enable0, enable1, activeclock, clkloss, locked, scandataout,
  scandone, sclkout0, sclkout1, phasedone, vcooverrange, vcounderrange, fbout, fref, icdrclk
);
  parameter width_clock = 6;
  parameter inclk0_input_frequency = 0;  // Despite its name, this is the period in ps.
  parameter clk0_multiply_by = 1, clk0_divide_by = 1, clk0_duty_cycle = 50;
  parameter clk0_phase_shift = "0", port_clk0 = "PORT_CONNECTIVITY";
  parameter clk1_multiply_by = 1, clk1_divide_by = 1, clk1_duty_cycle = 50;
  parameter clk1_phase_shift = "0", port_clk1 = "PORT_CONNECTIVITY";
  parameter clk2_multiply_by = 1, clk2_divide_by = 1, clk2_duty_cycle = 50;
  parameter clk2_phase_shift = "0", port_clk2 = "PORT_CONNECTIVITY";
  parameter clk3_multiply_by = 1, clk3_divide_by = 1, clk3_duty_cycle = 50;
  parameter clk3_phase_shift = "0", port_clk3 = "PORT_CONNECTIVITY";
  parameter clk4_multiply_by = 1, clk4_divide_by = 1, clk4_duty_cycle = 50;
  parameter clk4_phase_shift = "0", port_clk4 = "PORT_CONNECTIVITY";
  parameter clk5_multiply_by = 1, clk5_divide_by = 1, clk5_duty_cycle = 50;
  parameter clk5_phase_shift = "0", port_clk5 = "PORT_CONNECTIVITY";
  parameter m = 0, extclk0_multiply_by = 0;
  parameter clk0_output_frequency = 0, clk1_output_frequency = 0, clk2_output_frequency = 0;
  parameter port_inclk1 = "PORT_CONNECTIVITY", port_scandata = "PORT_CONNECTIVITY";
  parameter port_phasestep = "PORT_CONNECTIVITY", port_pllena = "PORT_CONNECTIVITY";

  input [1:0] inclk;
  input [5:0] clkena;
  input [3:0] extclkena, phasecounterselect;
  input fbin, pllena, clkswitch, areset, pfdena, scanclk, scanaclr, scanclkena, scanread, scanwrite;
  input scandata, phaseupdown, phasestep, configupdate;
  inout fbmimicbidir;
  output [width_clock-1:0] clk;
  output [3:0] extclk;
  output [1:0] clkbad;
  output enable0, enable1, activeclock, clkloss, locked, scandataout, scandone, sclkout0, sclkout1;
  output phasedone, vcooverrange, vcounderrange, fbout, fref, icdrclk;

  // The wizard's own port is a tri1, and Verilator holds an input high if that is pulled up again.
  if ('hFFFFFFFF + 1 == 0 && port_pllena != "PORT_USED") pullup (pllena);
  if ('hFFFFFFFF + 1 == 0) pullup u_clkena[5:0] (clkena);

  lcdcheck_refuse #(width_clock > 6, "altpll", "a width_clock above 6") u_width ();
  lcdcheck_refuse #(m != 0, "altpll", "the advanced parameters, such as m") u_advanced ();
  lcdcheck_refuse #(extclk0_multiply_by != 0, "altpll", "extclk0_multiply_by") u_extclk ();
  lcdcheck_refuse #(clk0_output_frequency || clk1_output_frequency || clk2_output_frequency,
    "altpll", "clk<n>_output_frequency") u_frequency ();
  lcdcheck_refuse #(port_inclk1 == "PORT_USED", "altpll", "port_inclk1 = PORT_USED") u_inclk1 ();
  lcdcheck_refuse #(port_scandata == "PORT_USED", "altpll",
    "port_scandata = PORT_USED") u_scandata ();
  lcdcheck_refuse #(port_phasestep == "PORT_USED", "altpll",
    "port_phasestep = PORT_USED") u_phasestep ();

  wire run;
  wire [5:0] clocks;
  lcdcheck_pll_lock u_lock (
    .clk_i(inclk[0]), .reset_i(areset === 1'b1 || pllena === 1'b0), .run_o(run), .locked_o(locked));
  lcdcheck_intel_output #(
    .Used(width_clock > 0 && port_clk0 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk0_multiply_by), .Divide(clk0_divide_by), .DutyPercent(clk0_duty_cycle),
    .PhasePs(clk0_phase_shift)
  ) u_clk0 (.clk_i(inclk[0]), .run_i(run && clkena[0] !== 1'b0), .clk_o(clocks[0]));
  lcdcheck_intel_output #(
    .Used(width_clock > 1 && port_clk1 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk1_multiply_by), .Divide(clk1_divide_by), .DutyPercent(clk1_duty_cycle),
    .PhasePs(clk1_phase_shift)
  ) u_clk1 (.clk_i(inclk[0]), .run_i(run && clkena[1] !== 1'b0), .clk_o(clocks[1]));
  lcdcheck_intel_output #(
    .Used(width_clock > 2 && port_clk2 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk2_multiply_by), .Divide(clk2_divide_by), .DutyPercent(clk2_duty_cycle),
    .PhasePs(clk2_phase_shift)
  ) u_clk2 (.clk_i(inclk[0]), .run_i(run && clkena[2] !== 1'b0), .clk_o(clocks[2]));
  lcdcheck_intel_output #(
    .Used(width_clock > 3 && port_clk3 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk3_multiply_by), .Divide(clk3_divide_by), .DutyPercent(clk3_duty_cycle),
    .PhasePs(clk3_phase_shift)
  ) u_clk3 (.clk_i(inclk[0]), .run_i(run && clkena[3] !== 1'b0), .clk_o(clocks[3]));
  lcdcheck_intel_output #(
    .Used(width_clock > 4 && port_clk4 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk4_multiply_by), .Divide(clk4_divide_by), .DutyPercent(clk4_duty_cycle),
    .PhasePs(clk4_phase_shift)
  ) u_clk4 (.clk_i(inclk[0]), .run_i(run && clkena[4] !== 1'b0), .clk_o(clocks[4]));
  lcdcheck_intel_output #(
    .Used(width_clock > 5 && port_clk5 != "PORT_UNUSED"), .InputPs(inclk0_input_frequency),
    .Multiply(clk5_multiply_by), .Divide(clk5_divide_by), .DutyPercent(clk5_duty_cycle),
    .PhasePs(clk5_phase_shift)
  ) u_clk5 (.clk_i(inclk[0]), .run_i(run && clkena[5] !== 1'b0), .clk_o(clocks[5]));

  assign clk = clocks;
  assign phasedone = 1'b1;
  assign {extclk, clkbad, enable0, enable1, activeclock, clkloss, scandataout, scandone} = 0;
  assign {sclkout0, sclkout1, vcooverrange, vcounderrange, fbout, fref, icdrclk} = 0;
endmodule

// outclk[n] = refclk * output_clock_frequency<n> / reference_clock_frequency.
module altera_pll (
  refclk, refclk1, fbclk, rst, phase_en, updn, num_phase_shifts, scanclk, cntsel, reconfig_to_pll,
  extswitch, adjpllin, cclk, outclk, fboutclk, locked, phase_done, reconfig_from_pll, activeclk,
  clkbad, phout, lvds_clk, loaden, extclk_out, cascade_out, zdbfbclk
);
  parameter reference_clock_frequency = "0 ps", number_of_clocks = 1, pll_subtype = "General";
  parameter output_clock_frequency0 = "0 ps", phase_shift0 = "0 ps", duty_cycle0 = 50;
  parameter output_clock_frequency1 = "0 ps", phase_shift1 = "0 ps", duty_cycle1 = 50;
  parameter output_clock_frequency2 = "0 ps", phase_shift2 = "0 ps", duty_cycle2 = 50;
  parameter output_clock_frequency3 = "0 ps", phase_shift3 = "0 ps", duty_cycle3 = 50;
  parameter output_clock_frequency4 = "0 ps", phase_shift4 = "0 ps", duty_cycle4 = 50;
  parameter output_clock_frequency5 = "0 ps", phase_shift5 = "0 ps", duty_cycle5 = 50;
  parameter output_clock_frequency6 = "0 ps", phase_shift6 = "0 ps", duty_cycle6 = 50;
  parameter output_clock_frequency7 = "0 ps", phase_shift7 = "0 ps", duty_cycle7 = 50;
  parameter output_clock_frequency8 = "0 ps", phase_shift8 = "0 ps", duty_cycle8 = 50;

  input refclk, refclk1, fbclk, rst, phase_en, updn, scanclk, extswitch, adjpllin, cclk;
  input [2:0] num_phase_shifts;
  input [4:0] cntsel;
  input [63:0] reconfig_to_pll;
  output [number_of_clocks-1:0] outclk, cascade_out;
  output fboutclk, locked, phase_done, activeclk;
  output [63:0] reconfig_from_pll;
  output [1:0] clkbad, lvds_clk, loaden, extclk_out;
  output [7:0] phout;
  inout zdbfbclk;

  lcdcheck_refuse #(number_of_clocks > 9, "altera_pll", "a number_of_clocks above 9") u_count ();
  lcdcheck_refuse #(pll_subtype != "General", "altera_pll",
    "a pll_subtype other than General") u_subtype ();

  wire run;
  wire [8:0] clocks;
  lcdcheck_pll_lock u_lock (.clk_i(refclk), .reset_i(rst === 1'b1), .run_o(run), .locked_o(locked));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 0), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency0), .DutyPercent(duty_cycle0), .PhasePs(phase_shift0)
  ) u_clk0 (.clk_i(refclk), .run_i(run), .clk_o(clocks[0]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 1), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency1), .DutyPercent(duty_cycle1), .PhasePs(phase_shift1)
  ) u_clk1 (.clk_i(refclk), .run_i(run), .clk_o(clocks[1]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 2), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency2), .DutyPercent(duty_cycle2), .PhasePs(phase_shift2)
  ) u_clk2 (.clk_i(refclk), .run_i(run), .clk_o(clocks[2]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 3), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency3), .DutyPercent(duty_cycle3), .PhasePs(phase_shift3)
  ) u_clk3 (.clk_i(refclk), .run_i(run), .clk_o(clocks[3]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 4), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency4), .DutyPercent(duty_cycle4), .PhasePs(phase_shift4)
  ) u_clk4 (.clk_i(refclk), .run_i(run), .clk_o(clocks[4]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 5), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency5), .DutyPercent(duty_cycle5), .PhasePs(phase_shift5)
  ) u_clk5 (.clk_i(refclk), .run_i(run), .clk_o(clocks[5]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 6), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency6), .DutyPercent(duty_cycle6), .PhasePs(phase_shift6)
  ) u_clk6 (.clk_i(refclk), .run_i(run), .clk_o(clocks[6]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 7), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency7), .DutyPercent(duty_cycle7), .PhasePs(phase_shift7)
  ) u_clk7 (.clk_i(refclk), .run_i(run), .clk_o(clocks[7]));
  lcdcheck_intel_output #(
    .Used(number_of_clocks > 8), .Reference(reference_clock_frequency),
    .Frequency(output_clock_frequency8), .DutyPercent(duty_cycle8), .PhasePs(phase_shift8)
  ) u_clk8 (.clk_i(refclk), .run_i(run), .clk_o(clocks[8]));

  assign outclk = clocks;
  assign phase_done = 1'b1;
  assign {fboutclk, reconfig_from_pll, activeclk, clkbad, phout, lvds_clk, loaden, extclk_out} = 0;
  assign cascade_out = 0;
endmodule

// The enable of a clock control block.
module lcdcheck_intel_clock_enable #(
  parameter Name = "",
  parameter Mode = "falling edge"
) (
  input  clk_i,
  input  enable_i,
  output enabled_o
);
  lcdcheck_refuse #(Mode == "double register", Name,
    "ena_register_mode = double register") u_mode ();

  reg enable_q = 1'b1;
  always @(negedge clk_i) enable_q <= enable_i;
  assign enabled_o = Mode == "always enabled" || (Mode == "none" ? enable_i : enable_q);
endmodule

// The ALTCLKCTRL wizard instantiates one of the following, according to the device family. It
// connects its own tri1 port to ena, so ena has no pull-up here.
module cycloneii_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("cycloneii_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module cycloneiii_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("cycloneiii_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module cycloneiv_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("cycloneiv_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module cycloneive_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("cycloneive_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module cyclone10lp_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("cyclone10lp_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module fiftyfivenm_clkctrl #(parameter ena_register_mode = "falling edge") (
  input [3:0] inclk, input [1:0] clkselect, input ena, input devpor, devclrn, output outclk
);
  wire ena_high = ena !== 1'b0;
  wire enabled;
  wire selected = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
  lcdcheck_intel_clock_enable #("fiftyfivenm_clkctrl", ena_register_mode) u_enable (
    .clk_i(selected), .enable_i(ena_high), .enabled_o(enabled));
  assign outclk = selected & enabled;
endmodule

module cyclonev_clkena #(parameter ena_register_mode = "always enabled") (
  input inclk, input ena, output enaout, outclk
);
  wire ena_high = ena !== 1'b0;
  lcdcheck_intel_clock_enable #("cyclonev_clkena", ena_register_mode) u_enable (
    .clk_i(inclk), .enable_i(ena_high), .enabled_o(enaout));
  assign outclk = inclk & enaout;
endmodule
