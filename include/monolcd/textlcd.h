/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text core, as the driver of a character display sees it.
 *
 * Writers change a screen in memory. From a work item, the core renders that
 * screen as a frame of character codes and hands it to the driver, which sends
 * the difference from what its chip holds. Writers never wait for the driver,
 * and a slow one is given only the newest frame.
 */
#ifndef _MONOLCD_TEXTLCD_H
#define _MONOLCD_TEXTLCD_H

#include <linux/bits.h>
#include <linux/types.h>

struct attribute_group;
struct device;
struct lcdheal;
struct textlcd;
struct textlcd_flow;

#define TEXTLCD_MAX_COLUMNS	256
#define TEXTLCD_MAX_ROWS	128

/* Code n, and its alias n + TEXTLCD_GLYPHS, shows custom glyph n. */
#define TEXTLCD_GLYPHS		8
#define TEXTLCD_GLYPH_ROWS	8
/* A display may have further glyphs, which only the core draws. */
#define TEXTLCD_MAX_GLYPHS	64

/* A hardware shift is counted modulo this, a multiple of both HD44780 rings. */
#define TEXTLCD_SHIFT_PERIOD	80

/**
 * enum textlcd_rom - the character set of a controller
 * @TEXTLCD_ROM_A00: Hitachi's Japanese ROM
 * @TEXTLCD_ROM_A02: Hitachi's ROM with Latin-1
 * @TEXTLCD_ROM_CYRILLIC: the English/Cyrillic ROM of Winstar and others
 * @TEXTLCD_ROM_EUROPEAN: the English/European ROM, Sitronix's 0B
 * @TEXTLCD_ROM_SED1335: codes 0x20-0x7f and 0xa1-0xdf of A00, and no others
 */
enum textlcd_rom {
	TEXTLCD_ROM_A00,
	TEXTLCD_ROM_A02,
	TEXTLCD_ROM_CYRILLIC,
	TEXTLCD_ROM_EUROPEAN,
	TEXTLCD_ROM_SED1335,
};

/**
 * struct textlcd_geometry - what a display can show
 * @columns: visible cells in a row
 * @rows: visible rows
 * @line_length: cells in a line of a controller that shifts the display itself.
 *	With zero, the core shifts the frame instead.
 * @rom: the character set
 * @max_code: the highest code that can be sent; zero stands for 255
 * @cell_width: dots across a custom glyph, 5 to 8; zero stands for 5
 * @no_glyphs: the display has no custom glyphs
 * @extra_glyphs: glyphs beyond %TEXTLCD_GLYPHS, with the SED1335's ROM. A frame
 *	shows them by that chip's own codes: 0x88-0x9f, and then 0xe0-0xff.
 */
struct textlcd_geometry {
	unsigned int columns;
	unsigned int rows;
	unsigned int line_length;
	enum textlcd_rom rom;
	u8 max_code;
	u8 cell_width;
	bool no_glyphs;
	u8 extra_glyphs;
};

/**
 * struct textlcd_modes - settings that apply to the whole display
 * @display: the text is visible
 * @cursor: the underline cursor is on
 * @blink: the blinking block is on
 * @large_font: the 5x11 font is selected
 * @two_lines: two-line mode is selected; at first, if there is a second row
 * @shift: cells by which the display has moved left
 */
struct textlcd_modes {
	bool display;
	bool cursor;
	bool blink;
	bool large_font;
	bool two_lines;
	unsigned int shift;
};

/* In a frame: leave this cell alone. Only where max_code is lower than this. */
#define TEXTLCD_CODE_FOREIGN	0xfe

/**
 * struct textlcd_frame - everything that the glass should show
 * @codes: one character code for each cell, row after row
 * @stride: cells in a row of @codes: the greater of columns and line_length
 * @glyphs: custom glyphs, top row first, rightmost dot in bit 0
 * @glyphs_used: bit n is set if glyph n matters; the others need not be sent
 * @cursor_x: the cursor's column, less than @stride
 * @cursor_y: the cursor's row, less than the number of rows
 * @modes: the settings. The shift is less than %TEXTLCD_SHIFT_PERIOD, and is
 *	zero without a line_length.
 * @backlight: the backlight is on
 */
struct textlcd_frame {
	u8 *codes;
	unsigned int stride;
	u8 glyphs[TEXTLCD_MAX_GLYPHS][TEXTLCD_GLYPH_ROWS];
	u64 glyphs_used;
	unsigned int cursor_x;
	unsigned int cursor_y;
	struct textlcd_modes modes;
	bool backlight;
};

/**
 * enum textlcd_flush - how far a flush may trust the chip
 * @TEXTLCD_UPDATE: it holds what it was sent: send the difference
 * @TEXTLCD_REFRESH: it may have been disturbed: verify or rewrite everything,
 *	with no visible blank. Periodic, and on demand.
 * @TEXTLCD_RESTORE: nothing is known. The first flush, the one after a failure
 *	and the one after textlcd_resume().
 */
