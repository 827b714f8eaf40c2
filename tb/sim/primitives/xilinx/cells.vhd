-- Xilinx look-up tables, multiplexers, carry logic, shift registers and distributed RAMs.

library ieee; use ieee.std_logic_1164.all;
entity VCC is port (P : out std_ulogic := '1'); end;
architecture model of VCC is begin P <= '1'; end;

library ieee; use ieee.std_logic_1164.all;
entity GND is port (G : out std_ulogic := '0'); end;
architecture model of GND is begin G <= '0'; end;

library ieee; use ieee.std_logic_1164.all;
entity INV is port (O : out std_ulogic; I : in std_ulogic := '0'); end;
architecture model of INV is begin O <= not I; end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT1 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0 : in std_ulogic := '0');
end;
architecture model of LUT1 is begin O <= init_bit(INIT, value_of((0 => I0))); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT2 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0, I1 : in std_ulogic := '0');
end;
architecture model of LUT2 is begin O <= init_bit(INIT, value_of(I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT3 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0');
end;
architecture model of LUT3 is begin O <= init_bit(INIT, value_of(I2 & I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT4 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0');
end;
architecture model of LUT4 is begin O <= init_bit(INIT, value_of(I3 & I2 & I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT5 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0');
end;
architecture model of LUT5 is begin O <= init_bit(INIT, value_of(I4 & I3 & I2 & I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT6 is
  generic (INIT : bit_vector := X"0");
  port (O : out std_ulogic; I0, I1, I2, I3, I4, I5 : in std_ulogic := '0');
end;
architecture model of LUT6 is begin O <= init_bit(INIT, value_of(I5 & I4 & I3 & I2 & I1 & I0)); end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity LUT6_2 is
  generic (INIT : bit_vector := X"0");
  port (O5, O6 : out std_ulogic; I0, I1, I2, I3, I4, I5 : in std_ulogic := '0');
end;
architecture model of LUT6_2 is begin
  O5 <= init_bit(INIT, value_of(I4 & I3 & I2 & I1 & I0));
  O6 <= init_bit(INIT, value_of(I5 & I4 & I3 & I2 & I1 & I0));
end;

library ieee; use ieee.std_logic_1164.all;
entity MUXF5 is port (O : out std_ulogic; I0, I1, S : in std_ulogic := '0'); end;
architecture model of MUXF5 is begin O <= I1 when S = '1' else I0; end;

library ieee; use ieee.std_logic_1164.all;
entity MUXF6 is port (O : out std_ulogic; I0, I1, S : in std_ulogic := '0'); end;
architecture model of MUXF6 is begin O <= I1 when S = '1' else I0; end;

library ieee; use ieee.std_logic_1164.all;
entity MUXF7 is port (O : out std_ulogic; I0, I1, S : in std_ulogic := '0'); end;
architecture model of MUXF7 is begin O <= I1 when S = '1' else I0; end;

library ieee; use ieee.std_logic_1164.all;
entity MUXF8 is port (O : out std_ulogic; I0, I1, S : in std_ulogic := '0'); end;
architecture model of MUXF8 is begin O <= I1 when S = '1' else I0; end;

library ieee; use ieee.std_logic_1164.all;
entity MUXCY is port (O : out std_ulogic; CI, DI, S : in std_ulogic := '0'); end;
architecture model of MUXCY is begin O <= CI when S = '1' else DI; end;

library ieee; use ieee.std_logic_1164.all;
entity XORCY is port (O : out std_ulogic; CI, LI : in std_ulogic := '0'); end;
architecture model of XORCY is begin O <= CI xor LI; end;

library ieee; use ieee.std_logic_1164.all;
entity MULT_AND is port (LO : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of MULT_AND is begin LO <= I0 and I1; end;

library ieee; use ieee.std_logic_1164.all;
entity CARRY4 is
  port (
    CO, O : out std_logic_vector(3 downto 0);
    CI, CYINIT : in std_ulogic := '0';
    DI, S : in std_logic_vector(3 downto 0) := (others => '0'));
end;
architecture model of CARRY4 is begin
  process (CI, CYINIT, DI, S)
    variable carry : std_ulogic;
  begin
    carry := CI or CYINIT;
    for i in 0 to 3 loop
      O(i) <= S(i) xor carry;
      if S(i) /= '1' then
        carry := DI(i);
      end if;
      CO(i) <= carry;
    end loop;
  end process;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity SRL16 is
  generic (INIT : bit_vector := X"0"; IS_CLK_INVERTED : bit := '0');
  port (Q : out std_ulogic; A0, A1, A2, A3 : in std_ulogic := '0'; CLK, D : in std_ulogic := '0');
end;
architecture model of SRL16 is
  signal bits : std_ulogic_vector(15 downto 0) := init_bits(INIT, 16);
begin
  process (CLK)
  begin
    if active_edge(CLK, IS_CLK_INVERTED) then
      bits <= bits(14 downto 0) & D;
    end if;
  end process;
  Q <= bits(value_of(A3 & A2 & A1 & A0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity SRL16E is
  generic (INIT : bit_vector := X"0"; IS_CLK_INVERTED : bit := '0');
  port (
    Q : out std_ulogic;
    A0, A1, A2, A3 : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    CLK, D : in std_ulogic := '0');
end;
architecture model of SRL16E is
  signal bits : std_ulogic_vector(15 downto 0) := init_bits(INIT, 16);
begin
  process (CLK)
  begin
    if active_edge(CLK, IS_CLK_INVERTED) and CE = '1' then
      bits <= bits(14 downto 0) & D;
    end if;
  end process;
  Q <= bits(value_of(A3 & A2 & A1 & A0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity SRLC16E is
  generic (INIT : bit_vector := X"0"; IS_CLK_INVERTED : bit := '0');
  port (
    Q, Q15 : out std_ulogic;
    A0, A1, A2, A3 : in std_ulogic := '0';
    CE : in std_ulogic := '1';
    CLK, D : in std_ulogic := '0');
end;
architecture model of SRLC16E is
  signal bits : std_ulogic_vector(15 downto 0) := init_bits(INIT, 16);
begin
  process (CLK)
  begin
    if active_edge(CLK, IS_CLK_INVERTED) and CE = '1' then
      bits <= bits(14 downto 0) & D;
    end if;
  end process;
  Q <= bits(value_of(A3 & A2 & A1 & A0));
  Q15 <= bits(15);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity SRLC32E is
  generic (INIT : bit_vector := X"0"; IS_CLK_INVERTED : bit := '0');
  port (
    Q, Q31 : out std_ulogic;
    A : in std_logic_vector(4 downto 0) := (others => '0');
    CE : in std_ulogic := '1';
    CLK, D : in std_ulogic := '0');
end;
architecture model of SRLC32E is
  signal bits : std_ulogic_vector(31 downto 0) := init_bits(INIT, 32);
begin
  process (CLK)
  begin
    if active_edge(CLK, IS_CLK_INVERTED) and CE = '1' then
      bits <= bits(30 downto 0) & D;
    end if;
  end process;
  Q <= bits(value_of(std_ulogic_vector(A)));
  Q31 <= bits(31);
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM16X1S is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (O : out std_ulogic; A0, A1, A2, A3, D, WCLK, WE : in std_ulogic := '0');
end;
architecture model of RAM16X1S is
  signal bits : std_ulogic_vector(15 downto 0) := init_bits(INIT, 16);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  O <= bits(value_of(A3 & A2 & A1 & A0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM16X1D is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (
    DPO, SPO : out std_ulogic;
    A0, A1, A2, A3, D, DPRA0, DPRA1, DPRA2, DPRA3, WCLK, WE : in std_ulogic := '0');
end;
architecture model of RAM16X1D is
  signal bits : std_ulogic_vector(15 downto 0) := init_bits(INIT, 16);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  SPO <= bits(value_of(A3 & A2 & A1 & A0));
  DPO <= bits(value_of(DPRA3 & DPRA2 & DPRA1 & DPRA0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM32X1S is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (O : out std_ulogic; A0, A1, A2, A3, A4, D, WCLK, WE : in std_ulogic := '0');
end;
architecture model of RAM32X1S is
  signal bits : std_ulogic_vector(31 downto 0) := init_bits(INIT, 32);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A4 & A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  O <= bits(value_of(A4 & A3 & A2 & A1 & A0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM32X1D is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (
    DPO, SPO : out std_ulogic;
    A0, A1, A2, A3, A4, D, DPRA0, DPRA1, DPRA2, DPRA3, DPRA4, WCLK, WE : in std_ulogic := '0');
end;
architecture model of RAM32X1D is
  signal bits : std_ulogic_vector(31 downto 0) := init_bits(INIT, 32);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A4 & A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  SPO <= bits(value_of(A4 & A3 & A2 & A1 & A0));
  DPO <= bits(value_of(DPRA4 & DPRA3 & DPRA2 & DPRA1 & DPRA0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM64X1S is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (O : out std_ulogic; A0, A1, A2, A3, A4, A5, D, WCLK, WE : in std_ulogic := '0');
end;
architecture model of RAM64X1S is
  signal bits : std_ulogic_vector(63 downto 0) := init_bits(INIT, 64);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A5 & A4 & A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  O <= bits(value_of(A5 & A4 & A3 & A2 & A1 & A0));
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity RAM64X1D is
  generic (INIT : bit_vector := X"0"; IS_WCLK_INVERTED : bit := '0');
  port (
    DPO, SPO : out std_ulogic;
    A0, A1, A2, A3, A4, A5, D, DPRA0, DPRA1, DPRA2, DPRA3, DPRA4, DPRA5, WCLK,
    WE : in std_ulogic := '0');
end;
architecture model of RAM64X1D is
  signal bits : std_ulogic_vector(63 downto 0) := init_bits(INIT, 64);
begin
  process (WCLK)
  begin
    if active_edge(WCLK, IS_WCLK_INVERTED) and WE = '1' then
      bits(value_of(A5 & A4 & A3 & A2 & A1 & A0)) <= D;
    end if;
  end process;
  SPO <= bits(value_of(A5 & A4 & A3 & A2 & A1 & A0));
  DPO <= bits(value_of(DPRA5 & DPRA4 & DPRA3 & DPRA2 & DPRA1 & DPRA0));
end;
