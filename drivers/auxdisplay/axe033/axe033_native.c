// SPDX-License-Identifier: GPL-2.0
/* Cuts a stream in the AXE033's own protocol into whole, valid commands. */

#include <linux/errno.h>
#include <linux/string.h>

#include "axe033_native.h"

static bool is_valid_instruction(u8 instruction)
{
	if (instruction & AXE033_CELL_ADDRESS)
		return axe033_address_index(instruction) < AXE033_LINE;
	if (instruction & AXE033_GLYPH_ADDRESS)
		return true;

	/* Function Set could change the bus width, and cut the module off from its glass. */
	return instruction && instruction < AXE033_FUNCTION;
}

/* The module takes one spelling only, so encode the value again and compare. */
static bool is_valid_store(const struct axe033_command *command)
{
	char text[AXE033_STORE_SIZE + 1] = "";
	const u8 *payload = command->bytes + 2;
	struct axe033_command canonical;
	u8 store = command->bytes[1];
	struct axe033_date date;
	unsigned int seconds;

	memcpy(text, payload, AXE033_STORE_SIZE);

	switch (store) {
	case AXE033_TIME:
		if (axe033_parse_clock(text, &date))
			return false;
		axe033_encode_date(&canonical, store, &date);
		break;
	case AXE033_ALARM_AT:
		if (axe033_parse_alarm(text, &date))
			return false;
		axe033_encode_date(&canonical, store, &date);
		break;
	case AXE033_ALARM_EVERY:
		if (axe033_parse_interval(text, &seconds))
			return false;
		axe033_encode_interval(&canonical, seconds);
		break;
	default:
		return !axe033_encode_message(&canonical, store, payload, AXE033_STORE_SIZE);
	}

	return !memcmp(canonical.bytes, command->bytes, sizeof(canonical.bytes));
}

static bool axe033_native_is_whole(const struct axe033_command *command)
{
	if (command->bytes[0] != AXE033_STORE && command->bytes[0] != AXE033_INSTRUCTION)
		return true;
	if (command->length < 2)
		return false;
	if (command->bytes[0] == AXE033_STORE && command->bytes[1] < AXE033_ALARM_OFF)
		return command->length == sizeof(command->bytes);

	return true;
}

static bool axe033_native_is_valid(const struct axe033_command *command)
{
	if (command->bytes[0] == AXE033_INSTRUCTION)
		return is_valid_instruction(command->bytes[1]);
	if (command->bytes[0] != AXE033_STORE)
		return command->bytes[0] <= AXE033_LAST_CHAR;
	if (command->bytes[1] >= AXE033_ALARM_OFF)
		return command->bytes[1] == AXE033_ALARM_OFF;

	return is_valid_store(command);
}

/*
 * The module would take a glyph's rows 0 to 7 for recalls. A program that knows
 * this sets a spare bit in each row, and then its low bytes are recalls indeed.
 */
static void follow_glyph_rows(struct axe033_native *stream, struct axe033_command *command)
{
	u8 first = command->bytes[0];

	if (first == AXE033_INSTRUCTION) {
		if (axe033_sets_address(command))
			stream->bare_rows =
				axe033_instruction_kind(command->bytes[1]) == AXE033_GLYPH_ADDRESS;
	} else if (first > AXE033_GLYPH_DOTS) {
		stream->bare_rows = false;
	} else if (stream->bare_rows) {
		command->bytes[0] = AXE033_GLYPH_ROW(first);
	}
}

/**
 * axe033_native_feed() - take one byte of the stream
 * @stream: where it stands
 * @byte: the next byte
 * @command: receives the command that @byte ends
 *
 * Return: 1 if @command is ready, 0 if more is needed, or -EINVAL if @byte
 * ended a command that must not be sent.
 */
int axe033_native_feed(struct axe033_native *stream, u8 byte, struct axe033_command *command)
{
	struct axe033_command *partial = &stream->partial;

	partial->bytes[partial->length++] = byte;
	if (!axe033_native_is_whole(partial))
		return 0;

	*command = *partial;
	partial->length = 0;
	if (!axe033_native_is_valid(command))
		return -EINVAL;

	follow_glyph_rows(stream, command);
	return 1;
}
