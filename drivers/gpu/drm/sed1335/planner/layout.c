// SPDX-License-Identifier: GPL-2.0
/*
 * Where the layers should lie for the next frame.
 *
 * Usually that is the layout with the fewest writes now. Filling the overlay, or
 * making new room to slide in, costs more now and pays later. Such a layout is
 * taken if two more frames like this one would repay it, or once the writes lost
 * without it add up to its price. It is paid for out of earlier savings, so that
 * the total stays below that of plain row runs.
 */

#include <linux/minmax.h>

#include "internal.h"

/* In a change of no more cells, no motion is sought. */
#define SMALL_CHANGE	64
/* An overlay that would save a smaller part of the changed cells is taken for chance. */
#define CHANCE_DIVISOR	3
/* The part of an update that may be borrowed, so that a first move can be afforded. */
#define OVERDRAFT_DIVISOR 32
/* A search that saves nothing may still take a sixteenth of the time of the writes. */
#define ALLOWANCE_SHIFT	4
/* CSRDIR, for each layer. */
#define DIRECTION_WRITES 2

struct sed1335_offer {
	struct sed1335_layout layout;
	int writes;		/* likely; INT_MAX if the layout is ruled out */
};

struct sed1335_search {
	struct sed1335_planner *planner;
	struct sed1335_change change;
	struct sed1335_motion motion;
	int still_writes;	/* likely, in the present layout */
	int budget;		/* what plain row runs would take, and the savings */
	struct sed1335_offer best;
};

/* Slide the picture layer's window by @motion. Returns false if there is no room. */
static bool sed1335_slide(const struct sed1335_planner *planner, struct sed1335_layout *layout,
			  struct sed1335_motion motion)
{
	int columns = planner->columns, rows = planner->rows, last = sed1335_last_base(planner);
	int base = layout->base + motion.columns, turn = layout->turn + motion.rows;

	if (!sed1335_has_ring(planner)) {
		base += motion.rows * columns;
		turn = 0;
	} else if (base < 0) {
		base += columns;
		turn--;
	} else if (base > last) {
		base -= columns;
		turn++;
	}

	layout->base = base;
	layout->turn = (turn + 2 * rows) % rows;

	return base >= 0 && base <= last;
}

/* Put @layout in @offer if it is allowed and cheaper. */
static void sed1335_consider(struct sed1335_search *search, const struct sed1335_layout *layout,
			     struct sed1335_offer *offer)
{
	struct sed1335_planner *planner = search->planner;
	struct sed1335_writer registers = { .writes = DIRECTION_WRITES };
	struct sed1335_estimate runs;
	int room;

	sed1335_emit_registers(planner, &registers, layout);
	room = min(offer->writes - 1, search->budget) - registers.writes;
	if (room < 0 || !sed1335_mark(planner, search->change.frame, layout, room))
		return;

	runs = sed1335_estimate_runs(planner);
	if (runs.likely <= room && registers.writes + runs.by_rows <= planner->size)
		*offer = (struct sed1335_offer){ *layout, registers.writes + runs.likely };
}

/* Take @layout if it is cheapest or due. With it, a frame like this would take @later writes. */
static void sed1335_invest(struct sed1335_search *search, const struct sed1335_layout *layout,
			   int later)
{
	struct sed1335_planner *planner = search->planner;
	struct sed1335_offer offer = search->best;
	int loss = search->best.writes - later, limit;
	/* Getting rid of a surround costs as much again. */
	int times = layout->overlay.kind == SED1335_OVERLAY_SURROUND ? 2 : 1;

	planner->regret = clamp_t(int, planner->regret + loss, 0, 2 * planner->size);
	if (loss > 0)
		offer.writes += max(2 * loss, planner->regret / times);

	limit = offer.writes;
	sed1335_consider(search, layout, &offer);
	if (offer.writes == limit)
		return;

	if (offer.writes > search->best.writes)
		planner->regret = 0;
	planner->promised = max(offer.writes - later, 0);
	search->best = offer;
}

/* The change may be a bar that moves over a still picture, or a pane that moves in a surround. */
static void sed1335_try_overlay(struct sed1335_search *search, struct sed1335_layout *moved)
{
	struct sed1335_planner *planner = search->planner;
	struct sed1335_layout bar = planner->layout, *layout = moved;
	int cells = search->change.cells, saved = 0, by_bar = 0;

	if (moved)
		saved = sed1335_find_surround(planner, &search->change, search->motion,
					      &moved->overlay);
	/* The search for a bar is slow, and needless if a pane explains nearly all. */
	if (saved < cells * 3 / 4)
		by_bar = sed1335_find_bar(planner, &search->change, &bar.overlay);
	if (by_bar > saved) {
		saved = by_bar;
		layout = &bar;
	}

	if (saved * CHANCE_DIVISOR >= cells)
		sed1335_invest(search, layout, SED1335_SCROLL_PARAMS +
			       search->still_writes * max(cells - saved, 0) / cells);
}

/* Without a ring the window comes to the end of RAM, and must start again at the other. */
static void sed1335_try_new_room(struct sed1335_search *search)
{
	struct sed1335_planner *planner = search->planner;
	struct sed1335_layout layout = planner->layout;
	struct sed1335_motion motion = search->motion;
	int step = motion.rows * (int)planner->columns + motion.columns;

	if (abs(step) > sed1335_last_base(planner))
		return;

	layout.base = step > 0 ? 0 : sed1335_last_base(planner);
	sed1335_invest(search, &layout,
		       abs(motion.rows) * planner->columns + abs(motion.columns) * planner->rows);
}

/*
 * Change @layout, which is the present one, to suit @frame. Returns the writes
 * that row runs would take if it stayed as it is.
 */
unsigned int sed1335_choose_layout(struct sed1335_planner *planner, const u8 *frame,
				   struct sed1335_layout *layout)
{
	struct sed1335_layout moved = *layout, bare = *layout;
	struct sed1335_search search = { .planner = planner };
	struct sed1335_estimate still;
	bool moves, slides;

	sed1335_mark(planner, frame, layout, UINT_MAX);
	still = sed1335_estimate_runs(planner);
	planner->credit_ns += still.by_rows * planner->write_ns >> ALLOWANCE_SHIFT;
	if (!still.by_rows || planner->credit_ns < 0)
		return still.by_rows;

	search.change = sed1335_describe_change(planner, frame);
	search.still_writes = still.likely;
	search.best = (struct sed1335_offer){ *layout, still.likely };
	search.budget = still.by_rows +
			max_t(int, planner->savings + still.by_rows / OVERDRAFT_DIVISOR, 0);

	if (search.change.cells > SMALL_CHANGE)
		search.motion = sed1335_find_motion(planner, frame);
	moves = search.motion.rows || search.motion.columns;
	slides = moves && sed1335_slide(planner, &moved, search.motion);
	if (slides)
		sed1335_consider(&search, &moved, &search.best);

	bare.overlay.kind = SED1335_OVERLAY_NONE;
	if (layout->overlay.kind != SED1335_OVERLAY_NONE)
		sed1335_consider(&search, &bare, &search.best);

	if (sed1335_has_ring(planner) && planner->overlay_area)
		sed1335_try_overlay(&search, slides ? &moved : NULL);
	else if (!sed1335_has_ring(planner) && moves && !slides)
		sed1335_try_new_room(&search);

	*layout = search.best.layout;

	return still.by_rows;
}
