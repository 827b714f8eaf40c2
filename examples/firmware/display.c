/* The firmware under test: a 4-bit driver that waits, and knows nothing of lcdcheck. */
#include "display.h"

#include "board.h"

static void send_nibble(uint8_t nibble, uint32_t wait_us) {
  board_set_nibble(nibble);
  board_set_e(1);
  board_delay_us(1);
  board_set_e(0);
  board_delay_us(wait_us);
}

static void send(int rs, uint8_t byte, uint32_t wait_us) {
  board_set_rs(rs);
  send_nibble(byte >> 4, 1);
  send_nibble(byte & 0x0F, wait_us);
}

void display_init(void) {
  board_delay_us(50000);
  send_nibble(0x3, 4500);
  send_nibble(0x3, 150);
  send_nibble(0x3, 70);
  send_nibble(0x2, 70);
  send(0, 0x28, 70);   /* Two lines */
  send(0, 0x0C, 70);   /* Display on */
  send(0, 0x01, 2500); /* Clear */
  send(0, 0x06, 70);   /* Left to right */
}

void display_print(const char* text) {
  while (*text != '\0') send(1, (uint8_t)*text++, 70);
}
