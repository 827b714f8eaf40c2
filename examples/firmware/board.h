/* What the driver needs from its board. The target has one implementation, and the test another. */
#ifndef BOARD_H_
#define BOARD_H_

#include <stdint.h>

void board_set_e(int level);
void board_set_rs(int level);
void board_set_nibble(uint8_t nibble); /* DB7..4; R/W is tied low */
void board_delay_us(uint32_t microseconds);

#endif /* BOARD_H_ */
