-- greeter.sv in VHDL, with the data bus as one port.
library ieee;
use ieee.std_logic_1164.all;

entity greeter is
  port (
    clk_i           : in    std_logic;  -- 10 MHz
    hurry_i         : in    boolean;
    e_o, rs_o, rw_o : out   std_logic := '0';
    db_io           : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of greeter is
  constant Steps       : natural := 13;
  constant ClearStep   : natural := 5;
  constant FirstLetter : natural := 8;
  constant Script      : std_logic_vector(0 to 8 * Steps - 1) := x"30_30_30_38_08_01_06_0C_48656C6C6F";

  -- Time passes in slots of 20 clocks, each with room for one transfer.
  signal phase_q      : natural := 0;
  signal idle_slots_q : natural := 20_000;
  signal step_q       : natural := 0;
  signal polling_q    : boolean := false;
  signal db_q         : std_logic_vector(7 downto 0) := x"00";
  signal active       : boolean;
begin
  active <= idle_slots_q = 0 and step_q < Steps;
  db_io  <= db_q when rw_o = '0' else (others => 'Z');

  process (clk_i) is
  begin
    if rising_edge(clk_i) then
      phase_q <= (phase_q + 1) mod 20;
      if phase_q = 19 and idle_slots_q /= 0 then
        idle_slots_q <= idle_slots_q - 1;
      elsif phase_q = 0 and active then
        rw_o <= '1' when polling_q else '0';
        rs_o <= '1' when not polling_q and step_q >= FirstLetter else '0';
        db_q <= Script(8 * step_q to 8 * step_q + 7);
      elsif phase_q = 2 and active then
        e_o <= '1';
      elsif e_o = '1' and (phase_q = 7 or (hurry_i and phase_q = 4)) then
        e_o <= '0';
        if polling_q then
          polling_q <= db_io(7) = '1';
        else
          step_q <= step_q + 1;
          if step_q < 3 then
            idle_slots_q <= 2100;
          else
            polling_q <= not (hurry_i and step_q = ClearStep);
          end if;
        end if;
      end if;
    end if;
  end process;
end architecture;
