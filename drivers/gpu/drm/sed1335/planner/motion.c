// SPDX-License-Identifier: GPL-2.0
/* How far the picture on the glass has moved in the next frame, from the pixels alone. */

#include <linux/bitmap.h>
#include <linux/hash.h>
#include <linux/math.h>
#include <linux/string.h>

#include "internal.h"

/* A pattern is this many cells, one above the other. */
#define PATTERN_ROWS	8
/* Anchors are sought in one row of so many: a prime, so as to meet every row of a font. */
#define ANCHOR_ROW_STEP	3
/* The low bits of an anchor's key pick one among places that look alike. */
#define TIE_BITS	8
#define MIN_VOTES	3

/* Fold a cell into the pattern of those above it. The oldest drops out at the top. */
static u32 sed1335_roll(u32 pattern, u8 cell)
{
	return pattern << (32 / PATTERN_ROWS) ^ cell;
}

static u32 sed1335_key(u32 pattern)
{
	return hash_32(pattern, 32 - TIE_BITS) << TIE_BITS;
}

static unsigned int sed1335_anchor_slot(u32 key)
{
	return key >> (32 - SED1335_ANCHOR_BITS);
}

/* Only patterns that include a changed row matter, since a move also changes what it leaves. */
static bool sed1335_in_pattern(const struct sed1335_planner *planner, unsigned int y)
{
	unsigned int end = min(y + PATTERN_ROWS, planner->rows);

	return find_next_bit(planner->changed, end, y - min(y, PATTERN_ROWS - 1U)) < end;
}

/* Keep an even sample of the patterns that have changed, as anchors. */
static void sed1335_pick_anchors(struct sed1335_planner *planner, const u8 *frame)
{
	struct sed1335_anchors *anchors = &planner->work.anchors;
	unsigned int x, y, columns = planner->columns;

	memset(anchors, 0, sizeof(*anchors));

	for (y = 0; y < planner->rows; y++) {
		const u8 *held = sed1335_held_row(planner, y), *row;

		if (!sed1335_in_pattern(planner, y))
			continue;

		row = sed1335_wanted_row(planner, frame, y);
		if (y % ANCHOR_ROW_STEP != ANCHOR_ROW_STEP - 1) {
			for (x = 0; x < columns; x++)
				anchors->pattern[x] = sed1335_roll(anchors->pattern[x], row[x]);
			continue;
		}

		for (x = 0; x < columns; x++) {
			u32 above = anchors->pattern[x], key;
			unsigned int slot, cell = y * columns + x;

			/* A blank or solid stretch would match everywhere. */
			anchors->pattern[x] = sed1335_roll(above, row[x]);
			if (anchors->pattern[x] == above || row[x] == held[x])
				continue;

			key = sed1335_key(anchors->pattern[x]) | hash_32(cell, TIE_BITS);
			slot = sed1335_anchor_slot(key);
			if (key > anchors->key[slot]) {
				anchors->key[slot] = key;
				anchors->cell[slot] = cell;
			}
		}
	}
}

/* Each place where an anchor was before is a vote for that distance. Returns the winner, or 0. */
static int sed1335_count_votes(struct sed1335_planner *planner)
{
	struct sed1335_anchors *anchors = &planner->work.anchors;
	unsigned int x, y, columns = planner->columns, most = MIN_VOTES - 1;
	int winner = 0;

	memset(anchors->pattern, 0, sizeof(anchors->pattern));
	memset(planner->votes, 0, planner->vote_slots);

	for (y = 0; y < planner->rows; y++) {
		const u8 *held = sed1335_held_row(planner, y);

		if (!sed1335_in_pattern(planner, y))
			continue;

		for (x = 0; x < columns; x++) {
			u32 key, pattern = sed1335_roll(anchors->pattern[x], held[x]);
			unsigned int slot;
			int distance;

			if (pattern == anchors->pattern[x])
				continue;
			anchors->pattern[x] = pattern;

			key = sed1335_key(pattern);
			slot = sed1335_anchor_slot(key);
			if ((key ^ anchors->key[slot]) >> TIE_BITS)
				continue;

			/* Far distances share a counter, which saves memory for a little noise. */
			distance = y * columns + x - anchors->cell[slot];
			slot = (distance + planner->size) % planner->vote_slots;
			if (distance && ++planner->votes[slot] > most) {
				most = planner->votes[slot];
				winner = distance;
			}
		}
	}

	return winner;
}

/* The likeliest motion of the picture layer towards @frame; none at all if nothing has moved. */
struct sed1335_motion sed1335_find_motion(struct sed1335_planner *planner, const u8 *frame)
{
	int distance, rows, columns = planner->columns;

	sed1335_pick_anchors(planner, frame);
	distance = sed1335_count_votes(planner);
	rows = DIV_ROUND_CLOSEST(distance, columns);

	return (struct sed1335_motion){ rows, distance - rows * columns };
}
