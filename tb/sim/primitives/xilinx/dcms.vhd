-- Xilinx digital clock managers (Spartan-3, Spartan-6, Virtex-II, Virtex-4 and Virtex-5).

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- CLK0 is the input, or half of it with CLKIN_DIVIDE_BY_2. CLK2X = CLK0 * 2, CLKDV = CLK0 /
-- CLKDV_DIVIDE, and CLKFX = CLK0 * CLKFX_MULTIPLY / CLKFX_DIVIDE.
entity lcdcheck_xilinx_dcm is
  generic (
    CLKDV_DIVIDE : real := 2.0;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    CLKIN_DIVIDE_BY_2 : boolean := false;
    CLKOUT_PHASE_SHIFT : string := "NONE";
    PHASE_SHIFT : integer := 0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED : out std_ulogic;
    CLKIN, RST : in std_ulogic := '0');
end;
architecture model of lcdcheck_xilinx_dcm is
  constant Pre : positive := choose(CLKIN_DIVIDE_BY_2, 2, 1);
  constant HalfDivide : positive := integer(2.0 * CLKDV_DIVIDE);
  -- PHASE_SHIFT delays every output by 256ths of a period of CLK0.
  constant Shift : real := real(choose(CLKOUT_PHASE_SHIFT = "NONE", 0, PHASE_SHIFT)) / 256.0;
  signal run, clk0_net, clk90_net, clk2x_net, clkdv_net, clkfx_net : std_ulogic := '0';
