-- Writes to an RW1063 over SPI, with every pin decoded from one counter. The clock is 8 MHz, and
-- SCLK is a quarter of that.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity spi_counter is
  port (
    clk  : in  std_logic;
    cs_n : out std_logic := '1';
    sclk : out std_logic := '1';
    mosi : out std_logic := '0';
    rs   : out std_logic := '0'
  );
end entity;

architecture decoded of spi_counter is
  type step_t is record
    rs     : std_logic;
    code   : unsigned(7 downto 0);
    micros : positive;
  end record;
  type steps_t is array (natural range <>) of step_t;
  constant steps : steps_t := (
    ('0', x"38", 110), ('0', x"0C", 110), ('0', x"01", 10100), ('0', x"06", 110),
    ('1', x"53", 30), ('1', x"50", 30), ('1', x"49", 30));

  signal t : integer := -8 * 40100;
  signal n : natural := 0;
begin
  process (clk)
  begin
    if rising_edge(clk) and n < steps'length then
      t <= t + 1;
      if t = 0 then
        cs_n <= '0';
        rs   <= steps(n).rs;
      end if;
      if t >= 4 and t < 36 then
        if t mod 4 < 2 then sclk <= '0'; else sclk <= '1'; end if;
        mosi <= steps(n).code(8 - t / 4);
      end if;
      if t = 36 then
        cs_n <= '1';
      end if;
      if t = 8 * steps(n).micros then
        t <= 0;
        n <= n + 1;
      end if;
    end if;
  end process;
end architecture;
