// SPDX-License-Identifier: GPL-2.0
/* The parser of /dev/lcdN. It carries out charlcd's language, and leaves ECMA-48's to vt.c. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

/* A window title or link that never ends must not swallow all later text. */
#define STRING_MAX	4096
#define PALETTE_DIGITS	7

/* What charlcd knows after ESC [ L */
#define COMMANDS	"DdCcBbFfNnLRlrk+-*IGxy"

enum { X, Y };

static void terminal_enter_state(struct textlcd_terminal *terminal, enum textlcd_parser_state state)
{
	terminal->state = state;
	terminal->length = 0;
	memset(terminal->numbers, 0, sizeof(terminal->numbers));
	terminal->given = 0;
	terminal->index = 0;
	terminal->private = 0;
}

static bool is_digit(u8 byte)
{
	return byte >= '0' && byte <= '9';
}

static void add_digit(struct textlcd_terminal *terminal, u8 byte)
{
	unsigned int *number;

	if (terminal->index >= ARRAY_SIZE(terminal->numbers))
		return;

	number = &terminal->numbers[terminal->index];
	*number = min(*number * 10 + (byte - '0'), TEXTLCD_FAR_AWAY);
	terminal->given |= BIT(terminal->index);
}

static void in_csi(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	if (byte == 'L' && !terminal->length && !terminal->vt.flow.full_screen) {
		terminal_enter_state(terminal, TEXTLCD_IN_COMMAND);
		return;
	}

	terminal->length = 1;
	if (is_digit(byte)) {
		add_digit(terminal, byte);
	} else if (byte == ';') {
		if (terminal->index < ARRAY_SIZE(terminal->numbers))
			terminal->index++;
	} else if (byte < '@') {
		terminal->private = byte;
	} else if (byte == 'w' && !terminal->private) {
		/* With no width, this is there only to end a field, as any escape does. */
		if (terminal->numbers[0])
			textlcd_field_begin(&terminal->field, screen, terminal->numbers[0]);
		terminal->state = TEXTLCD_IN_TEXT;
	} else {
		textlcd_vt_sequence(&terminal->vt, screen, terminal->private, terminal->numbers,
				    byte);
		terminal->state = byte == 'm' && !terminal->numbers[0] ? TEXTLCD_AFTER_STYLE :
									 TEXTLCD_IN_TEXT;
	}
}

static void in_escape(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	switch (byte) {
	case '[':
		terminal_enter_state(terminal, TEXTLCD_IN_CSI);
		break;
	case ']':
		terminal_enter_state(terminal, TEXTLCD_IN_OSC);
		break;
	case 'P':
	case 'X':
	case '^':
	case '_':
		terminal_enter_state(terminal, TEXTLCD_IN_STRING);
		break;
	case ' ' ... '/':
		terminal->private = byte;
		terminal->state = TEXTLCD_IN_INTERMEDIATE;
		break;
	default:
		textlcd_vt_escape(&terminal->vt, screen, 0, byte);
		terminal->state = TEXTLCD_IN_TEXT;
	}
}

static void in_string(struct textlcd_terminal *terminal, u8 byte)
{
	terminal->state = byte == BEL || ++terminal->length == STRING_MAX ? TEXTLCD_IN_TEXT :
									    TEXTLCD_IN_STRING;
}

/* The Linux console's two commands for its palette have no terminator. */
static void in_osc(struct textlcd_terminal *terminal, u8 byte)
{
	if (byte == 'R')
		terminal->state = TEXTLCD_IN_TEXT;
	else if (byte == 'P')
		terminal->state = TEXTLCD_IN_PALETTE;
	else
		in_string(terminal, byte);
}

/* Count a byte of an ESC [ L sequence. Returns true if charlcd would now give up. */
static bool too_long(struct textlcd_terminal *terminal)
{
	if (terminal->length < TEXTLCD_COMMAND_MAX)
		terminal->length++;

	return terminal->length == TEXTLCD_COMMAND_MAX;
}

static void begin_coordinate(struct textlcd_terminal *terminal, u8 axis)
{
	terminal->index = axis == 'x' ? X : Y;
	terminal->numbers[terminal->index] = 0;
	terminal->given &= ~BIT(terminal->index);
}

