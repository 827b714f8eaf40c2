-- A producer at 1 MHz hands bytes to a pin driver at 100 kHz, with a four-phase handshake.
library ieee;
use ieee.std_logic_1164.all;

entity crossing is
  port (fast_clk, slow_clk : in  std_logic;
        lcd_rs, lcd_e      : out std_logic := '0';
        lcd_db             : out std_logic_vector(7 downto 0) := (others => '0'));
end;

architecture two_domains of crossing is
  type words is array (natural range <>) of std_logic_vector(11 downto 0);
  -- The first digit is RS. The text is "CDC ok".
  constant rom : words := (x"038", x"00C", x"001", x"006",
                           x"143", x"144", x"143", x"120", x"16F", x"16B");

  signal word               : std_logic_vector(8 downto 0) := (others => '0');
  signal req, ack           : std_logic := '0';
  signal req_sync, ack_sync : std_logic_vector(1 downto 0) := "00";
  signal position           : natural range 0 to rom'length := 0;
  signal timer              : natural range 0 to 2047 := 2000;
  signal stage              : natural range 0 to 3 := 0;
begin
  producer : process
  begin
    wait until rising_edge(fast_clk);
    ack_sync <= ack_sync(0) & ack;
    if req = '1' then
      if ack_sync(1) = '1' then req <= '0'; end if;
    elsif ack_sync(1) = '0' and position < rom'length then
      word     <= rom(position)(8 downto 0);
      position <= position + 1;
      req      <= '1';
    end if;
  end process;

  pins : process
  begin
    wait until rising_edge(slow_clk);
    req_sync <= req_sync(0) & req;
    if timer /= 0 then
      timer <= timer - 1;
    elsif stage = 0 and req_sync(1) = '1' then
      lcd_rs <= word(8);
      lcd_db <= word(7 downto 0);
      stage  <= 1;
    elsif stage = 1 then
      lcd_e <= '1';
      stage <= 2;
    elsif stage = 2 then
      lcd_e <= '0';
      ack   <= '1';
      stage <= 3;
      if word = '0' & x"01" then timer <= 220; else timer <= 5; end if;
    elsif stage = 3 and req_sync(1) = '0' then
      ack   <= '0';
      stage <= 0;
    end if;
  end process;
end;
