-- Xilinx mixed-mode clock managers (7 series, UltraScale and UltraScale+).

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME2_BASE is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    CLKOUT4_CASCADE : boolean := false;
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKFBOUTB, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3,
    CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME2_BASE is
  signal reset : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  reset <= RST or PWRDWN;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE, CLKOUT6_DIVIDE, 1)), real(CLKOUT5_DIVIDE),
      real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE,
      CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE,
      CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE,
      CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE), Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (CLKIN1, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME2_ADV is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    IS_CLKINSEL_INVERTED, IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    CLKOUT4_CASCADE : boolean := false;
    SS_EN : string := "FALSE";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKFBOUTB, CLKFBSTOPPED, CLKINSTOPPED, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B,
    CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED, PSDONE : out std_ulogic := '0';
    CLKFBIN, CLKIN1, CLKIN2 : in std_ulogic := '0';
    CLKINSEL : in std_ulogic := '1';
    DADDR : in std_logic_vector(6 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, PSCLK, PSEN, PSINCDEC, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME2_ADV is
  signal reset, clk : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  refuse(PSCLK = '1' and PSEN = '1', "MMCME2_ADV", "a variable phase shift (PSEN)");
  refuse(DCLK = '1' and DEN = '1', "MMCME2_ADV", "dynamic reconfiguration (DEN)");
  refuse(SS_EN = "TRUE", "MMCME2_ADV", "SS_EN = TRUE");
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  clk <= CLKIN2 when CLKINSEL = to_stdulogic(IS_CLKINSEL_INVERTED) else CLKIN1;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE, CLKOUT6_DIVIDE, 1)), real(CLKOUT5_DIVIDE),
      real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE,
      CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE,
      CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE,
      CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE), Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (clk, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME3_BASE is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    CLKOUT4_CASCADE : string := "FALSE";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKFBOUTB, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3,
    CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME3_BASE is
  signal reset : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE = "TRUE", CLKOUT6_DIVIDE, 1)),
      real(CLKOUT5_DIVIDE), real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE,
      CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE,
      CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE),
      Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (CLKIN1, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME3_ADV is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    IS_CLKINSEL_INVERTED, IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    CLKOUT4_CASCADE : string := "FALSE";
    SS_EN : string := "FALSE";
    LCDCHECK_UNUSED : string := "");
  port (
    CDDCDONE, CLKFBOUT, CLKFBOUTB, CLKFBSTOPPED, CLKINSTOPPED, CLKOUT0, CLKOUT0B, CLKOUT1,
    CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5,
    CLKOUT6 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED, PSDONE : out std_ulogic := '0';
    CDDCREQ, CLKFBIN, CLKIN1, CLKIN2 : in std_ulogic := '0';
    CLKINSEL : in std_ulogic := '1';
    DADDR : in std_logic_vector(6 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, PSCLK, PSEN, PSINCDEC, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME3_ADV is
  signal reset, clk : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  refuse(PSCLK = '1' and PSEN = '1', "MMCME3_ADV", "a variable phase shift (PSEN)");
  refuse(DCLK = '1' and DEN = '1', "MMCME3_ADV", "dynamic reconfiguration (DEN)");
  refuse(SS_EN = "TRUE", "MMCME3_ADV", "SS_EN = TRUE");
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  clk <= CLKIN2 when CLKINSEL = to_stdulogic(IS_CLKINSEL_INVERTED) else CLKIN1;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE = "TRUE", CLKOUT6_DIVIDE, 1)),
      real(CLKOUT5_DIVIDE), real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE,
      CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE,
      CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE),
      Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (clk, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME4_BASE is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    CLKOUT4_CASCADE : string := "FALSE";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFBOUT, CLKFBOUTB, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3,
    CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED : out std_ulogic := '0';
    CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME4_BASE is
  signal reset : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE = "TRUE", CLKOUT6_DIVIDE, 1)),
      real(CLKOUT5_DIVIDE), real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE,
      CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE,
      CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE),
      Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (CLKIN1, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity MMCME4_ADV is
  generic (
    CLKFBOUT_MULT_F : real := 5.0;
    CLKOUT0_DIVIDE_F : real := 1.0;
    CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
    CLKOUT6_DIVIDE, DIVCLK_DIVIDE : integer := 1;
    CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
    CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
    CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
    CLKOUT6_PHASE, CLKFBOUT_PHASE : real := 0.0;
    IS_CLKINSEL_INVERTED, IS_PWRDWN_INVERTED, IS_RST_INVERTED : bit := '0';
    CLKOUT4_CASCADE : string := "FALSE";
    SS_EN : string := "FALSE";
    LCDCHECK_UNUSED : string := "");
  port (
    CDDCDONE, CLKFBOUT, CLKFBOUTB, CLKFBSTOPPED, CLKINSTOPPED, CLKOUT0, CLKOUT0B, CLKOUT1,
    CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5,
    CLKOUT6 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED, PSDONE : out std_ulogic := '0';
    CDDCREQ, CLKFBIN, CLKIN1, CLKIN2 : in std_ulogic := '0';
    CLKINSEL : in std_ulogic := '1';
    DADDR : in std_logic_vector(6 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, PSCLK, PSEN, PSINCDEC, PWRDWN, RST : in std_ulogic := '0');
end;
architecture model of MMCME4_ADV is
  signal reset, clk : std_ulogic;
  signal clocks : std_ulogic_vector(0 to 6);
begin
  refuse(PSCLK = '1' and PSEN = '1', "MMCME4_ADV", "a variable phase shift (PSEN)");
  refuse(DCLK = '1' and DEN = '1', "MMCME4_ADV", "dynamic reconfiguration (DEN)");
  refuse(SS_EN = "TRUE", "MMCME4_ADV", "SS_EN = TRUE");
  reset <= (RST xor to_stdulogic(IS_RST_INVERTED)) or
           (PWRDWN xor to_stdulogic(IS_PWRDWN_INVERTED));
  clk <= CLKIN2 when CLKINSEL = to_stdulogic(IS_CLKINSEL_INVERTED) else CLKIN1;
  u_pll : entity work.lcdcheck_xilinx_pll
    generic map (Multiply => CLKFBOUT_MULT_F, PreDivide => DIVCLK_DIVIDE,
      FeedbackPhase => CLKFBOUT_PHASE, Divides => (CLKOUT0_DIVIDE_F, real(CLKOUT1_DIVIDE),
      real(CLKOUT2_DIVIDE), real(CLKOUT3_DIVIDE),
      real(CLKOUT4_DIVIDE * choose(CLKOUT4_CASCADE = "TRUE", CLKOUT6_DIVIDE, 1)),
      real(CLKOUT5_DIVIDE), real(CLKOUT6_DIVIDE)), Duties => (CLKOUT0_DUTY_CYCLE,
      CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE,
      CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE), Phases => (CLKOUT0_PHASE, CLKOUT1_PHASE,
      CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE),
      Unused => LCDCHECK_UNUSED, HasInverted => true)
    port map (clk, reset, clocks, LOCKED);
  (CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6) <= clocks;
  (CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B) <= not clocks(0 to 3);
end;
