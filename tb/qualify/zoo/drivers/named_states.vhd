-- One state for each instruction, as in many textbooks. The clock is 500 kHz.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity named_states is
  port (
    clk, reset            : in  std_logic;
    lcd_rs, lcd_rw, lcd_e : out std_logic;
    lcd_data              : out std_logic_vector(7 downto 0));
end named_states;

architecture behavioral of named_states is
  type state_type is (power_up, function_set, display_on, clear, entry_mode, print, finished);
  constant message : string := "Textbook";
  signal state     : state_type;
  signal count     : integer range 0 to 10000;
  signal letter    : integer range message'range;
begin
  lcd_rw <= '0';

  process (clk, reset)
    procedure send(rs : std_logic; code, clocks : natural; following : state_type) is
    begin
      if count = 0 then
        lcd_rs   <= rs;
        lcd_data <= std_logic_vector(to_unsigned(code, 8));
      elsif count = 1 then
        lcd_e <= '1';
      elsif count = 2 then
        lcd_e <= '0';
      elsif count = clocks - 1 then
        count <= 0;
        state <= following;
      end if;
    end procedure;
  begin
    if reset = '1' then
      state    <= power_up;
      count    <= 0;
      letter   <= 1;
      lcd_e    <= '0';
      lcd_rs   <= '0';
      lcd_data <= x"00";
    elsif rising_edge(clk) then
      count <= count + 1;
      case state is
        when power_up =>
          if count = 9999 then
            count <= 0;
            state <= function_set;
          end if;
        when function_set => send('0', 16#38#, 30, display_on);
        when display_on   => send('0', 16#0C#, 30, clear);
        when clear        => send('0', 16#01#, 1100, entry_mode);
        when entry_mode   => send('0', 16#06#, 30, print);
        when print =>
          send('1', character'pos(message(letter)), 30, print);
          if count = 29 then
            if letter = message'high then
              state <= finished;
            else
              letter <= letter + 1;
            end if;
          end if;
        when finished => count <= 0;
      end case;
    end if;
  end process;
end behavioral;
