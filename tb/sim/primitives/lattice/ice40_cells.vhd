-- Lattice iCE40 cells.

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
-- PIN_TYPE(1:0) selects the input: 0 registered, 1 direct, and 2 and 3 the same through a latch.
-- PIN_TYPE(3:2) selects the output: 0 DDR, 1 registered, 2 direct, 3 registered and inverted.
-- PIN_TYPE(5:4) says when it drives: 0 never, 1 always, 2 by OUTPUT_ENABLE, 3 by that, registered.
entity SB_IO is
  generic (PIN_TYPE : bit_vector(5 downto 0) := "000000"; NEG_TRIGGER : bit := '0');
  port (
    PACKAGE_PIN : inout std_ulogic := 'Z';
    LATCH_INPUT_VALUE : in std_ulogic := '0';
    CLOCK_ENABLE : in std_ulogic := '1';
    INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_1, D_OUT_0 : in std_ulogic := '0';
    D_IN_1, D_IN_0 : out std_ulogic := '0');
end;
architecture model of SB_IO is begin
  process (INPUT_CLK, PACKAGE_PIN, LATCH_INPUT_VALUE)
    variable in0 : std_ulogic := '0';
  begin
    if CLOCK_ENABLE /= '0' and active_edge(INPUT_CLK, not NEG_TRIGGER) then
      D_IN_1 <= to_x01(PACKAGE_PIN);
    end if;
    if PIN_TYPE(0) = '1' or (CLOCK_ENABLE /= '0' and active_edge(INPUT_CLK, NEG_TRIGGER)) then
      in0 := to_x01(PACKAGE_PIN);
    end if;
    if PIN_TYPE(1) = '0' or LATCH_INPUT_VALUE /= '1' then
      D_IN_0 <= in0;
    end if;
  end process;

  process (OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0)
    variable out0, out1, drives, level : std_ulogic := '0';
  begin
    if CLOCK_ENABLE /= '0' and active_edge(OUTPUT_CLK, NEG_TRIGGER) then
      out0 := D_OUT_0;
      drives := OUTPUT_ENABLE;
    elsif CLOCK_ENABLE /= '0' and active_edge(OUTPUT_CLK, not NEG_TRIGGER) then
      out1 := D_OUT_1;
    end if;
    if PIN_TYPE(3 downto 2) = "10" then
      level := D_OUT_0;
    elsif PIN_TYPE(2) = '1' then
      level := out0 xor to_stdulogic(PIN_TYPE(3));
    elsif OUTPUT_CLK = to_stdulogic(NEG_TRIGGER) then
      level := out1;
    else
      level := out0;
    end if;
    if PIN_TYPE(5 downto 4) = "01" or (PIN_TYPE(5 downto 4) = "10" and OUTPUT_ENABLE = '1')
       or (PIN_TYPE(5 downto 4) = "11" and drives = '1') then
      PACKAGE_PIN <= level;
    else
      PACKAGE_PIN <= 'Z';
    end if;
  end process;
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_GB_IO is
  generic (PIN_TYPE : bit_vector(5 downto 0) := "000000"; NEG_TRIGGER : bit := '0');
  port (
    PACKAGE_PIN : inout std_ulogic := 'Z';
    LATCH_INPUT_VALUE : in std_ulogic := '0';
    CLOCK_ENABLE : in std_ulogic := '1';
    INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_1, D_OUT_0 : in std_ulogic := '0';
    D_IN_1, D_IN_0, GLOBAL_BUFFER_OUTPUT : out std_ulogic);
end;
architecture model of SB_GB_IO is begin
  u_io : entity work.SB_IO
    generic map (PIN_TYPE, NEG_TRIGGER)
    port map (PACKAGE_PIN, LATCH_INPUT_VALUE, CLOCK_ENABLE, INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE,
      D_OUT_1, D_OUT_0, D_IN_1, D_IN_0);
  GLOBAL_BUFFER_OUTPUT <= to_x01(PACKAGE_PIN);
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_GB is
  port (GLOBAL_BUFFER_OUTPUT : out std_ulogic; USER_SIGNAL_TO_GLOBAL_BUFFER : in std_ulogic := '0');
end;
architecture model of SB_GB is begin GLOBAL_BUFFER_OUTPUT <= USER_SIGNAL_TO_GLOBAL_BUFFER; end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity SB_LUT4 is
  generic (LUT_INIT : bit_vector := X"0000");
  port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0');
