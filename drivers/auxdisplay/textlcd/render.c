// SPDX-License-Identifier: GPL-2.0
/*
 * From a screen to a frame, or to text.
 *
 * A character that the ROM lacks borrows a custom glyph for as long as it is on
 * the screen. The last frame is the only record of those loans: a glyph is
 * found again by its dots, so that it is not sent twice. When there are too few,
 * a character takes the glyph of one that needs it less.
 */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "screen.h"

/* Room for any one alphabet, so that each of its letters is looked up once */
#define REMEMBERED	128

/**
 * struct lender - the loans of one frame
 * @frame: the frame
 * @lendable: the glyphs that are not the user's
 * @on_glass: the glyphs that the last frame used
 * @needs: for each glyph that is lent, how much it is needed
 * @remembered: characters met in this pass over the cells, each above its code
 * @renewing: nothing new is lent until every loan that goes on has been renewed
 * @unfinished: this pass has left some cell wrong
 */
struct lender {
	struct textlcd_frame *frame;
	u64 lendable;
	u64 on_glass;
	u8 needs[TEXTLCD_MAX_GLYPHS];
	u32 remembered[REMEMBERED];
	bool renewing;
	bool unfinished;
};

static int find_glyph(const struct lender *lender, const u8 *rows)
{
	int glyph;

	for (glyph = TEXTLCD_MAX_GLYPHS - 1; glyph >= 0; glyph--)
		if ((lender->lendable & BIT_ULL(glyph)) &&
		    !memcmp(lender->frame->glyphs[glyph], rows, TEXTLCD_GLYPH_ROWS))
			return glyph;

	return -ENOENT;
}

/* A spare glyph, or else the one that is needed least, if that is less than @need. */
static int choose_glyph(struct lender *lender, enum textlcd_need need)
{
	u64 spare = lender->lendable & ~lender->frame->glyphs_used;
	int glyph, least = -ENOSPC;

	if (spare) {
		/* Redrawing a glyph that is still on the glass would flash the wrong character. */
		spare = spare & ~lender->on_glass ?: spare;
		/* Users count from 0, so lend from the top: of the first 32, then of the rest. */
		return fls64(spare & U32_MAX ?: spare) - 1;
	}

	for (glyph = 0; glyph < TEXTLCD_MAX_GLYPHS; glyph++) {
		if ((lender->lendable & BIT_ULL(glyph)) && lender->needs[glyph] < need) {
			need = lender->needs[glyph];
			least = glyph;
			lender->unfinished = true;
		}
	}

	return least;
}

static int borrow_glyph(struct lender *lender, const u8 *rows, enum textlcd_need need)
{
	int glyph = find_glyph(lender, rows);

	if (glyph < 0) {
		if (lender->renewing) {
			lender->unfinished = true;
			return -EAGAIN;
		}

		glyph = choose_glyph(lender, need);
		if (glyph < 0)
			return glyph;
		memcpy(lender->frame->glyphs[glyph], rows, TEXTLCD_GLYPH_ROWS);
	}
	lender->frame->glyphs_used |= BIT_ULL(glyph);
	if (lender->needs[glyph] < need)
		lender->needs[glyph] = need;

	return glyph;
}

static u8 character_code(const struct textlcd_geometry *geometry, struct lender *lender,
			 u32 character)
{
	enum textlcd_need need = textlcd_glyph_need(character);
	u8 rows[TEXTLCD_GLYPH_ROWS];
	bool refused = false;
	int code, glyph;

	for (;; character = textlcd_similar(character)) {
		code = textlcd_find_code(geometry, character);
		if (code >= 0)
			return code;
		if (!textlcd_draw(character, geometry->cell_width, rows))
			continue;

		/* A stand-in may share a glyph. If it took one, the next frame would differ. */
		glyph = refused ? find_glyph(lender, rows) : borrow_glyph(lender, rows, need);
		if (glyph == -EAGAIN)
			return ' ';
		if (glyph >= 0)
			return textlcd_glyph_code(glyph);
		refused = true;
	}
}

