-- Gowin buffers, constants and flip-flops. BUFG, IBUF, OBUF and GND are the same as Xilinx's.

library ieee; use ieee.std_logic_1164.all;
entity IOBUF is
  port (O : out std_ulogic; IO : inout std_logic := 'Z'; I, OEN : in std_ulogic := '0');
end;
architecture model of IOBUF is begin
  IO <= 'Z' when OEN = '1' else I;
  O <= to_x01(IO);
end;

library ieee; use ieee.std_logic_1164.all;
entity TBUF is port (O : out std_ulogic; I, OEN : in std_ulogic := '0'); end;
architecture model of TBUF is begin O <= 'Z' when OEN = '1' else I; end;

library ieee; use ieee.std_logic_1164.all;
entity TLVDS_IBUF is port (O : out std_ulogic; I, IB : in std_ulogic := '0'); end;
architecture model of TLVDS_IBUF is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity TLVDS_OBUF is port (O, OB : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of TLVDS_OBUF is begin
  O <= I;
  OB <= not I;
end;

library ieee; use ieee.std_logic_1164.all;
entity VCC is port (V : out std_ulogic := '1'); end;
architecture model of VCC is begin V <= '1'; end;

library ieee; use ieee.std_logic_1164.all;
-- The global reset does not reach the registers that a design infers.
entity GSR is port (GSRI : in std_ulogic := '1'); end;
architecture model of GSR is begin end;

library ieee; use ieee.std_logic_1164.all;
entity DFF is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK : in std_ulogic := '0');
end;
architecture model of DFF is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFS is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, SET : in std_ulogic := '0');
end;
architecture model of DFFS is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, set_i => SET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFSE is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, SET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFSE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, set_i => SET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFR is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, RESET : in std_ulogic := '0');
end;
architecture model of DFFR is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, reset_i => RESET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFRE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, RESET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFRE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, reset_i => RESET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFP is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, PRESET : in std_ulogic := '0');
end;
architecture model of DFFP is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, preset_i => PRESET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFPE is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, PRESET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFPE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, preset_i => PRESET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFC is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, CLEAR : in std_ulogic := '0');
end;
architecture model of DFFC is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, clear_i => CLEAR, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFCE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, CLEAR : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFCE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT)
    port map (clk_i => CLK, d_i => D, clear_i => CLEAR, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFN is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK : in std_ulogic := '0');
end;
architecture model of DFFN is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFNE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNS is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, SET : in std_ulogic := '0');
end;
architecture model of DFFNS is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, set_i => SET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNSE is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, SET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFNSE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, set_i => SET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNR is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, RESET : in std_ulogic := '0');
end;
architecture model of DFFNR is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, reset_i => RESET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNRE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, RESET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFNRE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, reset_i => RESET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNP is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, PRESET : in std_ulogic := '0');
end;
architecture model of DFFNP is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, preset_i => PRESET, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNPE is
  generic (INIT : bit := '1');
  port (Q : out std_ulogic; D, CLK, PRESET : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFNPE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, preset_i => PRESET, enable_i => CE, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNC is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, CLEAR : in std_ulogic := '0');
end;
architecture model of DFFNC is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, clear_i => CLEAR, q_o => Q);
end;

library ieee; use ieee.std_logic_1164.all;
entity DFFNCE is
  generic (INIT : bit := '0');
  port (Q : out std_ulogic; D, CLK, CLEAR : in std_ulogic := '0'; CE : in std_ulogic := '1');
end;
architecture model of DFFNCE is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (INIT, InvertClock => '1')
    port map (clk_i => CLK, d_i => D, clear_i => CLEAR, enable_i => CE, q_o => Q);
end;
