// SPDX-License-Identifier: GPL-2.0
/* Whatever a program sends to the port, /dev/lcdN gets whole rows and no escape but our own. */

#include "../lcdctl/orbital/orbital.c"
#include "lcdctl.h"

#define COLUMNS	7
#define ROWS	3

static void check(const uint8_t *data, size_t size)
{
	struct orbital orbital = orbital_new(COLUMNS, ROWS, size % 2 ? 8 : 5);
	char drawn[1024] = "", place[8];
	FILE *file = fmemopen(drawn, sizeof(drawn), "w");

	for (size_t i = 0; i < size; i++)
		orbital_feed(&orbital, data[i]);
	orbital_draw(&orbital, file);
	assert(!fclose(file));

	for (unsigned int y = 1; y <= ROWS; y++) {
		int length = sprintf(place, "\033[%uH", y), cells = 0;

		for (const char *byte = strstr(drawn, place) + length; *byte >= ' '; byte++)
			cells += (*byte & 0xc0) != 0x80;
		assert(cells == COLUMNS);
	}
}
