/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the planner's files share.
 *
 * The glass shows the XOR of two layers, each a frame-sized window of RAM. The
 * picture layer is a ring of rows: block 1 shows it from some row to its end,
 * and block 3 from its start. The overlay, in block 2, holds what does not move
 * with it. Text needs blocks 1 and 3, so under text there is no ring and no
 * overlay, and the picture layer slides through all of RAM in block 2.
 *
 * Wherever the windows lie and whatever the overlay holds, the picture layer is
 * given the frame XOR the overlay. A bad guess at a layout can therefore cost
 * writes, but never a wrong pixel.
 */
#ifndef SED1335_PLANNER_INTERNAL_H
#define SED1335_PLANNER_INTERNAL_H

#include <linux/types.h>

#include "planner.h"

/* The most rows, and the most columns, in a frame. */
#define SED1335_MAX_LINE	256
/* The writes that open a run: CSRW, two bytes of address, MWRITE. */
#define SED1335_RUN_OPENING	4
#define SED1335_SCROLL_PARAMS	10
#define SED1335_ANCHOR_BITS	7

/* Cells, which are bytes, from @start up to but not including @end. */
struct sed1335_span {
	int start;
	int end;
};

struct sed1335_rect {
	struct sed1335_span rows;
	struct sed1335_span columns;
};

/* A frame that differs from the glass. */
struct sed1335_change {
	const u8 *frame;
	int cells;	/* that differ */
	u8 paper;	/* the commoner colour around them */
};

/* Each cell now shows what the cell this far below and to the right of it did. */
struct sed1335_motion {
	int rows;
	int columns;
};

enum sed1335_layer {
	SED1335_PICTURE,
	SED1335_OVERLAY,
	SED1335_LAYERS
};

/* What an update puts in the overlay. */
enum sed1335_overlay_kind {
	SED1335_OVERLAY_NONE,
	SED1335_OVERLAY_KEPT,		/* nothing new */
	SED1335_OVERLAY_BAR,		/* every change within a rectangle, and nothing else */
	SED1335_OVERLAY_SURROUND,	/* whatever a motion upsets outside a rectangle */
};

struct sed1335_overlay {
	enum sed1335_overlay_kind kind;
	unsigned int base;
	struct sed1335_rect rect;
	u8 paper;	/* what the picture layer holds behind a surround */
};

struct sed1335_layout {
	unsigned int base;	/* of the picture layer's window */
	unsigned int turn;	/* the row of that window at the top of the glass */
	struct sed1335_overlay overlay;
};

/* The cells of a layer's window that must be written. */
struct sed1335_window {
	unsigned int cells;
	unsigned long *dirty;		/* by rows: all, until some are left to column runs */
	unsigned long *by_columns;	/* those, column after column */
};

struct sed1335_registers {
	u8 scroll[SED1335_SCROLL_PARAMS];
	u8 ovlay;
	u8 blocks;
};

struct sed1335_cursor {
	unsigned int address;
	u8 direction;		/* the last CSRDIR, or 0 if nothing is known of the cursor */
};

struct sed1335_anchors {
	u32 pattern[SED1335_MAX_LINE];		/* of each column, down to the present row */
	u32 key[1 << SED1335_ANCHOR_BITS];
	u16 cell[1 << SED1335_ANCHOR_BITS];
};

/* The least cost of a column's cells so far, if the last is inside a column run or outside. */
struct sed1335_column {
	u16 inside;
	u16 outside;
	u8 last_row;
	bool taken;
};

/* Working space for one step of a plan at a time, too large for the stack. */
union sed1335_workspace {
	struct sed1335_anchors anchors;
	struct {
		s16 row[SED1335_MAX_LINE];
		s16 column[SED1335_MAX_LINE];
	} gain;
	struct sed1335_column columns[SED1335_MAX_LINE];
};

struct sed1335_planner {
	unsigned int columns;
	unsigned int rows;
	unsigned int size;		/* of a frame */
	unsigned int ram_size;
	unsigned int overlay_area;	/* where two frames of RAM for it start, or 0 */
	bool plain;

	bool text;
	u16 text_address;
	u8 text_mix;
	bool overlay_littered;		/* by the picture, which slid there under text */

	/* What the chip holds, but for the SED1335_FORGET_* in @forgotten. */
	u8 *ram;
	struct sed1335_layout layout;
	struct sed1335_registers registers;
	struct sed1335_cursor cursor;
	unsigned int forgotten;

	/* Writes saved over plain row runs, and lost for want of a new layout. */
	int savings;
	int regret;

	/* The time that may go on searching, and what a write takes; see sed1335_settle(). */
	s64 credit_ns;
	s64 write_ns;
	int promised;		/* writes that a new layout should save in the next update */
	int owed;		/* what the last update promised */
	bool columns_pay;	/* column runs were worth their search when last tried */

