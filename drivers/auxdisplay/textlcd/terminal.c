// SPDX-License-Identifier: GPL-2.0
/* The language of /dev/lcdN: charlcd's escapes, and the usual ones of ECMA-48. */

#include <linux/kernel.h>

#include "screen.h"

#define BEL		0x07
#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b

/* A window title or link that never ends must not swallow all later text. */
#define STRING_MAX	4096

#define DECTCEM		25

enum { X, Y };

static void enter(struct textlcd_terminal *terminal, enum textlcd_parser_state state)
{
	terminal->state = state;
	terminal->length = 0;
	terminal->numbers[0] = 0;
	terminal->numbers[1] = 0;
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

/* ECMA-48 motion stops at the edges, where charlcd's goes beyond them. */
static void move_within(struct textlcd_screen *screen, int x, int y)
{
	textlcd_screen_move(screen, clamp_t(int, x, 0, screen->geometry->columns - 1),
			    clamp_t(int, y, 0, screen->geometry->rows - 1));
}

static void erase_in_line(struct textlcd_screen *screen, unsigned int part)
{
	if (part <= 2)
		textlcd_screen_erase(screen, screen->y, part == 0 ? screen->x : 0,
				     part == 1 ? screen->x + 1 : TEXTLCD_FAR_AWAY);
}

static void erase_in_display(struct textlcd_screen *screen, unsigned int part)
{
	unsigned int y;

	/* As on /dev/lcd, this also goes home. */
	if (part == 2)
		textlcd_screen_clear(screen);
	if (part >= 2)
		return;

	erase_in_line(screen, part);
	for (y = 0; y < screen->geometry->rows; y++)
		if (part == 0 ? y > screen->y : y < screen->y)
			textlcd_screen_erase(screen, y, 0, TEXTLCD_FAR_AWAY);
}

static void save_cursor(struct textlcd_terminal *terminal, const struct textlcd_screen *screen)
{
	terminal->saved_x = screen->x;
	terminal->saved_y = screen->y;
}

static void show_cursor(struct textlcd_screen *screen, u8 final)
{
	if (final == 'h') {
		screen->modes.cursor = true;
	} else if (final == 'l') {
		screen->modes.cursor = false;
		screen->modes.blink = false;
	}
}

static void run_csi(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 final)
{
	int count = terminal->numbers[0] ?: 1, x = screen->x, y = screen->y;

	if (terminal->private) {
		if (terminal->private == '?' && terminal->numbers[0] == DECTCEM)
			show_cursor(screen, final);
		return;
	}

	switch (final) {
	case 'A':
		move_within(screen, x, y - count);
		break;
	case 'B':
		move_within(screen, x, y + count);
		break;
	case 'C':
		move_within(screen, x + count, y);
		break;
	case 'D':
		move_within(screen, x - count, y);
		break;
	case 'E':
		move_within(screen, 0, y + count);
		break;
	case 'F':
		move_within(screen, 0, y - count);
		break;
	case 'G':
		move_within(screen, count - 1, y);
		break;
	case 'd':
		move_within(screen, x, count - 1);
		break;
	case 'H':
	case 'f':
		move_within(screen, (int)terminal->numbers[1] - 1, count - 1);
		break;
	case 'J':
		erase_in_display(screen, terminal->numbers[0]);
		break;
	case 'K':
		erase_in_line(screen, terminal->numbers[0]);
		break;
	case 'X':
		textlcd_screen_erase(screen, y, x, x + count);
		break;
	case 's':
		save_cursor(terminal, screen);
		break;
	case 'u':
		textlcd_screen_move(screen, terminal->saved_x, terminal->saved_y);
		break;
	}
}

static void in_csi(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	if (byte == 'L' && !terminal->length) {
		enter(terminal, TEXTLCD_IN_COMMAND);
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
	} else {
		run_csi(terminal, screen, byte);
		terminal->state = TEXTLCD_IN_TEXT;
	}
}

static void in_escape(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	terminal->state = TEXTLCD_IN_TEXT;

	switch (byte) {
	case '[':
		enter(terminal, TEXTLCD_IN_CSI);
		break;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		enter(terminal, TEXTLCD_IN_STRING);
		break;
	case ' ' ... '/':
		enter(terminal, TEXTLCD_IN_INTERMEDIATE);
		break;
	case '7':
		save_cursor(terminal, screen);
		break;
	case '8':
		textlcd_screen_move(screen, terminal->saved_x, terminal->saved_y);
		break;
	case 'c':
		textlcd_screen_reset(screen);
		break;
	}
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

	/* CR LF is one line end, so it erases from where the text ended. */
	textlcd_screen_erase(screen, screen->y, after_return ? terminal->return_x : screen->x,
			     TEXTLCD_FAR_AWAY);
	textlcd_screen_move(screen, 0, (screen->y + 1) % screen->geometry->rows);
}

static void carriage_return(struct textlcd_terminal *terminal, struct textlcd_screen *screen)
{
	if (!terminal->after_return) {
		terminal->return_x = screen->x;
		terminal->return_y = screen->y;
	}
	textlcd_screen_move(screen, 0, screen->y);
}

static void in_text(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	switch (byte) {
	case ESC:
		enter(terminal, TEXTLCD_IN_ESCAPE);
		break;
	case '\b':
		textlcd_screen_command(screen, 'l');
		textlcd_screen_put(screen, TEXTLCD_CELL_BLANK);
		textlcd_screen_command(screen, 'l');
		break;
	case '\t':
		textlcd_screen_put(screen, TEXTLCD_CELL_BLANK);
		break;
	case '\n':
		line_feed(terminal, screen);
		break;
	case '\f':
		textlcd_screen_clear(screen);
		break;
	case '\r':
		carriage_return(terminal, screen);
		break;
	default:
		textlcd_decode(&terminal->decoder, screen, byte);
		return;
	}
	textlcd_decoder_break(&terminal->decoder);
}

/* Whether @byte cannot be part of the sequence, and so ends it and counts as text. */
static bool interrupts(const struct textlcd_terminal *terminal, u8 byte)
{
	if (terminal->state == TEXTLCD_IN_STRING)
		return byte == ESC || byte == '\n' || byte == '\f';

	return byte < ' ' || byte > '~';
}

static void take_byte(struct textlcd_terminal *terminal, struct textlcd_screen *screen, u8 byte)
{
	if (terminal->state != TEXTLCD_IN_TEXT && (byte == CAN || byte == SUB)) {
		terminal->state = TEXTLCD_IN_TEXT;
		return;
	}
	if (interrupts(terminal, byte))
		terminal->state = TEXTLCD_IN_TEXT;

	switch (terminal->state) {
	case TEXTLCD_IN_TEXT:
		in_text(terminal, screen, byte);
		break;
	case TEXTLCD_IN_ESCAPE:
		in_escape(terminal, screen, byte);
		break;
	case TEXTLCD_IN_INTERMEDIATE:
		if (byte > '/')
			terminal->state = TEXTLCD_IN_TEXT;
		break;
	case TEXTLCD_IN_STRING:
		if (byte == BEL || ++terminal->length == STRING_MAX)
			terminal->state = TEXTLCD_IN_TEXT;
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

void textlcd_terminal_write(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
			    const u8 *bytes, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++) {
		take_byte(terminal, screen, bytes[i]);
		terminal->after_return = bytes[i] == '\r';
	}
}
