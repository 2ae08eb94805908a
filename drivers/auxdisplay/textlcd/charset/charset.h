/* SPDX-License-Identifier: GPL-2.0 */
/* Unicode characters, ROM codes and drawn glyphs. No I/O and no state. */
#ifndef _TEXTLCD_CHARSET_H
#define _TEXTLCD_CHARSET_H

#include <monolcd/cluster.h>
#include <monolcd/textlcd.h>

#define TEXTLCD_REPLACEMENT	0xfffd
/* Custom glyph n is this private-use character plus n. */
#define TEXTLCD_FIRST_GLYPH	0xe000

#define TEXTLCD_FIRST_BOX	0x2500
#define TEXTLCD_LAST_BOX	0x257f
#define TEXTLCD_FIRST_BRAILLE	0x2800
#define TEXTLCD_LAST_BRAILLE	0x28ff
#define TEXTLCD_FIRST_HALF_KANA	0xff61

/* Accents, as their distance from the first combining mark */
#define TEXTLCD_FIRST_MARK	0x0300
#define TEXTLCD_LAST_MARK	0x036f

enum textlcd_mark {
	MARK_GRAVE		= 0x00,
	MARK_ACUTE		= 0x01,
	MARK_CIRCUMFLEX		= 0x02,
	MARK_TILDE		= 0x03,
	MARK_MACRON		= 0x04,
	MARK_BREVE		= 0x06,
	MARK_DOT		= 0x07,
	MARK_DIAERESIS		= 0x08,
	MARK_RING		= 0x0a,
	MARK_DOUBLE_ACUTE	= 0x0b,
	MARK_CARON		= 0x0c,
	MARK_COMMA		= 0x26,
	MARK_CEDILLA		= 0x27,
	MARK_OGONEK		= 0x28,
};

struct textlcd_accented {
	u16 character;
	u16 base;
	u8 mark;
};

/**
 * enum textlcd_need - how much a character needs its glyph, when they run short
 * @NEED_LITTLE: its stand-in reads as well
 * @NEED_SOME: its stand-in can be guessed
 * @NEED_MUCH: its stand-in is a last resort
 */
enum textlcd_need {
	NEED_LITTLE,
	NEED_SOME,
	NEED_MUCH,
};

/* A box-drawing character is a line from its middle to each side. */
enum textlcd_side { SIDE_UP, SIDE_DOWN, SIDE_LEFT, SIDE_RIGHT, SIDES };
enum textlcd_weight { WEIGHT_NONE, WEIGHT_LIGHT, WEIGHT_HEAVY, WEIGHT_DOUBLE };

static inline bool textlcd_is_glyph_code(u8 code)
{
	return code < 2 * TEXTLCD_GLYPHS;
}

/* rom.c */
bool textlcd_has_code(const struct textlcd_geometry *geometry, u8 code);
u8 textlcd_glyph_code(unsigned int glyph);
int textlcd_find_code(const struct textlcd_geometry *geometry, u32 character);
u32 textlcd_rom_case(const struct textlcd_geometry *geometry, u32 character);
u32 textlcd_cell_character(const struct textlcd_geometry *geometry, u32 cell);

/* accents.c */
const struct textlcd_accented *textlcd_decompose(u32 character);
u32 textlcd_compose(u32 base, u32 mark);

/* latin.c */
u32 textlcd_plain_latin(u32 character);

/* standin.c */
u32 textlcd_similar(u32 character);
enum textlcd_need textlcd_glyph_need(u32 character);
enum textlcd_weight textlcd_box_arm(u32 character, enum textlcd_side side);

/* font.c */
bool textlcd_draw(u32 character, unsigned int width, u8 rows[TEXTLCD_GLYPH_ROWS]);

#endif