	/* The rows of the glass that this update changes. */
	DECLARE_BITMAP(changed, SED1335_MAX_LINE);

	/* The votes for a motion share their memory with all the bitmaps. */
	u8 *votes;
	unsigned int vote_slots;
	struct sed1335_window windows[SED1335_LAYERS];
	unsigned long *spare[2];
	union sed1335_workspace work;
	u8 row[SED1335_LAYERS][SED1335_MAX_LINE];
};

/* Sends commands, or with no sink only counts them. It stops at the first error. */
struct sed1335_writer {
	struct sed1335_sink *sink;
	struct sed1335_cursor cursor;
	unsigned int writes;
	int error;
};

/* Writes for the dirty cells by row runs, at most, and by the better kind of run. */
struct sed1335_estimate {
	unsigned int by_rows;
	unsigned int likely;
};

static inline bool sed1335_within(struct sed1335_span span, int i)
{
	return i >= span.start && i < span.end;
}

static inline int sed1335_span_length(struct sed1335_span span)
{
	return span.end - span.start;
}

/* The bits in each bitmap: it has room for a run's opening below the last row. */
static inline unsigned int sed1335_bitmap_bits(unsigned int columns, unsigned int rows)
{
	return columns * (rows + SED1335_RUN_OPENING);
}

static inline bool sed1335_has_ring(const struct sed1335_planner *planner)
{
	return !planner->text && !planner->plain;
}

static inline unsigned int sed1335_ram_in_use(const struct sed1335_planner *planner)
{
	return planner->plain ? planner->size : planner->ram_size;
}

/* The highest address at which the picture layer's window may start. */
static inline unsigned int sed1335_last_base(const struct sed1335_planner *planner)
{
	if (sed1335_has_ring(planner) && planner->overlay_area)
		return planner->overlay_area - planner->size;

	return sed1335_ram_in_use(planner) - planner->size;
}

/* The row of the picture layer's window that row @y of the glass shows. */
static inline unsigned int sed1335_ring_row(const struct sed1335_planner *planner,
					    const struct sed1335_layout *layout, unsigned int y)
{
	y += layout->turn;

	return y < planner->rows ? y : y - planner->rows;
}

/* What the picture layer holds for row @y of the glass, before this update. */
static inline const u8 *sed1335_held_row(const struct sed1335_planner *planner, unsigned int y)
{
	return planner->ram + planner->layout.base +
	       sed1335_ring_row(planner, &planner->layout, y) * planner->columns;
}

/* dirty.c */
void sed1335_find_changed_rows(struct sed1335_planner *planner, const u8 *frame);
unsigned int sed1335_count_differences(const u8 *a, const u8 *b, int count);
const u8 *sed1335_wanted_row(struct sed1335_planner *planner, const u8 *frame, unsigned int y);
bool sed1335_mark(struct sed1335_planner *planner, const u8 *frame,
		  const struct sed1335_layout *layout, unsigned int limit);
void sed1335_store(struct sed1335_planner *planner, const u8 *frame,
		   const struct sed1335_layout *layout);
struct sed1335_change sed1335_describe_change(const struct sed1335_planner *planner,
					      const u8 *frame);

/* motion.c */
struct sed1335_motion sed1335_find_motion(struct sed1335_planner *planner, const u8 *frame);

/* overlay.c */
int sed1335_find_surround(struct sed1335_planner *planner, const struct sed1335_change *change,
			  struct sed1335_motion motion, struct sed1335_overlay *surround);
int sed1335_find_bar(struct sed1335_planner *planner, const struct sed1335_change *change,
		     struct sed1335_overlay *bar);

/* layout.c */
unsigned int sed1335_choose_layout(struct sed1335_planner *planner, const u8 *frame,
				   struct sed1335_layout *layout);

/* runs.c */
struct sed1335_estimate sed1335_estimate_runs(struct sed1335_planner *planner);
void sed1335_choose_runs(struct sed1335_planner *planner, struct sed1335_window *window,
			 unsigned int base);

/* commands.c */
unsigned int sed1335_run_end(const unsigned long *taken, unsigned int cell, unsigned int limit);
void sed1335_emit_ram(struct sed1335_planner *planner, struct sed1335_writer *writer,
		      unsigned int start, unsigned int count);
void sed1335_emit_window(const struct sed1335_planner *planner, struct sed1335_writer *writer,
			 const struct sed1335_window *window, unsigned int base);
struct sed1335_registers sed1335_emit_registers(const struct sed1335_planner *planner,
						struct sed1335_writer *writer,
						const struct sed1335_layout *layout);

#endif
