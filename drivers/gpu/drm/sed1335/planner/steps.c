// SPDX-License-Identifier: GPL-2.0
/* The planner's state, and the steps of an update. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "internal.h"

/* Room to slide sideways, as a part of a frame, before rows must go round the ring. */
#define SIDEWAYS_ROOM_DIVISOR	16

/* A bar must reach any row of the glass with nothing but zeros around it. */
#define OVERLAY_FRAMES		2

/* Two for each window, and the spares. */
#define BITMAPS			(2 * SED1335_LAYERS + 2)

/* Each is a search or two, so that the planner soon adapts to another kind of picture. */
#define MAX_CREDIT_NS		2000000
#define MAX_DEBT_NS		1000000

static unsigned int sed1335_ram_used(const struct sed1335_plan_config *config)
{
	unsigned int size = config->columns * config->rows;
	unsigned int room = max(size / SIDEWAYS_ROOM_DIVISOR, config->columns);

	return min(config->ram_size, size + room + OVERLAY_FRAMES * size);
}

static size_t sed1335_bitmap_longs(const struct sed1335_plan_config *config)
{
	return BITS_TO_LONGS(sed1335_bitmap_bits(config->columns, config->rows));
}

static size_t sed1335_scratch_size(const struct sed1335_plan_config *config)
{
	return BITMAPS * sed1335_bitmap_longs(config) * sizeof(long);
}

/* The bytes of memory that a planner for @config needs. */
size_t sed1335_plan_size(const struct sed1335_plan_config *config)
{
	return sizeof(struct sed1335_planner) + sed1335_scratch_size(config) +
	       sed1335_ram_used(config);
}

static void sed1335_go_home(struct sed1335_planner *planner)
{
	planner->layout = (struct sed1335_layout){
		.base = sed1335_last_base(planner) / 2,
		.overlay.base = planner->overlay_area,
	};
}

/**
 * sed1335_plan_init() - set up a planner, which knows nothing of the chip yet
 * @planner: sed1335_plan_size() bytes
 * @config: what it is for
 */
void sed1335_plan_init(struct sed1335_planner *planner, const struct sed1335_plan_config *config)
{
	unsigned long *scratch = (unsigned long *)(planner + 1);
	size_t longs = sed1335_bitmap_longs(config);
	unsigned int layer;

	memset(planner, 0, sed1335_plan_size(config));

	planner->columns = config->columns;
	planner->rows = config->rows;
	planner->size = config->columns * config->rows;
	planner->plain = config->plain;
	planner->credit_ns = MAX_CREDIT_NS / 2;
	planner->ram_size = sed1335_ram_used(config);
	if (planner->ram_size >= (1 + OVERLAY_FRAMES) * planner->size + planner->columns)
		planner->overlay_area = planner->ram_size - OVERLAY_FRAMES * planner->size;

	planner->votes = (u8 *)scratch;
	planner->vote_slots = sed1335_scratch_size(config);
	for (layer = 0; layer < SED1335_LAYERS; layer++) {
		planner->windows[layer].dirty = scratch + 2 * layer * longs;
		planner->windows[layer].by_columns = scratch + (2 * layer + 1) * longs;
	}
	planner->spare[0] = scratch + (BITMAPS - 2) * longs;
	planner->spare[1] = scratch + (BITMAPS - 1) * longs;
	planner->ram = (u8 *)scratch + sed1335_scratch_size(config);

	planner->forgotten = SED1335_FORGET_ALL;
	sed1335_go_home(planner);
}

/* Left as it is, that RAM could make every overlay too dear. It must be off the glass. */
static void sed1335_sweep_overlay(struct sed1335_planner *planner, struct sed1335_writer *writer)
{
	memset(planner->ram + planner->overlay_area, 0, OVERLAY_FRAMES * planner->size);
	sed1335_emit_ram(planner, writer, planner->overlay_area, OVERLAY_FRAMES * planner->size);
	planner->overlay_littered = false;
}

/*
 * Three quarters of the time that an update saves may go on further searches. A new layout
 * pays only if the next update searches too, so what it promises to save is lent in advance.
 */
static void sed1335_settle(struct sed1335_planner *planner, int saved, u64 search_ns)
{
	int size = planner->size, quarter = max(saved, 0) / 4;
	int earned = 3 * quarter + planner->promised - max(planner->owed - quarter, 0);

	planner->savings = clamp(planner->savings + saved, -size, size);
	planner->credit_ns += earned * planner->write_ns - (planner->write_ns ? search_ns : 0);
	planner->credit_ns = clamp_t(s64, planner->credit_ns, -MAX_DEBT_NS, MAX_CREDIT_NS);
	planner->owed = planner->promised;
	planner->promised = 0;
}

/**
 * sed1335_plan_update() - bring the chip up to date
 * @planner: the planner
 * @frame: what the glass is to show
 * @sink: where the commands go
 *
 * Unless something was forgotten or text came or went, this never takes more
 * writes than CSRDIR, CSRW and MWRITE of the whole frame would.
 *
 * Return: 0, or the sink's error, after which everything is forgotten.
 */