static void in_command(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	terminal->length = 1;

	switch (byte) {
	case 'x':
	case 'y':
		terminal->state = TEXTLCD_IN_GOTO;
		begin_coordinate(terminal, byte);
		return;
	case 'G':
		terminal->state = TEXTLCD_IN_GLYPH;
		return;
	case '*':
		screen->lights |= TEXTLCD_LIGHT_FLASH;
		terminal->flashed = true;
		break;
	default:
		textlcd_screen_command(screen, byte);
	}
	terminal->state = TEXTLCD_IN_TEXT;
}

static void in_malformed(struct textlcd_terminal *terminal, u8 byte)
{
	terminal->state = byte == ';' || too_long(terminal) ? TEXTLCD_IN_TEXT :
							      TEXTLCD_IN_MALFORMED;
}

static void in_goto(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	bool has_number = terminal->given & BIT(terminal->index);

	if (is_digit(byte)) {
		add_digit(terminal, byte);
	} else if (has_number && (byte == 'x' || byte == 'y')) {
		begin_coordinate(terminal, byte);
	} else if (has_number && byte == ';') {
		textlcd_screen_move(screen,
				    terminal->given & BIT(X) ? terminal->numbers[X] : screen->x,
				    terminal->given & BIT(Y) ? terminal->numbers[Y] : screen->y);
		terminal->state = TEXTLCD_IN_TEXT;
	} else {
		in_malformed(terminal, byte);
		return;
	}

	/* A well-formed one may be of any length. */
	too_long(terminal);
}

static void in_glyph(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	terminal->definition[terminal->length - 1] = byte == ';' ? '\0' : byte;
	if (byte == ';')
		textlcd_screen_define(screen, terminal->definition);
	if (byte == ';' || too_long(terminal))
		terminal->state = TEXTLCD_IN_TEXT;
}

static void line_feed(struct textlcd_terminal *terminal, struct textlcd_screen *screen)
{
	bool after_return = terminal->after_return && !screen->x &&
			    screen->y == terminal->return_y;
	unsigned int rows = screen->geometry->rows;

	/* CR LF is one line end, so it erases from where the text ended. */
	textlcd_screen_erase(screen, screen->y, after_return ? terminal->return_x : screen->x,
			     TEXTLCD_FAR_AWAY);
	textlcd_screen_catch_up(screen);
	textlcd_screen_move(screen, 0, screen->overflow == TEXTLCD_OVERFLOW_SCROLL ?
			    min(screen->y + 1, rows) : (screen->y + 1) % rows);
}

static void carriage_return(struct textlcd_terminal *terminal, struct textlcd_screen *screen)
{
	if (!terminal->after_return) {
		terminal->return_x = screen->x;
		terminal->return_y = screen->y;
	}
	textlcd_screen_move(screen, 0, screen->y);
}

static void back_space(struct textlcd_screen *screen)
{
	textlcd_screen_command(screen, 'l');
	textlcd_screen_erase(screen, screen->y, screen->x, screen->x + 1);
	/* Off the side of the screen, charlcd steps back twice. */
	if (!textlcd_screen_cell(screen, screen->x, min(screen->y, screen->geometry->rows - 1)))
		textlcd_screen_command(screen, 'l');
}

/* Returns false if @byte is a control, which ends the field. */
static bool in_field(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	struct textlcd_field *field = &terminal->field;

	field->open = byte >= ' ' || byte < TEXTLCD_GLYPHS;
	if (field->open) {
		textlcd_decode(&terminal->decoder, &field->line, byte);
		field->changed = true;
	} else {
		textlcd_decoder_break(&terminal->decoder);
		textlcd_field_show(field, screen);
	}

	return field->open;
}

static void in_text(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	u32 line = textlcd_vt_line(&terminal->vt, byte);

	if (terminal->field.open && in_field(terminal, screen, byte))
		return;
	if (byte < ' ' || line)
		textlcd_decoder_settle(&terminal->decoder, screen);
	if (textlcd_vt_control(&terminal->vt, screen, byte))
		return;

	switch (byte) {
	case ESC:
		terminal_enter_state(terminal, TEXTLCD_IN_ESCAPE);
		break;
	case '\b':
		back_space(screen);
		break;
	case '\t':
		textlcd_screen_put(screen, TEXTLCD_CELL_BLANK);
		break;
	case '\n':
		line_feed(terminal, screen);
		break;
	case '\f':
		textlcd_screen_clear(screen);
		textlcd_vt_forget(&terminal->vt);
		break;
	case '\r':
		carriage_return(terminal, screen);
		break;
	default:
		if (line)
			textlcd_screen_put(screen, line);
		else
			textlcd_decode(&terminal->decoder, screen, byte);
	}
}

