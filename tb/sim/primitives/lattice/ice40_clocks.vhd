-- Lattice iCE40 oscillators and PLLs. HSOSC and LSOSC are the names that Radiant uses.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- 48 MHz, divided by 1, 2, 4 or 8 for a CLKHF_DIV of "0b00" to "0b11".
entity SB_HFOSC is
  generic (CLKHF_DIV : string := "0b00");
  port (
    TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9, CLKHFPU,
    CLKHFEN : in std_ulogic := '0';
    CLKHF : out std_ulogic);
end;
architecture model of SB_HFOSC is
  constant Divide : natural := choose(CLKHF_DIV = "0b00", 1, 0) + choose(CLKHF_DIV = "0b01", 2, 0)
    + choose(CLKHF_DIV = "0b10", 4, 0) + choose(CLKHF_DIV = "0b11", 8, 0);
  signal enable : std_ulogic;
begin
  refuse(Divide = 0, "SB_HFOSC", "a CLKHF_DIV other than 0b00 to 0b11");
  enable <= CLKHFPU and CLKHFEN;
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (48000000, choose(Divide = 0, 1, Divide))
    port map (enable, CLKHF);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity HSOSC is
  generic (CLKHF_DIV : string := "0b00");
  port (CLKHFPU, CLKHFEN : in std_ulogic := '0'; CLKHF : out std_ulogic);
end;
architecture model of HSOSC is
  constant Divide : natural := choose(CLKHF_DIV = "0b00", 1, 0) + choose(CLKHF_DIV = "0b01", 2, 0)
    + choose(CLKHF_DIV = "0b10", 4, 0) + choose(CLKHF_DIV = "0b11", 8, 0);
  signal enable : std_ulogic;
begin
  refuse(Divide = 0, "HSOSC", "a CLKHF_DIV other than 0b00 to 0b11");
  enable <= CLKHFPU and CLKHFEN;
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (48000000, choose(Divide = 0, 1, Divide))
    port map (enable, CLKHF);
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_LFOSC is port (CLKLFPU, CLKLFEN : in std_ulogic := '0'; CLKLF : out std_ulogic); end;
architecture model of SB_LFOSC is
  signal enable : std_ulogic;
begin
  enable <= CLKLFPU and CLKLFEN;
  u_oscillator : entity work.lcdcheck_oscillator generic map (10000) port map (enable, CLKLF);
end;

library ieee; use ieee.std_logic_1164.all;
entity LSOSC is port (CLKLFPU, CLKLFEN : in std_ulogic := '0'; CLKLF : out std_ulogic); end;
architecture model of LSOSC is
  signal enable : std_ulogic;
begin
  enable <= CLKLFPU and CLKLFEN;
  u_oscillator : entity work.lcdcheck_oscillator generic map (10000) port map (enable, CLKLF);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- With F = input * (DIVF + 1) / (DIVR + 1), GENCLK is F / 2^DIVQ for the feedback path SIMPLE, and
-- F for DELAY. For PHASE_AND_DELAY the shift register is in the loop: its outputs are F, and
-- GENCLK is 4, 7 or 5 times that for a SHIFTREG_DIV_MODE of 0, 1 or 3.
entity lcdcheck_ice40_output is
  generic (
    Name, Path, Selected : string;
    Gated : bit;
    ShiftMode, DivR, DivF, DivQ : bit_vector;
    Unused, Suffix : string);
  port (clk_i, run_i, bypass_i : in std_ulogic; core_o, global_o : out std_ulogic);
end;
architecture model of lcdcheck_ice40_output is
  function value(bits : bit_vector) return natural is
  begin
    return value_of(to_stdulogicvector(bits));
  end;

  constant InLoop : boolean := Path = "PHASE_AND_DELAY";
  constant Shifted : boolean := Selected = "SHIFTREG_0deg" or Selected = "SHIFTREG_90deg";
  constant Half : boolean := Selected = "GENCLK_HALF";
  constant Stages : positive := choose(value(ShiftMode) = 0, 4, choose(value(ShiftMode) = 1, 7, 5));
  signal clk : std_ulogic;
