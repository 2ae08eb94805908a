// SPDX-License-Identifier: GPL-2.0
/* What must happen to a display before a writer can have its screen. */

#include <linux/slab.h>

#include "core.h"

static int textlcd_create_screen(struct textlcd *lcd)
{
	const struct textlcd_geometry *geometry = &lcd->config.geometry;
	size_t count = textlcd_cell_count(geometry);
	struct textlcd_tail *tails;
	u32 *cells;
	int ret;

	/* The screen, its copy and the marquee's view; tails for the first two; the frame */
	cells = kvzalloc(3 * count * sizeof(*cells) + 2 * geometry->rows * sizeof(*tails) +
			 count * sizeof(*lcd->frame.codes), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	ret = lcd->config.ops->activate ? lcd->config.ops->activate(lcd) : 0;
	if (ret) {
		kvfree(cells);
		return ret;
	}

	tails = (void *)(cells + 3 * count);
	mutex_lock(&lcd->lock);
	textlcd_screen_init(&lcd->screen, geometry, cells);
	lcd->screen.tails = tails;
	lcd->before_update.cells = cells + count;
	lcd->before_update.tails = tails + geometry->rows;
	lcd->marquee.view.cells = cells + 2 * count;
	lcd->frame.codes = (u8 *)(tails + 2 * geometry->rows);
	textlcd_schedule_flush(lcd, TEXTLCD_RESTORE);
	mutex_unlock(&lcd->lock);
	if (!lcd->config.heal)
		lcdheal_start(&lcd->heal);

	return 0;
}

/* Give the display its screen, unless it has one. */
int textlcd_activate(struct textlcd *lcd)
{
	bool active;
	int ret;

	mutex_lock(&lcd->lock);
	active = lcd->screen.cells;
	mutex_unlock(&lcd->lock);
	if (active)
		return 0;

	ret = textlcd_hold(lcd);
	if (ret)
		return ret;

	if (!lcd->screen.cells)
		ret = textlcd_create_screen(lcd);
	textlcd_release(lcd);

	return ret;
}

void textlcd_drop_greeting(struct textlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (!lcd->greeting)
		return;

	lcd->greeting = false;
	textlcd_screen_clear(&lcd->screen);
	textlcd_flush_when_quiet(lcd);
}
