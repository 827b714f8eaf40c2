-- Xilinx PLLs (Spartan-6, Virtex-5 and 7 series), and the core that the MMCMs share with them.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- Output n = input * Multiply / (PreDivide * its divider). The multiplier and the first divider
-- may be fractions, in steps of 0.125. Phases are in degrees, and a phase in the feedback path
-- moves every output the other way.
entity lcdcheck_xilinx_pll is
  generic (
    Multiply, FeedbackPhase : real;
    PreDivide : integer;
    Divides, Duties, Phases : lcdcheck_reals_t;
    Unused : string;
    HasInverted, HasDcmCopies : boolean := false);
  port (
    clk_i, reset_i : in std_ulogic;
    clocks_o : out std_ulogic_vector(Divides'range);
    locked_o : out std_ulogic);
end;
architecture model of lcdcheck_xilinx_pll is
  function is_used(n : natural) return boolean is
    constant Digit : string := integer'image(n);
  begin
    return not is_listed(Unused, "CLKOUT" & Digit)
      or (HasInverted and n < 4 and not is_listed(Unused, "CLKOUT" & Digit & "B"))
      or (HasDcmCopies and not is_listed(Unused, "CLKOUTDCM" & Digit));
  end;

  signal run : std_ulogic;
begin
  u_lock : entity work.lcdcheck_pll_lock port map (clk_i, reset_i, run, locked_o);

  gen_outputs : for n in Divides'range generate
    u_output : entity work.lcdcheck_pll_output
      generic map (Multiply => integer(8.0 * Multiply),
        Divide => PreDivide * integer(8.0 * Divides(n)), Duty => Duties(n),
        Phase => (Phases(n) - FeedbackPhase * Multiply / Divides(n)) / 360.0, Used => is_used(n))
      port map (clk_i, run, clocks_o(n));
  end generate;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity PLL_BASE is
  generic (
    CLKFBOUT_MULT : integer := 1;
    CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
    CLKOUT5_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKFBOUT_PHASE : real := 0.0;
    CLK_FEEDBACK : string := "CLKFBOUT";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN, RST : in std_ulogic := '0');
end;
architecture model of PLL_BASE is
  signal clocks : std_ulogic_vector(0 to 5);
begin
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => real(CLKFBOUT_MULT
                     * choose(CLK_FEEDBACK = "CLKOUT0", CLKOUT0_DIVIDE, 1)),
      PreDivide => DIVCLK_DIVIDE, FeedbackPhase => CLKFBOUT_PHASE,
      Divides => (real(CLKOUT0_DIVIDE), real(CLKOUT1_DIVIDE), real(CLKOUT2_DIVIDE),
      real(CLKOUT3_DIVIDE), real(CLKOUT4_DIVIDE), real(CLKOUT5_DIVIDE)),
      Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE), Unused => LCDCHECK_UNUSED)
    port map (CLKIN, RST, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5) <= clocks;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity PLL_ADV is
  generic (
    CLKFBOUT_MULT : integer := 1;
    CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
    CLKOUT5_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKFBOUT_PHASE : real := 0.0;
    CLK_FEEDBACK : string := "CLKFBOUT";
    PLL_PMCD_MODE : boolean := false;
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBDCM, CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUTDCM0,
    CLKOUTDCM1, CLKOUTDCM2, CLKOUTDCM3, CLKOUTDCM4, CLKOUTDCM5 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, CLKIN2 : in std_ulogic := '0';
    CLKINSEL : in std_ulogic := '1';
    DADDR : in std_logic_vector(4 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, REL, RST : in std_ulogic := '0');
end;
architecture model of PLL_ADV is
  signal clk : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 5);
begin
  refuse(DCLK = '1' and DEN = '1', "PLL_ADV", "dynamic reconfiguration (DEN)");
  refuse(PLL_PMCD_MODE, "PLL_ADV", "PLL_PMCD_MODE = TRUE");
  clk <= CLKIN2 when CLKINSEL = '0' else CLKIN1;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => real(CLKFBOUT_MULT
                     * choose(CLK_FEEDBACK = "CLKOUT0", CLKOUT0_DIVIDE, 1)),
      PreDivide => DIVCLK_DIVIDE, FeedbackPhase => CLKFBOUT_PHASE,
      Divides => (real(CLKOUT0_DIVIDE), real(CLKOUT1_DIVIDE), real(CLKOUT2_DIVIDE),
      real(CLKOUT3_DIVIDE), real(CLKOUT4_DIVIDE), real(CLKOUT5_DIVIDE)),
      Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE), Unused => LCDCHECK_UNUSED,
      HasDcmCopies => true)
    port map (clk, RST, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5) <= clocks;
  (CLKOUTDCM0, CLKOUTDCM1, CLKOUTDCM2, CLKOUTDCM3, CLKOUTDCM4, CLKOUTDCM5) <= clocks;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity PLLE2_BASE is
  generic (
    CLKFBOUT_MULT : integer := 5;
    CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
    CLKOUT5_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKFBOUT_PHASE : real := 0.0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of PLLE2_BASE is
  signal reset : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 5);
begin
  reset <= RST or PWRDWN;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => real(CLKFBOUT_MULT), PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (real(CLKOUT0_DIVIDE), real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE), real(CLKOUT4_DIVIDE), real(CLKOUT5_DIVIDE)),
      Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE), Unused => LCDCHECK_UNUSED)
    port map (CLKIN1, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5) <= clocks;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity PLLE2_ADV is
  generic (
    CLKFBOUT_MULT : integer := 5;
    CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
    CLKOUT5_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKFBOUT_PHASE : real := 0.0;
    IS_CLKINSEL_INVERTED, IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, CLKIN2 : in std_ulogic := '0';
    CLKINSEL : in std_ulogic := '1';
    DADDR : in std_logic_vector(6 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of PLLE2_ADV is
  signal reset, clk : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 5);
begin
  refuse(DCLK = '1' and DEN = '1', "PLLE2_ADV", "dynamic reconfiguration (DEN)");
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  clk <= CLKIN2 when CLKINSEL = to_stdulogic(IS_CLKINSEL_INVERTED) else CLKIN1;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => real(CLKFBOUT_MULT), PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (real(CLKOUT0_DIVIDE), real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE), real(CLKOUT4_DIVIDE), real(CLKOUT5_DIVIDE)),
      Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE), Unused => LCDCHECK_UNUSED)
    port map (clk, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5) <= clocks;
end;
