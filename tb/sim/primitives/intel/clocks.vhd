-- Intel (Altera) PLLs and clock control blocks.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- clk(n) = inclk(0) * clk<n>_multiply_by / clk<n>_divide_by.
entity altpll is
  generic (
    inclk0_input_frequency : natural := 0;
    clk0_multiply_by, clk0_divide_by : natural := 1;
    clk0_duty_cycle : natural := 50;
    clk0_phase_shift : string := "0";
    port_clk0 : string := "PORT_CONNECTIVITY";
    clk1_multiply_by, clk1_divide_by : natural := 1;
    clk1_duty_cycle : natural := 50;
    clk1_phase_shift : string := "0";
    port_clk1 : string := "PORT_CONNECTIVITY";
    clk2_multiply_by, clk2_divide_by : natural := 1;
    clk2_duty_cycle : natural := 50;
    clk2_phase_shift : string := "0";
    port_clk2 : string := "PORT_CONNECTIVITY";
    clk3_multiply_by, clk3_divide_by : natural := 1;
    clk3_duty_cycle : natural := 50;
    clk3_phase_shift : string := "0";
    port_clk3 : string := "PORT_CONNECTIVITY";
    clk4_multiply_by, clk4_divide_by : natural := 1;
    clk4_duty_cycle : natural := 50;
    clk4_phase_shift : string := "0";
    port_clk4 : string := "PORT_CONNECTIVITY";
    clk5_multiply_by, clk5_divide_by : natural := 1;
    clk5_duty_cycle : natural := 50;
    clk5_phase_shift : string := "0";
    port_clk5 : string := "PORT_CONNECTIVITY";
    width_clock : natural := 6;
    m, extclk0_multiply_by : natural := 0;
    clk0_output_frequency, clk1_output_frequency, clk2_output_frequency : natural := 0;
    port_inclk1, port_scandata, port_phasestep : string := "PORT_CONNECTIVITY");
  port (
    inclk : in std_logic_vector(1 downto 0) := (others => '0');
    fbin, pllena : in std_ulogic := '1';
    clkswitch, areset : in std_ulogic := '0';
    pfdena : in std_ulogic := '1';
    clkena : in std_logic_vector(5 downto 0) := (others => '1');
    extclkena : in std_logic_vector(3 downto 0) := (others => '1');
    scanclk, scanaclr : in std_ulogic := '0';
    scanclkena : in std_ulogic := '1';
    scanread, scanwrite, scandata : in std_ulogic := '0';
    phasecounterselect : in std_logic_vector := "0000";
    phaseupdown, phasestep, configupdate : in std_ulogic := '0';
    fbmimicbidir : inout std_logic := 'Z';
    clk : out std_logic_vector;
    extclk : out std_logic_vector(3 downto 0) := (others => '0');
    clkbad : out std_logic_vector(1 downto 0) := (others => '0');
    enable0, enable1, activeclock, clkloss, locked, scandataout, scandone : out std_ulogic := '0';
    sclkout0, sclkout1 : out std_ulogic := '0';
    phasedone : out std_ulogic := '1';
    vcooverrange, vcounderrange, fbout, fref, icdrclk : out std_ulogic := '0');
end;
architecture model of altpll is
  type naturals_t is array (0 to 5) of natural;
  type booleans_t is array (0 to 5) of boolean;
  constant Multiplies : naturals_t := (clk0_multiply_by, clk1_multiply_by, clk2_multiply_by,
    clk3_multiply_by, clk4_multiply_by, clk5_multiply_by);
  constant Divides : naturals_t := (clk0_divide_by, clk1_divide_by, clk2_divide_by,
    clk3_divide_by, clk4_divide_by, clk5_divide_by);
  constant Duties : naturals_t := (clk0_duty_cycle, clk1_duty_cycle, clk2_duty_cycle,
    clk3_duty_cycle, clk4_duty_cycle, clk5_duty_cycle);
  constant ShiftsPs : lcdcheck_reals_t := (number_in(clk0_phase_shift),
    number_in(clk1_phase_shift), number_in(clk2_phase_shift), number_in(clk3_phase_shift),
    number_in(clk4_phase_shift), number_in(clk5_phase_shift));
  constant Used : booleans_t := (port_clk0 /= "PORT_UNUSED", port_clk1 /= "PORT_UNUSED",
    port_clk2 /= "PORT_UNUSED", port_clk3 /= "PORT_UNUSED", port_clk4 /= "PORT_UNUSED",
    port_clk5 /= "PORT_UNUSED");

  -- The phase of an output in its own periods. inclk0_input_frequency is a period in ps.
  function phase(n : natural) return real is
  begin
    if inclk0_input_frequency = 0 then
      return 0.0;
    end if;
    return ShiftsPs(n) * real(Multiplies(n)) / real(Divides(n)) / real(inclk0_input_frequency);
  end;

  signal reset, run : std_ulogic;
