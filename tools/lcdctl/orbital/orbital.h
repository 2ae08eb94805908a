/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital character display, as far as LCDproc and lcd4linux use one. No I/O. */
#ifndef LCDCTL_ORBITAL_H
#define LCDCTL_ORBITAL_H

#include "../text/text.h"

#define ORBITAL_UPPER_HALF	0x80
#define ORBITAL_PREFIX		0xfe
#define ORBITAL_BLOCK		0xff
#define ORBITAL_GLYPHS		8
#define ORBITAL_GLYPH_ROWS	8
#define ORBITAL_GLYPH_WIDTH	5

enum orbital_light { LIGHT_UNTOUCHED, LIGHT_OFF, LIGHT_ON };

struct orbital {
	unsigned int columns, rows;
	/* Dots across a cell of the real display, to which glyphs are stretched. */
	unsigned int cell_width;
	uint8_t *cells;
	/* The character of each code beyond ASCII, or 0. */
	uint32_t upper_half[128];
	uint8_t glyphs[ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
	/* The cursor, which may be off the screen. */
	unsigned int x, y;
	bool underline, blink;
	enum orbital_light light;
	/* The command so far: at most a prefix, a letter, a glyph's number and its rows. */
	uint8_t command[3 + ORBITAL_GLYPH_ROWS];
	unsigned int length;
};

struct orbital orbital_new(unsigned int columns, unsigned int rows, unsigned int cell_width);
/* In place of Latin-1. Fails if iconv does not know it as an 8-bit code page. */
void orbital_use_code_page(struct orbital *orbital, const char *encoding);
void orbital_feed(struct orbital *orbital, uint8_t byte);
/* The client has gone: forget any command that it had begun. */
void orbital_hang_up(struct orbital *orbital);
/* All that it shows, in the language of /dev/lcdN. */
void orbital_draw(const struct orbital *orbital, FILE *file);

#endif
