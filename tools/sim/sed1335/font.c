// SPDX-License-Identifier: GPL-2.0
/* The character ROM: the codes of figure 8-14, in shapes of our own. */
#include "model.h"

#define GLYPH_ROWS 7

u8 sed_rom[256][SED_ROM_ROWS];

static u8 five_dots(u8 code, unsigned int row)
{
	static const u8 yen[GLYPH_ROWS] = { 0x11, 0x0a, 0x04, 0x1f, 0x04, 0x1f, 0x04 };
	static const u8 right[GLYPH_ROWS] = { 0x00, 0x04, 0x02, 0x1f, 0x02, 0x04, 0x00 };
	static const u8 left[GLYPH_ROWS] = { 0x00, 0x04, 0x08, 0x1f, 0x08, 0x04, 0x00 };
	static const u8 ring[GLYPH_ROWS] = { 0x1c, 0x14, 0x1c };

	switch (code) {
	case 0x5c:
		return yen[row];
	case 0x7e:
		return right[row];
	case 0x7f:
		return left[row];
	case 0xdf:
		return ring[row];
	case 0xa1 ... 0xde:
		/* Katakana are only told apart: each is its code in binary, between two bars. */
		if (row == 0 || row == GLYPH_ROWS - 1)
			return 0x1f;
		return row == 2 ? code >> 4 : row == 4 ? code & 0x0f : 0;
	default:
		return sim_font_row(code, row);
	}
}

void sed_rom_init(void)
{
	unsigned int code, row;

	for (code = 0; code < ARRAY_SIZE(sed_rom); code++) {
		for (row = 0; row < SED_ROM_ROWS; row++) {
			/* Codes 10H to 1FH are solid, 6x8. */
			if (code >> 4 == 1)
				sed_rom[code][row] = 0xfc;
			else if (row < GLYPH_ROWS)
				sed_rom[code][row] = five_dots(code, row) << 3;
		}
	}
}
