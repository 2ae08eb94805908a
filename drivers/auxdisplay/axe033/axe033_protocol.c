// SPDX-License-Identifier: GPL-2.0
/* The AXE033's commands, and what they do to the module. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "axe033_protocol.h"

#define CLEAR_MS	30	/* "Control Commands (254)" */
#define RECALL_MS	10	/* "Displaying a Predefined Message" */
#define STORE_MS	1000	/* "Write Commands (253)" */

void axe033_encode_byte(struct axe033_command *command, u8 code)
{
	command->length = 1;
	command->bytes[0] = code;
}

void axe033_encode_instruction(struct axe033_command *command, u8 instruction)
{
	command->length = 2;
	command->bytes[0] = AXE033_INSTRUCTION;
	command->bytes[1] = instruction;
}

static void encode_store(struct axe033_command *command, u8 store, const void *text, size_t length)
{
	command->length = 2 + AXE033_STORE_SIZE;
	command->bytes[0] = AXE033_STORE;
	command->bytes[1] = store;
	memset(command->bytes + 2, ' ', AXE033_STORE_SIZE);
	memcpy(command->bytes + 2, text, length);
}

int axe033_encode_message(struct axe033_command *command, u8 number, const u8 *text, size_t length)
{
	size_t i;

	if (!axe033_is_message(number) || length > AXE033_STORE_SIZE)
		return -EINVAL;
	for (i = 0; i < length; i++)
		if (!axe033_is_char(text[i]))
			return -EINVAL;

	encode_store(command, number, text, length);
	return 0;
}

/* @store is AXE033_TIME or AXE033_ALARM_AT. */
void axe033_encode_date(struct axe033_command *command, u8 store, const struct axe033_date *date)
{
	char text[AXE033_STORE_SIZE + 1];

	snprintf(text, sizeof(text), "%02u/%02u/%02u %02u:%02u", date->day, date->month,
		 date->year % 100, date->hour, date->minute);
	encode_store(command, store, text, strlen(text));
}

void axe033_encode_interval(struct axe033_command *command, unsigned int seconds)
{
	char text[AXE033_STORE_SIZE + 1];

	snprintf(text, sizeof(text), "%02u:%02u:%02u", seconds / 3600, seconds / 60 % 60,
		 seconds % 60);
	encode_store(command, AXE033_ALARM_EVERY, text, strlen(text));
}

void axe033_encode_alarm_off(struct axe033_command *command)
{
	command->length = 2;
	command->bytes[0] = AXE033_STORE;
	command->bytes[1] = AXE033_ALARM_OFF;
}

/* An instruction is named by its highest bit, and those below are its arguments. */
u8 axe033_instruction_kind(u8 instruction)
{
	u8 kind = AXE033_CELL_ADDRESS;

	while (kind > instruction)
		kind >>= 1;

	return kind;
}

static u8 command_kind(const struct axe033_command *command)
{
	if (command->bytes[0] != AXE033_INSTRUCTION)
		return 0;

	return axe033_instruction_kind(command->bytes[1]);
}

/* Whether @command starts from wherever the address counter is. */
bool axe033_uses_address(const struct axe033_command *command)
{
	if (command_kind(command) == AXE033_MOVE)
		return !(command->bytes[1] & AXE033_MOVE_DISPLAY);

	return axe033_is_char(command->bytes[0]);
}

/* Whether @command leaves the address counter in a place of its own choosing. */
bool axe033_sets_address(const struct axe033_command *command)
{
	return command_kind(command) &
	       (AXE033_CLEAR | AXE033_HOME | AXE033_GLYPH_ADDRESS | AXE033_CELL_ADDRESS);
}

/* How long the module is deaf after @command. */
unsigned int axe033_settle_ms(const struct axe033_command *command)
{
	u8 first = command->bytes[0];

	if (first == AXE033_STORE)
		return STORE_MS;
	/* The datasheet omits Home, which takes the controller as long as Clear. */
	if (command_kind(command) & (AXE033_CLEAR | AXE033_HOME))
		return CLEAR_MS;

	return axe033_is_recall(first) ? RECALL_MS : 0;
}

