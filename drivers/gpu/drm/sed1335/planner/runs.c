// SPDX-License-Identifier: GPL-2.0
/*
 * Which dirty cells to write by row runs, and which by column runs.
 *
 * Leaving a cell to the rows costs its share of the row run that it is in. At those
 * prices, one pass down the frame finds the cheapest choice for every column, and
 * one pass back up reads it off.
 */

#include <linux/bitmap.h>
#include <linux/minmax.h>

#include "internal.h"

/* Costs here are in sixteenths of a write. */
#define ONE_WRITE	16
/* Most runs are opened with the low byte of their address alone. */
#define OPENING		(3 * ONE_WRITE + ONE_WRITE / 4)

/*
 * A dirty cell costs its distance from the one before, or an opening and a
 * write if that is less. Smearing each over that many cells adds up the same.
 */
static unsigned int sed1335_smeared_weight(struct sed1335_planner *planner,
					   const unsigned long *dirty, unsigned int step)
{
	unsigned int bits = sed1335_bitmap_bits(planner->columns, planner->rows);
	unsigned long *smeared = planner->spare[0], *shifted = planner->spare[1];
	unsigned int skipped = BIT_WORD(find_first_bit(dirty, bits));

	static_assert(SED1335_RUN_OPENING == 1 + 2 + 1);

	bits = find_last_bit(dirty, bits) + 1 + SED1335_RUN_OPENING * step;
	bits -= skipped * BITS_PER_LONG;
	dirty += skipped;

	bitmap_shift_left(shifted, dirty, step, bits);
	bitmap_or(smeared, dirty, shifted, bits);
	bitmap_shift_left(shifted, smeared, 2 * step, bits);
	bitmap_or(smeared, smeared, shifted, bits);
	bitmap_shift_left(shifted, smeared, step, bits);
	bitmap_or(smeared, smeared, shifted, bits);

	return bitmap_weight(smeared, bits);
}

/* The writes that the cells just marked would take, in both layers. */
struct sed1335_estimate sed1335_estimate_runs(struct sed1335_planner *planner)
{
	struct sed1335_estimate total = {};
	unsigned int layer, by_rows, by_columns;

	for (layer = 0; layer < SED1335_LAYERS; layer++) {
		const struct sed1335_window *window = &planner->windows[layer];

		if (!window->cells)
			continue;
		by_rows = sed1335_smeared_weight(planner, window->dirty, 1);
		by_columns = sed1335_smeared_weight(planner, window->dirty, planner->columns);
		total.by_rows += by_rows;
		total.likely += min(by_rows, by_columns);
	}

	return total;
}

/*
 * Weigh the dirty cells of the row run from @start to @end. Each gets a bit in the first
 * spare if the cheapest way to have it outside a column run has the cell above inside one,
 * and a bit in the second if the cheapest way to have it inside does.
 */
static void sed1335_weigh_run(struct sed1335_planner *planner, const unsigned long *dirty,
			      unsigned int start, unsigned int end)
{
	unsigned int cell, share, cells = 0, columns = planner->columns;

	for (cell = start; cell < end; cell++)
		cells += test_bit(cell, dirty);
	share = (OPENING + (end - start) * ONE_WRITE) / cells;

	for (cell = start; cell < end; cell++) {
		struct sed1335_column *column = &planner->work.columns[cell % columns];
		unsigned int y = cell / columns, best = min(column->inside, column->outside);
		unsigned int bridged = column->inside + (y - column->last_row) * ONE_WRITE;
		unsigned int opened = best + OPENING + ONE_WRITE;

		if (!test_bit(cell, dirty))
			continue;

		if (column->taken)
			__set_bit(cell, planner->spare[0]);
		if (column->taken || bridged <= opened)
			__set_bit(cell, planner->spare[1]);
		column->inside = min(bridged, opened);
		column->outside = best + share;
		column->last_row = y;
		column->taken = column->inside < column->outside;
	}
}

/* Share the dirty cells out between @window->by_columns and the first spare. */
static void sed1335_share_out(struct sed1335_planner *planner, struct sed1335_window *window)
{
	unsigned int cell, x, end = 0, columns = planner->columns, size = planner->size;

	bitmap_zero(planner->spare[0], size);
	bitmap_zero(planner->spare[1], size);
	for (x = 0; x < columns; x++)
		planner->work.columns[x] = (struct sed1335_column){ .inside = OPENING + ONE_WRITE };

	while ((cell = find_next_bit(window->dirty, size, end)) < size) {
		end = sed1335_run_end(window->dirty, cell, size);
		sed1335_weigh_run(planner, window->dirty, cell, end);
	}

	for (; (cell = find_last_bit(window->dirty, end)) < end; end = cell) {
		struct sed1335_column *column = &planner->work.columns[cell % columns];
		bool taken = column->taken;

		column->taken = test_bit(cell, planner->spare[taken]);
		__assign_bit(cell, planner->spare[0], !taken);
		if (taken)
			__set_bit(cell % columns * planner->rows + cell / columns,
				  window->by_columns);
	}
}

/* Leave some cells of @window, which is at @base, to column runs if that takes fewer writes. */
void sed1335_choose_runs(struct sed1335_planner *planner, struct sed1335_window *window,
			 unsigned int base)
{
	struct sed1335_window shared = { window->cells, planner->spare[0], window->by_columns };
	struct sed1335_writer count = {};
	unsigned int by_rows;

	bitmap_zero(window->by_columns, planner->size);
	if (!window->cells || planner->plain || (planner->credit_ns < 0 && !planner->columns_pay))
		return;

	by_rows = sed1335_smeared_weight(planner, window->dirty, 1);
	sed1335_share_out(planner, window);
	sed1335_emit_window(planner, &count, &shared, base);
	planner->columns_pay = count.writes < by_rows - by_rows / 8;

	if (count.writes < by_rows)
		swap(window->dirty, planner->spare[0]);
	else
		bitmap_zero(window->by_columns, planner->size);
}
