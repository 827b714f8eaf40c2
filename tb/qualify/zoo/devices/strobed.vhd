-- An LCD controller for an 8-bit bus alone, clocked by E itself. A 270 kHz oscillator times the
-- busy flag. Its pads are outside it, and follow R/W.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity strobed is
  port (
    osc       : in  std_logic;
    rs, rw, e : in  std_logic;
    db_in     : in  std_logic_vector(7 downto 0);
    db_out    : out std_logic_vector(7 downto 0) := x"00"
  );
end entity;

architecture behaviour of strobed is
  type memory is array (natural range <>) of std_logic_vector(7 downto 0);
  signal ddram : memory(0 to 127) := (others => x"20");
  signal cgram : memory(0 to 63)  := (others => x"00");

  signal address   : natural range 0 to 127 := 0;
  signal glyphs    : boolean := false;
  signal increment : boolean := true;
  signal two_lines : boolean := false;

  -- The LCD is busy while these two differ, as they do at power-on.
  signal ordered  : std_logic := '1';
  signal finished : std_logic := '0';
  signal duration : positive  := 2700;
  signal elapsed  : positive  := 1;
begin
  answer : process (e)
  begin
    if rising_edge(e) and rw = '1' then
      if rs = '0' then
        db_out <= (ordered xor finished) & std_logic_vector(to_unsigned(address, 7));
      elsif glyphs then
        db_out <= cgram(address mod 64);
      else
        db_out <= ddram(address);
      end if;
    end if;
  end process;

  execute : process (e)
    procedure move(forward : boolean) is
      variable target : integer;
    begin
      if forward then target := address + 1; else target := address - 1; end if;
      if glyphs then
        target := target mod 64;
      elsif not two_lines then
        target := target mod 80;
      elsif target = 16#28# then target := 16#40#;
      elsif target = 16#3F# then target := 16#27#;
      elsif target = 16#68# then target := 0;
      elsif target = -1     then target := 16#67#;
      end if;
      address <= target mod 128;
    end procedure;
  begin
    if falling_edge(e) and ordered = finished and (rs = '1' or rw = '0') then
      ordered  <= not ordered;
      duration <= 10;
      if rs = '1' then
        if rw = '0' and glyphs then
          cgram(address mod 64) <= db_in;
        elsif rw = '0' then
          ddram(address) <= db_in;
        end if;
        move(increment);
      elsif db_in(7) = '1' then
        glyphs  <= false;
        address <= to_integer(unsigned(db_in(6 downto 0)));
      elsif db_in(6) = '1' then
        glyphs  <= true;
        address <= to_integer(unsigned(db_in(5 downto 0)));
      elsif db_in(5) = '1' then
        two_lines <= db_in(3) = '1';
      elsif db_in(4) = '1' then
        if db_in(3) = '0' then move(db_in(2) = '1'); end if;
      elsif db_in(3) = '1' then
        null;
      elsif db_in(2) = '1' then
        increment <= db_in(1) = '1';
      elsif db_in(1 downto 0) /= "00" then
        duration <= 410;
        glyphs   <= false;
        address  <= 0;
        if db_in(1) = '0' then
          ddram     <= (others => x"20");
          increment <= true;
        end if;
      end if;
    end if;
  end process;

  timer : process (osc)
  begin
    if rising_edge(osc) and ordered /= finished then
      elapsed <= elapsed + 1;
      if elapsed = duration then
        elapsed  <= 1;
        finished <= ordered;
      end if;
    end if;
  end process;
end architecture;
