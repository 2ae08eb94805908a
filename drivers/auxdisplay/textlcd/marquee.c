// SPDX-License-Identifier: GPL-2.0
/*
 * Rows and fields that are too long, moved round and round. No I/O, no locks and no clock.
 *
 * Writers know nothing of this: a row's place is remembered by its text, so it
 * does not matter how the row is redrawn.
 */

#include "marquee.h"

/* Steps for which a row's start stands still */
#define PAUSE		5
/* Blanks between its end and its start */
#define GAP		4
/* A step may fall between the writes of a redraw, so one miss is forgiven. */
#define MAX_MISSED	2

/* The columns in which the moving part of row @y is seen. */
static unsigned int visible_width(const struct textlcd_screen *screen, unsigned int y)
{
	return screen->tails[y].width ?: screen->geometry->columns;
}

/* Cell @i of that part, whether it is seen or not. */
static u32 line_cell(const struct textlcd_screen *screen, unsigned int i, unsigned int y)
{
	const struct textlcd_tail *tail = &screen->tails[y];
	unsigned int width = visible_width(screen, y);

	return i < width ? screen->cells[y * screen->stride + tail->x + i] : tail->cells[i - width];
}

/* A cell that is ASCII is the same character in every encoding. */
static u32 plain_cell(u32 cell)
{
	return cell & ~(u32)TEXTLCD_CELL_IS_CODE;
}

/* The length of a row's moving part without the blanks at its end, or zero if that fits. */
static unsigned int long_length(const struct textlcd_screen *screen, unsigned int y)
{
	unsigned int i, length = 0;

	for (i = 0; screen->tails[y].cells[i]; i++)
		if (plain_cell(screen->tails[y].cells[i]) != ' ')
			length = visible_width(screen, y) + i + 1;

	return length;
}

/* All digits count as the same, or a row with a clock in it would never leave its start. */
static u32 hash_row(const struct textlcd_screen *screen, unsigned int y, unsigned int length)
{
	unsigned int x;
	u32 hash = 0;

	for (x = 0; x < length; x++) {
		u32 cell = plain_cell(line_cell(screen, x, y));

		hash = hash * 65599 + (cell >= '0' && cell <= '9' ? '0' : cell);
	}

	/* Zero stands for a row that fits. */
	return hash ?: !!length;
}

/* Returns the cells by which the row has moved. */
static unsigned int follow_row(struct textlcd_marquee_row *row, u32 text, unsigned int length,
			       bool step)
{
	if (text != row->text) {
		row->missed += step;
		if (!row->text || row->missed == MAX_MISSED)
			*row = (struct textlcd_marquee_row) { .text = text };
		return 0;
	}

	row->missed = 0;
	if (text)
		row->steps = (row->steps + step) % (PAUSE - 1 + length + GAP);

	return row->steps < PAUSE ? 0 : row->steps - (PAUSE - 1);
}

/* The screen as it is to be seen, after one more @step or none. It lasts until the next call. */
const struct textlcd_screen *textlcd_marquee_view(struct textlcd_marquee *marquee,
						  const struct textlcd_screen *screen, bool step)
{
	const struct textlcd_screen *view = screen;
	unsigned int x, y;

	marquee->running = false;
	for (y = 0; y < screen->geometry->rows; y++) {
		struct textlcd_marquee_row *row = &marquee->rows[y];
		unsigned int length = long_length(screen, y);
		unsigned int moved = follow_row(row, hash_row(screen, y, length), length, step);

		marquee->running |= row->text && screen->modes.display;
		if (!moved)
			continue;

		if (view == screen)
			textlcd_screen_copy(&marquee->view, screen);
		view = &marquee->view;
		for (x = 0; x < visible_width(screen, y); x++) {
			unsigned int from = (x + moved) % (length + GAP);
			u32 cell = from < length ? line_cell(screen, from, y) : TEXTLCD_CELL_BLANK;

			textlcd_screen_set(&marquee->view, screen->tails[y].x + x, y,
					   textlcd_moved(cell));
		}
	}

	return view;
}
