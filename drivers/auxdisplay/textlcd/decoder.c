// SPDX-License-Identifier: GPL-2.0
/*
 * From bytes of text to cells.
 *
 * A byte that may begin a UTF-8 character may as well be a ROM code and the
 * last thing ever written. So it is shown at once, as a guess, and taken back
 * if the rest of a character follows. The result does not depend on where
 * writes begin and end, which charlcd would not tell us anyway.
 *
 * A guess never wraps, scrolls, pushes text aside or stops a moving field, for that
 * could not be taken back. If it proves right, it is written again as ordinary text.
 */

#include "charset/charset.h"
#include "screen.h"

/* The cell for a byte that is not part of a longer character. */
static u32 lone_byte(const struct textlcd_screen *screen, u8 byte)
{
	bool printable = byte >= ' ' && byte <= '~';

	/* The Cyrillic ROM has numbers in place of { | }, which nobody means by those. */
	if (screen->encoding == TEXTLCD_ENCODING_AUTO && printable &&
	    screen->geometry->rom == TEXTLCD_ROM_CYRILLIC)
		return byte;
	if (screen->encoding != TEXTLCD_ENCODING_UTF8 || textlcd_is_glyph_code(byte))
		return TEXTLCD_CELL_CODE(byte);

	return printable ? byte : TEXTLCD_REPLACEMENT;
}

static void decoder_show_guess(struct textlcd_decoder *decoder, struct textlcd_screen *screen,
			       u8 byte)
{
	const struct textlcd_flow *flow = screen->flow;
	struct textlcd_tail *tails = screen->tails;
	u32 *cell;

	screen->flow = NULL;
	if (textlcd_screen_has_field(screen, screen->y))
		screen->tails = NULL;
	cell = textlcd_screen_cell(screen, screen->x, screen->y);
	decoder->covered[decoder->guessed] = cell ? *cell : 0;
	decoder->guesses[decoder->guessed++] = lone_byte(screen, byte);
	textlcd_screen_put(screen, lone_byte(screen, byte));
	screen->flow = flow;
	screen->tails = tails;
	decoder->next_x = screen->x;
}

static bool cursor_was_moved(const struct textlcd_decoder *decoder,
			     const struct textlcd_screen *screen)
{
	return screen->x != decoder->next_x || screen->y != decoder->y;
}

/*
 * Put back what the guesses covered, and the cursor. Returns false, and leaves
 * the cursor, if the first has been overwritten.
 */
static bool decoder_take_back(const struct textlcd_decoder *decoder, struct textlcd_screen *screen)
{
	bool intact = true;
	unsigned int i;

	for (i = 0; i < decoder->guessed && decoder->covered[i]; i++) {
		u32 *cell = textlcd_screen_cell(screen, decoder->x + i, decoder->y);

		if (*cell == decoder->guesses[i])
			*cell = decoder->covered[i];
		else if (!i)
			intact = false;
	}
	if (!intact)
		return false;

	textlcd_screen_move(screen, decoder->x, decoder->y);
	screen->after_text = decoder->after_text;
	screen->overrun = decoder->overrun;

	return true;
}

/* The next byte does not continue the character, so the guesses were right. */
void textlcd_decoder_settle(struct textlcd_decoder *decoder, struct textlcd_screen *screen)
{
	unsigned int i;

	if (decoder->missing &&
	    !cursor_was_moved(decoder, screen) && decoder_take_back(decoder, screen))
		for (i = 0; i < decoder->guessed; i++)
			textlcd_screen_put(screen, decoder->guesses[i]);
	textlcd_decoder_break(decoder);
}

/* The character goes where its first byte went, whatever other writers did since. */
static void decoder_finish_character(struct textlcd_decoder *decoder, struct textlcd_screen *screen)
{
	unsigned int x = screen->x, y = screen->y;
	bool moved = cursor_was_moved(decoder, screen);

	if (!decoder_take_back(decoder, screen))
		return;

	textlcd_put_character(decoder, screen, decoder->character);
	if (moved)
		textlcd_screen_move(screen, x, y);
}

static void decoder_begin_character(struct textlcd_decoder *decoder, struct textlcd_screen *screen,
				    u8 byte)
{
	decoder->length = 2 + (byte >= 0xe0) + (byte >= 0xf0);
	decoder->missing = decoder->length - 1;
	decoder->character = byte & (0x7f >> decoder->length);
	decoder->x = screen->x;
	decoder->y = screen->y;
	decoder->after_text = screen->after_text;
	decoder->overrun = screen->overrun;
	decoder->guessed = 0;
	decoder_show_guess(decoder, screen, byte);
}

/* The second byte rules out overlong forms, surrogates and all beyond U+10FFFF. */
static bool decoder_continues_with(const struct textlcd_decoder *decoder, u8 byte)
{
	u32 bits = decoder->character << 6 | (byte & 0x3f);

	if (!decoder->missing || (byte & 0xc0) != 0x80)
		return false;
	if (decoder->length == 3 && decoder->missing == 2)
		return bits >= 0x800 >> 6 && (bits < 0xd800 >> 6 || bits > 0xdfff >> 6);
	if (decoder->length == 4 && decoder->missing == 3)
		return bits >= 0x10000 >> 12 && bits <= 0x10ffff >> 12;

	return true;
}

/* Take one byte of text. A decoder must stay with one screen until it is broken. */
void textlcd_decode(struct textlcd_decoder *decoder, struct textlcd_screen *screen, u8 byte)
{
	if (decoder_continues_with(decoder, byte)) {
		decoder->character = decoder->character << 6 | (byte & 0x3f);
		if (!--decoder->missing)
			decoder_finish_character(decoder, screen);
		else if (screen->encoding == TEXTLCD_ENCODING_AUTO &&
			 !cursor_was_moved(decoder, screen))
			decoder_show_guess(decoder, screen, byte);
		return;
	}

	textlcd_decoder_settle(decoder, screen);
	if (screen->encoding != TEXTLCD_ENCODING_RAW && byte >= 0xc2 && byte <= 0xf4)
		decoder_begin_character(decoder, screen, byte);
	else
		textlcd_screen_put(screen, lone_byte(screen, byte));
}
