library ieee;
use ieee.std_logic_1164.all;
use work.lcdcheck_pkg.all;

entity bench is
  generic (Hurry : boolean := false);  -- Makes the design faulty
end entity;

architecture test of bench is
  signal clk       : std_logic := '0';
  signal e, rs, rw : std_logic;
  signal db        : std_logic_vector(7 downto 0);
  signal errors    : natural;
  signal screen    : lcdcheck_screen_t;
begin
  clk <= not clk after 50 ns;

  u_greeter : entity work.greeter port map (clk, Hurry, e, rs, rw, db);

  u_lcd : entity work.lcdcheck_lcd
    generic map (Part => "MC21605G6W-GPR", Options => "--expect Hello")
    port map (e_i => e, rs_i => rs, rw_i => rw, db_io => db,
              error_count_o => errors, screen_o => screen);

  process is
  begin
    wait for 56 ms;
    report "The LCD shows '" & row(screen, 0) & "' after " & to_string(errors) & " errors.";
    std.env.finish;
  end process;
end architecture;
