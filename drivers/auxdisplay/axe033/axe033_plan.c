// SPDX-License-Identifier: GPL-2.0
/*
 * The commands that take the AXE033 from one state to another.
 *
 * Each plan_*() fills in the next command for its part of the state, or
 * returns false if that part is as it should be.
 */

#include "axe033_plan.h"

/* Clear and its wait take as long as an address and this many spaces. */
#define CELLS_PER_CLEAR	4

/* A line of cells, or the glyph rows. @base addresses the first of them. */
struct span {
	const u8 *have;
	const u8 *want;
	unsigned int size;
	u8 base;
};

static bool state_differs(u8 have, u8 want)
{
	return want != AXE033_UNKNOWN && want != have;
}

static bool plan_instruction(struct axe033_command *command, u8 instruction)
{
	axe033_encode_instruction(command, instruction);
	return true;
}

static bool plan_setting(u8 have, u8 want, struct axe033_command *command)
{
	return state_differs(have, want) && plan_instruction(command, want);
}

/*
 * A module that has lost a byte may be waiting for an instruction. It would
 * take our 254 for that and print the byte after, so open with a pair that is
 * harmless even then.
 */
static bool plan_resync(const struct axe033_state *have, struct axe033_command *command)
{
	if (have->entry != AXE033_UNKNOWN)
		return false;
	if (have->address == AXE033_UNKNOWN)
		return plan_instruction(command, axe033_cell_address(0, 0));

	return plan_instruction(command, AXE033_NORMAL_ENTRY);
}

/* Clear is for a blank picture only. Before any other, it would flicker. */
static bool plan_clear(const struct axe033_state *have, const struct axe033_state *want,
		       struct axe033_command *command)
{
	unsigned int row, column, changed = 0;

	if (want->shift)
		return false;

	for (row = 0; row < AXE033_ROWS; row++) {
		for (column = 0; column < AXE033_COLUMNS; column++) {
			if (want->cells[row][column] != ' ')
				return false;
			changed += have->cells[row][column] != ' ';
		}
	}

	return changed > CELLS_PER_CLEAR && plan_instruction(command, AXE033_CLEAR);
}

/* The shorter way round the line. */
static unsigned int shift_steps(unsigned int from, unsigned int to, bool *right)
{
	unsigned int left_steps = (to + AXE033_LINE - from) % AXE033_LINE;

	*right = left_steps > AXE033_LINE / 2;
	return *right ? AXE033_LINE - left_steps : left_steps;
}

static bool plan_shift(u8 have, u8 want, struct axe033_command *command)
{
	/* Home and its wait take less time than this many steps. */
	const unsigned int steps_per_home = 3;
	unsigned int from_home;
	bool right;

	if (!state_differs(have, want))
		return false;

	from_home = steps_per_home + shift_steps(0, want, &right);
	if (have == AXE033_UNKNOWN || shift_steps(have, want, &right) >= from_home)
		return plan_instruction(command, AXE033_HOME);

	return plan_instruction(command, AXE033_MOVE | AXE033_MOVE_DISPLAY |
					 (right ? AXE033_MOVE_RIGHT : 0));
}

/* One past the last change that a run from @start reaches, or @start if none. */
static unsigned int run_end(const struct span *span, unsigned int start, unsigned int bridge)
{
	unsigned int i, end = start;

	for (i = start; i < span->size && i < start + AXE033_COLUMNS; i++) {
		if (!axe033_is_char(span->want[i]) || i - end > bridge)
			break;
		if (span->have[i] != span->want[i])
			end = i + 1;
	}

	return end;
}

static bool plan_span(const struct axe033_state *have, const struct span *span,
		      unsigned int bridge, struct axe033_command *command)
{
	unsigned int i, first = span->size, start, end;

	for (i = span->size; i-- > 0;) {
		if (!state_differs(span->have[i], span->want[i]))
			continue;
		first = i;
		/* A recall covers the whole line, so it goes before any text. */
		if (axe033_is_recall(span->want[i]))
			break;
	}
	if (first == span->size)
		return false;

	if (plan_setting(have->entry, AXE033_NORMAL_ENTRY, command))
		return true;

	if (axe033_is_recall(span->want[first])) {
		axe033_encode_byte(command, span->want[first]);
		return true;
	}

	/* An address outside the span wraps to a large index. */
	start = (unsigned int)have->address - span->base;
	end = start <= first ? run_end(span, start, bridge) : start;
	if (end == start)
		return plan_instruction(command, span->base + first);

	command->length = end - start;
	for (i = start; i < end; i++)
		command->bytes[i - start] = span->want[i];
	return true;
}

static bool plan_memory(const struct axe033_state *have, const struct axe033_state *want,
			unsigned int bridge, struct axe033_command *command)
{
	const struct span spans[] = {
		{ have->glyphs, want->glyphs, sizeof(want->glyphs), AXE033_GLYPH_ADDRESS },
		{ have->cells[0], want->cells[0], AXE033_LINE, axe033_cell_address(0, 0) },
		{ have->cells[1], want->cells[1], AXE033_LINE, axe033_cell_address(1, 0) },
	};

	return plan_span(have, &spans[0], bridge, command) ||
	       plan_span(have, &spans[1], bridge, command) ||
	       plan_span(have, &spans[2], bridge, command);
}

/**
 * axe033_plan() - choose the next command
 * @have: what the module is known to hold
 * @want: what it should hold. Each cell is a character, AXE033_UNKNOWN, or, in
 *	the first 16 of a line, the one code that recalls text to that line.
 * @bridge: how many unchanged cells are cheaper to resend than to skip
 * @command: the result, to send and then to give to axe033_apply()
 *
 * Return: false if there is nothing left to send.
 */
bool axe033_plan(const struct axe033_state *have, const struct axe033_state *want,
		 unsigned int bridge, struct axe033_command *command)
{
	return plan_resync(have, command) ||
	       plan_setting(have->control, want->control, command) ||
	       plan_clear(have, want, command) ||
	       plan_shift(have->shift, want->shift, command) ||
	       plan_memory(have, want, bridge, command) ||
	       plan_setting(have->entry, want->entry, command) ||
	       plan_setting(have->address, want->address, command);
}
