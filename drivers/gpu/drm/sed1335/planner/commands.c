// SPDX-License-Identifier: GPL-2.0
/* Runs and layouts as commands, leaving out whatever the chip holds already. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../sed1335_opcodes.h"
#include "internal.h"

/* The addresses that CSRW reaches with the low byte alone. */
#define CURSOR_PAGE	256
/* DISP ON and its parameter. */
#define SHOW_WRITES	2

/* The parameters of SCROLL. */
enum { SAD1 = 0, SL1 = 2, SAD2 = 3, SL2 = 5, SAD3 = 6, SAD4 = 8 };

static void sed1335_emit(struct sed1335_writer *writer, u8 opcode, const u8 *data,
			 unsigned int count, unsigned int stride)
{
	writer->writes += 1 + count;
	if (writer->sink && !writer->error)
		writer->error = writer->sink->command(writer->sink, opcode, data, count, stride);
}

static void sed1335_put_address(u8 *parameters, unsigned int address)
{
	parameters[0] = address;
	parameters[1] = address >> 8;
}

static void sed1335_emit_run(const struct sed1335_planner *planner, struct sed1335_writer *writer,
			     u8 direction, unsigned int address, unsigned int count)
{
	unsigned int stride = direction == SED1335_CSRDIR_DOWN ? planner->columns : 1;
	struct sed1335_cursor *cursor = &writer->cursor;
	u8 parameters[2];

	if (cursor->direction != direction)
		sed1335_emit(writer, direction, NULL, 0, 1);

	/* Given the low byte alone, CSRW keeps the high byte (specification, page 12). */
	sed1335_put_address(parameters, address);
	if (!cursor->direction || planner->plain ||
	    cursor->address / CURSOR_PAGE != address / CURSOR_PAGE)
		sed1335_emit(writer, SED1335_CSRW, parameters, 2, 1);
	else if (cursor->address != address)
		sed1335_emit(writer, SED1335_CSRW, parameters, 1, 1);

	sed1335_emit(writer, SED1335_MWRITE, planner->ram + address, count, stride);
	*cursor = (struct sed1335_cursor){ address + count * stride, direction };
}

void sed1335_emit_ram(struct sed1335_planner *planner, struct sed1335_writer *writer,
		      unsigned int start, unsigned int count)
{
	sed1335_emit_run(planner, writer, SED1335_CSRDIR_RIGHT, start, count);
}

/* The end of the run from @cell, which bridges each gap that costs less than an opening. */
unsigned int sed1335_run_end(const unsigned long *taken, unsigned int cell, unsigned int limit)
{
	unsigned int end, reach;

	do {
		end = find_next_zero_bit(taken, limit, cell);
		reach = min(end + SED1335_RUN_OPENING, limit);
		cell = find_next_bit(taken, reach, end);
	} while (cell < reach);

	return end;
}

static void sed1335_emit_rows(const struct sed1335_planner *planner, struct sed1335_writer *writer,
			      const unsigned long *taken, unsigned int base)
{
	unsigned int start, end = 0;

	while ((start = find_next_bit(taken, planner->size, end)) < planner->size) {
		end = sed1335_run_end(taken, start, planner->size);
		sed1335_emit_run(planner, writer, SED1335_CSRDIR_RIGHT, base + start, end - start);
	}
}

/* The first of @starts in the cursor's page, or failing that the first of all. */
static unsigned int sed1335_next_start(const unsigned long *starts, int size, int base,
				       const struct sed1335_cursor *cursor)
{
	int page = round_down(cursor->address, CURSOR_PAGE) - base;
	unsigned int limit = clamp(page + CURSOR_PAGE, 0, size);
	unsigned int start = find_next_bit(starts, limit, max(page, 0));

	return start < limit ? start : find_first_bit(starts, size);
}

/* They go in the order that lets the most have a short address. This uses the second spare. */
static void sed1335_emit_columns(const struct sed1335_planner *planner,
				 struct sed1335_writer *writer, const unsigned long *taken,
				 unsigned int base)
{
	unsigned int columns = planner->columns, rows = planner->rows, size = planner->size;
	unsigned long *starts = planner->spare[1];
	unsigned int cell, start, x, end = 0;

	bitmap_zero(starts, size);
	while ((cell = find_next_bit(taken, size, end)) < size) {
		x = cell / rows;
		end = sed1335_run_end(taken, cell, (x + 1) * rows);
		__set_bit(cell % rows * columns + x, starts);
	}

	while ((start = sed1335_next_start(starts, size, base, &writer->cursor)) < size) {
		__clear_bit(start, starts);
		x = start % columns;
		cell = x * rows + start / columns;
		end = sed1335_run_end(taken, cell, (x + 1) * rows);
		sed1335_emit_run(planner, writer, SED1335_CSRDIR_DOWN, base + start, end - cell);
	}
}

