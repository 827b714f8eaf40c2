-- Writes to an RW1063 at 400 kHz, one byte to a frame. The clock is 4 MHz, so a bit has ten clocks.
library ieee;
use ieee.std_logic_1164.all;

entity i2c_fast is
  port (clk, reset_n : in    std_logic;
        scl, sda     : inout std_logic);
end i2c_fast;

architecture logic of i2c_fast is
  constant low_clocks : natural := 6;
  -- Four instructions, and "400k".
  constant script     : std_logic_vector(8 to 71) := x"380C0106_3430306B";

  type machine is (waiting, start, shift, stop);
  signal state            : machine;
  signal delay            : natural range 0 to 162000;
  signal tick             : natural range 0 to 9;
  signal bits             : natural range 0 to 27;
  signal item             : natural range 1 to 9;
  signal frame            : std_logic_vector(26 downto 0);
  signal scl_int, sda_int : std_logic;
begin
  scl <= '0' when scl_int = '0' else 'Z';
  sda <= '0' when sda_int = '0' else 'Z';

  process (clk, reset_n)
    variable control : std_logic_vector(7 downto 0);
  begin
    if reset_n = '0' then
      state   <= waiting;
      delay   <= 162000;
      item    <= 1;
      scl_int <= '1';
      sda_int <= '1';
    elsif rising_edge(clk) then
      tick <= (tick + 1) mod 10;
      case state is
        when waiting =>
          tick <= 0;
          if delay > 0 then
            delay <= delay - 1;
          elsif item <= 8 then
            if item > 4 then control := x"40"; else control := x"00"; end if;
            -- Each byte is followed by a 1, which releases SDA for the acknowledge.
            frame <= x"78" & '1' & control & '1' & script(8 * item to 8 * item + 7) & '1';
            bits  <= 27;
            state <= start;
          end if;
        when start =>
          if tick = 6 then sda_int <= '0'; end if;
          if tick = 9 then state <= shift; end if;
        when shift =>
          if tick = 0 then scl_int <= '0'; end if;
          if tick = low_clocks then scl_int <= '1'; end if;
          if tick = 1 then
            if bits = 0 then sda_int <= '0'; else sda_int <= frame(bits - 1); end if;
          end if;
          if tick = 9 then
            if bits = 0 then state <= stop; else bits <= bits - 1; end if;
          end if;
        when stop =>
          sda_int <= '1';
          if item = 3 then delay <= 40000; else delay <= 400; end if;
          item  <= item + 1;
          state <= waiting;
      end case;
    end if;
  end process;
end logic;
