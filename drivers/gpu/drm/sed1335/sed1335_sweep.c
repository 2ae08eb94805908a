// SPDX-License-Identifier: GPL-2.0
/*
 * The periodic refresh of a lit panel. Touching RAM during the scan flickers
 * (page 40), so this goes in steps, of which each scan gets at most one.
 */

#include <linux/minmax.h>

#include "sed1335_display.h"
#include "sed1335_update.h"

/* With the commands around it, a step is at most 128 accesses. */
#define SLICE_BYTES	112U

/**
 * struct slice - a stretch of display RAM
 * @address: where it starts
 * @size: its length; 0 for none
 * @bytes: what it should hold
 */
struct slice {
	unsigned int address;
	unsigned int size;
	const u8 *bytes;
};

static struct slice sed1335_picture_from(const struct sed1335_display *display,
					 unsigned int address)
{
	unsigned int size;
	const u8 *ram = sed1335_plan_ram(display->planner, &size);

	return (struct slice) { address, size - min(size, address), ram + address };
}

/* The picture, and then the text, which lies above it. */
static struct slice sed1335_visible_from(const struct sed1335_display *display,
					 unsigned int address)
{
	const struct sed1335_text_ram *text = &display->text;
	unsigned int size = sed1335_plan_next_visible(display->planner, &address);
	unsigned int offset = max(address, text->address) - text->address;

	if (size)
		return (struct slice) { address, size,
					sed1335_picture_from(display, address).bytes };
	if (!text->known)
		return (struct slice) { };

	return (struct slice) { text->address + offset, text->size - offset, text->held + offset };
}

/* Takes no more than @limit bytes of @rest, and notes in @from where to go on. */
static int sed1335_sweep_slice(struct sed1335_display *display, struct slice rest,
			       unsigned int limit, unsigned int *from)
{
	unsigned int size = min(rest.size, limit);

	*from = size ? rest.address + size : 0;
	return size ? sed1335_update_slice(display, rest.address, rest.bytes, size) : 0;
}

/* Whatever an earlier sweep has not finished goes on from where it is. */
void sed1335_sweep_begin(struct sed1335_display *display)
{
	struct sed1335_sweep *sweep = &display->sweep;

	sweep->registers = true;
	sweep->visible = true;

	/* Hidden RAM matters only to a picture that moves about in it. */
	sweep->all |= display->moved;
	display->moved = false;

	/* Hidden text is sent afresh when it is next shown. */
	if (display->planned_blend == SED1335_BLEND_OFF)
		display->text.known = false;
}

/* Returns -EBADMSG if RAM reads back wrong. */
int sed1335_sweep_step(struct sed1335_display *display)
{
	struct sed1335_sweep *sweep = &display->sweep;
	unsigned int limit = SLICE_BYTES;
	int ret;

	if (sweep->registers) {
		sweep->registers = false;
		limit /= 2;
		ret = sed1335_update_registers(display);
		if (ret)
			return ret;
	}

	if (sweep->visible) {
		ret = sed1335_sweep_slice(display,
					  sed1335_visible_from(display, sweep->visible_from),
					  limit, &sweep->visible_from);
		sweep->visible = sweep->visible_from;
	} else {
		ret = sed1335_sweep_slice(display, sed1335_picture_from(display, sweep->all_from),
					  limit, &sweep->all_from);
		sweep->all = sweep->all_from;
	}

	return ret;
}
