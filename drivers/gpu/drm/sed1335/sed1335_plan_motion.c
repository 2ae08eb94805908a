// SPDX-License-Identifier: GPL-2.0
/* How far the picture on the glass has moved in the next frame, from the pixels alone. */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sed1335_planner.h"

/* The low bits of an anchor's key pick one among places that look alike. */
#define TIE_BITS	8
#define MIN_VOTES	3
/* A prime, so that the sample visits every column. */
#define INK_SAMPLE_STEP	23

/* The colour that the lesser part of the frame has, judged by a sample. */
u8 sed1335_ink(const struct sed1335_planner *planner, const u8 *frame)
{
	int cell, balance = 0;

	for (cell = 0; cell < planner->size; cell += INK_SAMPLE_STEP)
		balance += hweight8(frame[cell]) - BITS_PER_BYTE / 2;

	return balance > 0 ? 0x00 : 0xff;
}

/* Shifting by four folds a cell and the seven above it into one word. */
static u32 sed1335_roll(u32 pattern, u8 cell)
{
	return pattern << 4 ^ cell;
}

static unsigned int sed1335_anchor_slot(u32 key)
{
	return key >> (32 - SED1335_ANCHOR_BITS);
}

/* Keep an even sample of the patterns that are new to their place. */
static void sed1335_pick_anchors(struct sed1335_planner *planner, const u8 *frame)
{
	unsigned int x, y, columns = planner->columns;
	u32 *patterns = planner->work.anchors.pattern;
	u32 *keys = planner->work.anchors.key;

	memset(&planner->work.anchors, 0, sizeof(planner->work.anchors));

	for (y = 0; y < planner->rows; y++) {
		const u8 *held = sed1335_held_row(planner, y);
		const u8 *row = sed1335_wanted_row(planner, frame, &planner->layout.overlay, y);

		for (x = 0; x < columns; x++) {
			u32 key, pattern = sed1335_roll(patterns[x], row[x]);

			/* A blank or solid stretch matches everywhere. */
			if (pattern == patterns[x])
				continue;
			patterns[x] = pattern;
			if (row[x] == held[x])
				continue;

			key = (hash_32(pattern, 32 - TIE_BITS) << TIE_BITS) |
			      hash_32(y * columns + x, TIE_BITS);
			if (key > keys[sed1335_anchor_slot(key)]) {
				keys[sed1335_anchor_slot(key)] = key;
				planner->work.anchors.cell[sed1335_anchor_slot(key)] = y * columns + x;
			}
		}
	}
}

/* Each place where an anchor was before is a vote for that distance round the ring. */
static void sed1335_count_votes(struct sed1335_planner *planner)
{
	unsigned int x, y, columns = planner->columns;
	u32 *patterns = planner->work.anchors.pattern;
	const u32 *keys = planner->work.anchors.key;

	memset(patterns, 0, sizeof(planner->work.anchors.pattern));
	memset(planner->votes, 0, planner->size);

	for (y = 0; y < planner->rows; y++) {
		const u8 *held = sed1335_held_row(planner, y);

		for (x = 0; x < columns; x++) {
			u32 key, pattern = sed1335_roll(patterns[x], held[x]);
			unsigned int slot;
			int distance;

			if (pattern == patterns[x])
				continue;
			patterns[x] = pattern;

			key = hash_32(pattern, 32 - TIE_BITS) << TIE_BITS;
			slot = sed1335_anchor_slot(key);
			if ((key ^ keys[slot]) >> TIE_BITS)
				continue;

			distance = y * columns + x - planner->work.anchors.cell[slot];
			planner->votes[distance < 0 ? distance + planner->size : distance]++;
		}
	}
}

/* The shortest motion that goes @distance cells round the ring. */
static struct sed1335_motion sed1335_motion_of(const struct sed1335_planner *planner, int distance)
{
	int columns = planner->columns, rows = planner->rows;
	struct sed1335_motion motion = { .rows = (distance + columns / 2) / columns };

	motion.columns = distance - motion.rows * columns;
	if (motion.rows > rows / 2)
		motion.rows -= rows;

	return motion;
}

struct sed1335_mass {
	int pixels;
	int x;		/* the sums of their coordinates, in cells */
	int y;
};

static void sed1335_weigh_row(struct sed1335_mass *mass, const u8 *row, int columns, int y, u8 paper)
{
	int x, pixels;

	if (!memchr_inv(row, paper, columns))
		return;

	for (x = 0; x < columns; x++) {
		pixels = hweight8(row[x] ^ paper);
		mass->pixels += pixels;
		mass->x += pixels * x;
		mass->y += pixels * y;
	}
}

/*
 * A lone object that moves by part of a cell matches no anchor, but less of it
 * changes if the window follows its centre.
 */
static bool sed1335_find_drift(struct sed1335_planner *planner, const u8 *frame,
			       struct sed1335_motion *motion)
{
	struct sed1335_mass before = {}, after = {};
	int y, columns = planner->columns;
	u8 paper = ~sed1335_ink(planner, frame);

	for (y = 0; y < planner->rows; y++) {
		sed1335_weigh_row(&before, sed1335_held_row(planner, y), columns, y, paper);
		sed1335_weigh_row(&after,
				  sed1335_wanted_row(planner, frame, &planner->layout.overlay, y),
				  columns, y, paper);
		if (max(before.pixels, after.pixels) > planner->size / 2)
			return false;
	}
	if (!after.pixels || abs(before.pixels - after.pixels) > after.pixels / 16)
		return false;

	/* Sums from the same origin, so that a few pixels more or less do not count. */
	before.x -= (before.pixels - after.pixels) * (before.x / before.pixels);
	before.y -= (before.pixels - after.pixels) * (before.y / before.pixels);
	motion->columns = DIV_ROUND_CLOSEST(before.x - after.x, after.pixels);
	motion->rows = DIV_ROUND_CLOSEST(before.y - after.y, after.pixels);

	return motion->rows || motion->columns;
}

/* Fill in up to SED1335_MAX_MOTIONS, the likeliest first, and return their number. */
unsigned int sed1335_find_motions(struct sed1335_planner *planner, const u8 *frame,
				  struct sed1335_motion *motions)
{
	unsigned int count, distance, best, needed = MIN_VOTES;
	u8 *votes = planner->votes;

	sed1335_pick_anchors(planner, frame);
	sed1335_count_votes(planner);

	votes[0] = 0;
	for (count = 0; count < SED1335_MAX_MOTIONS - 1; count++) {
		best = 0;
		for (distance = 1; distance < planner->size; distance++)
			if (votes[distance] > votes[best])
				best = distance;
		if (votes[best] < needed)
			break;

		motions[count] = sed1335_motion_of(planner, best);
		needed = max_t(unsigned int, needed, votes[best] / 3);
		votes[best] = 0;
	}

	return count + sed1335_find_drift(planner, frame, &motions[count]);
}