int sed1335_plan_update(struct sed1335_planner *planner, const u8 *frame,
			struct sed1335_sink *sink)
{
	bool sweep = planner->overlay_littered && sed1335_has_ring(planner);
	struct sed1335_window *picture = &planner->windows[SED1335_PICTURE];
	struct sed1335_window *overlay = &planner->windows[SED1335_OVERLAY];
	struct sed1335_writer writer = { .sink = sink };
	struct sed1335_layout layout = planner->layout;
	unsigned int by_rows;
	u64 search_ns;
	bool search;

	if (!(planner->forgotten & SED1335_FORGET_CURSOR))
		writer.cursor = planner->cursor;

	planner->write_ns = sink->write_ns;
	sed1335_find_changed_rows(planner, frame);
	search_ns = ktime_get_ns();
	search = !planner->plain && !sweep && !(planner->forgotten & SED1335_FORGET_RAM);
	by_rows = search ? sed1335_choose_layout(planner, frame, &layout) : 0;

	sed1335_store(planner, frame, &layout);
	if (planner->forgotten & SED1335_FORGET_RAM) {
		sed1335_emit_ram(planner, &writer, 0, sed1335_ram_in_use(planner));
	} else {
		/* All choices come first, so that the glass is not left half drawn. */
		sed1335_choose_runs(planner, overlay, layout.overlay.base);
		sed1335_choose_runs(planner, picture, layout.base);
		search_ns = ktime_get_ns() - search_ns;
		sed1335_emit_window(planner, &writer, overlay, layout.overlay.base);
		sed1335_emit_window(planner, &writer, picture, layout.base);
	}
	planner->registers = sed1335_emit_registers(planner, &writer, &layout);

	if (sweep)
		sed1335_sweep_overlay(planner, &writer);
	if (by_rows)
		sed1335_settle(planner, by_rows - writer.writes, search_ns);

	if (layout.overlay.kind != SED1335_OVERLAY_NONE)
		layout.overlay.kind = SED1335_OVERLAY_KEPT;
	planner->layout = layout;
	planner->cursor = writer.cursor;
	planner->forgotten = writer.error ? SED1335_FORGET_ALL : 0;

	return writer.error;
}

/**
 * sed1335_plan_forget() - stop trusting a part of the chip's state
 * @planner: the planner
 * @what: a set of SED1335_FORGET_*
 *
 * The next update sends that part again. RAM is rewritten in place, so a chip
 * that was right shows no change.
 */
void sed1335_plan_forget(struct sed1335_planner *planner, unsigned int what)
{
	planner->forgotten |= what;
}

/**
 * sed1335_plan_set_plain() - do without every trick, or stop doing so
 * @planner: the planner
 * @plain: use nothing but row runs with full addresses, in a fixed block 2
 *
 * After a change, the next update sends everything.
 */
void sed1335_plan_set_plain(struct sed1335_planner *planner, bool plain)
{
	if (plain == planner->plain)
		return;

	planner->plain = plain;
	planner->forgotten = SED1335_FORGET_ALL;
	sed1335_go_home(planner);
}

/**
 * sed1335_plan_show_text() - show text in block 1, from the next update on
 * @planner: the planner
 * @address: of the character codes, outside the planner's RAM
 * @mix: SED1335_OVLAY_OR, SED1335_OVLAY_XOR or SED1335_OVLAY_AND
 */
void sed1335_plan_show_text(struct sed1335_planner *planner, u16 address, u8 mix)
{
	planner->text = true;
	planner->text_address = address;
	planner->text_mix = mix;
	planner->overlay_littered = planner->overlay_area;

	/* The next update finds a small turn of the ring as a motion, and slides instead. */
	planner->layout.turn = 0;
	planner->layout.overlay.kind = SED1335_OVERLAY_NONE;
}

/* Show graphics alone, from the next update on. */
void sed1335_plan_hide_text(struct sed1335_planner *planner)
{
	planner->text = false;
	if (planner->layout.base > sed1335_last_base(planner))
		sed1335_go_home(planner);
}

/**
 * sed1335_plan_ram() - what display RAM should hold after an update
 * @planner: the planner
 * @size: set to the number of bytes, from address 0, that the planner uses
 *
 * Return: those bytes.
 */
const u8 *sed1335_plan_ram(const struct sed1335_planner *planner, unsigned int *size)
{
	*size = sed1335_ram_in_use(planner);

	return planner->ram;
}

/**
 * sed1335_plan_next_visible() - find RAM that the last update left on the glass
 * @planner: the planner
 * @address: where to start looking; moved up to the first visible byte
 *
 * Two frames' worth is visible at most. A pass that starts at 0 meets every byte
 * that stays visible throughout, whatever updates come in between.
 *
 * Return: the number of visible bytes in a row from there, or 0 if none is left.
 */
unsigned int sed1335_plan_next_visible(const struct sed1335_planner *planner,
				       unsigned int *address)
{
	const struct sed1335_layout *layout = &planner->layout;
	unsigned int base = layout->base;

	if (*address >= base + planner->size && layout->overlay.kind != SED1335_OVERLAY_NONE)
		base = layout->overlay.base;
	if (*address >= base + planner->size)
		return 0;

	*address = max(*address, base);

	return base + planner->size - *address;
}
