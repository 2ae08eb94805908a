// SPDX-License-Identifier: GPL-2.0
/* What each layer must hold under a layout, and which cells of RAM differ from that. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "sed1335_planner.h"

/* Rows start at any address; this compiles to a plain load where that is allowed. */
static unsigned long sed1335_load_word(const u8 *cells)
{
	unsigned long word;

	memcpy(&word, cells, sizeof(word));

	return word;
}

static const u8 *sed1335_xor_rows(u8 *result, const u8 *a, const u8 *b, unsigned int columns)
{
	unsigned long word;
	unsigned int x;

	for (x = 0; x + sizeof(word) <= columns; x += sizeof(word)) {
		word = sed1335_load_word(a + x) ^ sed1335_load_word(b + x);
		memcpy(result + x, &word, sizeof(word));
	}
	for (; x < columns; x++)
		result[x] = a[x] ^ b[x];

	return result;
}

static const u8 *sed1335_overlay_row(struct sed1335_planner *planner, const u8 *frame,
				     const struct sed1335_overlay *overlay, int y)
{
	bool inside = sed1335_within(overlay->rows, y);
	unsigned int width = sed1335_span_length(overlay->columns);
	unsigned int start = overlay->columns.start, columns = planner->columns;
	const u8 *held = planner->ram + overlay->base + y * columns;
	u8 *row = planner->row;

	switch (overlay->kind) {
	case SED1335_OVERLAY_BAR:
		memset(row, 0, columns);
		if (inside) {
			memset(row + start, 0xff, width);
			row[start] &= overlay->left_mask;
			row[start + width - 1] &= overlay->right_mask;
		}
		return row;
	case SED1335_OVERLAY_SURROUND:
		memset(row, overlay->paper, columns);
		sed1335_xor_rows(row, row, frame + y * columns, columns);
		if (inside && overlay->keep_inside)
			memcpy(row + start, held + start, width);
		else if (inside)
			memset(row + start, 0, width);
		return row;
	default:
		return held;
	}
}

/* What the picture layer needs for row @y of the glass. It lasts until the next call. */
const u8 *sed1335_wanted_row(struct sed1335_planner *planner, const u8 *frame,
			     const struct sed1335_overlay *overlay, unsigned int y)
{
	const u8 *row = frame + y * planner->columns;

	if (overlay->kind == SED1335_OVERLAY_NONE)
		return row;

	return sed1335_xor_rows(planner->row, row, sed1335_overlay_row(planner, frame, overlay, y),
				planner->columns);
}

/* One bit for each of @count cells, at most a word's worth, that differs. */
static unsigned long sed1335_differing(const u8 *a, const u8 *b, unsigned int count)
{
	unsigned long bits = 0;

	if (count == sizeof(long) && sed1335_load_word(a) == sed1335_load_word(b))
		return 0;

	while (count--)
		bits = bits << 1 | (a[count] != b[count]);

	return bits;
}

static void sed1335_mark_row(struct sed1335_planner *planner, const u8 *wanted, unsigned int base,
			     unsigned int row, bool store)
{
	unsigned int x, columns = planner->columns, first = row * columns;
	unsigned long *dirty = planner->across.dirty;
	u8 *held = planner->ram + base + first;

	for (x = 0; x < columns; x += sizeof(long)) {
		unsigned int count = min_t(unsigned int, columns - x, sizeof(long));
		unsigned long bits = sed1335_differing(wanted + x, held + x, count);
		unsigned int cell = first + x, shift = cell % BITS_PER_LONG;

		if (!bits)
			continue;

		dirty[BIT_WORD(cell)] |= bits << shift;
		if (shift + count > BITS_PER_LONG)
			dirty[BIT_WORD(cell) + 1] |= bits >> (BITS_PER_LONG - shift);
		if (store)
			memcpy(held + x, wanted + x, count);
	}
}

static void sed1335_mark_nothing(struct sed1335_planner *planner)
{
	bitmap_zero(planner->across.dirty, sed1335_bitmap_bits(planner->columns, planner->rows));
}

/*
 * These two mark the cells of a layer's window that are not as @layout needs
 * them, and return their number. With @store they also put them right in the
 * planner's copy of RAM.
 */
unsigned int sed1335_mark_overlay(struct sed1335_planner *planner, const u8 *frame,
				  const struct sed1335_layout *layout, bool store)
{
	const struct sed1335_overlay *overlay = &layout->overlay;
	unsigned int y;

	if (overlay->kind == SED1335_OVERLAY_NONE || overlay->kind == SED1335_OVERLAY_KEPT)
		return 0;

	sed1335_mark_nothing(planner);
	for (y = 0; y < planner->rows; y++)
		sed1335_mark_row(planner, sed1335_overlay_row(planner, frame, overlay, y),
				 overlay->base, y, store);

	return bitmap_weight(planner->across.dirty, planner->size);
}

unsigned int sed1335_mark_picture(struct sed1335_planner *planner, const u8 *frame,
				  const struct sed1335_layout *layout, bool store)
{
	unsigned int y;

	sed1335_mark_nothing(planner);
	for (y = 0; y < planner->rows; y++)
		sed1335_mark_row(planner, sed1335_wanted_row(planner, frame, &layout->overlay, y),
				 layout->base, sed1335_ring_row(planner, layout, y), store);

	return bitmap_weight(planner->across.dirty, planner->size);
}
