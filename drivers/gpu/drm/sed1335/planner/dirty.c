// SPDX-License-Identifier: GPL-2.0
/* What each layer must hold under a layout, and which cells of RAM differ from that. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "internal.h"

/* Cells are compared and combined eight at a time. */
#define WORD_CELLS	sizeof(u64)
#define EACH_CELL(byte)	(0x0101010101010101ULL * (byte))

/* The paper is judged for changed cells this far apart, up to so many rows from each. */
#define PAPER_STEP	13
#define PAPER_REACH	32
#define HALF_A_CELL	(BITS_PER_BYTE / 2)

/* Rows start at any address; this compiles to a plain load where that is allowed. */
static u64 sed1335_load_word(const u8 *cells)
{
	__le64 word;

	memcpy(&word, cells, sizeof(word));

	return le64_to_cpu(word);
}

static const u8 *sed1335_xor_rows(u8 *result, const u8 *a, const u8 *b, unsigned int columns)
{
	unsigned int x;

	for (x = 0; x + WORD_CELLS <= columns; x += WORD_CELLS) {
		__le64 word = cpu_to_le64(sed1335_load_word(a + x) ^ sed1335_load_word(b + x));

		memcpy(result + x, &word, sizeof(word));
	}
	for (; x < columns; x++)
		result[x] = a[x] ^ b[x];

	return result;
}

/* 1 in each cell of a word where @a and @b differ, and 0 in the others. */
static u64 sed1335_differing(const u8 *a, const u8 *b)
{
	u64 word = sed1335_load_word(a) ^ sed1335_load_word(b);

	/* The sum carries into a cell's top bit if any of its other bits is set. */
	return (((word & EACH_CELL(0x7f)) + EACH_CELL(0x7f)) | word) >> 7 & EACH_CELL(1);
}

/* The product adds all the cells up in the top one. */
static unsigned int sed1335_sum_cells(u64 word)
{
	return word * EACH_CELL(1) >> 56;
}

unsigned int sed1335_count_differences(const u8 *a, const u8 *b, int count)
{
	unsigned int differences = 0;

	for (; count >= (int)WORD_CELLS; count -= WORD_CELLS, a += WORD_CELLS, b += WORD_CELLS)
		differences += sed1335_sum_cells(sed1335_differing(a, b));
	while (count-- > 0)
		differences += a[count] != b[count];

	return differences;
}

/* What the picture layer needs for row @y if the overlay stays. It lasts until the next call. */
const u8 *sed1335_wanted_row(struct sed1335_planner *planner, const u8 *frame, unsigned int y)
{
	const struct sed1335_overlay *overlay = &planner->layout.overlay;
	unsigned int first = y * planner->columns;

	if (overlay->kind == SED1335_OVERLAY_NONE)
		return frame + first;

	return sed1335_xor_rows(planner->row[SED1335_PICTURE], frame + first,
				planner->ram + overlay->base + first, planner->columns);
}

void sed1335_find_changed_rows(struct sed1335_planner *planner, const u8 *frame)
{
	unsigned int y;

	for (y = 0; y < planner->rows; y++)
		__assign_bit(y, planner->changed,
			     memcmp(sed1335_wanted_row(planner, frame, y),
				    sed1335_held_row(planner, y), planner->columns));
}

/* What the overlay needs for row @y of the glass, which is to show @row over @picture. */
static const u8 *sed1335_overlay_row(struct sed1335_planner *planner,
				     const struct sed1335_overlay *overlay, int y, const u8 *row,
				     const u8 *picture)
{
	const u8 *held = planner->ram + overlay->base + y * planner->columns;
	u8 *wanted = planner->row[SED1335_OVERLAY];
	int x, columns = planner->columns;
	struct sed1335_span inside = {};

	if (overlay->kind == SED1335_OVERLAY_KEPT)
		return held;
	if (sed1335_within(overlay->rect.rows, y))
		inside = overlay->rect.columns;

	/* With the picture left alone under it, a bar of any pattern leaves no trace. */
	if (overlay->kind == SED1335_OVERLAY_BAR) {
		memset(wanted, 0, columns);
		sed1335_xor_rows(wanted + inside.start, row + inside.start, picture + inside.start,
				 sed1335_span_length(inside));
		return wanted;
	}

	if (!memcmp(sed1335_xor_rows(wanted, held, picture, columns), row, columns))
		return held;

	/* Only a wrong cell changes layers. It needs a write anyway, so that costs little. */
	memcpy(wanted, held, columns);
	for (x = 0; x < columns; x++) {
		if ((held[x] ^ picture[x]) == row[x])
			continue;
		if (!sed1335_within(inside, x))
			wanted[x] = row[x] ^ overlay->paper;
		else if (picture[x] == row[x])
			wanted[x] = 0;
	}

	return wanted;
}

