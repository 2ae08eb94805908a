/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes to a screen, and from a screen to a frame. No I/O and no locks. */
#ifndef _TEXTLCD_SCREEN_H
#define _TEXTLCD_SCREEN_H

#include <monolcd/cluster.h>
#include <monolcd/textlcd.h>

/* Larger coordinates are taken as this one, which is off every screen. */
#define TEXTLCD_FAR_AWAY	9999U

/* Reasons for the backlight to be on. charlcd times its own flashes. */
#define TEXTLCD_LIGHT_ON	BIT(0)
#define TEXTLCD_LIGHT_FLASH	BIT(1)
#define TEXTLCD_LIGHT_CHARLCD	BIT(2)
#define TEXTLCD_LIGHT_DEFAULT	BIT(3)

#define TEXTLCD_UTF8_MAX	4

static inline unsigned int textlcd_stride(const struct textlcd_geometry *geometry)
{
	return geometry->columns > geometry->line_length ? geometry->columns :
							   geometry->line_length;
}

static inline size_t textlcd_cell_count(const struct textlcd_geometry *geometry)
{
	return geometry->rows * textlcd_stride(geometry);
}

/**
 * struct textlcd_flow - how one writer has text placed; all zeroes at first
 * @full_screen: as on a terminal, whatever the screen's overflow is
 * @no_wrap: lines never wrap
 * @insert: text pushes the rest of its row to the right
 * @above: rows at the top that do not scroll
 * @below: rows at the bottom that do not scroll
 */
struct textlcd_flow {
	bool full_screen;
	bool no_wrap;
	bool insert;
	unsigned int above;
	unsigned int below;
};

/* A line feed on the last row leaves the cursor below it, until there is text to scroll for. */
static inline bool textlcd_screen_feed_is_due(const struct textlcd_screen *screen)
{
	return screen->overflow == TEXTLCD_OVERFLOW_SCROLL && screen->y == screen->geometry->rows;
}

static inline bool textlcd_screen_has_field(const struct textlcd_screen *screen, unsigned int y)
{
	return screen->tails && y < screen->geometry->rows && screen->tails[y].width;
}

/* A cell as it is in another place: the device's own text cannot move. */
static inline u32 textlcd_moved(u32 cell)
{
	return cell == TEXTLCD_CELL_FOREIGN ? TEXTLCD_CELL_BLANK : cell;
}

/* screen.c */
void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_geometry *geometry,
			 u32 *cells);
void textlcd_line_init(struct textlcd_screen *line, struct textlcd_geometry *geometry,
		       const struct textlcd_screen *display, u32 *cells, unsigned int length);
void textlcd_screen_copy(struct textlcd_screen *to, const struct textlcd_screen *from);
void textlcd_screen_reset(struct textlcd_screen *screen);
void textlcd_screen_set_overflow(struct textlcd_screen *screen, enum textlcd_overflow overflow);
u32 *textlcd_screen_cell(const struct textlcd_screen *screen, unsigned int x, unsigned int y);
void textlcd_screen_put(struct textlcd_screen *screen, u32 cell);
void textlcd_screen_repeat(struct textlcd_screen *screen, u32 cell, unsigned int count);
void textlcd_screen_erase(struct textlcd_screen *screen, unsigned int y, unsigned int from,
			  unsigned int to);
void textlcd_screen_slide(struct textlcd_screen *screen, unsigned int from, int left);
void textlcd_screen_scroll(struct textlcd_screen *screen, unsigned int from, int up);
void textlcd_screen_catch_up(struct textlcd_screen *screen);
void textlcd_screen_index(struct textlcd_screen *screen);
void textlcd_screen_command(struct textlcd_screen *screen, char command);
void textlcd_screen_define(struct textlcd_screen *screen, const char *definition);

/**
 * struct textlcd_decoder - one writer's unfinished UTF-8 character
 * @character: its bits so far
 * @length: the bytes that it will have
 * @missing: the bytes still to come; zero between characters
 * @x: the cursor's column before its first byte
 * @y: the cursor's row then
 * @after_text: the screen's flag then
 * @overrun: the screen's flag then
 * @next_x: the cursor's column after its latest byte
 * @guesses: the cells that stand for it meanwhile
 * @covered: what each of those replaced, or zero if it found no room
 * @guessed: the number of those cells
 * @cluster: how far the last character began a cluster of emoji
 */
struct textlcd_decoder {
	u32 character;
	u8 length;
	u8 missing;
	unsigned int x;
	unsigned int y;
	bool after_text;
	bool overrun;
	unsigned int next_x;
	u32 guesses[TEXTLCD_UTF8_MAX - 1];
	u32 covered[TEXTLCD_UTF8_MAX - 1];
	u8 guessed;
	enum textlcd_cluster cluster;
};

/* compose.c */
void textlcd_put_character(struct textlcd_decoder *decoder, struct textlcd_screen *screen,
			   u32 character);

/* decoder.c */
void textlcd_decode(struct textlcd_decoder *decoder, struct textlcd_screen *screen, u8 byte);
void textlcd_decoder_settle(struct textlcd_decoder *decoder, struct textlcd_screen *screen);

/* Something other than text has come, so an unfinished character stays as it is shown. */
static inline void textlcd_decoder_break(struct textlcd_decoder *decoder)
{
	decoder->missing = 0;
}

/* render.c */
void textlcd_render(const struct textlcd_screen *screen, struct textlcd_frame *frame);
int textlcd_render_string(const struct textlcd_screen *display, const char *text, size_t length,
			  u8 *codes, size_t size);
size_t textlcd_render_text(const struct textlcd_screen *screen, u8 *text);
void textlcd_render_missing(const struct textlcd_screen *screen, char *text, size_t size);

/* The room that textlcd_render_text() needs. */
static inline size_t textlcd_text_size(const struct textlcd_geometry *geometry)
{
	return geometry->rows * (geometry->columns * TEXTLCD_UTF8_MAX + 1);
}

#endif
