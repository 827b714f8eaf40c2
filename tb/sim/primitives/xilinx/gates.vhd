-- The gates of Xilinx ISE schematics. A suffix B<n> inverts the first n inputs.

library ieee; use ieee.std_logic_1164.all;
entity AND2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of AND2 is begin O <= I0 and I1; end;

library ieee; use ieee.std_logic_1164.all;
entity AND2B1 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of AND2B1 is begin O <= not I0 and I1; end;

library ieee; use ieee.std_logic_1164.all;
entity AND2B2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of AND2B2 is begin O <= not I0 and not I1; end;

library ieee; use ieee.std_logic_1164.all;
entity AND3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of AND3 is begin O <= I0 and I1 and I2; end;

library ieee; use ieee.std_logic_1164.all;
entity AND3B1 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of AND3B1 is begin O <= not I0 and I1 and I2; end;

library ieee; use ieee.std_logic_1164.all;
entity AND3B2 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of AND3B2 is begin O <= not I0 and not I1 and I2; end;

library ieee; use ieee.std_logic_1164.all;
entity AND3B3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of AND3B3 is begin O <= not I0 and not I1 and not I2; end;

library ieee; use ieee.std_logic_1164.all;
entity AND4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of AND4 is begin O <= I0 and I1 and I2 and I3; end;

library ieee; use ieee.std_logic_1164.all;
entity AND4B1 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of AND4B1 is begin O <= not I0 and I1 and I2 and I3; end;

library ieee; use ieee.std_logic_1164.all;
entity AND4B2 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of AND4B2 is begin O <= not I0 and not I1 and I2 and I3; end;

library ieee; use ieee.std_logic_1164.all;
entity AND4B3 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of AND4B3 is begin O <= not I0 and not I1 and not I2 and I3; end;

library ieee; use ieee.std_logic_1164.all;
entity AND4B4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of AND4B4 is begin O <= not I0 and not I1 and not I2 and not I3; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5 is begin O <= I0 and I1 and I2 and I3 and I4; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5B1 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5B1 is begin O <= not I0 and I1 and I2 and I3 and I4; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5B2 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5B2 is begin O <= not I0 and not I1 and I2 and I3 and I4; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5B3 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5B3 is begin O <= not I0 and not I1 and not I2 and I3 and I4; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5B4 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5B4 is begin O <= not I0 and not I1 and not I2 and not I3 and I4; end;

library ieee; use ieee.std_logic_1164.all;
entity AND5B5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of AND5B5 is begin O <= not I0 and not I1 and not I2 and not I3 and not I4; end;

