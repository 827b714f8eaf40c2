-- Xilinx flip-flops and latches.

library ieee; use ieee.std_logic_1164.all;
entity FD is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; C, D : in std_ulogic := '0');
end;
architecture model of FD is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDE is
  generic (INIT : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D : in std_ulogic := '0');
end;
architecture model of FDE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDC is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; C, CLR, D : in std_ulogic := '0');
end;
architecture model of FDC is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, clear_i => CLR, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDCE is
  generic (INIT : bit := '0'; IS_C_INVERTED, IS_D_INVERTED, IS_CLR_INVERTED : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    CLR, D : in std_ulogic := '0');
end;
architecture model of FDCE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, IS_C_INVERTED, IS_D_INVERTED, IS_CLR_INVERTED)
    port map (clk_i => C, d_i => D, enable_i => CE, clear_i => CLR, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDP is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; C, D, PRE : in std_ulogic := '0');
end;
architecture model of FDP is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, preset_i => PRE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDPE is
  generic (INIT : bit := '1'; IS_C_INVERTED, IS_D_INVERTED, IS_PRE_INVERTED : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D, PRE : in std_ulogic := '0');
end;
architecture model of FDPE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, IS_C_INVERTED, IS_D_INVERTED, IS_PRE_INVERTED)
    port map (clk_i => C, d_i => D, enable_i => CE, preset_i => PRE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDR is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; C, D, R : in std_ulogic := '0');
end;
architecture model of FDR is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, reset_i => R, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDRE is
  generic (INIT : bit := '0'; IS_C_INVERTED, IS_D_INVERTED, IS_R_INVERTED : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D, R : in std_ulogic := '0');
end;
architecture model of FDRE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, IS_C_INVERTED, IS_D_INVERTED, IS_R_INVERTED)
    port map (clk_i => C, d_i => D, enable_i => CE, reset_i => R, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDS is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; C, D, S : in std_ulogic := '0');
end;
architecture model of FDS is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, set_i => S, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDSE is
  generic (INIT : bit := '1'; IS_C_INVERTED, IS_D_INVERTED, IS_S_INVERTED : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D, S : in std_ulogic := '0');
end;
architecture model of FDSE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, IS_C_INVERTED, IS_D_INVERTED, IS_S_INVERTED)
    port map (clk_i => C, d_i => D, enable_i => CE, set_i => S, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDRS is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; C, D, R, S : in std_ulogic := '0');
end;
architecture model of FDRS is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, reset_i => R, set_i => S, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity FDRSE is
  generic (INIT : bit := '0');
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D, R, S : in std_ulogic := '0');
end;
architecture model of FDRSE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => C, d_i => D, enable_i => CE, reset_i => R, set_i => S, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity LD is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic := to_stdulogic(INIT); D, G : in std_ulogic := '0');
end;
architecture model of LD is begin Q <= D when G = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity LDE is
  generic (INIT : bit := '0');
  port (
    Q : out std_ulogic := to_stdulogic(INIT);
    D : in std_ulogic := '0';
    G : in std_ulogic := '0';
    GE : in std_ulogic := '1');
end;
architecture model of LDE is begin Q <= D when G = '1' and GE = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity LDC is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic := to_stdulogic(INIT); CLR, D, G : in std_ulogic := '0');
end;
architecture model of LDC is begin Q <= '0' when CLR = '1' else D when G = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity LDCE is
  generic (INIT : bit := '0'; IS_CLR_INVERTED, IS_G_INVERTED : bit := '0');
  port (
    Q : out std_ulogic := to_stdulogic(INIT);
    CLR : in std_ulogic := '0';
    D : in std_ulogic := '0';
    G : in std_ulogic := '0';
    GE : in std_ulogic := '1');
end;
architecture model of LDCE is begin
  Q <= '0' when CLR = to_stdulogic(not IS_CLR_INVERTED) else
       D when G = to_stdulogic(not IS_G_INVERTED) and GE = '1';
end;