enum textlcd_flush {
	TEXTLCD_UPDATE,
	TEXTLCD_REFRESH,
	TEXTLCD_RESTORE,
};

/**
 * struct textlcd_ops - a driver's callbacks
 *
 * They may sleep, never run at the same time as each other, may run before
 * textlcd_register() returns, and never run after textlcd_unregister() does.
 *
 * @flush: Bring the glass to @frame, which is stable during the call and may be
 *	the same as last time. Returns zero or a negative errno. The core counts
 *	a failure, logs it, tries again with a growing delay, and counts the
 *	success that follows as a recovery.
 * @activate: Optional. If present, the display has no screen and gets no flush
 *	until its node is first opened, which calls this. An error fails that
 *	open(), and the next one tries again.
 */
struct textlcd_ops {
	int (*flush)(struct textlcd *lcd, const struct textlcd_frame *frame,
		     enum textlcd_flush how);
	int (*activate)(struct textlcd *lcd);
};

/**
 * enum textlcd_rank - a display's claim to /dev/lcd
 * @TEXTLCD_RANK_NEVER: it cannot be /dev/lcd; required with an activate callback
 * @TEXTLCD_RANK_FALLBACK: it is chosen if there is no preferred display
 * @TEXTLCD_RANK_PREFERRED: the first of these is chosen
 */
enum textlcd_rank {
	TEXTLCD_RANK_NEVER,
	TEXTLCD_RANK_FALLBACK,
	TEXTLCD_RANK_PREFERRED,
};

/**
 * struct textlcd_config - a display, as its driver describes it
 * @geometry: what it can show
 * @ops: the driver's callbacks
 * @priv: the driver's data, for textlcd_priv()
 * @groups: further sysfs attributes for lcdN, or NULL
 * @rank: its claim to /dev/lcd
 * @backlight_on: it starts lit, as with the "backlight-default-on" property
 * @own_backlight: the driver itself looks after the "backlight" property
 * @heal: for a layer of a panel that heals as a whole, the panel's. The core then
 *	only shows its attributes, and neither refreshes nor retries. Or NULL.
 *
 * The core itself reads the parent device's "character-rom" (unless the ROM is
 * the SED1335's), "refresh-interval-ms" and the properties of text-display.yaml.
 */
struct textlcd_config {
	struct textlcd_geometry geometry;
	const struct textlcd_ops *ops;
	void *priv;
	const struct attribute_group **groups;
	enum textlcd_rank rank;
	bool backlight_on;
	bool own_backlight;
	struct lcdheal *heal;
};

struct textlcd *textlcd_register(struct device *parent, const struct textlcd_config *config);
struct textlcd *devm_textlcd_register(struct device *parent, const struct textlcd_config *config);
void textlcd_unregister(struct textlcd *lcd);

void *textlcd_priv(const struct textlcd *lcd);
struct device *textlcd_device(struct textlcd *lcd);
struct textlcd *textlcd_from_device(struct device *dev);

void textlcd_suspend(struct textlcd *lcd);
void textlcd_resume(struct textlcd *lcd);

void textlcd_schedule_flush(struct textlcd *lcd, enum textlcd_flush how);
void textlcd_count_error(struct textlcd *lcd);
void textlcd_count_recovery(struct textlcd *lcd);

/*
 * The rest is for a driver that also changes the glass by other means, and
 * must keep the screen in step with it.
 */

/* A cell of the screen is a Unicode character, or one of these. */
#define TEXTLCD_CELL_IS_CODE	BIT(24)
#define TEXTLCD_CELL_CODE(code)	((u32)(TEXTLCD_CELL_IS_CODE | (u8)(code)))
#define TEXTLCD_CELL_BLANK	TEXTLCD_CELL_CODE(' ')
/* The device shows text of its own here. It reads as a blank. */
#define TEXTLCD_CELL_FOREIGN	((u32)BIT(25))

/**
 * enum textlcd_encoding - how written bytes become cells
 * @TEXTLCD_ENCODING_AUTO: UTF-8 where it is valid; ASCII and the rest are codes
 * @TEXTLCD_ENCODING_UTF8: UTF-8 only, with a true backslash and tilde
 * @TEXTLCD_ENCODING_RAW: every byte is a code
 */
enum textlcd_encoding {
	TEXTLCD_ENCODING_AUTO,
	TEXTLCD_ENCODING_UTF8,
	TEXTLCD_ENCODING_RAW,
};

/**
 * enum textlcd_overflow - what becomes of text that does not fit
 * @TEXTLCD_OVERFLOW_CLIP: it is dropped, and the first row follows the last
 * @TEXTLCD_OVERFLOW_SCROLL: lines wrap, and the screen scrolls up
 * @TEXTLCD_OVERFLOW_MARQUEE: it is kept in the row's tail, and the row moves
 */
