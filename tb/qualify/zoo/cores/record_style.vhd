-- A valid/ready core in the two-process style, with all of its state in one record. It raises
-- ready only in answer to valid, for one clock. The clock is 200 kHz.
library ieee;
use ieee.std_logic_1164.all;

entity record_style is
  port (
    clk, rst : in  std_logic;
    valid    : in  std_logic;
    ready    : out std_logic;
    reg_sel  : in  std_logic;
    payload  : in  std_logic_vector(7 downto 0);
    lcd_rs   : out std_logic;
    lcd_e    : out std_logic;
    lcd_db   : out std_logic_vector(7 downto 0));
end;

architecture two_process of record_style is
  type bytes is array (0 to 3) of std_logic_vector(7 downto 0);
  constant init : bytes := (x"38", x"0C", x"01", x"06");

  type stage_type is (resting, listening, taking, raising, lowering);
  type reg_type is record
    stage : stage_type;
    step  : natural range 0 to 4;
    rest  : natural range 0 to 3200;
    ready : std_logic;
    rs, e : std_logic;
    db    : std_logic_vector(7 downto 0);
  end record;

  signal r, rin : reg_type;
begin
  comb : process (r, rst, valid, reg_sel, payload)
    variable v : reg_type;
  begin
    v       := r;
    v.ready := '0';
    case r.stage is
      when resting =>
        if r.rest > 0 then v.rest := r.rest - 1; else v.stage := listening; end if;
      when listening =>
        if r.step < 4 then
          v.rs    := '0';
          v.db    := init(r.step);
          v.step  := r.step + 1;
          v.stage := raising;
        elsif valid = '1' then
          v.ready := '1';
          v.stage := taking;
        end if;
      when taking =>
        v.rs    := reg_sel;
        v.db    := payload;
        v.stage := raising;
      when raising =>
        v.e     := '1';
        v.stage := lowering;
      when lowering =>
        v.e := '0';
        if r.rs = '0' and r.db(7 downto 2) = "000000" then v.rest := 440; else v.rest := 8; end if;
        v.stage := resting;
    end case;
    if rst = '1' then
      v.stage := resting;
      v.step  := 0;
      v.rest  := 3200;
      v.ready := '0';
      v.e     := '0';
    end if;
    rin <= v;
  end process;

  r <= rin when rising_edge(clk);

  ready  <= r.ready;
  lcd_rs <= r.rs;
  lcd_e  <= r.e;
  lcd_db <= r.db;
end;
