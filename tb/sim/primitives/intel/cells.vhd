-- Intel (Altera) buffers, flip-flops and simple LPM functions.

library ieee; use ieee.std_logic_1164.all;
entity global is port (a_in : in std_ulogic := '0'; a_out : out std_ulogic); end;
architecture model of global is begin a_out <= a_in; end;

library ieee; use ieee.std_logic_1164.all;
entity lcell is port (a_in : in std_ulogic := '0'; a_out : out std_ulogic); end;
architecture model of lcell is begin a_out <= a_in; end;

library ieee; use ieee.std_logic_1164.all;
entity opndrn is port (a_in : in std_ulogic := '0'; a_out : out std_ulogic); end;
architecture model of opndrn is begin a_out <= '0' when to_x01(a_in) = '0' else 'Z'; end;

library ieee; use ieee.std_logic_1164.all;
entity tri is
  port (a_in : in std_ulogic := '0'; oe : in std_ulogic := '1'; a_out : out std_ulogic);
end;
architecture model of tri is begin a_out <= a_in when to_x01(oe) = '1' else 'Z'; end;

library ieee; use ieee.std_logic_1164.all;
entity alt_inbuf is port (i : in std_ulogic := '0'; o : out std_ulogic); end;
architecture model of alt_inbuf is begin o <= to_x01(i); end;

library ieee; use ieee.std_logic_1164.all;
entity alt_outbuf is port (i : in std_ulogic := '0'; o : out std_ulogic); end;
architecture model of alt_outbuf is begin o <= to_x01(i); end;

library ieee; use ieee.std_logic_1164.all;
entity alt_outbuf_tri is port (i, oe : in std_ulogic := '0'; o : out std_ulogic); end;
architecture model of alt_outbuf_tri is begin o <= i when to_x01(oe) = '1' else 'Z'; end;

library ieee; use ieee.std_logic_1164.all;
entity alt_iobuf is
  port (i, oe : in std_ulogic := '0'; io : inout std_logic := 'Z'; o : out std_ulogic);
end;
architecture model of alt_iobuf is begin
  io <= i when to_x01(oe) = '1' else 'Z';
  o <= to_x01(io);
end;

library ieee; use ieee.std_logic_1164.all;
entity dff is
  port (d, clk : in std_ulogic := '0'; clrn, prn : in std_ulogic := '1'; q : out std_ulogic);
end;
architecture model of dff is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (InvertControls => '1')
    port map (clk_i => clk, d_i => d, clear_i => clrn, preset_i => prn, q_o => q);
end;

library ieee; use ieee.std_logic_1164.all;
entity dffe is
  port (d, clk : in std_ulogic := '0'; ena, clrn, prn : in std_ulogic := '1'; q : out std_ulogic);
end;
architecture model of dffe is begin
  u_flop : entity work.lcdcheck_flip_flop
    generic map (InvertControls => '1')
    port map (clk_i => clk, d_i => d, clear_i => clrn, preset_i => prn, enable_i => ena, q_o => q);
end;

library ieee; use ieee.std_logic_1164.all;
entity tff is
  port (t, clk : in std_ulogic := '0'; clrn, prn : in std_ulogic := '1'; q : out std_ulogic := '0');
end;
architecture model of tff is begin
  process (clk, clrn, prn)
    variable state : std_ulogic := '0';
  begin
    if clrn = '0' then
      state := '0';
    elsif prn = '0' then
      state := '1';
    elsif rising_edge(clk) then
      state := state xor t;
    end if;
    q <= state;
  end process;
end;

library ieee; use ieee.std_logic_1164.all;
entity tffe is
  port (
    t, clk : in std_ulogic := '0';
    ena, clrn, prn : in std_ulogic := '1';
    q : out std_ulogic := '0');
end;
architecture model of tffe is begin
  process (clk, clrn, prn)
    variable state : std_ulogic := '0';
  begin
    if clrn = '0' then
      state := '0';
    elsif prn = '0' then
      state := '1';
    elsif rising_edge(clk) and ena = '1' then
      state := state xor t;
    end if;
    q <= state;
  end process;
end;