void axe033_forget(struct axe033_state *state)
{
	memset(state, AXE033_UNKNOWN, sizeof(*state));
}

static unsigned int axe033_step_address(unsigned int position, bool up, unsigned int count)
{
	return (position + (up ? 1 : count - 1)) % count;
}

/* The end of each line runs on into the start of the other. */
static void move_address(struct axe033_state *state, bool right)
{
	unsigned int index = axe033_address_index(state->address);

	if (state->address == AXE033_UNKNOWN)
		return;

	if (state->address & AXE033_CELL_ADDRESS) {
		index += axe033_address_row(state->address) * AXE033_LINE;
		index = axe033_step_address(index, right, sizeof(state->cells));
		state->address = axe033_cell_address(index / AXE033_LINE, index % AXE033_LINE);
	} else {
		state->address = AXE033_GLYPH_ADDRESS | axe033_step_address(index, right,
									    sizeof(state->glyphs));
	}
}

static void move_display(struct axe033_state *state, bool right)
{
	if (state->shift != AXE033_UNKNOWN)
		state->shift = axe033_step_address(state->shift, !right, AXE033_LINE);
}

static void apply_instruction(struct axe033_state *state, u8 instruction)
{
	switch (axe033_instruction_kind(instruction)) {
	case AXE033_CLEAR:
		memset(state->cells, ' ', sizeof(state->cells));
		/* An unknown mode has every bit set, and stays unknown. */
		state->entry |= AXE033_ENTRY_RIGHT;
		state->address = axe033_cell_address(0, 0);
		state->shift = 0;
		break;
	case AXE033_HOME:
		state->address = axe033_cell_address(0, 0);
		state->shift = 0;
		break;
	case AXE033_ENTRY:
		state->entry = instruction;
		break;
	case AXE033_CONTROL:
		state->control = instruction;
		break;
	case AXE033_MOVE:
		if (instruction & AXE033_MOVE_DISPLAY)
			move_display(state, instruction & AXE033_MOVE_RIGHT);
		else
			move_address(state, instruction & AXE033_MOVE_RIGHT);
		break;
	case AXE033_GLYPH_ADDRESS:
	case AXE033_CELL_ADDRESS:
		state->address = instruction;
		break;
	}
}

static void apply_char(struct axe033_state *state, u8 code)
{
	unsigned int index = axe033_address_index(state->address);
	bool right = state->entry & AXE033_ENTRY_RIGHT;

	if (state->address & AXE033_CELL_ADDRESS) {
		state->cells[axe033_address_row(state->address)][index] = code;
		if (state->entry & AXE033_ENTRY_SHIFT)
			move_display(state, !right);
	} else {
		state->glyphs[index] = AXE033_GLYPH_ROW(code);
	}
	move_address(state, right);
}

/**
 * axe033_apply() - follow what a command does
 * @state: the controller before @command, and then after it
 * @command: a valid command. Characters need a known address and entry mode,
 *	and a recall needs the normal entry mode.
 *
 * What the datasheet leaves open becomes unknown.
 */
void axe033_apply(struct axe033_state *state, const struct axe033_command *command)
{
	u8 first = command->bytes[0];
	unsigned int i;

	if (first == AXE033_INSTRUCTION) {
		apply_instruction(state, command->bytes[1]);
	} else if (first == AXE033_STORE) {
		/* The module shows "DATA SET", and may clear the screen to do it. */
		memset(state->cells, AXE033_UNKNOWN, sizeof(state->cells));
		state->address = AXE033_UNKNOWN;
		if (state->shift)
			state->shift = AXE033_UNKNOWN;
	} else if (axe033_is_recall(first)) {
		memset(state->cells[axe033_recall_row(first)], first, AXE033_COLUMNS);
		state->address = AXE033_UNKNOWN;
	} else {
		for (i = 0; i < command->length; i++)
			apply_char(state, command->bytes[i]);
	}
}