begin
  refuse(Path /= "SIMPLE" and Path /= "DELAY" and not InLoop, Name,
         "a FEEDBACK_PATH other than SIMPLE, DELAY and PHASE_AND_DELAY");
  refuse(not (Selected = "GENCLK" or Half or (Shifted and InLoop)), Name,
         "this PLLOUT_SELECT with this FEEDBACK_PATH");
  refuse(Gated = '1', Name, "ENABLE_ICEGATE");

  u_output : entity work.lcdcheck_pll_output
    generic map (Multiply => (value(DivF) + 1) * choose(InLoop and not Shifted, Stages, 1),
      Divide => (value(DivR) + 1) * choose(Path = "SIMPLE", 2 ** value(DivQ), 1)
                * choose(Half, 2, 1),
      Phase => 0.25 * real(choose(Selected = "SHIFTREG_90deg", 1, 0)),
      Used => not is_listed(Unused, "PLLOUTCORE" & Suffix)
              or not is_listed(Unused, "PLLOUTGLOBAL" & Suffix))
    port map (clk_i, run_i, clk);
  core_o <= clk_i when bypass_i = '1' else clk;
  global_o <= clk_i when bypass_i = '1' else clk;
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_PLL40_CORE is
  generic (
    FEEDBACK_PATH : string := "SIMPLE";
    SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ : bit_vector := "0";
    PLLOUT_SELECT : string := "GENCLK";
    ENABLE_ICEGATE : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    REFERENCECLK : in std_ulogic := '0';
    PLLOUTCORE, PLLOUTGLOBAL : out std_ulogic;
    EXTFEEDBACK : in std_ulogic := '0';
    DYNAMICDELAY : in std_logic_vector(7 downto 0) := (others => '0');
    LOCK : out std_ulogic;
    BYPASS : in std_ulogic := '0';
    RESETB : in std_ulogic := '1';
    LATCHINPUTVALUE : in std_ulogic := '0';
    SDO : out std_ulogic := '0';
    SDI, SCLK : in std_ulogic := '0');
end;
architecture model of SB_PLL40_CORE is
  signal reset, run : std_ulogic;
begin
  reset <= not RESETB;
  u_lock : entity work.lcdcheck_pll_lock port map (REFERENCECLK, reset, run, LOCK);
  u_output : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_CORE", FEEDBACK_PATH, PLLOUT_SELECT, ENABLE_ICEGATE, SHIFTREG_DIV_MODE,
      DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "")
    port map (REFERENCECLK, run, BYPASS, PLLOUTCORE, PLLOUTGLOBAL);
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_PLL40_PAD is
  generic (
    FEEDBACK_PATH : string := "SIMPLE";
    SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ : bit_vector := "0";
    PLLOUT_SELECT : string := "GENCLK";
    ENABLE_ICEGATE : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    PACKAGEPIN : in std_ulogic := '0';
    PLLOUTCORE, PLLOUTGLOBAL : out std_ulogic;
    EXTFEEDBACK : in std_ulogic := '0';
    DYNAMICDELAY : in std_logic_vector(7 downto 0) := (others => '0');
    LOCK : out std_ulogic;
    BYPASS : in std_ulogic := '0';
    RESETB : in std_ulogic := '1';
    LATCHINPUTVALUE : in std_ulogic := '0';
    SDO : out std_ulogic := '0';
    SDI, SCLK : in std_ulogic := '0');
end;
architecture model of SB_PLL40_PAD is
  signal reset, run : std_ulogic;
begin
  reset <= not RESETB;
  u_lock : entity work.lcdcheck_pll_lock port map (PACKAGEPIN, reset, run, LOCK);
  u_output : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_PAD", FEEDBACK_PATH, PLLOUT_SELECT, ENABLE_ICEGATE, SHIFTREG_DIV_MODE,
      DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "")
    port map (PACKAGEPIN, run, BYPASS, PLLOUTCORE, PLLOUTGLOBAL);
end;

library ieee; use ieee.std_logic_1164.all;
-- Port A is the input clock.
entity SB_PLL40_2_PAD is
  generic (
    FEEDBACK_PATH : string := "SIMPLE";
    SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ : bit_vector := "0";
    PLLOUT_SELECT_PORTB : string := "GENCLK";
    ENABLE_ICEGATE_PORTB : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    PACKAGEPIN : in std_ulogic := '0';
    PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB : out std_ulogic;
    EXTFEEDBACK : in std_ulogic := '0';
    DYNAMICDELAY : in std_logic_vector(7 downto 0) := (others => '0');
    LOCK : out std_ulogic;
    BYPASS : in std_ulogic := '0';
    RESETB : in std_ulogic := '1';
    LATCHINPUTVALUE : in std_ulogic := '0';
    SDO : out std_ulogic := '0';
    SDI, SCLK : in std_ulogic := '0');
