// SPDX-License-Identifier: GPL-2.0
/*
 * The parts of a frame that may be worth a layer of their own. Each is found as
 * a rectangle: the stretch of columns, and then of rows, that gains the most.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

/* Columns are first judged by one changed row in so many. */
#define ROW_SAMPLE_STEP	3

/* A bar has this many cells at least, and turns over so many pixels a cell. */
#define MIN_BAR_CELLS	6
#define MIN_BAR_FLIPS	5
/* Its best row gains this much a cell, in quarter pixels; a new line of text gains less. */
#define MIN_ROW_GAIN	14

/* The longest stretch of @gains with the greatest sum. Returns that sum. */
static int sed1335_best_span(const s16 *gains, int count, struct sed1335_span *span)
{
	int i, start = 0, sum = 0, best = 0;

	*span = (struct sed1335_span){};
	for (i = 0; i < count; i++) {
		sum += gains[i];
		if (sum < 0) {
			sum = 0;
			start = i + 1;
		} else if (sum >= best) {
			best = sum;
			*span = (struct sed1335_span){ start, i + 1 };
		}
	}

	return best;
}

/* The lines, out of @count, whose cells were on the glass before a move by @shift. */
static struct sed1335_span sed1335_overlap(int count, int shift)
{
	return (struct sed1335_span){ max(-shift, 0), count - max(shift, 0) };
}

/* Add to @span the lines that a move by @shift uncovers. */
static void sed1335_add_uncovered(struct sed1335_span *span, int count, int shift)
{
	span->start = max(span->start + min(shift, 0), 0);
	span->end = min(span->end + max(shift, 0), count);
}

/* The columns in which @motion puts the most cells right. Rows that stand still have no say. */
static struct sed1335_span sed1335_moving_columns(struct sed1335_planner *planner,
						  const struct sed1335_change *change,
						  struct sed1335_motion motion)
{
	struct sed1335_span columns = sed1335_overlap(planner->columns, motion.columns);
	struct sed1335_span rows = sed1335_overlap(planner->rows, motion.rows), best;
	s16 *gains = planner->work.gain.column;
	int x, y;

	memset(gains, 0, planner->columns * sizeof(*gains));
	for (y = rows.start; y < rows.end; y += ROW_SAMPLE_STEP) {
		const u8 *moved = sed1335_held_row(planner, y + motion.rows) + motion.columns;
		const u8 *still = sed1335_held_row(planner, y), *row;

		if (!test_bit(y, planner->changed))
			continue;

		row = sed1335_wanted_row(planner, change->frame, y);
		for (x = columns.start; x < columns.end; x++)
			gains[x] += (row[x] != still[x]) - (row[x] != moved[x]);
	}
	sed1335_best_span(gains + columns.start, sed1335_span_length(columns), &best);

	return (struct sed1335_span){ columns.start + best.start, columns.start + best.end };
}

/* Find the pane that @motion applies to. Returns the dirty cells that following it would save. */
int sed1335_find_surround(struct sed1335_planner *planner, const struct sed1335_change *change,
			  struct sed1335_motion motion, struct sed1335_overlay *surround)
{
	struct sed1335_span columns = sed1335_moving_columns(planner, change, motion);
	struct sed1335_span rows = sed1335_overlap(planner->rows, motion.rows);
	int y, saved, left = columns.start, width = sed1335_span_length(columns);
	s16 *gains = planner->work.gain.row;

	memset(gains, 0, planner->rows * sizeof(*gains));
	for (y = rows.start; y < rows.end; y++) {
		const u8 *moved = sed1335_held_row(planner, y + motion.rows) + motion.columns;
		const u8 *row = sed1335_wanted_row(planner, change->frame, y);
		const u8 *still = sed1335_held_row(planner, y);

		gains[y] = sed1335_count_differences(row + left, still + left, width) -
			   sed1335_count_differences(row + left, moved + left, width);
	}
	saved = sed1335_best_span(gains, planner->rows, &rows);

