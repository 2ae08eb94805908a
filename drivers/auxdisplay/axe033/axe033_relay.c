// SPDX-License-Identifier: GPL-2.0
/*
 * Commands that come from sysfs or from the native stream. Each is sent as it
 * is, between flushes, and the text screen is then edited to match, so that
 * later flushes build on it and do not undo it.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "axe033.h"

/* As textlcd_hold(). Nothing has been sent yet, so a system call can start again. */
int axe033_hold(struct textlcd *lcd)
{
	int err = textlcd_hold(lcd);

	return err == -EINTR ? -ERESTARTSYS : err;
}

static int axe033_note_relay_result(struct textlcd *lcd, int err)
{
	if (err) {
		textlcd_count_error(lcd);
		textlcd_schedule_flush(lcd, TEXTLCD_RESTORE);
	}

	return err;
}

/* @store is a message's number, or any of the alarm's addresses. */
static struct axe033_command *axe033_store_record(struct axe033 *axe, u8 store)
{
	return axe033_is_message(store) ? &axe->messages[store - 1] : &axe->alarm;
}

/* The command that last stored a message or the alarm, or -ENODATA. */
int axe033_last_store(struct axe033 *axe, u8 store, struct axe033_command *command)
{
	mutex_lock(&axe->lock);
	*command = *axe033_store_record(axe, store);
	mutex_unlock(&axe->lock);

	return command->length ? 0 : -ENODATA;
}

static bool axe033_is_stored(struct axe033 *axe, const struct axe033_command *command)
{
	struct axe033_command last;
	u8 store = command->bytes[1];

	return axe033_is_message(store) && !axe033_last_store(axe, store, &last) &&
	       !memcmp(last.bytes, command->bytes, sizeof(last.bytes));
}

/* Needs textlcd_hold() and a good flush since, which shows that the module is ready. */
int axe033_store_held(struct textlcd *lcd, const struct axe033_command *command)
{
	struct axe033 *axe = textlcd_priv(lcd);
	u8 store = command->bytes[1];
	int err = axe033_send(axe, command);

	if (store != AXE033_TIME) {
		struct axe033_command *record = axe033_store_record(axe, store);

		mutex_lock(&axe->lock);
		*record = *command;
		if (err)
			record->length = 0;
		mutex_unlock(&axe->lock);
	}

	/* Paint over "DATA SET". */
	textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);

	return axe033_note_relay_result(lcd, err);
}

static int axe033_relay_store(struct textlcd *lcd, const struct axe033_command *command)
{
	if (axe033_is_stored(textlcd_priv(lcd), command))
		return 0;

	return textlcd_flush_held(lcd) ?: axe033_store_held(lcd, command);
}

/* A message that we stored is ordinary text. Of any other, only the code is known. */
static void axe033_mirror_recall(struct axe033 *axe, struct textlcd_screen *screen, u8 code)
{
	unsigned int column, row = axe033_recall_row(code);
	struct axe033_command message;
	bool known = axe033_is_message(code) && !axe033_last_store(axe, code, &message);
	const u8 *text = message.bytes + 2;

	for (column = 0; column < AXE033_COLUMNS; column++)
		textlcd_screen_set(screen, column, row,
				   known ? TEXTLCD_CELL_CODE(text[column]) : TEXTLCD_CELL_FOREIGN);
	textlcd_screen_move(screen, AXE033_COLUMNS, row);

	axe->recalled[row] = code;
	axe->native_glyph_address = 0;
	if (known)
		memcpy(axe->have.cells[row], text, AXE033_COLUMNS);
}

static void axe033_mirror_char(struct axe033 *axe, struct textlcd_screen *screen, u8 address,
			       u8 code)
{
	unsigned int index = axe033_address_index(address);
	unsigned int glyph = index / AXE033_GLYPH_ROWS;

	if (address & AXE033_CELL_ADDRESS) {
		textlcd_screen_set(screen, index, axe033_address_row(address),
				   TEXTLCD_CELL_CODE(code));
	} else {
		textlcd_screen_set_glyph_row(screen, glyph, index % AXE033_GLYPH_ROWS,
					     code & AXE033_GLYPH_DOTS);
		axe->native_glyphs |= BIT(glyph);
	}
}

