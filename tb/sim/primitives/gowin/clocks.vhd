-- Gowin oscillators, PLLs and clock dividers.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- 250 MHz / FREQ_DIV, or 210 MHz / FREQ_DIV in the GW1N-4 and its variants.
entity OSC is
  generic (FREQ_DIV : integer := 100; DEVICE : string := "GW1N-4");
  port (OSCOUT : out std_ulogic);
end;
architecture model of OSC is
  constant Slow : boolean := DEVICE = "GW1N-4" or DEVICE = "GW1NR-4" or DEVICE = "GW1N-4B" or
    DEVICE = "GW1NR-4B" or DEVICE = "GW1NRF-4B" or DEVICE = "GW1N-4C" or DEVICE = "GW1NR-4C" or
    DEVICE = "GW1N-4D" or DEVICE = "GW1NR-4D";
begin
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (choose(Slow, 210000000, 250000000), FREQ_DIV)
    port map ('1', OSCOUT);
end;

library ieee; use ieee.std_logic_1164.all;
entity OSCH is
  generic (FREQ_DIV : integer := 96);
  port (OSCOUT : out std_ulogic);
end;
architecture model of OSCH is begin
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (240000000, FREQ_DIV)
    port map ('1', OSCOUT);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- The frequency for an S_RATE of FAST depends on the device, which the instance does not name.
entity OSCZ is
  generic (FREQ_DIV : integer := 100; S_RATE : string := "SLOW");
  port (OSCOUT : out std_ulogic; OSCEN : in std_ulogic := '1');
end;
architecture model of OSCZ is begin
  refuse(S_RATE /= "SLOW", "OSCZ", "an S_RATE other than SLOW");
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (250000000, FREQ_DIV)
    port map (OSCEN, OSCOUT);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity CLKDIV is
  generic (DIV_MODE : string := "2");
  port (HCLKIN, RESETN, CALIB : in std_ulogic := '0'; CLKOUT : out std_ulogic);
end;
architecture model of CLKDIV is
  constant Valid : boolean :=
    DIV_MODE = "2" or DIV_MODE = "3.5" or DIV_MODE = "4" or DIV_MODE = "5" or DIV_MODE = "8";
begin
  refuse(not Valid, "CLKDIV", "a DIV_MODE other than 2, 3.5, 4, 5 and 8");
  u_output : entity work.lcdcheck_pll_output
    generic map (Multiply => 2, Divide => choose(Valid, integer(2.0 * number_in(DIV_MODE)), 2))
    port map (HCLKIN, RESETN, CLKOUT);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- CLKOUT = CLKIN * (FBDIV_SEL + 1) / (IDIV_SEL + 1); ODIV_SEL only sets the VCO. CLKOUTP has the
-- same frequency, with a phase and duty cycle in sixteenths. CLKOUTD divides by DYN_SDIV_SEL, and
-- CLKOUTD3 by 3.
entity lcdcheck_gowin_pll is
  generic (
    Name : string;
    IDIV_SEL, FBDIV_SEL : integer := 0;
    DYN_SDIV_SEL : integer := 2;
    DYN_IDIV_SEL, DYN_FBDIV_SEL, DYN_ODIV_SEL : string := "false";
    CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN : string := "false";
    PSDA_SEL : string := "0000";
    DUTYDA_SEL : string := "1000";
    CLKFB_SEL : string := "internal";
    CLKOUTD_SRC, CLKOUTD3_SRC : string := "CLKOUT";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK : out std_ulogic;
    CLKIN, reset_i : in std_ulogic := '0');
end;
architecture model of lcdcheck_gowin_pll is
  -- The value of binary digits, given as text.
  function sixteenths(text : string) return natural is
    variable value : natural := 0;
  begin
    for i in text'range loop
      value := 2 * value + choose(text(i) = '1', 1, 0);
    end loop;
    return value;
  end;

  -- The wizard sets DYN_DA_EN even when CLKOUTP is unused, so that cannot be refused.
  constant Fixed : boolean := not same_text(DYN_DA_EN, "true");
  constant Shift : natural := choose(Fixed, sixteenths(PSDA_SEL), 0);
  constant High : positive :=
    choose(Fixed and sixteenths(DUTYDA_SEL) /= 0, sixteenths(DUTYDA_SEL), 8);
  constant M : positive := FBDIV_SEL + 1;
  constant D : positive := IDIV_SEL + 1;
  signal run : std_ulogic;