library ieee; use ieee.std_logic_1164.all;
entity LDP is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic := to_stdulogic(INIT); D, G, PRE : in std_ulogic := '0');
end;
architecture model of LDP is begin Q <= '1' when PRE = '1' else D when G = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity LDPE is
  generic (INIT : bit := '1'; IS_PRE_INVERTED, IS_G_INVERTED : bit := '0');
  port (
    Q : out std_ulogic := to_stdulogic(INIT);
    D : in std_ulogic := '0';
    G : in std_ulogic := '0';
    GE : in std_ulogic := '1';
    PRE : in std_ulogic := '0');
end;
architecture model of LDPE is begin
  Q <= '1' when PRE = to_stdulogic(not IS_PRE_INVERTED) else
       D when G = to_stdulogic(not IS_G_INVERTED) and GE = '1';
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- Two flip-flops, on two clocks, that drive one output. Reset wins over set. With Aligned, the
-- first clock samples both inputs.
entity lcdcheck_xilinx_ddr is
  generic (
    Init : bit;
    Async, Aligned : boolean;
    InvertFirstClock, InvertSecondClock, InvertFirst, InvertSecond : bit := '0');
  port (
    first_clk_i, second_clk_i, enable_i, first_i, second_i, reset_i, set_i : in std_ulogic;
    q_o : out std_ulogic := to_stdulogic(Init));
end;
architecture model of lcdcheck_xilinx_ddr is begin
  process (first_clk_i, second_clk_i, reset_i, set_i)
    variable first_edge, second_edge : boolean;
    variable held : std_ulogic := to_stdulogic(Init);
  begin
    first_edge := active_edge(first_clk_i, InvertFirstClock);
    second_edge := active_edge(second_clk_i, InvertSecondClock);
    if reset_i = '1' or set_i = '1' then
      if Async or first_edge or second_edge then
        held := not reset_i;
        q_o <= held;
      end if;
    elsif enable_i = '1' and first_edge then
      held := second_i xor to_stdulogic(InvertSecond);
      q_o <= first_i xor to_stdulogic(InvertFirst);
    elsif enable_i = '1' and second_edge and Aligned then
      q_o <= held;
    elsif enable_i = '1' and second_edge then
      q_o <= second_i xor to_stdulogic(InvertSecond);
    end if;
  end process;
end;

library ieee; use ieee.std_logic_1164.all;
entity ODDR is
  generic (
    DDR_CLK_EDGE : string := "OPPOSITE_EDGE";
    INIT, IS_C_INVERTED, IS_D1_INVERTED, IS_D2_INVERTED : bit := '0';
    SRTYPE : string := "SYNC");
  port (
    Q : out std_ulogic;
    C : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D1, D2, R, S : in std_ulogic := '0');
end;
architecture model of ODDR is begin
  u_ddr : entity work.lcdcheck_xilinx_ddr
    generic map (INIT, SRTYPE = "ASYNC", DDR_CLK_EDGE = "SAME_EDGE", IS_C_INVERTED,
      not IS_C_INVERTED, IS_D1_INVERTED, IS_D2_INVERTED)
    port map (C, C, CE, D1, D2, R, S, Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity ODDR2 is
  generic (DDR_ALIGNMENT : string := "NONE"; INIT : bit := '0'; SRTYPE : string := "SYNC");
  port (
    Q : out std_ulogic;
    C0, C1 : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    D0, D1, R, S : in std_ulogic := '0');
end;
architecture model of ODDR2 is begin
  gen_c0 : if DDR_ALIGNMENT /= "C1" generate
    u_ddr : entity work.lcdcheck_xilinx_ddr
      generic map (INIT, SRTYPE = "ASYNC", DDR_ALIGNMENT = "C0")
      port map (C0, C1, CE, D0, D1, R, S, Q);
  end generate;
  gen_c1 : if DDR_ALIGNMENT = "C1" generate
    u_ddr : entity work.lcdcheck_xilinx_ddr
      generic map (INIT, SRTYPE = "ASYNC", true)
      port map (C1, C0, CE, D1, D0, R, S, Q);
  end generate;
end;
