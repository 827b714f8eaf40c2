#include "display.h"

#include <lcdcheck/c_api.h>

#include "board.h"

static lcdcheck_lcd* lcd;

void board_set_e(int level) { lcdcheck_write_pin(lcd, LCDCHECK_E, level); }
void board_set_rs(int level) { lcdcheck_write_pin(lcd, LCDCHECK_RS, level); }
void board_set_nibble(uint8_t nibble) { lcdcheck_write_pins(lcd, 0xF0, (uint32_t)nibble << 4); }
void board_delay_us(uint32_t microseconds) { lcdcheck_delay_us(lcd, microseconds); }

int main(void) {
  lcd = lcdcheck_open("--corner slow --expect 'Hello from C'", LCDCHECK_RESPONDER);
  lcdcheck_set_gpio_ps(lcd, 125000); /* Two clocks at 16 MHz */

  display_init();
  display_print("Hello from C");

  const int verdict = lcdcheck_finish(lcd);
  lcdcheck_close(lcd);
  return verdict;
}