/* Write the cells of @window, which is at @base. The direction that is set goes first. */
void sed1335_emit_window(const struct sed1335_planner *planner, struct sed1335_writer *writer,
			 const struct sed1335_window *window, unsigned int base)
{
	bool down = writer->cursor.direction == SED1335_CSRDIR_DOWN;

	if (!window->cells)
		return;

	if (down)
		sed1335_emit_columns(planner, writer, window->by_columns, base);
	sed1335_emit_rows(planner, writer, window->dirty, base);
	if (!down)
		sed1335_emit_columns(planner, writer, window->by_columns, base);
}

/* The start address of a block that is not shown is left as it is. */
static struct sed1335_registers sed1335_registers_for(const struct sed1335_planner *planner,
						      const struct sed1335_layout *layout)
{
	struct sed1335_registers wanted = planner->registers;
	u8 *scroll = wanted.scroll;

	scroll[SL1] = planner->rows - layout->turn - 1;
	scroll[SL2] = planner->rows - 1;

	if (!sed1335_has_ring(planner)) {
		wanted.ovlay = planner->text ? planner->text_mix : SED1335_OVLAY_OR;
		wanted.blocks = SED1335_DISP_BLOCK2 | (planner->text ? SED1335_DISP_BLOCK1 : 0);
		sed1335_put_address(scroll + SAD1, planner->text_address);
		sed1335_put_address(scroll + SAD2, layout->base);
		return wanted;
	}

	wanted.ovlay = SED1335_OVLAY_GRAPHICS | SED1335_OVLAY_XOR;
	wanted.blocks = SED1335_DISP_BLOCK1 | SED1335_DISP_BLOCK3;
	sed1335_put_address(scroll + SAD1, layout->base + layout->turn * planner->columns);
	if (layout->turn)
		sed1335_put_address(scroll + SAD3, layout->base);
	if (layout->overlay.kind != SED1335_OVERLAY_NONE) {
		wanted.blocks |= SED1335_DISP_BLOCK2;
		sed1335_put_address(scroll + SAD2, layout->overlay.base);
	}

	return wanted;
}

/* SCROLL may stop after the last change, but not within an address (page 12). */
static unsigned int sed1335_scroll_length(const u8 *wanted, const u8 *held)
{
	unsigned int length = SED1335_SCROLL_PARAMS;

	while (length && wanted[length - 1] == held[length - 1])
		length--;

	if (length == SAD1 + 1 || length == SAD2 + 1 || length == SAD3 + 1)
		length++;

	return length;
}

/* Make the chip show @layout. Returns what its registers then hold. */
struct sed1335_registers sed1335_emit_registers(const struct sed1335_planner *planner,
						struct sed1335_writer *writer,
						const struct sed1335_layout *layout)
{
	struct sed1335_registers wanted = sed1335_registers_for(planner, layout);
	const struct sed1335_registers *held = &planner->registers;
	bool all = planner->forgotten & SED1335_FORGET_REGISTERS;
	bool ovlay = all || wanted.ovlay != held->ovlay;
	unsigned int length = all ? SED1335_SCROLL_PARAMS :
				    sed1335_scroll_length(wanted.scroll, held->scroll);

	/* Block 1 must never be graphics at the text's address: it would run past RAM. */
	if (ovlay && !sed1335_has_ring(planner))
		sed1335_emit(writer, SED1335_OVLAY, &wanted.ovlay, 1, 1);
	if (length)
		sed1335_emit(writer, SED1335_SCROLL, wanted.scroll, length, 1);
	if (ovlay && sed1335_has_ring(planner))
		sed1335_emit(writer, SED1335_OVLAY, &wanted.ovlay, 1, 1);

	if (all || wanted.blocks != held->blocks) {
		writer->writes += SHOW_WRITES;
		if (writer->sink && !writer->error)
			writer->error = writer->sink->show(writer->sink, wanted.blocks);
	}

	return wanted;
}
