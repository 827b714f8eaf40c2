-- Lattice ECP5 and MachXO2: oscillators, PLLs, buffers and constants.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- The MachXO2 oscillator. NOM_FREQ is in MHz, as in "2.08".
entity OSCH is
  generic (NOM_FREQ : string := "2.08");
  port (STDBY : in std_ulogic := '0'; OSC, SEDSTDBY : out std_ulogic);
end;
architecture model of OSCH is
  constant Hz : integer := integer(number_in(NOM_FREQ) * 1.0e6);
  constant Valid : boolean := Hz >= 2080000 and Hz <= 133000000;
  signal enable : std_ulogic;
begin
  refuse(not Valid, "OSCH", "a NOM_FREQ other than a text from 2.08 to 133");
  enable <= '0' when STDBY = '1' else '1';
  SEDSTDBY <= not enable;
  u_oscillator : entity work.lcdcheck_oscillator
    generic map (choose(Valid, Hz, 1))
    port map (enable, OSC);
end;

library ieee; use ieee.std_logic_1164.all;
-- The ECP5 oscillator.
entity OSCG is
  generic (DIV : integer := 128);
  port (OSC : out std_ulogic);
end;
architecture model of OSCG is begin
  u_oscillator : entity work.lcdcheck_oscillator generic map (310000000, DIV) port map ('1', OSC);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- The ECP5 PLL. The output that FEEDBK_PATH names runs at CLKI * CLKFB_DIV / CLKI_DIV, and the
-- others divide the same VCO. An output that is DISABLED runs only while its ENCLK input is high.
entity EHXPLLL is
  generic (
    CLKI_DIV, CLKFB_DIV : integer := 1;
    CLKOP_DIV, CLKOS_DIV, CLKOS2_DIV, CLKOS3_DIV : integer := 8;
    CLKOP_ENABLE : string := "ENABLED";
    CLKOS_ENABLE, CLKOS2_ENABLE, CLKOS3_ENABLE : string := "DISABLED";
    FEEDBK_PATH : string := "CLKOP";
    PLLRST_ENA, STDBY_ENABLE : string := "DISABLED";
    OUTDIVIDER_MUXA : string := "DIVA";
    OUTDIVIDER_MUXB : string := "DIVB";
    OUTDIVIDER_MUXC : string := "DIVC";
    OUTDIVIDER_MUXD : string := "DIVD";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY, PLLWAKESYNC, RST,
    ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3 : in std_ulogic := '0';
    CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB : out std_ulogic := '0');
