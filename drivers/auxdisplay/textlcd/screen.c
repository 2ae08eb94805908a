// SPDX-License-Identifier: GPL-2.0
/* Edits of a screen, whatever language asks for them. Scrolling needs its flow and tails. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static void reset_modes(struct textlcd_screen *screen, bool cursor)
{
	screen->modes = (struct textlcd_modes) {
		.display = true,
		.cursor = cursor,
		.blink = cursor,
		.two_lines = screen->geometry->rows > 1,
	};
	textlcd_screen_clear(screen);
}

/* Start again with a blank screen and no custom glyphs. The backlight stays as it is. */
void textlcd_screen_reset(struct textlcd_screen *screen)
{
	reset_modes(screen, false);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->glyphs_defined = 0;
}

/* @cells has room for textlcd_cell_count() of them. The caller may then add zeroed tails. */
void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_geometry *geometry,
			 u32 *cells)
{
	screen->geometry = geometry;
	screen->flow = NULL;
	screen->cells = cells;
	screen->tails = NULL;
	screen->stride = textlcd_stride(geometry);
	textlcd_screen_reset(screen);
}

/* Make @line a screen of one row, of @length cells, that takes text as @display does. */
void textlcd_line_init(struct textlcd_screen *line, struct textlcd_geometry *geometry,
		       const struct textlcd_screen *display, u32 *cells, unsigned int length)
{
	*geometry = *display->geometry;
	geometry->columns = length;
	geometry->rows = 1;
	geometry->line_length = 0;
	*line = (struct textlcd_screen) { .encoding = display->encoding };
	textlcd_screen_init(line, geometry, cells);
}

static void copy_tail(struct textlcd_tail *to, const struct textlcd_tail *from)
{
	unsigned int i;

	to->x = from->x;
	to->width = from->width;
	for (i = 0; from->cells[i]; i++)
		to->cells[i] = from->cells[i];
	to->cells[i] = 0;
}

/* @to keeps its own memory, and gets the tails only if it has room for them. */
void textlcd_screen_copy(struct textlcd_screen *to, const struct textlcd_screen *from)
{
	struct textlcd_tail *tails = to->tails;
	u32 *cells = to->cells;
	unsigned int y;

	*to = *from;
	to->cells = cells;
	to->tails = tails;
	memcpy(cells, from->cells, textlcd_cell_count(from->geometry) * sizeof(*cells));
	for (y = 0; tails && y < from->geometry->rows; y++)
		copy_tail(&tails[y], &from->tails[y]);
}

/* What can be seen stays. This may come before textlcd_screen_init(). */
void textlcd_screen_set_overflow(struct textlcd_screen *screen, enum textlcd_overflow overflow)
{
	unsigned int y;

	if (screen->tails && overflow != screen->overflow) {
		if (textlcd_screen_feed_is_due(screen))
			textlcd_screen_move(screen, screen->x, 0);
		for (y = 0; y < screen->geometry->rows; y++)
			if (!textlcd_screen_has_field(screen, y))
				textlcd_tail_drop(&screen->tails[y]);
	}
	screen->overflow = overflow;
}

/* The columns of row @y that the writer at work can reach. */
static unsigned int reachable_columns(const struct textlcd_screen *screen, unsigned int y)
{
	bool has_tails = screen->overflow == TEXTLCD_OVERFLOW_MARQUEE && screen->flow &&
			 !screen->flow->full_screen && !textlcd_screen_has_field(screen, y);

	return has_tails ? TEXTLCD_MAX_LINE : screen->geometry->columns;
}

/* A cell that the writer at work can reach, or NULL. */
u32 *textlcd_screen_cell(const struct textlcd_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int columns = screen->geometry->columns;

	if (x >= reachable_columns(screen, y) || y >= screen->geometry->rows)
		return NULL;

	return x < columns ? &screen->cells[y * screen->stride + x] :
			     &screen->tails[y].cells[x - columns];
}

/* Blank the columns of row @y from @from up to, but not including, @to. */
void textlcd_screen_erase(struct textlcd_screen *screen, unsigned int y, unsigned int from,
			  unsigned int to)
{
	unsigned int columns = screen->geometry->columns;

	if (from >= columns && textlcd_screen_cell(screen, from, y))
		screen->tails[y].cells[from - columns] = 0;
	for (; from < min(to, columns); from++)
		textlcd_screen_set(screen, from, y, TEXTLCD_CELL_BLANK);
}

/* Move the visible cells of the cursor's row, from column @from on, @left or back. */
void textlcd_screen_slide(struct textlcd_screen *screen, unsigned int from, int left)
{
	int columns = screen->geometry->columns, count = columns - (int)from, i;
	u32 *cells = textlcd_screen_cell(screen, from, screen->y);

	for (i = 0; cells && i < count; i++) {
		int to = left > 0 ? i : count - 1 - i;
		bool blank = to + left < 0 || to + left >= count;

		textlcd_screen_set(screen, from + to, screen->y,
				   blank ? TEXTLCD_CELL_BLANK : textlcd_moved(cells[to + left]));
	}
}

static void copy_row(struct textlcd_screen *screen, unsigned int to, unsigned int from)
{
	u32 *cells = screen->cells;
	unsigned int x;

	for (x = 0; x < screen->geometry->columns; x++)
		cells[to * screen->stride + x] = textlcd_moved(cells[from * screen->stride + x]);
	copy_tail(&screen->tails[to], &screen->tails[from]);
}

/* Move the rows from @from to the last that scrolls @up, or down. */
void textlcd_screen_scroll(struct textlcd_screen *screen, unsigned int from, int up)
{
	int count = (int)(screen->geometry->rows - screen->flow->below) - (int)from, i;

	for (i = 0; i < count; i++) {
		int to = up > 0 ? i : count - 1 - i;

		if (to + up < 0 || to + up >= count)
			textlcd_screen_erase(screen, from + to, 0, TEXTLCD_FAR_AWAY);
		else
			copy_row(screen, from + to, from + to + up);
	}
}

