-- Xilinx clock and I/O buffers. A differential input reads only its positive pin.

library ieee; use ieee.std_logic_1164.all;
entity BUF is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of BUF is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity BUFG is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of BUFG is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity BUFGP is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of BUFGP is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity BUFH is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of BUFH is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity BUFIO is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of BUFIO is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity IBUF is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of IBUF is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity IBUFG is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of IBUFG is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity OBUF is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of OBUF is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity IBUFDS is port (O : out std_ulogic; I, IB : in std_ulogic := '0'); end;
architecture model of IBUFDS is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity IBUFGDS is port (O : out std_ulogic; I, IB : in std_ulogic := '0'); end;
architecture model of IBUFGDS is begin O <= to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity OBUFDS is port (O, OB : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of OBUFDS is begin
  O <= to_x01(I);
  OB <= not I;
end;

library ieee; use ieee.std_logic_1164.all;
entity OBUFT is port (O : out std_ulogic; I, T : in std_ulogic := '0'); end;
architecture model of OBUFT is begin O <= 'Z' when to_x01(T) = '1' else to_x01(I); end;

library ieee; use ieee.std_logic_1164.all;
entity IOBUF is
  port (O : out std_ulogic; IO : inout std_ulogic := 'Z'; I, T : in std_ulogic := '0');
end;
architecture model of IOBUF is begin
  IO <= 'Z' when to_x01(T) = '1' else to_x01(I);
  O <= to_x01(IO);
end;

library ieee; use ieee.std_logic_1164.all;
entity PULLUP is port (O : out std_ulogic); end;
architecture model of PULLUP is begin O <= 'H'; end;

library ieee; use ieee.std_logic_1164.all;
entity PULLDOWN is port (O : out std_ulogic); end;
architecture model of PULLDOWN is begin O <= 'L'; end;

library ieee; use ieee.std_logic_1164.all;
-- The enable counts at the rising edge, so only whole pulses pass.
entity BUFGCE is
  generic (IS_CE_INVERTED, IS_I_INVERTED : bit := '0');
  port (O : out std_ulogic; CE : in std_ulogic := '1'; I : in std_ulogic := '0');
end;
architecture model of BUFGCE is begin
  process (I)
  begin
    O <= (I xor to_stdulogic(IS_I_INVERTED)) and (CE xor to_stdulogic(IS_CE_INVERTED));
  end process;
end;

library ieee; use ieee.std_logic_1164.all;
-- The old clock is let go at its falling edge, and the new one is then taken up at its own.
entity BUFGMUX is
  generic (CLK_SEL_TYPE : string := "SYNC");
  port (O : out std_ulogic; I0, I1, S : in std_ulogic := '0');
end;
architecture model of BUFGMUX is
  signal on0, on1 : std_ulogic := '0';
begin
  on0 <= not S and not on1 when falling_edge(I0);
  on1 <= S and not on0 when falling_edge(I1);
  O <= (I0 and not S) or (I1 and S) when CLK_SEL_TYPE = "ASYNC" else (I0 and on0) or (I1 and on1);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- With an odd divider, the output is low for one input period longer than it is high.
entity BUFR is
  generic (BUFR_DIVIDE : string := "BYPASS");
  port (O : out std_ulogic := '0'; CE : in std_ulogic := '1'; CLR, I : in std_ulogic := '0');
end;
architecture model of BUFR is
  constant Divide : integer := integer(number_in(BUFR_DIVIDE));
begin
  refuse(BUFR_DIVIDE /= "BYPASS" and (Divide < 1 or Divide > 8), "BUFR",
         "a BUFR_DIVIDE other than BYPASS and 1 to 8");

  process (I, CLR)
    variable count : natural := 0;
  begin
    if Divide = 0 then
      O <= to_x01(I);
    elsif CLR = '1' then
      count := 0;
      O <= '0';
    elsif Divide = 1 then
      O <= I and CE;
    elsif rising_edge(I) and (CE = '1' or count /= 0) then
      if count = 0 then
        O <= '1';
      elsif count = Divide / 2 then
        O <= '0';
      end if;
      count := (count + 1) mod Divide;
    end if;
  end process;
end;
