-- A 4-bit driver that polls the busy flag once the timed part of the init is over.
-- The clock is 1 MHz, and an E pulse takes four clocks.
library ieee;
use ieee.std_logic_1164.all;

entity poll_nibbles is
  port (
    clk    : in    std_logic;
    rst_n  : in    std_logic;
    lcd_rs : out   std_logic;
    lcd_rw : out   std_logic;
    lcd_e  : out   std_logic;
    lcd_db : inout std_logic_vector(7 downto 4)
  );
end entity;

architecture rtl of poll_nibbles is
  -- The lone nibbles, four instructions, and "Poll 4".
  constant script : std_logic_vector(0 to 95) := x"3332_280C0106_506F6C6C2034";

  type job_t is (wake, status_high, status_low, write_high, write_low, stop);
  signal job     : job_t;
  signal beat    : natural range 0 to 3;
  signal nibble  : natural range 0 to 24;
  signal pause   : natural range 0 to 16000;
  signal busy    : std_logic;
  signal reading : std_logic;
  signal output  : std_logic_vector(3 downto 0);
begin
  lcd_rw <= reading;
  lcd_db <= output when reading = '0' else "ZZZZ";

  sequencer : process (clk) is
  begin
    if rising_edge(clk) then
      if rst_n = '0' then
        job     <= wake;
        beat    <= 0;
        nibble  <= 0;
        pause   <= 16000;
        reading <= '0';
        output  <= x"0";
        lcd_rs  <= '0';
        lcd_e   <= '0';
      elsif pause > 0 then
        pause <= pause - 1;
      elsif job /= stop then
        beat <= (beat + 1) mod 4;
        case beat is
          when 0 =>
            lcd_rs <= '0';
            if job = status_high or job = status_low then
              reading <= '1';
            else
              reading <= '0';
              output  <= script(4 * nibble to 4 * nibble + 3);
              nibble  <= nibble + 1;
              if nibble >= 12 then
                lcd_rs <= '1';
              end if;
            end if;
          when 1 =>
            lcd_e <= '1';
          when 2 =>
            lcd_e <= '0';
            if job = status_high then
              busy <= lcd_db(7);
            end if;
          when 3 =>
            case job is
              when wake =>
                pause <= 4200;
                if nibble = 4 then
                  job <= status_high;
                end if;
              when status_high => job <= status_low;
              when status_low =>
                if busy = '1' then job <= status_high; else job <= write_high; end if;
              when write_high => job <= write_low;
              when others =>
                if nibble = 24 then job <= stop; else job <= status_high; end if;
            end case;
        end case;
      end if;
    end if;
  end process;
end architecture;