begin
  refuse(same_text(DYN_IDIV_SEL, "true"), Name, "DYN_IDIV_SEL = true");
  refuse(same_text(DYN_FBDIV_SEL, "true"), Name, "DYN_FBDIV_SEL = true");
  refuse(same_text(DYN_ODIV_SEL, "true"), Name, "DYN_ODIV_SEL = true");
  refuse(same_text(CLKOUT_BYPASS, "true"), Name, "CLKOUT_BYPASS = true");
  refuse(same_text(CLKOUTP_BYPASS, "true"), Name, "CLKOUTP_BYPASS = true");
  refuse(same_text(CLKOUTD_BYPASS, "true"), Name, "CLKOUTD_BYPASS = true");
  refuse(CLKFB_SEL /= "internal", Name, "a CLKFB_SEL other than internal");

  u_lock : entity work.lcdcheck_pll_lock port map (CLKIN, reset_i, run, LOCK);
  u_clkout : entity work.lcdcheck_pll_output
    generic map (Multiply => M, Divide => D, Used => not is_listed(LCDCHECK_UNUSED, "CLKOUT"))
    port map (CLKIN, run, CLKOUT);
  u_clkoutp : entity work.lcdcheck_pll_output
    generic map (Multiply => M, Divide => D, Duty => real(High) / 16.0,
      Phase => real(Shift) / 16.0, Used => not is_listed(LCDCHECK_UNUSED, "CLKOUTP"))
    port map (CLKIN, run, CLKOUTP);
  u_clkoutd : entity work.lcdcheck_pll_output
    generic map (Multiply => M, Divide => D * DYN_SDIV_SEL,
      Phase => real(choose(CLKOUTD_SRC = "CLKOUTP", Shift, 0)) / real(16 * DYN_SDIV_SEL),
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOUTD"))
    port map (CLKIN, run, CLKOUTD);
  u_clkoutd3 : entity work.lcdcheck_pll_output
    generic map (Multiply => M, Divide => D * 3,
      Phase => real(choose(CLKOUTD3_SRC = "CLKOUTP", Shift, 0)) / 48.0,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOUTD3"))
    port map (CLKIN, run, CLKOUTD3);
end;

library ieee; use ieee.std_logic_1164.all;
entity rPLL is
  generic (
    IDIV_SEL, FBDIV_SEL : integer := 0;
    DYN_SDIV_SEL : integer := 2;
    DYN_IDIV_SEL, DYN_FBDIV_SEL, DYN_ODIV_SEL : string := "false";
    CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN : string := "false";
    PSDA_SEL : string := "0000";
    DUTYDA_SEL : string := "1000";
    CLKFB_SEL : string := "internal";
    CLKOUTD_SRC, CLKOUTD3_SRC : string := "CLKOUT";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK : out std_ulogic;
    CLKIN, CLKFB : in std_ulogic := '0';
    FBDSEL, IDSEL, ODSEL : in std_logic_vector(5 downto 0) := (others => '0');
    DUTYDA, PSDA, FDLY : in std_logic_vector(3 downto 0) := (others => '0');
    RESET, RESET_P : in std_ulogic := '0');
end;
architecture model of rPLL is
  signal any_reset : std_ulogic;
begin
  any_reset <= RESET or RESET_P;
  u_pll : entity work.lcdcheck_gowin_pll
    generic map ("rPLL", IDIV_SEL, FBDIV_SEL, DYN_SDIV_SEL, DYN_IDIV_SEL, DYN_FBDIV_SEL,
      DYN_ODIV_SEL, CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN, PSDA_SEL,
      DUTYDA_SEL, CLKFB_SEL, CLKOUTD_SRC, CLKOUTD3_SRC, LCDCHECK_UNUSED)
    port map (CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK, CLKIN, any_reset);
end;

library ieee; use ieee.std_logic_1164.all;
entity PLLVR is
  generic (
    IDIV_SEL, FBDIV_SEL : integer := 0;
    DYN_SDIV_SEL : integer := 2;
    DYN_IDIV_SEL, DYN_FBDIV_SEL, DYN_ODIV_SEL : string := "false";
    CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN : string := "false";
    PSDA_SEL : string := "0000";
    DUTYDA_SEL : string := "1000";
    CLKFB_SEL : string := "internal";
    CLKOUTD_SRC, CLKOUTD3_SRC : string := "CLKOUT";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK : out std_ulogic;
    CLKIN, CLKFB : in std_ulogic := '0';
    FBDSEL, IDSEL, ODSEL : in std_logic_vector(5 downto 0) := (others => '0');
    DUTYDA, PSDA, FDLY : in std_logic_vector(3 downto 0) := (others => '0');
    RESET, RESET_P, VREN : in std_ulogic := '0');
end;
architecture model of PLLVR is
  signal any_reset : std_ulogic;
begin
  any_reset <= RESET or RESET_P;
  u_pll : entity work.lcdcheck_gowin_pll
    generic map ("PLLVR", IDIV_SEL, FBDIV_SEL, DYN_SDIV_SEL, DYN_IDIV_SEL, DYN_FBDIV_SEL,
      DYN_ODIV_SEL, CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN, PSDA_SEL,
      DUTYDA_SEL, CLKFB_SEL, CLKOUTD_SRC, CLKOUTD3_SRC, LCDCHECK_UNUSED)
    port map (CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK, CLKIN, any_reset);
end;

library ieee; use ieee.std_logic_1164.all;
entity PLL is
  generic (
    IDIV_SEL, FBDIV_SEL : integer := 0;
    DYN_SDIV_SEL : integer := 2;
    DYN_IDIV_SEL, DYN_FBDIV_SEL, DYN_ODIV_SEL : string := "false";
    CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN : string := "false";
    PSDA_SEL : string := "0000";
    DUTYDA_SEL : string := "1000";
    CLKFB_SEL : string := "internal";
    CLKOUTD_SRC, CLKOUTD3_SRC : string := "CLKOUT";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK : out std_ulogic;
    CLKIN, CLKFB : in std_ulogic := '0';
    FBDSEL, IDSEL, ODSEL : in std_logic_vector(5 downto 0) := (others => '0');
    DUTYDA, PSDA, FDLY : in std_logic_vector(3 downto 0) := (others => '0');
    RESET, RESET_P, RESET_I, RESET_S : in std_ulogic := '0');
end;
architecture model of PLL is
  signal any_reset : std_ulogic;
begin
  any_reset <= RESET or RESET_P or RESET_I;
  u_pll : entity work.lcdcheck_gowin_pll
    generic map ("PLL", IDIV_SEL, FBDIV_SEL, DYN_SDIV_SEL, DYN_IDIV_SEL, DYN_FBDIV_SEL,
      DYN_ODIV_SEL, CLKOUT_BYPASS, CLKOUTP_BYPASS, CLKOUTD_BYPASS, DYN_DA_EN, PSDA_SEL,
      DUTYDA_SEL, CLKFB_SEL, CLKOUTD_SRC, CLKOUTD3_SRC, LCDCHECK_UNUSED)
    port map (CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK, CLKIN, any_reset);
end;
