-- Sends one byte for each pulse on go, and answers with a pulse on done. The init is its host's
-- job, and so is the power-on wait. The clock is 100 kHz.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity go_done is
  port (
    clk      : in  std_logic;
    rst      : in  std_logic;
    go       : in  std_logic;
    char_sel : in  std_logic;
    din      : in  std_logic_vector(7 downto 0);
    done     : out std_logic;
    lcd_rs   : out std_logic;
    lcd_e    : out std_logic;
    lcd_db   : out std_logic_vector(7 downto 0)
  );
end entity go_done;

architecture rtl of go_done is
  type phase_t is (idle, enable, disable, settle);
  signal phase     : phase_t;
  signal remaining : unsigned(7 downto 0);
begin

  process (clk)
  begin
    if rising_edge(clk) then
      done <= '0';
      case phase is
        when idle =>
          if go = '1' then
            lcd_rs <= char_sel;
            lcd_db <= din;
            if char_sel = '0' and unsigned(din) <= 3 then
              remaining <= to_unsigned(220, remaining'length);
            else
              remaining <= to_unsigned(4, remaining'length);
            end if;
            phase <= enable;
          end if;
        when enable =>
          lcd_e <= '1';
          phase <= disable;
        when disable =>
          lcd_e <= '0';
          phase <= settle;
        when settle =>
          remaining <= remaining - 1;
          if remaining = 0 then
            done  <= '1';
            phase <= idle;
          end if;
      end case;
      if rst = '1' then
        phase <= idle;
        lcd_e <= '0';
      end if;
    end if;
  end process;

end architecture rtl;