	sed1335_add_uncovered(&columns, planner->columns, motion.columns);
	sed1335_add_uncovered(&rows, planner->rows, motion.rows);

	surround->kind = SED1335_OVERLAY_SURROUND;
	surround->rect = (struct sed1335_rect){ rows, columns };
	surround->paper = change->paper;

	return saved;
}

/*
 * Measure the ink that the cells of @rect gain, by rows and by columns. The sums
 * are in quarter pixels, less two a cell so that a still margin counts against.
 * Returns the pixels that turn over.
 */
static int sed1335_measure_inking(struct sed1335_planner *planner,
				  const struct sed1335_change *change, struct sed1335_rect rect)
{
	s16 *by_row = planner->work.gain.row, *by_column = planner->work.gain.column;
	int x, y, flips = 0;

	for (x = rect.columns.start; x < rect.columns.end; x++)
		by_column[x] = -2 * sed1335_span_length(rect.rows);

	for (y = rect.rows.start; y < rect.rows.end; y++) {
		const u8 *row = change->frame + y * planner->columns, *wanted, *held;

		by_row[y] = -2 * sed1335_span_length(rect.columns);
		if (!test_bit(y, planner->changed))
			continue;

		wanted = sed1335_wanted_row(planner, change->frame, y);
		held = sed1335_held_row(planner, y);
		for (x = rect.columns.start; x < rect.columns.end; x++) {
			u8 flipped = wanted[x] ^ held[x];
			int count, gain;

			if (!flipped)
				continue;
			count = hweight8(flipped);
			gain = 4 * (2 * hweight8(flipped & (row[x] ^ change->paper)) - count);
			by_row[y] += gain;
			by_column[x] += gain;
			flips += count;
		}
	}

	return flips;
}

/*
 * Look for a rectangle that has just turned to inverse video, such as a menu's
 * highlight or a block cursor. Returns the dirty cells that moving it would save.
 */
int sed1335_find_bar(struct sed1335_planner *planner, const struct sed1335_change *change,
		     struct sed1335_overlay *bar)
{
	struct sed1335_span rows = { 0, planner->rows }, columns = { 0, planner->columns }, span;
	s16 *by_row = planner->work.gain.row, *by_column = planner->work.gain.column;
	int y, gain, cells, flips, best = 0;
	struct sed1335_rect rect = {};

	/* A bar that came and went over more of the glass would be another picture. */
	if (change->cells > planner->size / 2)
		return 0;

	/* The best stretch of any one row stands in for the columns, until the rows are known. */
	for (y = 0; (y = find_next_bit(planner->changed, rows.end, y)) < rows.end;
	     y += ROW_SAMPLE_STEP) {
		sed1335_measure_inking(planner, change,
				       (struct sed1335_rect){ { y, y + 1 }, columns });
		gain = sed1335_best_span(by_column, columns.end, &span);
		if (gain > best && gain >= MIN_ROW_GAIN * sed1335_span_length(span)) {
			best = gain;
			rect.columns = span;
		}
	}
	if (!best)
		return 0;

	sed1335_measure_inking(planner, change, (struct sed1335_rect){ rows, rect.columns });
	sed1335_best_span(by_row, rows.end, &rect.rows);
	sed1335_measure_inking(planner, change, (struct sed1335_rect){ rect.rows, columns });
	sed1335_best_span(by_column, columns.end, &rect.columns);

	cells = sed1335_span_length(rect.rows) * sed1335_span_length(rect.columns);
	flips = sed1335_measure_inking(planner, change, rect);
	if (cells < MIN_BAR_CELLS || flips < cells * MIN_BAR_FLIPS)
		return 0;

	bar->kind = SED1335_OVERLAY_BAR;
	bar->rect = rect;
	/* The window is placed so that every bar starts at the same address. */
	bar->base = planner->overlay_area + planner->size -
		    (rect.rows.start * planner->columns + rect.columns.start);

	/* As much again changes where it was. */
	return 2 * flips / BITS_PER_BYTE;
}