end;
architecture model of SB_PLL40_2_PAD is
  signal reset, run : std_ulogic;
begin
  reset <= not RESETB;
  u_lock : entity work.lcdcheck_pll_lock port map (PACKAGEPIN, reset, run, LOCK);
  u_output_b : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_2_PAD", FEEDBACK_PATH, PLLOUT_SELECT_PORTB, ENABLE_ICEGATE_PORTB,
      SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "B")
    port map (PACKAGEPIN, run, BYPASS, PLLOUTCOREB, PLLOUTGLOBALB);
  PLLOUTCOREA <= PACKAGEPIN;
  PLLOUTGLOBALA <= PACKAGEPIN;
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_PLL40_2F_CORE is
  generic (
    FEEDBACK_PATH : string := "SIMPLE";
    SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ : bit_vector := "0";
    PLLOUT_SELECT_PORTA, PLLOUT_SELECT_PORTB : string := "GENCLK";
    ENABLE_ICEGATE_PORTA, ENABLE_ICEGATE_PORTB : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    REFERENCECLK : in std_ulogic := '0';
    PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB : out std_ulogic;
    EXTFEEDBACK : in std_ulogic := '0';
    DYNAMICDELAY : in std_logic_vector(7 downto 0) := (others => '0');
    LOCK : out std_ulogic;
    BYPASS : in std_ulogic := '0';
    RESETB : in std_ulogic := '1';
    LATCHINPUTVALUE : in std_ulogic := '0';
    SDO : out std_ulogic := '0';
    SDI, SCLK : in std_ulogic := '0');
end;
architecture model of SB_PLL40_2F_CORE is
  signal reset, run : std_ulogic;
begin
  reset <= not RESETB;
  u_lock : entity work.lcdcheck_pll_lock port map (REFERENCECLK, reset, run, LOCK);
  u_output_a : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_2F_CORE", FEEDBACK_PATH, PLLOUT_SELECT_PORTA, ENABLE_ICEGATE_PORTA,
      SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "A")
    port map (REFERENCECLK, run, BYPASS, PLLOUTCOREA, PLLOUTGLOBALA);
  u_output_b : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_2F_CORE", FEEDBACK_PATH, PLLOUT_SELECT_PORTB, ENABLE_ICEGATE_PORTB,
      SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "B")
    port map (REFERENCECLK, run, BYPASS, PLLOUTCOREB, PLLOUTGLOBALB);
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_PLL40_2F_PAD is
  generic (
    FEEDBACK_PATH : string := "SIMPLE";
    SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ : bit_vector := "0";
    PLLOUT_SELECT_PORTA, PLLOUT_SELECT_PORTB : string := "GENCLK";
    ENABLE_ICEGATE_PORTA, ENABLE_ICEGATE_PORTB : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    PACKAGEPIN : in std_ulogic := '0';
    PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB : out std_ulogic;
    EXTFEEDBACK : in std_ulogic := '0';
    DYNAMICDELAY : in std_logic_vector(7 downto 0) := (others => '0');
    LOCK : out std_ulogic;
    BYPASS : in std_ulogic := '0';
    RESETB : in std_ulogic := '1';
    LATCHINPUTVALUE : in std_ulogic := '0';
    SDO : out std_ulogic := '0';
    SDI, SCLK : in std_ulogic := '0');
end;
architecture model of SB_PLL40_2F_PAD is
  signal reset, run : std_ulogic;
begin
  reset <= not RESETB;
  u_lock : entity work.lcdcheck_pll_lock port map (PACKAGEPIN, reset, run, LOCK);
  u_output_a : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_2F_PAD", FEEDBACK_PATH, PLLOUT_SELECT_PORTA, ENABLE_ICEGATE_PORTA,
      SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "A")
    port map (PACKAGEPIN, run, BYPASS, PLLOUTCOREA, PLLOUTGLOBALA);
  u_output_b : entity work.lcdcheck_ice40_output
    generic map ("SB_PLL40_2F_PAD", FEEDBACK_PATH, PLLOUT_SELECT_PORTB, ENABLE_ICEGATE_PORTB,
      SHIFTREG_DIV_MODE, DIVR, DIVF, DIVQ, LCDCHECK_UNUSED, "B")
    port map (PACKAGEPIN, run, BYPASS, PLLOUTCOREB, PLLOUTGLOBALB);
end;
