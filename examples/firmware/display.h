#ifndef DISPLAY_H_
#define DISPLAY_H_

void display_init(void);
void display_print(const char* text);

#endif /* DISPLAY_H_ */