static u8 cell_code(const struct textlcd_geometry *geometry, struct lender *lender, u32 cell)
{
	u32 character, *known;

	if (cell == TEXTLCD_CELL_FOREIGN)
		return TEXTLCD_CODE_FOREIGN;
	if ((cell & TEXTLCD_CELL_IS_CODE) && textlcd_has_code(geometry, cell & U8_MAX))
		return cell & U8_MAX;

	character = textlcd_rom_case(geometry, textlcd_cell_character(geometry, cell));
	known = &lender->remembered[character % REMEMBERED];
	if (*known >> 8 != character)
		*known = character << 8 | character_code(geometry, lender, character);

	return *known & U8_MAX;
}

static void render_cells(const struct textlcd_screen *screen, struct lender *lender)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	unsigned int shift = geometry->line_length ? 0 : screen->modes.shift;
	u8 *code = lender->frame->codes;
	const u32 *row = screen->cells;
	unsigned int x, y;

	memset(lender->remembered, 0, sizeof(lender->remembered));
	lender->unfinished = false;
	for (y = 0; y < geometry->rows; y++, row += screen->stride)
		for (x = 0; x < screen->stride; x++)
			*code++ = cell_code(geometry, lender, row[(x + shift) % screen->stride]);
}

/* A glyph that the user shows is not lent, even if it was never defined. */
static u8 users_glyphs(const struct textlcd_screen *screen)
{
	size_t i, count = textlcd_cell_count(screen->geometry);
	u8 glyphs = screen->glyphs_defined;

	for (i = 0; i < count; i++)
		if ((screen->cells[i] & TEXTLCD_CELL_IS_CODE) &&
		    textlcd_is_glyph_code(screen->cells[i] & U8_MAX))
			glyphs |= BIT(screen->cells[i] % TEXTLCD_GLYPHS);

	return glyphs;
}

static void render_users_glyphs(const struct textlcd_screen *screen, struct textlcd_frame *frame)
{
	u8 visible = GENMASK(screen->geometry->cell_width - 1, 0);
	u8 glyphs = users_glyphs(screen);
	unsigned int glyph, row;

	frame->glyphs_used = screen->geometry->no_glyphs ? 0 : glyphs;
	for (glyph = 0; glyph < TEXTLCD_GLYPHS; glyph++)
		if (glyphs & BIT(glyph))
			for (row = 0; row < TEXTLCD_GLYPH_ROWS; row++)
				frame->glyphs[glyph][row] = screen->glyphs[glyph][row] & visible;
}

static void render_cursor(const struct textlcd_screen *screen, struct textlcd_frame *frame)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	unsigned int x = min(screen->x, screen->stride - 1);

	/* Text that fills a row leaves the cursor on its last character. */
	if (screen->after_text)
		x = min(x, geometry->columns - 1);
	if (!geometry->line_length) {
		x = (x + screen->stride - screen->modes.shift) % screen->stride;
		frame->modes.shift = 0;
	}

	frame->cursor_x = x;
	frame->cursor_y = min(screen->y, geometry->rows - 1);
	if (screen->y >= geometry->rows) {
		frame->modes.cursor = false;
		frame->modes.blink = false;
	}
}

/* @frame holds the previous frame, or zeroes and room for the codes. */
void textlcd_render(const struct textlcd_screen *screen, struct textlcd_frame *frame)
{
	struct lender lender = { .frame = frame, .on_glass = frame->glyphs_used, .renewing = true };
	unsigned int glyphs = TEXTLCD_GLYPHS + screen->geometry->extra_glyphs;
	/* The 5x11 font, which needs one-line mode, lays glyphs out differently. */
	bool tall = screen->geometry->line_length && screen->modes.large_font &&
		    !screen->modes.two_lines;

	frame->stride = screen->stride;
	frame->modes = screen->modes;
	frame->backlight = screen->lights;
	render_cursor(screen, frame);
	render_users_glyphs(screen, frame);

	if (!screen->geometry->no_glyphs && !tall)
		lender.lendable = GENMASK_ULL(glyphs - 1, 0) & ~frame->glyphs_used;

	/* At most three passes: to renew, to lend, and for those that lost a glyph. */
	do {
		render_cells(screen, &lender);
		lender.renewing = false;
	} while (lender.unfinished);
}