enum textlcd_overflow {
	TEXTLCD_OVERFLOW_CLIP,
	TEXTLCD_OVERFLOW_SCROLL,
	TEXTLCD_OVERFLOW_MARQUEE,
};

/* The most cells that a row has with its tail */
#define TEXTLCD_MAX_LINE	256

/**
 * struct textlcd_tail - the text of a row that does not fit, and makes it move
 * @x: the first column of the field that moves
 * @width: the columns of that field, or zero if the whole row moves
 * @cells: the cells beyond the end of the field or row, up to a zero
 */
struct textlcd_tail {
	unsigned int x;
	unsigned int width;
	u32 cells[TEXTLCD_MAX_LINE];
};

static inline void textlcd_tail_drop(struct textlcd_tail *tail)
{
	tail->x = 0;
	tail->width = 0;
	tail->cells[0] = 0;
}

/**
 * struct textlcd_screen - the picture that writers change
 * @geometry: what the display can show
 * @encoding: how written bytes become cells
 * @overflow: what becomes of text that does not fit
 * @flow: how the writer at work has text placed; without one, it is clipped
 * @cells: the cells, row after row
 * @tails: one for each row, or NULL
 * @stride: cells in a row of @cells
 * @x: the cursor's column, which may be off the screen
 * @y: the cursor's row, which may be off the screen
 * @after_text: the cursor is just behind the character that put it there
 * @overrun: text has since been dropped for want of room
 * @modes: the settings
 * @lights: the core's reasons to keep the backlight on
 * @glyphs: the glyphs that the user defined
 * @glyphs_defined: bit n is set if the user defined glyph n
 */
struct textlcd_screen {
	const struct textlcd_geometry *geometry;
	enum textlcd_encoding encoding;
	enum textlcd_overflow overflow;
	const struct textlcd_flow *flow;
	u32 *cells;
	struct textlcd_tail *tails;
	unsigned int stride;
	unsigned int x;
	unsigned int y;
	bool after_text;
	bool overrun;
	struct textlcd_modes modes;
	u8 lights;
	u8 glyphs[TEXTLCD_GLYPHS][TEXTLCD_GLYPH_ROWS];
	u8 glyphs_defined;
};

/* Set one cell, visible or not. A cell that does not exist is ignored. */
static inline void textlcd_screen_set(struct textlcd_screen *screen, unsigned int x,
				      unsigned int y, u32 cell)
{
	struct textlcd_tail *tail;

	if (x >= screen->stride || y >= screen->geometry->rows)
		return;

	screen->cells[y * screen->stride + x] = cell;
	if (!screen->tails)
		return;

	/* A change within a field stops it, and so does a new end for a whole row. */
	tail = &screen->tails[y];
	if (tail->width ? x - tail->x < tail->width : x == screen->geometry->columns - 1)
		textlcd_tail_drop(tail);
}

static inline void textlcd_screen_move(struct textlcd_screen *screen, unsigned int x,
				       unsigned int y)
{
	screen->x = x;
	screen->y = y;
	screen->after_text = false;
	screen->overrun = false;
}

/* Blank every cell, undo the shift and go home, as Clear Display does. */
static inline void textlcd_screen_clear(struct textlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->geometry->rows * screen->stride; i++)
		screen->cells[i] = TEXTLCD_CELL_BLANK;
	for (i = 0; screen->tails && i < screen->geometry->rows; i++)
		textlcd_tail_drop(&screen->tails[i]);
	screen->modes.shift = 0;
	textlcd_screen_move(screen, 0, 0);
}

/* Move the display by one cell. */
static inline void textlcd_screen_shift(struct textlcd_screen *screen, bool left)
{
	unsigned int period = screen->geometry->line_length ? TEXTLCD_SHIFT_PERIOD : screen->stride;

	screen->modes.shift = (screen->modes.shift + (left ? 1 : period - 1)) % period;
}

/* Set one row of a custom glyph, which is the user's from then on. */
static inline void textlcd_screen_set_glyph_row(struct textlcd_screen *screen, unsigned int glyph,
						unsigned int row, u8 dots)
{
	if (glyph < TEXTLCD_GLYPHS && row < TEXTLCD_GLYPH_ROWS) {
		screen->glyphs[glyph][row] = dots;
		screen->glyphs_defined |= BIT(glyph);
	}
}

#define TEXTLCD_MAX_STRING	40

int textlcd_encode(struct textlcd *lcd, const char *text, size_t length, u8 *codes, size_t size);

int textlcd_hold(struct textlcd *lcd);
int textlcd_flush_held(struct textlcd *lcd);
void textlcd_release(struct textlcd *lcd);

struct textlcd_screen *textlcd_edit_begin(struct textlcd *lcd);
void textlcd_edit_end(struct textlcd *lcd);

#endif