end;
architecture model of SB_LUT4 is begin O <= init_bit(LUT_INIT, value_of(I3 & I2 & I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_CARRY is port (CO : out std_ulogic; I0, I1, CI : in std_ulogic := '0'); end;
architecture model of SB_CARRY is begin CO <= (I0 and I1) or (CI and (I0 or I1)); end;

library ieee; use ieee.std_logic_1164.all;
-- Each output sinks current while it is on, and floats otherwise.
entity SB_RGBA_DRV is
  port (
    CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM : in std_ulogic := '0';
    RGB0, RGB1, RGB2 : out std_ulogic);
end;
architecture model of SB_RGBA_DRV is begin
  RGB0 <= '0' when (CURREN and RGBLEDEN and RGB0PWM) = '1' else 'Z';
  RGB1 <= '0' when (CURREN and RGBLEDEN and RGB1PWM) = '1' else 'Z';
  RGB2 <= '0' when (CURREN and RGBLEDEN and RGB2PWM) = '1' else 'Z';
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFF is port (Q : out std_ulogic := '0'; C, D : in std_ulogic := '0'); end;
architecture model of SB_DFF is begin Q <= D when rising_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFSR is port (Q : out std_ulogic := '0'; C, R, D : in std_ulogic := '0'); end;
architecture model of SB_DFFSR is begin Q <= D and not R when rising_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFR is port (Q : out std_ulogic := '0'; C, R, D : in std_ulogic := '0'); end;
architecture model of SB_DFFR is begin Q <= '0' when R = '1' else D when rising_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFSS is port (Q : out std_ulogic := '0'; C, S, D : in std_ulogic := '0'); end;
architecture model of SB_DFFSS is begin Q <= D or S when rising_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFS is port (Q : out std_ulogic := '0'; C, S, D : in std_ulogic := '0'); end;
architecture model of SB_DFFS is begin Q <= '1' when S = '1' else D when rising_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFE is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    D : in std_ulogic := '0');
end;
architecture model of SB_DFFE is begin Q <= D when rising_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
-- In the iCE40, a synchronous set or reset needs the enable.
entity SB_DFFESR is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    R, D : in std_ulogic := '0');
end;
architecture model of SB_DFFESR is begin Q <= D and not R when rising_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFER is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    R, D : in std_ulogic := '0');
end;
architecture model of SB_DFFER is begin
  Q <= '0' when R = '1' else D when rising_edge(C) and E = '1';
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFESS is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    S, D : in std_ulogic := '0');
end;
architecture model of SB_DFFESS is begin Q <= D or S when rising_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFES is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    S, D : in std_ulogic := '0');
end;
architecture model of SB_DFFES is begin
  Q <= '1' when S = '1' else D when rising_edge(C) and E = '1';
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFN is port (Q : out std_ulogic := '0'; C, D : in std_ulogic := '0'); end;
architecture model of SB_DFFN is begin Q <= D when falling_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNSR is port (Q : out std_ulogic := '0'; C, R, D : in std_ulogic := '0'); end;
architecture model of SB_DFFNSR is begin Q <= D and not R when falling_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNR is port (Q : out std_ulogic := '0'; C, R, D : in std_ulogic := '0'); end;
architecture model of SB_DFFNR is begin Q <= '0' when R = '1' else D when falling_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNSS is port (Q : out std_ulogic := '0'; C, S, D : in std_ulogic := '0'); end;
architecture model of SB_DFFNSS is begin Q <= D or S when falling_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNS is port (Q : out std_ulogic := '0'; C, S, D : in std_ulogic := '0'); end;
architecture model of SB_DFFNS is begin Q <= '1' when S = '1' else D when falling_edge(C); end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNE is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    D : in std_ulogic := '0');
end;
architecture model of SB_DFFNE is begin Q <= D when falling_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNESR is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    R, D : in std_ulogic := '0');
end;
architecture model of SB_DFFNESR is begin Q <= D and not R when falling_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNER is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    R, D : in std_ulogic := '0');
end;
architecture model of SB_DFFNER is begin
  Q <= '0' when R = '1' else D when falling_edge(C) and E = '1';
end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNESS is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    S, D : in std_ulogic := '0');
end;
architecture model of SB_DFFNESS is begin Q <= D or S when falling_edge(C) and E = '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity SB_DFFNES is
  port (
    Q : out std_ulogic := '0';
    C : in std_ulogic := '0';
    E : in std_ulogic := '1';
    S, D : in std_ulogic := '0');
end;
architecture model of SB_DFFNES is begin
  Q <= '1' when S = '1' else D when falling_edge(C) and E = '1';
end;