/* Whether @byte cannot be part of the sequence, and so ends it and counts as text. */
static bool terminal_is_interrupted_by(const struct textlcd_terminal *terminal, u8 byte)
{
	bool unprintable = byte < ' ' || byte > '~';

	switch (terminal->state) {
	case TEXTLCD_IN_OSC:
	case TEXTLCD_IN_STRING:
		return byte == ESC || byte == '\n' || byte == '\f';
	case TEXTLCD_IN_PALETTE:
		return hex_to_bin(byte) < 0;
	case TEXTLCD_IN_COMMAND:
		return unprintable ||
		       (terminal->vt.dialect != TEXTLCD_PLAIN && !strchr(COMMANDS, byte));
	default:
		return unprintable;
	}
}

static void end_sequence(struct textlcd_terminal *terminal, struct textlcd_screen *screen)
{
	/* With none of charlcd's commands after it, ESC [ L is ECMA-48's Insert Line. */
	if (terminal->state == TEXTLCD_IN_COMMAND)
		textlcd_vt_sequence(&terminal->vt, screen, 0, terminal->numbers, 'L');
	terminal->state = TEXTLCD_IN_TEXT;
}

static void terminal_take_byte(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
			       u8 byte)
{
	if (terminal->state == TEXTLCD_AFTER_STYLE) {
		/* This is how terminfo's sgr and sgr0 end, where they use shifts. */
		terminal->vt.shifts |= byte == SO || byte == SI;
		terminal->state = TEXTLCD_IN_TEXT;
	}
	if (terminal->state != TEXTLCD_IN_TEXT && (byte == CAN || byte == SUB)) {
		terminal->state = TEXTLCD_IN_TEXT;
		return;
	}
	if (terminal_is_interrupted_by(terminal, byte))
		end_sequence(terminal, screen);

	switch (terminal->state) {
	case TEXTLCD_IN_TEXT:
	case TEXTLCD_AFTER_STYLE:
		in_text(terminal, screen, byte);
		break;
	case TEXTLCD_IN_ESCAPE:
		in_escape(terminal, screen, byte);
		break;
	case TEXTLCD_IN_INTERMEDIATE:
		if (byte > '/') {
			textlcd_vt_escape(&terminal->vt, screen, terminal->private, byte);
			terminal->state = TEXTLCD_IN_TEXT;
		}
		break;
	case TEXTLCD_IN_OSC:
		in_osc(terminal, byte);
		break;
	case TEXTLCD_IN_PALETTE:
		if (++terminal->length == PALETTE_DIGITS)
			terminal->state = TEXTLCD_IN_TEXT;
		break;
	case TEXTLCD_IN_STRING:
		in_string(terminal, byte);
		break;
	case TEXTLCD_IN_CSI:
		in_csi(terminal, screen, byte);
		break;
	case TEXTLCD_IN_COMMAND:
		in_command(terminal, screen, byte);
		break;
	case TEXTLCD_IN_GOTO:
		in_goto(terminal, screen, byte);
		break;
	case TEXTLCD_IN_GLYPH:
		in_glyph(terminal, screen, byte);
		break;
	case TEXTLCD_IN_MALFORMED:
		in_malformed(terminal, byte);
		break;
	}
}

/* @screen must have tails. */
void textlcd_terminal_write(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
			    const u8 *bytes, size_t count)
{
	size_t i;

	screen->flow = &terminal->vt.flow;
	for (i = 0; i < count; i++) {
		terminal_take_byte(terminal, screen, bytes[i]);
		terminal->after_return = bytes[i] == '\r';
	}
	if (terminal->field.open)
		textlcd_field_show(&terminal->field, screen);
	screen->flow = NULL;
}

/* Finish what was waiting for the next byte. Returns whether anything was. */
bool textlcd_terminal_close(struct textlcd_terminal *terminal, struct textlcd_screen *screen)
{
	static const u8 escape = ESC;

	if (terminal->state != TEXTLCD_IN_COMMAND && !terminal->decoder.missing)
		return false;

	textlcd_terminal_write(terminal, screen, &escape, 1);

	return true;
}
