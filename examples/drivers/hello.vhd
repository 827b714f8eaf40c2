-- Polls the busy flag of an 8-bit LCD, and writes one line. With setup_clocks = 0 it has the most
-- common fault of all: RS and R/W move as E rises.
--
--   lcdcheck sim hello.vhd --clock 10MHz
--   lcdcheck sim hello.vhd --clock 10MHz -G setup_clocks=0
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity hello is
  generic (setup_clocks : natural := 1);
  port (
    clk    : in    std_logic;  -- 10 MHz
    reset  : in    std_logic;
    lcd_rs : out   std_logic;
    lcd_rw : out   std_logic;
    lcd_e  : out   std_logic;
    lcd_db : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of hello is
  -- Function set, display on, entry mode and clear, and then the text.
  constant script   : string  := character'val(16#38#) & FF & ACK & SOH & "Hello, VHDL";
  constant power_on : natural := 400_000;
  constant fall     : natural := setup_clocks + 5;
  constant cycle    : natural := 12;

  signal step    : positive range 1 to script'length + 1;
  signal phase   : integer range -power_on to cycle;
  signal polling : boolean;
begin
  process (clk, reset)
  begin
    if reset = '1' then
      step    <= 1;
      phase   <= -power_on;
      polling <= false;
      lcd_rs  <= '0';
      lcd_rw  <= '0';
      lcd_e   <= '0';
      lcd_db  <= (others => 'Z');
    elsif rising_edge(clk) then
      if phase = cycle then
        phase <= 0;
      elsif step <= script'length or phase /= 0 then
        phase <= phase + 1;
        if phase = 0 and polling then
          lcd_rs <= '0';
          lcd_rw <= '1';
          lcd_db <= (others => 'Z');
        elsif phase = 0 then
          lcd_rw <= '0';
          lcd_db <= std_logic_vector(to_unsigned(character'pos(script(step)), 8));
          if step > 4 then
            lcd_rs <= '1';
          end if;
        end if;
        if phase = setup_clocks then
          lcd_e <= '1';
        elsif phase = fall then
          lcd_e   <= '0';
          polling <= not polling or lcd_db(7) /= '0';
          if not polling then
            step <= step + 1;
          end if;
        end if;
      end if;
    end if;
  end process;
end architecture;
