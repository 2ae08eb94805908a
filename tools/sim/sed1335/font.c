// SPDX-License-Identifier: GPL-2.0
/* The character ROM: the codes of figure 8-14, in shapes of our own. */
#include "model.h"

#define GLYPH_ROWS 7

u8 sed_rom[256][SED_ROM_ROWS];

static u16 sed_rom_unicode(u8 code)
{
	switch (code) {
	case 0x5c:
		return u'¥';
	case 0x7e:
		return u'→';
	case 0x7f:
		return u'←';
	case 0xa1 ... 0xde:
		return u'｡' + code - 0xa1;
	case 0xdf:
		return u'°';
	default:
		return code < 0x80 ? code : ' ';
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
				sed_rom[code][row] = sim_font_row(sed_rom_unicode(code), row) << 3;
		}
	}
}