end;
architecture model of EHXPLLL is
  constant FeedbackDiv : natural :=
    choose(FEEDBK_PATH = "CLKOP" or FEEDBK_PATH = "INT_OP", CLKOP_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS" or FEEDBK_PATH = "INT_OS", CLKOS_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS2" or FEEDBK_PATH = "INT_OS2", CLKOS2_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS3" or FEEDBK_PATH = "INT_OS3", CLKOS3_DIV, 0);
  constant Multiply : positive := choose(FeedbackDiv = 0, 1, CLKFB_DIV * FeedbackDiv);
  signal reset, run, locked : std_ulogic;
  signal enables : std_ulogic_vector(0 to 3);
begin
  refuse(FeedbackDiv = 0, "EHXPLLL", "a FEEDBK_PATH other than one of its own outputs");
  refuse(OUTDIVIDER_MUXA /= "DIVA", "EHXPLLL", "OUTDIVIDER_MUXA other than DIVA");
  refuse(OUTDIVIDER_MUXB /= "DIVB", "EHXPLLL", "OUTDIVIDER_MUXB other than DIVB");
  refuse(OUTDIVIDER_MUXC /= "DIVC", "EHXPLLL", "OUTDIVIDER_MUXC other than DIVC");
  refuse(OUTDIVIDER_MUXD /= "DIVD", "EHXPLLL", "OUTDIVIDER_MUXD other than DIVD");

  reset <= '1' when (PLLRST_ENA = "ENABLED" and RST = '1')
                 or (STDBY_ENABLE = "ENABLED" and STDBY = '1') else '0';
  u_lock : entity work.lcdcheck_pll_lock port map (CLKI, reset, run, locked);
  enables(0) <= run when CLKOP_ENABLE = "ENABLED" or ENCLKOP = '1' else '0';
  u_clkop : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOP_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOP"))
    port map (CLKI, enables(0), CLKOP);
  enables(1) <= run when CLKOS_ENABLE = "ENABLED" or ENCLKOS = '1' else '0';
  u_clkos : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS"))
    port map (CLKI, enables(1), CLKOS);
  enables(2) <= run when CLKOS2_ENABLE = "ENABLED" or ENCLKOS2 = '1' else '0';
  u_clkos2 : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS2_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS2"))
    port map (CLKI, enables(2), CLKOS2);
  enables(3) <= run when CLKOS3_ENABLE = "ENABLED" or ENCLKOS3 = '1' else '0';
  u_clkos3 : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS3_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS3"))
    port map (CLKI, enables(3), CLKOS3);
  LOCK <= locked;
  INTLOCK <= locked;
  REFCLK <= CLKI;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- The MachXO2 PLL, with the same formula as EHXPLLL.
entity EHXPLLJ is
  generic (
    CLKI_DIV, CLKFB_DIV : integer := 1;
    CLKOP_DIV, CLKOS_DIV, CLKOS2_DIV, CLKOS3_DIV : integer := 8;
    PREDIVIDER_MUXA1, PREDIVIDER_MUXB1, PREDIVIDER_MUXC1, PREDIVIDER_MUXD1 : integer := 0;
    CLKOP_ENABLE, CLKOS_ENABLE, CLKOS2_ENABLE, CLKOS3_ENABLE : string := "ENABLED";
    FEEDBK_PATH : string := "CLKOP";
    PLLRST_ENA, STDBY_ENABLE : string := "DISABLED";
    OUTDIVIDER_MUXA2 : string := "DIVA";
    OUTDIVIDER_MUXB2 : string := "DIVB";
    OUTDIVIDER_MUXC2 : string := "DIVC";
    OUTDIVIDER_MUXD2 : string := "DIVD";
    VCO_BYPASS_A0, VCO_BYPASS_B0, VCO_BYPASS_C0, VCO_BYPASS_D0, FRACN_ENABLE, PLL_USE_WB,
    MRST_ENA, DCRST_ENA, DDRST_ENA : string := "DISABLED";
    LCDCHECK_UNUSED : string := "");
  port (
    CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, LOADREG, STDBY, PLLWAKESYNC, RST,
    RESETM, RESETC, RESETD, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3, PLLCLK, PLLRST, PLLSTB, PLLWE,
    PLLDATI7, PLLDATI6, PLLDATI5, PLLDATI4, PLLDATI3, PLLDATI2, PLLDATI1, PLLDATI0, PLLADDR4,
    PLLADDR3, PLLADDR2, PLLADDR1, PLLADDR0 : in std_ulogic := '0';
    CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, PLLDATO7, PLLDATO6, PLLDATO5, PLLDATO4,
    PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0, PLLACK, DPHSRC, CLKINTFB : out std_ulogic := '0');
end;
architecture model of EHXPLLJ is
  constant FeedbackDiv : natural :=
    choose(FEEDBK_PATH = "CLKOP" or FEEDBK_PATH = "INT_DIVA", CLKOP_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS" or FEEDBK_PATH = "INT_DIVB", CLKOS_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS2" or FEEDBK_PATH = "INT_DIVC", CLKOS2_DIV, 0)
    + choose(FEEDBK_PATH = "CLKOS3" or FEEDBK_PATH = "INT_DIVD", CLKOS3_DIV, 0);
  constant Multiply : positive := choose(FeedbackDiv = 0, 1, CLKFB_DIV * FeedbackDiv);
  signal reset, run, locked : std_ulogic;
  signal enables : std_ulogic_vector(0 to 3);
begin
  refuse(FeedbackDiv = 0, "EHXPLLJ", "a FEEDBK_PATH other than one of its own outputs");
  refuse(OUTDIVIDER_MUXA2 /= "DIVA", "EHXPLLJ", "OUTDIVIDER_MUXA2 other than DIVA");
  refuse(OUTDIVIDER_MUXB2 /= "DIVB", "EHXPLLJ", "OUTDIVIDER_MUXB2 other than DIVB");
  refuse(OUTDIVIDER_MUXC2 /= "DIVC", "EHXPLLJ", "OUTDIVIDER_MUXC2 other than DIVC");
  refuse(OUTDIVIDER_MUXD2 /= "DIVD", "EHXPLLJ", "OUTDIVIDER_MUXD2 other than DIVD");
  refuse(VCO_BYPASS_A0 /= "DISABLED", "EHXPLLJ", "VCO_BYPASS_A0 = ENABLED");
  refuse(VCO_BYPASS_B0 /= "DISABLED", "EHXPLLJ", "VCO_BYPASS_B0 = ENABLED");
  refuse(VCO_BYPASS_C0 /= "DISABLED", "EHXPLLJ", "VCO_BYPASS_C0 = ENABLED");
  refuse(VCO_BYPASS_D0 /= "DISABLED", "EHXPLLJ", "VCO_BYPASS_D0 = ENABLED");
  refuse(FRACN_ENABLE /= "DISABLED", "EHXPLLJ", "FRACN_ENABLE = ENABLED");
  refuse(PLL_USE_WB /= "DISABLED", "EHXPLLJ", "PLL_USE_WB = ENABLED");
  refuse(MRST_ENA /= "DISABLED", "EHXPLLJ", "MRST_ENA = ENABLED");
  refuse(DCRST_ENA /= "DISABLED", "EHXPLLJ", "DCRST_ENA = ENABLED");
  refuse(DDRST_ENA /= "DISABLED", "EHXPLLJ", "DDRST_ENA = ENABLED");
  refuse(PREDIVIDER_MUXA1 /= 0, "EHXPLLJ", "PREDIVIDER_MUXA1 other than 0");
  refuse(PREDIVIDER_MUXB1 /= 0, "EHXPLLJ", "PREDIVIDER_MUXB1 other than 0");
  refuse(PREDIVIDER_MUXC1 /= 0, "EHXPLLJ", "PREDIVIDER_MUXC1 other than 0");
  refuse(PREDIVIDER_MUXD1 /= 0, "EHXPLLJ", "PREDIVIDER_MUXD1 other than 0");

  reset <= '1' when (PLLRST_ENA = "ENABLED" and RST = '1')
                 or (STDBY_ENABLE = "ENABLED" and STDBY = '1') else '0';
  u_lock : entity work.lcdcheck_pll_lock port map (CLKI, reset, run, locked);
  enables(0) <= run when CLKOP_ENABLE = "ENABLED" or ENCLKOP = '1' else '0';
  u_clkop : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOP_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOP"))
    port map (CLKI, enables(0), CLKOP);
  enables(1) <= run when CLKOS_ENABLE = "ENABLED" or ENCLKOS = '1' else '0';
  u_clkos : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS"))
    port map (CLKI, enables(1), CLKOS);
  enables(2) <= run when CLKOS2_ENABLE = "ENABLED" or ENCLKOS2 = '1' else '0';
  u_clkos2 : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS2_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS2"))
    port map (CLKI, enables(2), CLKOS2);
  enables(3) <= run when CLKOS3_ENABLE = "ENABLED" or ENCLKOS3 = '1' else '0';
  u_clkos3 : entity work.lcdcheck_pll_output
    generic map (Multiply => Multiply, Divide => CLKI_DIV * CLKOS3_DIV,
      Used => not is_listed(LCDCHECK_UNUSED, "CLKOS3"))
    port map (CLKI, enables(3), CLKOS3);
  LOCK <= locked;
  INTLOCK <= locked;
  REFCLK <= CLKI;
end;

library ieee; use ieee.std_logic_1164.all;
entity DCCA is
  port (CLKI : in std_ulogic := '0'; CE : in std_ulogic := '1'; CLKO : out std_ulogic);
end;
architecture model of DCCA is begin
  u_gate : entity work.lcdcheck_clock_gate port map (CLKI, CE, CLKO);
end;

library ieee; use ieee.std_logic_1164.all;
entity IB is port (I : in std_ulogic := '0'; O : out std_ulogic); end;
architecture model of IB is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity OB is port (I : in std_ulogic := '0'; O : out std_ulogic); end;
architecture model of OB is begin O <= I; end;

library ieee; use ieee.std_logic_1164.all;
entity OBZ is port (I, T : in std_ulogic := '0'; O : out std_ulogic); end;
architecture model of OBZ is begin O <= 'Z' when T = '1' else I; end;

library ieee; use ieee.std_logic_1164.all;
entity BB is
  port (I, T : in std_ulogic := '0'; O : out std_ulogic; B : inout std_logic := 'Z');
end;
architecture model of BB is begin
  B <= 'Z' when T = '1' else I;
  O <= to_x01(B);
end;

library ieee; use ieee.std_logic_1164.all;
entity ILVDS is port (A, AN : in std_ulogic := '0'; Z : out std_ulogic); end;
architecture model of ILVDS is begin Z <= to_x01(A); end;

library ieee; use ieee.std_logic_1164.all;
entity OLVDS is port (A : in std_ulogic := '0'; Z, ZN : out std_ulogic); end;
architecture model of OLVDS is begin
  Z <= A;
  ZN <= not A;
end;

library ieee; use ieee.std_logic_1164.all;
entity TRELLIS_IO is
  generic (DIR : string := "INPUT");
  port (B : inout std_logic := 'Z'; I, T : in std_ulogic := '0'; O : out std_ulogic);
end;
architecture model of TRELLIS_IO is begin
  B <= 'Z' when DIR = "INPUT" or T = '1' else I;
  O <= to_x01(B);
end;

library ieee; use ieee.std_logic_1164.all;
entity VHI is port (Z : out std_ulogic); end;
architecture model of VHI is begin Z <= '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity VLO is port (Z : out std_ulogic); end;
architecture model of VLO is begin Z <= '0'; end;

library ieee; use ieee.std_logic_1164.all;
-- The global reset and the power-up reset do not reach the registers that a design infers.
entity GSR is port (GSR : in std_ulogic := '1'); end;
architecture model of GSR is begin end;

library ieee; use ieee.std_logic_1164.all;
entity PUR is port (PUR : in std_ulogic := '1'); end;
architecture model of PUR is begin end;
