/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The AXE033's commands, and what they do to the module. No I/O.
 *
 * Quoted headings are those of the datasheet, "Serial/i2c LCD and clock (V2)".
 */
#ifndef AXE033_PROTOCOL_H
#define AXE033_PROTOCOL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "axe033_date.h"

#define AXE033_ROWS		2
#define AXE033_COLUMNS		16
/* The controller holds longer lines, which a display shift brings into view. */
#define AXE033_LINE		40
#define AXE033_GLYPHS		8
#define AXE033_GLYPH_ROWS	8

/* "Characters". Codes below the first recall the time or a message. */
#define AXE033_TIME		0
#define AXE033_MESSAGES		7
#define AXE033_FIRST_CHAR	8
#define AXE033_LAST_CHAR	252
#define AXE033_STORE		253
#define AXE033_INSTRUCTION	254

/* Glyph n is also character 8 + n. A row needs a spare bit set to be a character. */
#define AXE033_FIRST_GLYPH	AXE033_FIRST_CHAR
#define AXE033_GLYPH_DOTS	GENMASK(4, 0)
#define AXE033_GLYPH_ROW(dots)	(BIT(5) | ((dots) & AXE033_GLYPH_DOTS))

/* "Write Commands (253)". The time and the messages have the codes that recall them. */
#define AXE033_ALARM_AT		8
#define AXE033_ALARM_EVERY	9
#define AXE033_ALARM_OFF	10
#define AXE033_STORE_SIZE	16

/* "Control Commands (254)" are the instructions of an HD44780. */
#define AXE033_CLEAR		BIT(0)
#define AXE033_HOME		BIT(1)
#define AXE033_ENTRY		BIT(2)
#define AXE033_ENTRY_RIGHT		BIT(1)
#define AXE033_ENTRY_SHIFT		BIT(0)
#define AXE033_CONTROL		BIT(3)
#define AXE033_CONTROL_DISPLAY		BIT(2)
#define AXE033_CONTROL_CURSOR		BIT(1)
#define AXE033_CONTROL_BLINK		BIT(0)
#define AXE033_MOVE		BIT(4)
#define AXE033_MOVE_DISPLAY		BIT(3)
#define AXE033_MOVE_RIGHT		BIT(2)
#define AXE033_FUNCTION		BIT(5)
#define AXE033_GLYPH_ADDRESS	BIT(6)
#define AXE033_CELL_ADDRESS	BIT(7)
#define AXE033_CELL_ADDRESS_ROW		BIT(6)

#define AXE033_NORMAL_ENTRY	(AXE033_ENTRY | AXE033_ENTRY_RIGHT)

/* "Displaying Messages": anything sent this soon after power-up is lost. */
#define AXE033_START_MS		500

/* An instruction, a store, a recall, or a run of up to 16 characters. */
struct axe033_command {
	u8 length;
	u8 bytes[2 + AXE033_STORE_SIZE];
};

/* No field of a state can have this value, so it means "not known" or "not needed". */
#define AXE033_UNKNOWN		0xff

/**
 * struct axe033_state - what the display controller holds, or should hold
 * @cells: characters, or the code that recalled the text which stands there
 * @glyphs: rows, as AXE033_GLYPH_ROW()
 * @address: the instruction that would put the address counter where it is
 * @entry: the entry mode instruction in force
 * @control: the display control instruction in force
 * @shift: the cell of each line that is leftmost on the glass
 */
struct axe033_state {
	u8 cells[AXE033_ROWS][AXE033_LINE];
	u8 glyphs[AXE033_GLYPHS * AXE033_GLYPH_ROWS];
	u8 address;
	u8 entry;
	u8 control;
	u8 shift;
};

static inline bool axe033_is_char(u8 code)
{
	return code >= AXE033_FIRST_CHAR && code <= AXE033_LAST_CHAR;
}

static inline bool axe033_is_recall(u8 code)
{
	return code < AXE033_FIRST_CHAR;
}

static inline bool axe033_is_message(unsigned int code)
{
	return code >= 1 && code <= AXE033_MESSAGES;
}

/* "Programming a Predefined Message", "Displaying the Time" */
static inline unsigned int axe033_recall_row(u8 code)
{
	return code % 2 ? 0 : 1;
}

static inline u8 axe033_cell_address(unsigned int row, unsigned int column)
{
	return AXE033_CELL_ADDRESS | (row ? AXE033_CELL_ADDRESS_ROW : 0) | column;
}

static inline unsigned int axe033_address_row(u8 address)
{
	return address & AXE033_CELL_ADDRESS_ROW ? 1 : 0;
}

/* The column of a cell address, or the index of a glyph row. */
static inline unsigned int axe033_address_index(u8 address)
{
	return address & GENMASK(5, 0);
}

void axe033_encode_byte(struct axe033_command *command, u8 code);
void axe033_encode_instruction(struct axe033_command *command, u8 instruction);
int axe033_encode_message(struct axe033_command *command, u8 number, const u8 *text,
			  size_t length);
void axe033_encode_date(struct axe033_command *command, u8 store, const struct axe033_date *date);
void axe033_encode_interval(struct axe033_command *command, unsigned int seconds);
void axe033_encode_alarm_off(struct axe033_command *command);

u8 axe033_instruction_kind(u8 instruction);
bool axe033_uses_address(const struct axe033_command *command);
bool axe033_sets_address(const struct axe033_command *command);
unsigned int axe033_settle_ms(const struct axe033_command *command);

void axe033_forget(struct axe033_state *state);
void axe033_apply(struct axe033_state *state, const struct axe033_command *command);

#endif