/* The ROM's code for a cell, or for a stand-in that reads as well. */
static int rom_code(const struct textlcd_geometry *geometry, u32 cell)
{
	u32 character = textlcd_rom_case(geometry, textlcd_cell_character(geometry, cell));
	enum textlcd_need need = textlcd_glyph_need(character);
	u8 rows[TEXTLCD_GLYPH_ROWS];
	int code;

	if (cell & TEXTLCD_CELL_IS_CODE) {
		code = cell & U8_MAX;
		return code >= ' ' && textlcd_has_code(geometry, code) ? code : -EINVAL;
	}

	while ((code = textlcd_find_code(geometry, character)) < 0) {
		if (need > NEED_LITTLE && textlcd_draw(character, geometry->cell_width, rows))
			return -EINVAL;
		character = textlcd_similar(character);
		if (character == '?')
			return -EINVAL;
	}

	return code;
}

/* What textlcd_encode() does, for a display like @display. */
int textlcd_render_string(const struct textlcd_screen *display, const char *text, size_t length,
			  u8 *codes, size_t size)
{
	struct textlcd_decoder decoder = { };
	u32 cells[TEXTLCD_MAX_STRING + 1];
	struct textlcd_geometry geometry;
	struct textlcd_screen line;
	size_t i;

	/* One cell more than may be filled, to see the text overflow. */
	size = min_t(size_t, size, TEXTLCD_MAX_STRING) + 1;
	textlcd_line_init(&line, &geometry, display, cells, size);

	for (i = 0; i < length; i++)
		textlcd_decode(&decoder, &line, text[i]);
	if (line.x == geometry.columns)
		return -EINVAL;

	for (i = 0; i < line.x; i++) {
		int code = rom_code(&geometry, cells[i]);

		if (code < 0)
			return code;
		codes[i] = code;
	}

	return line.x;
}

static size_t encode_utf8(u32 character, u8 *text)
{
	size_t length = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	size_t i;

	for (i = length - 1; i; i--, character >>= 6)
		text[i] = 0x80 | (character & 0x3f);
	text[0] = length == 1 ? character : (0xf00 >> length & 0xf0) | character;

	return length;
}

/* Each row as a line of UTF-8, unshifted, or blanks if there are no cells. Returns the length. */
size_t textlcd_render_text(const struct textlcd_screen *screen, u8 *text)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	unsigned int x, y;
	size_t length = 0;

	for (y = 0; y < geometry->rows; y++) {
		for (x = 0; x < geometry->columns; x++) {
			u32 cell = screen->cells ? *textlcd_screen_cell(screen, x, y) : ' ';

			length += encode_utf8(textlcd_cell_character(geometry, cell),
					      text + length);
		}
		text[length++] = '\n';
	}

	return length;
}

/* Whether @character has no code, no glyph and no stand-in but a question mark. */
static bool is_missing(const struct textlcd_geometry *geometry, u32 character)
{
	u8 rows[TEXTLCD_GLYPH_ROWS];

	/* ¿ and ？ */
	if (character == '?' || character == 0x00bf || character == 0xff1f)
		return false;

	character = textlcd_rom_case(geometry, character);
	for (; character != '?'; character = textlcd_similar(character))
		if (textlcd_find_code(geometry, character) >= 0 ||
		    (!geometry->no_glyphs && textlcd_draw(character, geometry->cell_width, rows)))
			return false;

	return true;
}

/* The missing characters of a screen, tails included, each once, as a string of UTF-8. */
void textlcd_render_missing(const struct textlcd_screen *screen, char *text, size_t size)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	u32 remembered[REMEMBERED] = { };
	unsigned int x, y;
	size_t length = 0;

	text[0] = '\0';
	for (y = 0; screen->cells && y < geometry->rows; y++) {
		for (x = 0; length + TEXTLCD_UTF8_MAX < size; x++) {
			u32 cell = x < geometry->columns ? *textlcd_screen_cell(screen, x, y) :
					screen->tails[y].cells[x - geometry->columns];
			u32 character = textlcd_cell_character(geometry, cell);
			char encoded[TEXTLCD_UTF8_MAX + 1] = "";

			if (!cell)
				break;
			if ((cell & TEXTLCD_CELL_IS_CODE) ||
			    remembered[character % REMEMBERED] == character)
				continue;

			remembered[character % REMEMBERED] = character;
			encode_utf8(character, (u8 *)encoded);
			if (!strstr(text, encoded) && is_missing(geometry, character)) {
				memcpy(text + length, encoded, sizeof(encoded));
				length += strlen(encoded);
			}
		}
	}
}