library ieee; use ieee.std_logic_1164.all;
entity NAND2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NAND2 is begin O <= not (I0 and I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND2B1 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NAND2B1 is begin O <= not (not I0 and I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND2B2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NAND2B2 is begin O <= not (not I0 and not I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NAND3 is begin O <= not (I0 and I1 and I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND3B1 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NAND3B1 is begin O <= not (not I0 and I1 and I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND3B2 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NAND3B2 is begin O <= not (not I0 and not I1 and I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND3B3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NAND3B3 is begin O <= not (not I0 and not I1 and not I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NAND4 is begin O <= not (I0 and I1 and I2 and I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND4B1 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NAND4B1 is begin O <= not (not I0 and I1 and I2 and I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND4B2 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NAND4B2 is begin O <= not (not I0 and not I1 and I2 and I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND4B3 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NAND4B3 is begin O <= not (not I0 and not I1 and not I2 and I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND4B4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NAND4B4 is begin O <= not (not I0 and not I1 and not I2 and not I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5 is begin O <= not (I0 and I1 and I2 and I3 and I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5B1 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5B1 is begin O <= not (not I0 and I1 and I2 and I3 and I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5B2 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5B2 is begin O <= not (not I0 and not I1 and I2 and I3 and I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5B3 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5B3 is begin O <= not (not I0 and not I1 and not I2 and I3 and I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5B4 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5B4 is begin
  O <= not (not I0 and not I1 and not I2 and not I3 and I4);
end;

library ieee; use ieee.std_logic_1164.all;
entity NAND5B5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NAND5B5 is begin
  O <= not (not I0 and not I1 and not I2 and not I3 and not I4);
end;

library ieee; use ieee.std_logic_1164.all;
entity OR2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of OR2 is begin O <= I0 or I1; end;

library ieee; use ieee.std_logic_1164.all;
entity OR2B1 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of OR2B1 is begin O <= not I0 or I1; end;

library ieee; use ieee.std_logic_1164.all;
entity OR2B2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of OR2B2 is begin O <= not I0 or not I1; end;

library ieee; use ieee.std_logic_1164.all;
entity OR3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of OR3 is begin O <= I0 or I1 or I2; end;

library ieee; use ieee.std_logic_1164.all;
entity OR3B1 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of OR3B1 is begin O <= not I0 or I1 or I2; end;

library ieee; use ieee.std_logic_1164.all;
entity OR3B2 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of OR3B2 is begin O <= not I0 or not I1 or I2; end;

library ieee; use ieee.std_logic_1164.all;
entity OR3B3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of OR3B3 is begin O <= not I0 or not I1 or not I2; end;

library ieee; use ieee.std_logic_1164.all;
entity OR4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of OR4 is begin O <= I0 or I1 or I2 or I3; end;

library ieee; use ieee.std_logic_1164.all;
entity OR4B1 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of OR4B1 is begin O <= not I0 or I1 or I2 or I3; end;

library ieee; use ieee.std_logic_1164.all;
entity OR4B2 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of OR4B2 is begin O <= not I0 or not I1 or I2 or I3; end;

library ieee; use ieee.std_logic_1164.all;
entity OR4B3 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of OR4B3 is begin O <= not I0 or not I1 or not I2 or I3; end;

library ieee; use ieee.std_logic_1164.all;
entity OR4B4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of OR4B4 is begin O <= not I0 or not I1 or not I2 or not I3; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5 is begin O <= I0 or I1 or I2 or I3 or I4; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5B1 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5B1 is begin O <= not I0 or I1 or I2 or I3 or I4; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5B2 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5B2 is begin O <= not I0 or not I1 or I2 or I3 or I4; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5B3 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5B3 is begin O <= not I0 or not I1 or not I2 or I3 or I4; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5B4 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5B4 is begin O <= not I0 or not I1 or not I2 or not I3 or I4; end;

library ieee; use ieee.std_logic_1164.all;
entity OR5B5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of OR5B5 is begin O <= not I0 or not I1 or not I2 or not I3 or not I4; end;

library ieee; use ieee.std_logic_1164.all;
entity NOR2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NOR2 is begin O <= not (I0 or I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR2B1 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NOR2B1 is begin O <= not (not I0 or I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR2B2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of NOR2B2 is begin O <= not (not I0 or not I1); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NOR3 is begin O <= not (I0 or I1 or I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR3B1 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NOR3B1 is begin O <= not (not I0 or I1 or I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR3B2 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NOR3B2 is begin O <= not (not I0 or not I1 or I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR3B3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of NOR3B3 is begin O <= not (not I0 or not I1 or not I2); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NOR4 is begin O <= not (I0 or I1 or I2 or I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR4B1 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NOR4B1 is begin O <= not (not I0 or I1 or I2 or I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR4B2 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NOR4B2 is begin O <= not (not I0 or not I1 or I2 or I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR4B3 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NOR4B3 is begin O <= not (not I0 or not I1 or not I2 or I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR4B4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of NOR4B4 is begin O <= not (not I0 or not I1 or not I2 or not I3); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5 is begin O <= not (I0 or I1 or I2 or I3 or I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5B1 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5B1 is begin O <= not (not I0 or I1 or I2 or I3 or I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5B2 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5B2 is begin O <= not (not I0 or not I1 or I2 or I3 or I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5B3 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5B3 is begin O <= not (not I0 or not I1 or not I2 or I3 or I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5B4 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5B4 is begin O <= not (not I0 or not I1 or not I2 or not I3 or I4); end;

library ieee; use ieee.std_logic_1164.all;
entity NOR5B5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of NOR5B5 is begin
  O <= not (not I0 or not I1 or not I2 or not I3 or not I4);
end;

library ieee; use ieee.std_logic_1164.all;
entity XOR2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of XOR2 is begin O <= I0 xor I1; end;

library ieee; use ieee.std_logic_1164.all;
entity XOR3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of XOR3 is begin O <= I0 xor I1 xor I2; end;

library ieee; use ieee.std_logic_1164.all;
entity XOR4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of XOR4 is begin O <= I0 xor I1 xor I2 xor I3; end;

library ieee; use ieee.std_logic_1164.all;
entity XOR5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of XOR5 is begin O <= I0 xor I1 xor I2 xor I3 xor I4; end;

library ieee; use ieee.std_logic_1164.all;
entity XNOR2 is port (O : out std_ulogic; I0, I1 : in std_ulogic := '0'); end;
architecture model of XNOR2 is begin O <= not (I0 xor I1); end;

library ieee; use ieee.std_logic_1164.all;
entity XNOR3 is port (O : out std_ulogic; I0, I1, I2 : in std_ulogic := '0'); end;
architecture model of XNOR3 is begin O <= not (I0 xor I1 xor I2); end;

library ieee; use ieee.std_logic_1164.all;
entity XNOR4 is port (O : out std_ulogic; I0, I1, I2, I3 : in std_ulogic := '0'); end;
architecture model of XNOR4 is begin O <= not (I0 xor I1 xor I2 xor I3); end;

library ieee; use ieee.std_logic_1164.all;
entity XNOR5 is port (O : out std_ulogic; I0, I1, I2, I3, I4 : in std_ulogic := '0'); end;
architecture model of XNOR5 is begin O <= not (I0 xor I1 xor I2 xor I3 xor I4); end;
