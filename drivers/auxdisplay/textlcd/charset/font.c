// SPDX-License-Identifier: GPL-2.0
/* Glyphs for common characters that the ROMs lack. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "font_dots.h"

/* Lines cross where the ROMs' plus sign does. */
#define MIDDLE_COLUMN	2
#define MIDDLE_ROW	3

static bool draw_symbol(u32 character, u8 *rows)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(symbols); i++) {
		if (symbols[i].character == character) {
			memcpy(rows, symbols[i].rows, TEXTLCD_GLYPH_ROWS);
			return true;
		}
	}

	return false;
}

static const u8 *find_letter(u32 letter)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(letters); i++)
		if (letters[i].letter == letter)
			return letters[i].rows;

	return NULL;
}

static bool draw_accented(u32 character, u8 *rows)
{
	static const u8 stretched[] = { 0, 1, 1, 2, 3, 3, 4 };
	const struct textlcd_accented *accented = textlcd_decompose(character);
	const u8 *letter;
	unsigned int i;

	if (!accented)
		return false;

	/* The small Greek and Cyrillic letters among the symbols leave room too. */
	letter = find_letter(accented->base);
	if (letter)
		memcpy(rows + MARK_ROWS, letter, LETTER_ROWS);
	else if (!draw_symbol(accented->base, rows))
		return false;

	if (accented->mark < ARRAY_SIZE(marks_above)) {
		memcpy(rows, marks_above[accented->mark], MARK_ROWS);
		return true;
	}

	/* With its mark below, a capital has room for its full height. */
	if (letter && accented->base <= 'Z')
		for (i = 0; i < ARRAY_SIZE(stretched); i++)
			rows[i] = letter[stretched[i]];
	rows[TEXTLCD_GLYPH_ROWS - 1] = accented->mark == MARK_OGONEK ? 0x03 : 0x0c;

	return true;
}

static bool draw_braille(u32 character, u8 *rows)
{
	static const u8 left[] = { 0x01, 0x02, 0x04, 0x40 }, right[] = { 0x08, 0x10, 0x20, 0x80 };
	unsigned int i;

	if (character <= TEXTLCD_FIRST_BRAILLE || character > TEXTLCD_LAST_BRAILLE)
		return false;

	for (i = 0; i < ARRAY_SIZE(left); i++)
		rows[2 * i] = (character & left[i] ? 0x18 : 0) | (character & right[i] ? 0x03 : 0);

	return true;
}

/* Set or clear the dots within @radius of the line from the middle to @side. */
static void paint_arm(u8 *rows, unsigned int width, enum textlcd_side side, unsigned int radius,
		      bool dark)
{
	unsigned int left = side == SIDE_LEFT ? 0 : MIDDLE_COLUMN - radius;
	unsigned int right = side == SIDE_RIGHT ? width - 1 : MIDDLE_COLUMN + radius;
	unsigned int bottom = side == SIDE_DOWN ? TEXTLCD_GLYPH_ROWS - 1 : MIDDLE_ROW + radius;
	u8 dots = GENMASK(width - 1 - left, width - 1 - right);
	unsigned int y;

	for (y = side == SIDE_UP ? 0 : MIDDLE_ROW - radius; y <= bottom; y++)
		rows[y] = dark ? rows[y] | dots : rows[y] & ~dots;
}

static bool draw_box(u32 character, unsigned int width, u8 *rows)
{
	enum textlcd_weight weight;
	enum textlcd_side side;
	bool drawn = false;

	if (character < TEXTLCD_FIRST_BOX || character > TEXTLCD_LAST_BOX)
		return false;
	/* In a narrow cell, the ROM's hyphen has the very dots of a plain line. */
	if (character == 0x2500 && width == FONT_WIDTH)
		return false;

	for (side = 0; side < SIDES; side++) {
		weight = textlcd_box_arm(character, side);
		if (weight) {
			paint_arm(rows, width, side, weight != WEIGHT_LIGHT, true);
			drawn = true;
		}
	}

	/* A double line is a heavy one made hollow, and an arc is a corner without its tip. */
	for (side = 0; side < SIDES; side++)
		if (textlcd_box_arm(character, side) == WEIGHT_DOUBLE)
			paint_arm(rows, width, side, 0, false);
	if (character >= 0x256d && character <= 0x2570)
		rows[MIDDLE_ROW] &= ~BIT(width - 1 - MIDDLE_COLUMN);

	return drawn;
}

static u8 left_eighths(unsigned int eighths, unsigned int width)
{
	unsigned int dots = (eighths * width + 4) / 8;

	return GENMASK(width - 1, width - dots);
}

/* Blocks fill the whole cell, however wide, so that a bar has no gaps. */
static bool draw_block(u32 character, unsigned int width, u8 *rows)
{
	static const u8 shades[][2] = { { 0x88, 0x22 }, { 0xaa, 0x55 }, { 0x77, 0xdd } };
	/* Two bits for the top half and two for the bottom, the higher on the left */
	static const u8 quadrants[] = { 0x2, 0x1, 0x8, 0xb, 0x9, 0xe, 0xd, 0x4, 0x6, 0x7 };
	static const u8 scan_rows[] = { 0, 1, 5, 7 };
	u8 full = left_eighths(8, width), left = left_eighths(4, width);
	const u8 halves[] = { 0, full & ~left, left, full };
	unsigned int i;

	switch (character) {
	case 0x23ba ... 0x23bd:	/* a VT100's scan lines */
		rows[scan_rows[character - 0x23ba]] = full;
		return true;
	case 0x2580:		/* upper half */
		memset(rows, full, TEXTLCD_GLYPH_ROWS / 2);
		return true;
	case 0x2581 ... 0x2588:	/* lower eighths */
		memset(rows + (0x2588 - character), full, character - 0x2580);
		return true;
	case 0x2589 ... 0x258f:	/* left eighths */
		memset(rows, left_eighths(0x2590 - character, width), TEXTLCD_GLYPH_ROWS);
		return true;
	case 0x2590:		/* right half */
		memset(rows, full & ~left, TEXTLCD_GLYPH_ROWS);
		return true;
	case 0x2591 ... 0x2593:
		for (i = 0; i < TEXTLCD_GLYPH_ROWS; i++)
			rows[i] = full & shades[character - 0x2591][i % 2];
		return true;
	case 0x3013:		/* two bars, for the middle of a big digit */
		memset(rows + TEXTLCD_GLYPH_ROWS - 2, full, 2);
		fallthrough;
	case 0x1fb82:		/* upper quarter */
		memset(rows, full, 2);
		return true;
	case 0x2596 ... 0x259f:
		for (i = 0; i < TEXTLCD_GLYPH_ROWS; i++)
			rows[i] = halves[quadrants[character - 0x2596] >> (i < 4 ? 2 : 0) & 3];
		return true;
	default:
		return false;
	}
}

/* Draw @character in a cell @width dots wide. Returns false if there is no glyph. */
bool textlcd_draw(u32 character, unsigned int width, u8 rows[TEXTLCD_GLYPH_ROWS])
{
	unsigned int i;

	memset(rows, 0, TEXTLCD_GLYPH_ROWS);
	if (draw_block(character, width, rows) || draw_box(character, width, rows))
		return true;
	if (!draw_symbol(character, rows) && !draw_accented(character, rows) &&
	    !draw_braille(character, rows))
		return false;

	for (i = 0; i < TEXTLCD_GLYPH_ROWS; i++)
		rows[i] <<= width - FONT_WIDTH;

	return true;
}