begin
  refuse(width_clock > 6, "altpll", "a width_clock above 6");
  refuse(m /= 0, "altpll", "the advanced parameters, such as m");
  refuse(extclk0_multiply_by /= 0, "altpll", "extclk0_multiply_by");
  refuse(clk0_output_frequency + clk1_output_frequency + clk2_output_frequency /= 0, "altpll",
         "clk<n>_output_frequency");
  refuse(port_inclk1 = "PORT_USED", "altpll", "port_inclk1 = PORT_USED");
  refuse(port_scandata = "PORT_USED", "altpll", "port_scandata = PORT_USED");
  refuse(port_phasestep = "PORT_USED", "altpll", "port_phasestep = PORT_USED");

  reset <= areset or not pllena;
  u_lock : entity work.lcdcheck_pll_lock port map (inclk(0), reset, run, locked);

  gen_outputs : for n in 0 to choose(clk'high < 5, clk'high, 5) generate
    signal enable : std_ulogic;
  begin
    enable <= run and clkena(n);
    u_output : entity work.lcdcheck_pll_output
      generic map (Multiply => Multiplies(n), Divide => Divides(n),
        Duty => real(Duties(n)) / 100.0, Phase => phase(n), Used => Used(n))
      port map (inclk(0), enable, clk(n));
  end generate;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- outclk(n) = refclk * output_clock_frequency<n> / reference_clock_frequency.
entity altera_pll is
  generic (
    reference_clock_frequency : string := "0 ps";
    number_of_clocks : integer := 1;
    pll_subtype : string := "General";
    output_clock_frequency0, phase_shift0 : string := "0 ps";
    duty_cycle0 : integer := 50;
    output_clock_frequency1, phase_shift1 : string := "0 ps";
    duty_cycle1 : integer := 50;
    output_clock_frequency2, phase_shift2 : string := "0 ps";
    duty_cycle2 : integer := 50;
    output_clock_frequency3, phase_shift3 : string := "0 ps";
    duty_cycle3 : integer := 50;
    output_clock_frequency4, phase_shift4 : string := "0 ps";
    duty_cycle4 : integer := 50;
    output_clock_frequency5, phase_shift5 : string := "0 ps";
    duty_cycle5 : integer := 50;
    output_clock_frequency6, phase_shift6 : string := "0 ps";
    duty_cycle6 : integer := 50;
    output_clock_frequency7, phase_shift7 : string := "0 ps";
    duty_cycle7 : integer := 50;
    output_clock_frequency8, phase_shift8 : string := "0 ps";
    duty_cycle8 : integer := 50);
  port (
    refclk, refclk1, fbclk, rst, phase_en, updn : in std_ulogic := '0';
    num_phase_shifts : in std_logic_vector(2 downto 0) := (others => '0');
    scanclk : in std_ulogic := '0';
    cntsel : in std_logic_vector(4 downto 0) := (others => '0');
    reconfig_to_pll : in std_logic_vector(63 downto 0) := (others => '0');
    extswitch, adjpllin, cclk : in std_ulogic := '0';
    outclk : out std_logic_vector(number_of_clocks - 1 downto 0);
    fboutclk, locked : out std_ulogic := '0';
    phase_done : out std_ulogic := '1';
    reconfig_from_pll : out std_logic_vector(63 downto 0) := (others => '0');
    activeclk : out std_ulogic := '0';
    clkbad : out std_logic_vector(1 downto 0) := (others => '0');
    phout : out std_logic_vector(7 downto 0) := (others => '0');
    lvds_clk, loaden, extclk_out : out std_logic_vector(1 downto 0) := (others => '0');
    cascade_out : out std_logic_vector(number_of_clocks - 1 downto 0) := (others => '0');
    zdbfbclk : inout std_logic := 'Z');