/* Copies only what changed, since a writer may have changed the rest meanwhile. */
static void axe033_mirror_registers(struct axe033 *axe, struct textlcd_screen *screen,
				    const struct axe033_state *before)
{
	const struct axe033_state *after = &axe->have;

	if (after->control != before->control) {
		screen->modes.display = after->control & AXE033_CONTROL_DISPLAY;
		screen->modes.cursor = after->control & AXE033_CONTROL_CURSOR;
		screen->modes.blink = after->control & AXE033_CONTROL_BLINK;
	}
	if (after->shift != before->shift)
		screen->modes.shift = after->shift;
}

static void axe033_mirror_address(struct axe033 *axe, struct textlcd_screen *screen)
{
	u8 address = axe->have.address;

	if (address & AXE033_CELL_ADDRESS) {
		textlcd_screen_move(screen, axe033_address_index(address),
				    axe033_address_row(address));
		axe->native_glyph_address = 0;
	} else {
		axe->native_glyph_address = address;
	}
}

static void axe033_mirror_command(struct textlcd *lcd, const struct axe033_state *before,
				  const struct axe033_command *command)
{
	struct textlcd_screen *screen = textlcd_edit_begin(lcd);
	struct axe033 *axe = textlcd_priv(lcd);
	u8 first = command->bytes[0];

	if (axe033_is_recall(first)) {
		axe033_mirror_recall(axe, screen, first);
	} else if (axe033_is_char(first)) {
		axe033_mirror_char(axe, screen, before->address, first);
	} else if (command->bytes[1] == AXE033_CLEAR) {
		textlcd_screen_clear(screen);
		axe->native_entry |= AXE033_ENTRY_RIGHT;
	} else if (axe033_instruction_kind(command->bytes[1]) == AXE033_ENTRY) {
		axe->native_entry = command->bytes[1];
	}

	axe033_mirror_registers(axe, screen, before);
	if (axe033_uses_address(command) || axe033_sets_address(command))
		axe033_mirror_address(axe, screen);

	textlcd_edit_end(lcd);

	/* The live time would at once cover what was recalled to its line. */
	if (axe033_is_recall(first) && axe033_recall_row(first) == axe033_recall_row(AXE033_TIME))
		axe033_live_set(lcd, false);
}

/* The native stream shares the screen's cursor. */
static u8 axe033_native_address(struct textlcd *lcd)
{
	struct textlcd_screen *screen = textlcd_edit_begin(lcd);
	struct axe033 *axe = textlcd_priv(lcd);
	u8 address = axe033_cell_address(min_t(unsigned int, screen->y, AXE033_ROWS - 1),
					 min_t(unsigned int, screen->x, AXE033_LINE - 1));

	textlcd_edit_end(lcd);

	return axe->native_glyph_address ?: address;
}

static int axe033_relay_to_screen(struct textlcd *lcd, const struct axe033_command *command)
{
	struct axe033 *axe = textlcd_priv(lcd);
	u8 address = axe033_native_address(lcd);
	u8 first = command->bytes[0];
	struct axe033_state state;
	int err;

	err = textlcd_flush_held(lcd);
	if (err)
		return err;

	/* Flushes move the address counter and set the entry mode as they please. */
	axe033_forget(&state);
	if (axe033_uses_address(command))
		state.address = address;
	if (first != AXE033_INSTRUCTION)
		state.entry = axe033_is_char(first) ? axe->native_entry : AXE033_NORMAL_ENTRY;
	err = axe033_reach(axe, &state);

	state = axe->have;
	if (!err)
		err = axe033_send(axe, command);
	if (!err)
		axe033_mirror_command(lcd, &state, command);

	return axe033_note_relay_result(lcd, err);
}

/**
 * axe033_relay() - send one command, and wait until the module has acted
 * @lcd: a display in serial mode
 * @command: a valid instruction, store, recall or single character
 *
 * Return: zero or a negative errno. A signal can stop the command from being
 * started, but not from being finished.
 */
int axe033_relay(struct textlcd *lcd, const struct axe033_command *command)
{
	int err = axe033_hold(lcd);

	if (err)
		return err;

	if (command->bytes[0] == AXE033_STORE)
		err = axe033_relay_store(lcd, command);
	else
		err = axe033_relay_to_screen(lcd, command);
	textlcd_release(lcd);

	return err;
}
