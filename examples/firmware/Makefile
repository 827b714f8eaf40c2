.PHONY: test

test: display_test.c display.c
	$(CC) -std=c99 -Wall -Wextra -pedantic -o display_test $^ $(shell pkg-config --cflags --libs lcdcheck)
	./display_test
