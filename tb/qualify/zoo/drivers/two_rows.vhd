-- Refreshes both rows for ever from a clock that it derives itself. The input clock is 200 kHz.
LIBRARY IEEE;
USE IEEE.STD_LOGIC_1164.ALL;
USE IEEE.NUMERIC_STD.ALL;

ENTITY two_rows IS
  PORT (CLK : IN  STD_LOGIC;
        RS  : OUT STD_LOGIC := '0';
        EN  : OUT STD_LOGIC := '0';
        DB  : OUT STD_LOGIC_VECTOR(7 DOWNTO 0) := X"00");
END two_rows;

ARCHITECTURE arch OF two_rows IS
  CONSTANT TEXT : STRING(1 TO 32) := "Speed   1450 rpm" & "Torque    12 Nm ";
  SIGNAL DIVIDER : UNSIGNED(2 DOWNTO 0) := "000";
  SIGNAL SLOW    : STD_LOGIC;
BEGIN
  DIVIDER <= DIVIDER + 1 WHEN RISING_EDGE(CLK);
  SLOW    <= DIVIDER(2);

  -- A slot is three slow clocks, or 120 us. The slots below 0 are the init.
  PROCESS (SLOW)
    VARIABLE SLOT  : INTEGER RANGE -170 TO 33 := -170;
    VARIABLE THIRD : INTEGER RANGE 0 TO 2 := 0;
    VARIABLE CODE  : INTEGER RANGE 0 TO 255;
  BEGIN
    IF SLOW'EVENT AND SLOW = '1' THEN
      CASE SLOT IS
        WHEN -24      => CODE := 16#38#;
        WHEN -23      => CODE := 16#0C#;
        WHEN -22      => CODE := 16#06#;
        WHEN -21      => CODE := 16#01#;
        WHEN 0        => CODE := 16#80#;
        WHEN 1 TO 16  => CODE := CHARACTER'POS(TEXT(SLOT));
        WHEN 17       => CODE := 16#C0#;
        WHEN 18 TO 33 => CODE := CHARACTER'POS(TEXT(SLOT - 1));
        WHEN OTHERS   => CODE := 0;
      END CASE;

      IF THIRD = 0 THEN
        DB <= STD_LOGIC_VECTOR(TO_UNSIGNED(CODE, 8));
        IF SLOT > 0 AND SLOT /= 17 THEN RS <= '1'; ELSE RS <= '0'; END IF;
      ELSIF THIRD = 1 THEN
        IF CODE /= 0 THEN EN <= '1'; END IF;
      ELSE
        EN <= '0';
        IF SLOT = 33 THEN SLOT := 0; ELSE SLOT := SLOT + 1; END IF;
      END IF;
      THIRD := (THIRD + 1) MOD 3;
    END IF;
  END PROCESS;
END arch;