/* Scroll for a line feed that has been waiting. */
void textlcd_screen_catch_up(struct textlcd_screen *screen)
{
	if (textlcd_screen_feed_is_due(screen)) {
		textlcd_screen_scroll(screen, screen->flow->above, 1);
		textlcd_screen_move(screen, screen->x, screen->y - 1);
	}
}

/* Go down a row, or scroll if this is the last that scrolls. */
void textlcd_screen_index(struct textlcd_screen *screen)
{
	unsigned int rows = screen->geometry->rows;

	textlcd_screen_catch_up(screen);
	if (screen->y + 1 == rows - screen->flow->below)
		textlcd_screen_scroll(screen, screen->flow->above, 1);
	else if (screen->y + 1 < rows)
		screen->y++;
	textlcd_screen_move(screen, screen->x, screen->y);
}

static bool lines_wrap(const struct textlcd_screen *screen)
{
	return (screen->flow->full_screen || screen->overflow == TEXTLCD_OVERFLOW_SCROLL) &&
	       !screen->flow->no_wrap;
}

static void make_room(struct textlcd_screen *screen, const struct textlcd_flow *flow)
{
	textlcd_screen_catch_up(screen);
	if (screen->x >= screen->geometry->columns) {
		if (lines_wrap(screen)) {
			screen->x = 0;
			textlcd_screen_index(screen);
		} else if (flow->full_screen) {
			screen->x = screen->geometry->columns - 1;
		}
	}
	if (flow->insert)
		textlcd_screen_slide(screen, screen->x, -1);
}

/* Write at the cursor and advance it. A full row wraps only when more text comes. */
void textlcd_screen_put(struct textlcd_screen *screen, u32 cell)
{
	unsigned int columns = screen->geometry->columns;

	if (screen->flow)
		make_room(screen, screen->flow);
	if (screen->x >= reachable_columns(screen, screen->y)) {
		screen->overrun = true;
		return;
	}

	if (screen->x < columns) {
		textlcd_screen_set(screen, screen->x, screen->y, cell);
	} else if (screen->y < screen->geometry->rows) {
		screen->tails[screen->y].cells[screen->x - columns] = cell;
		screen->tails[screen->y].cells[screen->x - columns + 1] = 0;
	}
	screen->x++;
	screen->after_text = true;
}

/* As @count calls of textlcd_screen_put(), but sliding once a row and scrolling once a screen. */
void textlcd_screen_repeat(struct textlcd_screen *screen, u32 cell, unsigned int count)
{
	const struct textlcd_flow *flow = screen->flow;
	unsigned int columns = screen->geometry->columns, rows, run;

	while (count && !screen->overrun) {
		if (screen->x >= columns && lines_wrap(screen) &&
		    screen->y + 1 == screen->geometry->rows - flow->below) {
			rows = min((count + columns - 1) / columns, screen->y - flow->above);
			textlcd_screen_scroll(screen, flow->above, rows);
			screen->y -= rows;
		}
		textlcd_screen_put(screen, cell);
		count--;

		run = screen->x < columns ? min(count, columns - screen->x) : 0;
		if (run && flow->insert)
			textlcd_screen_slide(screen, screen->x, -(int)run);
		for (count -= run; run; run--)
			textlcd_screen_set(screen, screen->x++, screen->y, cell);
	}
}

/* Carry out ESC [ L @command, for those that take no argument. Others are ignored. */
void textlcd_screen_command(struct textlcd_screen *screen, char command)
{
	switch (command) {
	case 'D':
	case 'd':
		screen->modes.display = command == 'D';
		break;
	case 'C':
	case 'c':
		screen->modes.cursor = command == 'C';
		break;
	case 'B':
	case 'b':
		screen->modes.blink = command == 'B';
		break;
	case 'F':
	case 'f':
		screen->modes.large_font = command == 'F';
		break;
	case 'N':
	case 'n':
		screen->modes.two_lines = command == 'N';
		break;
	case 'L':
	case 'R':
		textlcd_screen_shift(screen, command == 'L');
		break;
	case 'l':
		if (screen->x)
			textlcd_screen_move(screen, screen->x - 1, screen->y);
		break;
	case 'r':
		if (screen->x < screen->geometry->columns)
			textlcd_screen_move(screen, screen->x + 1, screen->y);
		break;
	case 'k':
		textlcd_screen_erase(screen, screen->y, screen->x, TEXTLCD_FAR_AWAY);
		textlcd_screen_move(screen, screen->x, screen->y);
		break;
	case '+':
		screen->lights |= TEXTLCD_LIGHT_ON;
		break;
	case '-':
		screen->lights &= TEXTLCD_LIGHT_FLASH;
		break;
	case 'I':
		reset_modes(screen, true);
		screen->lights &= TEXTLCD_LIGHT_FLASH;
		break;
	}
}

/* @definition is the string after ESC [ L G: a glyph's number, then two hex digits a row. */
void textlcd_screen_define(struct textlcd_screen *screen, const char *definition)
{
	unsigned int glyph = *definition - '0', digits = 0;
	u8 dots = 0;

	if (glyph >= TEXTLCD_GLYPHS)
		return;

	while (*++definition) {
		int digit = hex_to_bin(*definition);

		if (digit < 0)
			continue;
		dots = dots << 4 | digit;
		if (++digits % 2 == 0)
			textlcd_screen_set_glyph_row(screen, glyph, digits / 2 - 1, dots);
	}
	textlcd_screen_move(screen, screen->x, screen->y);
}