static void sed1335_mark_row(struct sed1335_planner *planner, struct sed1335_window *window,
			     unsigned int base, unsigned int row, const u8 *wanted, bool store)
{
	unsigned int x, columns = planner->columns, first = row * columns, count = 0;
	unsigned long *dirty = window->dirty;
	u8 *held = planner->ram + base + first;

	for (x = 0; x + WORD_CELLS <= columns; x += WORD_CELLS) {
		unsigned int cell = first + x, shift = cell % BITS_PER_LONG;
		unsigned long bits;
		u64 differing;

		if (sed1335_load_word(wanted + x) == sed1335_load_word(held + x))
			continue;

		/* The product gathers cell n in bit n of the top cell. */
		differing = sed1335_differing(wanted + x, held + x);
		bits = differing * 0x0102040810204080ULL >> 56;
		dirty[BIT_WORD(cell)] |= bits << shift;
		if (shift + WORD_CELLS > BITS_PER_LONG)
			dirty[BIT_WORD(cell) + 1] |= bits >> (BITS_PER_LONG - shift);
		count += sed1335_sum_cells(differing);
	}
	for (; x < columns; x++) {
		if (wanted[x] != held[x]) {
			__set_bit(first + x, dirty);
			count++;
		}
	}

	window->cells += count;
	if (store && count)
		memcpy(held, wanted, columns);
}

static bool sed1335_mark_rows(struct sed1335_planner *planner, const u8 *frame,
			      const struct sed1335_layout *layout, unsigned int limit, bool store)
{
	struct sed1335_window *below = &planner->windows[SED1335_PICTURE];
	struct sed1335_window *above = &planner->windows[SED1335_OVERLAY];
	const struct sed1335_overlay *overlay = &layout->overlay;
	bool stays = layout->base == planner->layout.base && layout->turn == planner->layout.turn &&
		     overlay->kind == planner->layout.overlay.kind;
	unsigned int y, columns = planner->columns;

	bitmap_zero(below->dirty, sed1335_bitmap_bits(columns, planner->rows));
	bitmap_zero(above->dirty, sed1335_bitmap_bits(columns, planner->rows));
	below->cells = 0;
	above->cells = 0;

	for (y = 0; y < planner->rows; y++) {
		unsigned int ring_row = sed1335_ring_row(planner, layout, y);
		const u8 *picture = planner->ram + layout->base + ring_row * columns;
		const u8 *row = frame + y * columns, *cover;

		if (stays && !test_bit(y, planner->changed))
			continue;

		if (overlay->kind != SED1335_OVERLAY_NONE) {
			cover = sed1335_overlay_row(planner, overlay, y, row, picture);
			row = sed1335_xor_rows(planner->row[SED1335_PICTURE], row, cover, columns);
			if (overlay->kind != SED1335_OVERLAY_KEPT)
				sed1335_mark_row(planner, above, overlay->base, y, cover, store);
		}
		sed1335_mark_row(planner, below, layout->base, ring_row, row, store);

		if (below->cells + above->cells > limit)
			return false;
	}

	return true;
}

/* Mark the cells that are not as @layout needs them. Gives up if they are more than @limit. */
bool sed1335_mark(struct sed1335_planner *planner, const u8 *frame,
		  const struct sed1335_layout *layout, unsigned int limit)
{
	return sed1335_mark_rows(planner, frame, layout, limit, false);
}

/* Mark them all, and put them right in the planner's copy of RAM. */
void sed1335_store(struct sed1335_planner *planner, const u8 *frame,
		   const struct sed1335_layout *layout)
{
	sed1335_mark_rows(planner, frame, layout, UINT_MAX, true);
}

/* Sum up the cells, one at least, that have just been marked under the present layout. */
struct sed1335_change sed1335_describe_change(const struct sed1335_planner *planner,
					      const u8 *frame)
{
	const struct sed1335_window *window = &planner->windows[SED1335_PICTURE];
	struct sed1335_change change = { frame, window->cells };
	int columns = planner->columns, rows = planner->rows, size = planner->size;
	int cell = 0, sample = 0, balance = 0;

	while ((cell = find_next_bit(window->dirty, size, cell)) < size) {
		int y = (cell / columns + rows - planner->layout.turn) % rows;

		/* Steps of 11 visit every distance, in no order that a picture would share. */
		y += sample++ * 11 % (2 * PAPER_REACH) - PAPER_REACH;
		if (y >= 0 && y < rows)
			balance += hweight8(frame[y * columns + cell % columns]) - HALF_A_CELL;
		cell = min(cell + PAPER_STEP, (cell / columns + 1) * columns);
	}
	change.paper = balance > 0 ? 0xff : 0;

	return change;
}
