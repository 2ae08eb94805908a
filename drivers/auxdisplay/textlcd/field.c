// SPDX-License-Identifier: GPL-2.0
/*
 * A part of a row that moves while the rest stays. Its text is gathered on a line
 * of its own. What fits goes into the row, and the rest becomes the row's tail.
 */

#include <linux/kernel.h>

#include "terminal.h"

/* Reserve @width columns at the cursor, which goes on behind them. */
void textlcd_field_begin(struct textlcd_field *field, struct textlcd_screen *screen,
			 unsigned int width)
{
	unsigned int columns = screen->geometry->columns;

	textlcd_screen_catch_up(screen);
	field->x = screen->x;
	field->y = screen->y;
	field->width = field->x < columns ? min(width, columns - field->x) : 0;
	field->open = true;
	field->changed = true;
	textlcd_screen_move(screen, field->x + field->width, field->y);
	textlcd_line_init(&field->line, &field->geometry, screen, field->cells,
			  ARRAY_SIZE(field->cells));
}

/* Put the text so far on the screen. A row has one moving part, so an older one stops. */
void textlcd_field_show(struct textlcd_field *field, struct textlcd_screen *screen)
{
	unsigned int i, length = field->line.x;
	struct textlcd_tail *tail;

	if (!field->changed || !field->width || field->y >= screen->geometry->rows)
		return;

	field->changed = false;
	for (i = 0; i < field->width; i++)
		textlcd_screen_set(screen, field->x + i, field->y,
				   i < length ? field->cells[i] : TEXTLCD_CELL_BLANK);

	/* A field that fits is ordinary text, and leaves another one moving. */
	if (length <= field->width)
		return;

	tail = &screen->tails[field->y];
	tail->x = field->x;
	tail->width = field->width;
	for (; i < length; i++)
		tail->cells[i - field->width] = field->cells[i];
	tail->cells[i - field->width] = 0;
}