end;
architecture model of altera_pll is
  -- The frequency that a text gives in MHz, or as a period in ps. Other units give 0.
  function hertz(text : string) return real is
    constant padded : string(1 to text'length + 3) := "   " & text;
  begin
    if same_text(padded(padded'high - 2 to padded'high), "MHz") then
      return number_in(text) * 1.0e6;
    elsif padded(padded'high - 1 to padded'high) = "ps" and number_in(text) > 0.0 then
      return 1.0e12 / number_in(text);
    end if;
    return 0.0;
  end;

  type integers_t is array (0 to 8) of integer;
  constant Reference : integer := integer(hertz(reference_clock_frequency));
  constant Frequencies : lcdcheck_reals_t := (hertz(output_clock_frequency0),
    hertz(output_clock_frequency1), hertz(output_clock_frequency2),
    hertz(output_clock_frequency3), hertz(output_clock_frequency4),
    hertz(output_clock_frequency5), hertz(output_clock_frequency6),
    hertz(output_clock_frequency7), hertz(output_clock_frequency8));
  constant ShiftsPs : lcdcheck_reals_t := (number_in(phase_shift0), number_in(phase_shift1),
    number_in(phase_shift2), number_in(phase_shift3), number_in(phase_shift4),
    number_in(phase_shift5), number_in(phase_shift6), number_in(phase_shift7),
    number_in(phase_shift8));
  constant Duties : integers_t := (duty_cycle0, duty_cycle1, duty_cycle2, duty_cycle3,
    duty_cycle4, duty_cycle5, duty_cycle6, duty_cycle7, duty_cycle8);
  signal run : std_ulogic;
begin
  refuse(number_of_clocks > 9, "altera_pll", "a number_of_clocks above 9");
  refuse(pll_subtype /= "General", "altera_pll", "a pll_subtype other than General");

  u_lock : entity work.lcdcheck_pll_lock port map (refclk, rst, run, locked);

  gen_outputs : for n in 0 to choose(number_of_clocks < 9, number_of_clocks, 9) - 1 generate
    constant Valid : boolean := Reference > 0 and Frequencies(n) >= 1.0;
  begin
    refuse(not Valid, "altera_pll",
           "a reference_ or output_clock_frequency that is 0, or not in MHz or ps");
    -- The wizard rounds frequencies to 1 Hz, so 33.333333 MHz from 50 MHz means exactly 2/3.
    u_output : entity work.lcdcheck_pll_output
      generic map (Multiply => choose(Valid, integer(Frequencies(n)), 1),
        Divide => choose(Valid, Reference, 1), Rounding => 1, Duty => real(Duties(n)) / 100.0,
        Phase => ShiftsPs(n) * Frequencies(n) / 1.0e12)
      port map (refclk, run, outclk(n));
  end generate;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- The ALTCLKCTRL wizard instantiates one of the entities that wrap this, by device family.
entity lcdcheck_intel_clock_control is
  generic (Name, Mode : string);
  port (
    clocks_i : in std_logic_vector(3 downto 0);
    select_i : in std_logic_vector(1 downto 0);
    enable_i : in std_ulogic := '1';
    clk_o : out std_ulogic);
end;
architecture model of lcdcheck_intel_clock_control is begin
  refuse(Mode = "double register", Name, "ena_register_mode = double register");

  process (clocks_i, select_i, enable_i)
    variable clk, last_clk : std_ulogic := '0';
    variable enabled : std_ulogic := '1';
  begin
    last_clk := clk;
    clk := to_x01(clocks_i(value_of(std_ulogic_vector(select_i))));
    if Mode = "none" or (Mode = "falling edge" and last_clk = '1' and clk = '0') then
      enabled := enable_i;
    end if;
    clk_o <= clk and enabled;
  end process;
end;

library ieee; use ieee.std_logic_1164.all;
entity cycloneii_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of cycloneii_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("cycloneii_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;

library ieee; use ieee.std_logic_1164.all;
entity cycloneiii_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of cycloneiii_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("cycloneiii_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;

library ieee; use ieee.std_logic_1164.all;
entity cycloneiv_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of cycloneiv_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("cycloneiv_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;

library ieee; use ieee.std_logic_1164.all;
entity cycloneive_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of cycloneive_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("cycloneive_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;

library ieee; use ieee.std_logic_1164.all;
entity cyclone10lp_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of cyclone10lp_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("cyclone10lp_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;

library ieee; use ieee.std_logic_1164.all;
entity fiftyfivenm_clkctrl is
  generic (ena_register_mode : string := "falling edge");
  port (
    inclk : in std_logic_vector(3 downto 0) := (others => '0');
    clkselect : in std_logic_vector(1 downto 0) := (others => '0');
    ena, devclrn, devpor : in std_ulogic := '1';
    outclk : out std_ulogic);
end;
architecture model of fiftyfivenm_clkctrl is begin
  u_control : entity work.lcdcheck_intel_clock_control
    generic map ("fiftyfivenm_clkctrl", ena_register_mode)
    port map (inclk, clkselect, ena, outclk);
end;