begin
  u_lock : entity work.lcdcheck_pll_lock port map (CLKIN, RST, run, LOCKED);
  u_clk0 : entity work.lcdcheck_pll_output
    generic map (Multiply => 1, Divide => Pre, Phase => Shift,
      Used => not is_listed(LCDCHECK_UNUSED, "CLK0")
              or not is_listed(LCDCHECK_UNUSED, "CLK180"))
    port map (CLKIN, run, clk0_net);
  u_clk90 : entity work.lcdcheck_pll_output
    generic map (Multiply => 1, Divide => Pre, Phase => Shift + 0.25,
      Used => not is_listed(LCDCHECK_UNUSED, "CLK90")
              or not is_listed(LCDCHECK_UNUSED, "CLK270"))
    port map (CLKIN, run, clk90_net);
  u_clk2x : entity work.lcdcheck_pll_output
    generic map (Multiply => 2, Divide => Pre, Phase => Shift * 2.0,
      Used => not is_listed(LCDCHECK_UNUSED, "CLK2X")
              or not is_listed(LCDCHECK_UNUSED, "CLK2X180"))
    port map (CLKIN, run, clk2x_net);
  u_clkdv : entity work.lcdcheck_pll_output
    generic map (Multiply => 2, Divide => Pre * HalfDivide, Phase => Shift / CLKDV_DIVIDE,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKDV"))
    port map (CLKIN, run, clkdv_net);
  u_clkfx : entity work.lcdcheck_pll_output
    generic map (Multiply => CLKFX_MULTIPLY, Divide => Pre * CLKFX_DIVIDE,
      Phase => Shift * real(CLKFX_MULTIPLY) / real(CLKFX_DIVIDE),
      Used => not is_listed(LCDCHECK_UNUSED, "CLKFX")
              or not is_listed(LCDCHECK_UNUSED, "CLKFX180"))
    port map (CLKIN, run, clkfx_net);

  -- Every output passes one assignment, so that edges which coincide also share a delta cycle.
  CLK0 <= clk0_net;
  CLK180 <= not clk0_net;
  CLK90 <= clk90_net;
  CLK270 <= not clk90_net;
  CLK2X <= clk2x_net;
  CLK2X180 <= not clk2x_net;
  CLKDV <= clkdv_net;
  CLKFX <= clkfx_net;
  CLKFX180 <= not clkfx_net;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity DCM is
  generic (
    CLKDV_DIVIDE : real := 2.0;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    CLKIN_DIVIDE_BY_2 : boolean := false;
    CLKOUT_PHASE_SHIFT : string := "NONE";
    PHASE_SHIFT : integer := 0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED,
    PSDONE : out std_ulogic := '0';
    STATUS : out std_logic_vector(7 downto 0) := (others => '0');
    CLKFB, CLKIN, DSSEN, PSCLK, PSEN, PSINCDEC, RST : in std_ulogic := '0');
end;
architecture model of DCM is begin
  refuse(PSCLK = '1' and PSEN = '1', "DCM", "a variable phase shift (PSEN)");
  u_dcm : entity work.lcdcheck_xilinx_dcm
    generic map (CLKDV_DIVIDE, CLKFX_DIVIDE, CLKFX_MULTIPLY, CLKIN_DIVIDE_BY_2,
      CLKOUT_PHASE_SHIFT, PHASE_SHIFT, LCDCHECK_UNUSED)
    port map (CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, CLKIN,
      RST);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity DCM_SP is
  generic (
    CLKDV_DIVIDE : real := 2.0;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    CLKIN_DIVIDE_BY_2 : boolean := false;
    CLKOUT_PHASE_SHIFT : string := "NONE";
    PHASE_SHIFT : integer := 0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED,
    PSDONE : out std_ulogic := '0';
    STATUS : out std_logic_vector(7 downto 0) := (others => '0');
    CLKFB, CLKIN, DSSEN, PSCLK, PSEN, PSINCDEC, RST : in std_ulogic := '0');
end;
architecture model of DCM_SP is begin
  refuse(PSCLK = '1' and PSEN = '1', "DCM_SP", "a variable phase shift (PSEN)");
  u_dcm : entity work.lcdcheck_xilinx_dcm
    generic map (CLKDV_DIVIDE, CLKFX_DIVIDE, CLKFX_MULTIPLY, CLKIN_DIVIDE_BY_2,
      CLKOUT_PHASE_SHIFT, PHASE_SHIFT, LCDCHECK_UNUSED)
    port map (CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, CLKIN,
      RST);
end;

library ieee; use ieee.std_logic_1164.all;
entity DCM_BASE is
  generic (
    CLKDV_DIVIDE : real := 2.0;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    CLKIN_DIVIDE_BY_2 : boolean := false;
    CLKOUT_PHASE_SHIFT : string := "NONE";
    PHASE_SHIFT : integer := 0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180,
    LOCKED : out std_ulogic := '0';
    CLKFB, CLKIN, RST : in std_ulogic := '0');
end;
architecture model of DCM_BASE is begin
  u_dcm : entity work.lcdcheck_xilinx_dcm
    generic map (CLKDV_DIVIDE, CLKFX_DIVIDE, CLKFX_MULTIPLY, CLKIN_DIVIDE_BY_2,
      CLKOUT_PHASE_SHIFT, PHASE_SHIFT, LCDCHECK_UNUSED)
    port map (CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, CLKIN,
      RST);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity DCM_ADV is
  generic (
    CLKDV_DIVIDE : real := 2.0;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    CLKIN_DIVIDE_BY_2 : boolean := false;
    CLKOUT_PHASE_SHIFT : string := "NONE";
    PHASE_SHIFT : integer := 0;
    LCDCHECK_UNUSED : string := "");
  port (
    CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180 : out std_ulogic := '0';
    DO : out std_logic_vector(15 downto 0) := (others => '0');
    DRDY, LOCKED, PSDONE : out std_ulogic := '0';
    CLKFB, CLKIN : in std_ulogic := '0';
    DADDR : in std_logic_vector(6 downto 0) := (others => '0');
    DCLK, DEN : in std_ulogic := '0';
    DI : in std_logic_vector(15 downto 0) := (others => '0');
    DWE, PSCLK, PSEN, PSINCDEC, RST : in std_ulogic := '0');
end;
architecture model of DCM_ADV is begin
  refuse(PSCLK = '1' and PSEN = '1', "DCM_ADV", "a variable phase shift (PSEN)");
  refuse(DCLK = '1' and DEN = '1', "DCM_ADV", "dynamic reconfiguration (DEN)");
  u_dcm : entity work.lcdcheck_xilinx_dcm
    generic map (CLKDV_DIVIDE, CLKFX_DIVIDE, CLKFX_MULTIPLY, CLKIN_DIVIDE_BY_2,
      CLKOUT_PHASE_SHIFT, PHASE_SHIFT, LCDCHECK_UNUSED)
    port map (CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, CLKIN,
      RST);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- CLKFX = CLKIN * CLKFX_MULTIPLY / CLKFX_DIVIDE, and CLKFXDV = CLKFX / CLKFXDV_DIVIDE.
entity DCM_CLKGEN is
  generic (
    CLKFXDV_DIVIDE : integer := 2;
    CLKFX_DIVIDE : integer := 1;
    CLKFX_MULTIPLY : integer := 4;
    LCDCHECK_UNUSED : string := "");
  port (
    CLKFX, CLKFX180, CLKFXDV, LOCKED, PROGDONE : out std_ulogic := '0';
    STATUS : out std_logic_vector(2 downto 1) := (others => '0');
    CLKIN, FREEZEDCM, PROGCLK, PROGDATA, PROGEN, RST : in std_ulogic := '0');
end;
architecture model of DCM_CLKGEN is
  signal run, clkfx_net, clkfxdv_net : std_ulogic := '0';
begin
  refuse(PROGCLK = '1' and PROGEN = '1', "DCM_CLKGEN", "dynamic reconfiguration (PROGEN)");
  u_lock : entity work.lcdcheck_pll_lock port map (CLKIN, RST, run, LOCKED);
  u_clkfx : entity work.lcdcheck_pll_output
    generic map (Multiply => CLKFX_MULTIPLY, Divide => CLKFX_DIVIDE,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKFX")
              or not is_listed(LCDCHECK_UNUSED, "CLKFX180"))
    port map (CLKIN, run, clkfx_net);
  u_clkfxdv : entity work.lcdcheck_pll_output
    generic map (Multiply => CLKFX_MULTIPLY, Divide => CLKFX_DIVIDE * CLKFXDV_DIVIDE,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKFXDV"))
    port map (CLKIN, run, clkfxdv_net);
  CLKFX <= clkfx_net;
  CLKFX180 <= not clkfx_net;
  CLKFXDV <= clkfxdv_net;
end;
