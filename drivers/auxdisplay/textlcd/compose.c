// SPDX-License-Identifier: GPL-2.0
/* From characters to cells: accents, kana and clusters of emoji. */

#include "charset/charset.h"
#include "screen.h"

/* The cell of the character just written, if the cursor is still behind it. */
static u32 *last_cell(const struct textlcd_screen *screen)
{
	if (!screen->after_text || screen->overrun)
		return NULL;

	return textlcd_screen_cell(screen, screen->x - 1, screen->y);
}

/* An accent with no letter to join, or none that it is known to join, is dropped. */
static void add_accent(struct textlcd_screen *screen, u32 mark)
{
	u32 *cell = last_cell(screen);
	u32 letter, composed;

	if (!cell)
		return;

	/* A letter whose own mark cannot be shown, such as ơ, has room for this one. */
	letter = textlcd_cell_character(screen->geometry, *cell);
	composed = textlcd_compose(letter, mark) ?:
		   textlcd_compose(textlcd_plain_latin(letter), mark);
	if (composed)
		*cell = composed;
}

/* Write a character beyond ASCII at the cursor. It takes two cells, one or none. */
void textlcd_put_character(struct textlcd_decoder *decoder, struct textlcd_screen *screen,
			   u32 character)
{
	const u32 *last = last_cell(screen);
	u32 mark;

	if (character >= TEXTLCD_FIRST_MARK && character <= TEXTLCD_LAST_MARK)
		add_accent(screen, character);
	if (textlcd_joins_cluster(&decoder->cluster, last ? *last : 0, character))
		return;

	if (character - TEXTLCD_FIRST_GLYPH < TEXTLCD_GLYPHS)
		character = TEXTLCD_CELL_CODE(character - TEXTLCD_FIRST_GLYPH);
	else if (character < 0xa0)	/* a C1 control must not reach a reader's terminal */
		character = TEXTLCD_REPLACEMENT;

	mark = textlcd_split_kana(&character);
	textlcd_screen_put(screen, character);
	if (mark)
		textlcd_screen_put(screen, mark);
}