library ieee; use ieee.std_logic_1164.all; use work.lcdcheck_primitives_pkg.all;
entity dffeas is
  generic (power_up : string := "DONT_CARE");
  port (
    d, clk : in std_ulogic := '0';
    ena, clrn, prn : in std_ulogic := '1';
    aload : in std_ulogic := '0';
    asdata : in std_ulogic := '1';
    sclr, sload : in std_ulogic := '0';
    devclrn, devpor : in std_ulogic := '1';
    q : out std_ulogic);
end;
architecture model of dffeas is begin
  process (clk, clrn, prn, aload, asdata)
    variable state : std_ulogic := to_stdulogic(bit'val(boolean'pos(same_text(power_up, "high"))));
  begin
    if clrn = '0' then
      state := '0';
    elsif prn = '0' then
      state := '1';
    elsif aload = '1' then
      state := asdata;
    elsif rising_edge(clk) and ena = '1' then
      state := not sclr and ((sload and asdata) or (not sload and d));
    end if;
    q <= state;
  end process;
end;

library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity lpm_constant is
  generic (lpm_width : natural := 1; lpm_cvalue : natural := 0);
  port (result : out std_logic_vector(lpm_width - 1 downto 0));
end;
architecture model of lpm_constant is begin
  result <= std_logic_vector(to_unsigned(lpm_cvalue, lpm_width));
end;

library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
-- A value of "UNUSED" means all ones for lpm_avalue and lpm_svalue, and 0 for lpm_pvalue.
entity lpm_counter is
  generic (
    lpm_width : natural := 1;
    lpm_modulus : natural := 0;
    lpm_direction, lpm_avalue, lpm_svalue, lpm_pvalue : string := "UNUSED";
    lpm_port_updown : string := "PORT_CONNECTIVITY");
  port (
    data : in std_logic_vector(lpm_width - 1 downto 0) := (others => '0');
    clock : in std_ulogic := '0';
    clk_en, cnt_en, updown : in std_ulogic := '1';
    sload, sset, sclr, aload, aset, aclr : in std_ulogic := '0';
    cin : in std_ulogic := '1';
    cout : out std_ulogic;
    q : out std_logic_vector(lpm_width - 1 downto 0);
    eq : out std_logic_vector(15 downto 0));
end;
architecture model of lpm_counter is
  subtype count_t is unsigned(lpm_width - 1 downto 0);

  -- The value of a text of digits.
  function decimal(text : string; unused : count_t) return count_t is
    variable value : unsigned(lpm_width + 3 downto 0) := (others => '0');
  begin
    if text = "UNUSED" then
      return unused;
    end if;
    for i in text'range loop
      value := resize(value * 10, value'length) + (character'pos(text(i)) - character'pos('0'));
    end loop;
    return value(count_t'range);
  end;

  constant Zero : count_t := (others => '0');
  constant Last : count_t := resize(to_unsigned(lpm_modulus, 31), lpm_width) - 1;
  constant AsyncValue : count_t := decimal(lpm_avalue, not Zero);
  constant SyncValue : count_t := decimal(lpm_svalue, not Zero);
  constant ByPort : boolean := lpm_port_updown = "PORT_USED"
    or (lpm_port_updown /= "PORT_UNUSED" and lpm_direction /= "UP" and lpm_direction /= "DOWN");
  signal count : count_t := decimal(lpm_pvalue, Zero);
  signal up, at_end : boolean;
begin
  up <= updown = '1' when ByPort else lpm_direction /= "DOWN";
  at_end <= (up and count = Last) or (not up and count = Zero);

  process (clock, aclr, aset, aload, data)
  begin
    if aclr = '1' then
      count <= Zero;
    elsif aset = '1' then
      count <= AsyncValue;
    elsif aload = '1' then
      count <= unsigned(data);
    elsif rising_edge(clock) and clk_en = '1' then
      if sclr = '1' then
        count <= Zero;
      elsif sset = '1' then
        count <= SyncValue;
      elsif sload = '1' then
        count <= unsigned(data);
      elsif cnt_en /= '1' or cin /= '1' then
        null;
      elsif up and at_end then
        count <= Zero;
      elsif up then
        count <= count + 1;
      elsif at_end then
        count <= Last;
      else
        count <= count - 1;
      end if;
    end if;
  end process;

  q <= std_logic_vector(count);
  cout <= cin when at_end else '0';
  eq <= std_logic_vector(shift_left(to_unsigned(1, 16), to_integer(count))) when count < 16 else
        (others => '0');
end;
