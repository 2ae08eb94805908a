// SPDX-License-Identifier: GPL-2.0
/*
 * What the controls and sequences of a VT100-like terminal do.
 *
 * charlcd has other meanings for several of the same bytes, and programs rely
 * on those. So a byte gets the terminal's meaning only once its writer has
 * shown that it expects a terminal: see Documentation/terminal.rst.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

#define TAB_WIDTH	8

/* Modes: ECMA-48's, and the private ones */
#define INSERT		4
#define AUTO_WRAP	7
#define SHOW_CURSOR	25
#define OTHER_SCREEN	1049

/* DEC's special graphics, and the arrows and block that Linux and screen add to G1 */
static const u16 line_drawing['~' + 1] = {
	['+'] = 0x2192, 0x2190, 0x2191, 0x2193,
	['0'] = 0x2588,
	['_'] = ' ',
	0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0, 0x00b1,
	0x2424, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c, 0x23ba,
	0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534, 0x252c,
	0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

/* The line-drawing character that @byte stands for at present, or zero. */
u32 textlcd_vt_line(const struct textlcd_vt *vt, u8 byte)
{
	bool drawing = vt->shifted ? !vt->g1_text : vt->g0_lines && byte >= '_';

	return drawing && byte < ARRAY_SIZE(line_drawing) ? line_drawing[byte] : 0;
}

/* Take the writer for a plain one again. Only its saved cursor stays. */
void textlcd_vt_forget(struct textlcd_vt *vt)
{
	*vt = (struct textlcd_vt) { .saved_x = vt->saved_x, .saved_y = vt->saved_y };
}

static void note_dialect(struct textlcd_vt *vt, enum textlcd_dialect dialect)
{
	if (vt->dialect < dialect)
		vt->dialect = dialect;
}

/* After a full row, a terminal's cursor is on the last character, and charlcd's is behind it. */
static int cursor_column(const struct textlcd_vt *vt, const struct textlcd_screen *screen)
{
	return vt->flow.full_screen ? min(screen->x, screen->geometry->columns - 1) : screen->x;
}

/* ECMA-48 motion stops at the edges, where charlcd's goes beyond them. */
static void move_within(struct textlcd_screen *screen, int x, int y)
{
	int last_row = screen->geometry->rows - !textlcd_screen_feed_is_due(screen);

	textlcd_screen_move(screen, clamp_t(int, x, 0, screen->geometry->columns - 1),
			    clamp_t(int, y, 0, last_row));
}

static bool is_tab_stop(const struct textlcd_vt *vt, unsigned int x)
{
	bool changed = vt->tabs[x / 8] & BIT(x % 8);

	return changed != (!vt->no_default_tabs && x % TAB_WIDTH == 0);
}

static void set_tab_stop(struct textlcd_vt *vt, unsigned int x, bool stop)
{
	if (x < TEXTLCD_MAX_COLUMNS && is_tab_stop(vt, x) != stop)
		vt->tabs[x / 8] ^= BIT(x % 8);
}

static void clear_tab_stops(struct textlcd_vt *vt, unsigned int x, unsigned int which)
{
	if (which == 0) {
		set_tab_stop(vt, x, false);
	} else if (which == 3) {
		vt->no_default_tabs = true;
		memset(vt->tabs, 0, sizeof(vt->tabs));
	}
}

/* Go over @count tab stops, by steps of 1 or -1. */
static void vt_move_by_tabs(const struct textlcd_vt *vt, struct textlcd_screen *screen, int count,
			    int step)
{
	int last = screen->geometry->columns - 1, x = min_t(int, screen->x, last);

	while (count && x != (step > 0 ? last : 0)) {
		x += step;
		count -= is_tab_stop(vt, x);
	}
	move_within(screen, x, screen->y);
}

static void erase_in_line(struct textlcd_screen *screen, unsigned int x, unsigned int part)
{
	if (part <= 2)
		textlcd_screen_erase(screen, screen->y, part == 0 ? x : 0,
				     part == 1 ? x + 1 : TEXTLCD_FAR_AWAY);
}

static void erase_in_display(struct textlcd_screen *screen, unsigned int x, unsigned int part)
{
	unsigned int y;

	erase_in_line(screen, x, part);
	for (y = 0; y < screen->geometry->rows; y++)
		if (part == 2 || (part == 0 && y > screen->y) || (part == 1 && y < screen->y))
			textlcd_screen_erase(screen, y, 0, TEXTLCD_FAR_AWAY);
}

static void vt_repeat_character(struct textlcd_screen *screen, unsigned int count)
{
	const u32 *last = textlcd_screen_cell(screen, screen->x - 1, screen->y);
	unsigned int columns = screen->geometry->columns;
	/* Whole rows beyond these change nothing more. */
	unsigned int enough = (screen->geometry->rows + TEXTLCD_MAX_LINE / columns + 1) * columns;

	if (!last || !*last || !screen->after_text)
		return;

	if (count > enough)
		count = enough + count % columns;
	textlcd_screen_repeat(screen, *last, count);
}

/* Delete rows at the cursor, or insert them. */
static void delete_rows(const struct textlcd_vt *vt, struct textlcd_screen *screen, int count)
{
	if (screen->y >= vt->flow.above)
		textlcd_screen_scroll(screen, screen->y, count);
}

static void reverse_index(const struct textlcd_vt *vt, struct textlcd_screen *screen)
{
	bool at_top = screen->y == vt->flow.above;

	if (at_top)
		textlcd_screen_scroll(screen, screen->y, -1);
	move_within(screen, screen->x, screen->y - !at_top);
}

static void set_region(struct textlcd_vt *vt, struct textlcd_screen *screen, unsigned int first,
		       unsigned int last)
{
	unsigned int rows = screen->geometry->rows;

	/* curses begins with this, and with numbers; a reset has none. */
	vt->flow.full_screen |= first || last;
	if (!vt->flow.full_screen)
		return;

	first = first ?: 1;
	last = min(last ?: rows, rows);
	if (first < last) {
		vt->flow.above = first - 1;
		vt->flow.below = rows - last;
		textlcd_screen_move(screen, 0, 0);
	}
}

static void set_private_mode(struct textlcd_vt *vt, struct textlcd_screen *screen,
			     unsigned int mode, bool on)
{
	switch (mode) {
	case AUTO_WRAP:
		/* A row that was filled with wrapping off has no wrap waiting. */
		if (vt->flow.no_wrap)
			screen->x = cursor_column(vt, screen);
		vt->flow.no_wrap = !on;
		break;
	case SHOW_CURSOR:
		screen->modes.cursor = on;
		screen->modes.blink &= on;
		break;
	case OTHER_SCREEN:
		/* There is one screen, so a program's last picture stays when it ends. */
		if (on) {
			vt->flow.full_screen = true;
			erase_in_display(screen, 0, 2);
		}
		break;
	}
}

static void set_modes(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 private,
		      const unsigned int *modes, bool on)
{
	unsigned int i;

	for (i = 0; i < TEXTLCD_MAX_NUMBERS; i++) {
		if (private == '?')
			set_private_mode(vt, screen, modes[i], on);
		else if (!private && modes[i] == INSERT)
			vt->flow.insert = on;
	}
}

static void soft_reset(struct textlcd_vt *vt)
{
	vt->flow = (struct textlcd_flow) { .full_screen = vt->flow.full_screen };
	vt->shifted = false;
	vt->g0_lines = false;
}

static void save_cursor(struct textlcd_vt *vt, const struct textlcd_screen *screen)
{
	vt->saved_x = cursor_column(vt, screen);
	vt->saved_y = screen->y;
}

static void run_motion(struct textlcd_vt *vt, struct textlcd_screen *screen,
		       const unsigned int *numbers, u8 final)
{
	int count = numbers[0] ?: 1, x = cursor_column(vt, screen), y = screen->y;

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
		move_within(screen, (int)numbers[1] - 1, count - 1);
		break;
	case 'I':
	case 'Z':
		vt_move_by_tabs(vt, screen, count, final == 'I' ? 1 : -1);
		break;
	case 'g':
		clear_tab_stops(vt, x, numbers[0]);
		break;
	case 'r':
		set_region(vt, screen, numbers[0], numbers[1]);
		break;
	case 's':
		save_cursor(vt, screen);
		break;
	case 'u':
		textlcd_screen_move(screen, vt->saved_x, vt->saved_y);
		break;
	}
}

static void run_edit(const struct textlcd_vt *vt, struct textlcd_screen *screen,
		     unsigned int number, u8 final)
{
	int count = number ?: 1, x = cursor_column(vt, screen);

	switch (final) {
	case 'J':
		/* On /dev/lcd, this also goes home. */
		if (number == 2 && !vt->flow.full_screen)
			textlcd_screen_clear(screen);
		else
			erase_in_display(screen, x, number);
		break;
	case 'K':
		erase_in_line(screen, x, number);
		break;
	case 'X':
		textlcd_screen_erase(screen, screen->y, x, x + count);
		break;
	case 'P':
	case '@':
		textlcd_screen_slide(screen, x, final == 'P' ? count : -count);
		break;
	case 'M':
	case 'L':
		delete_rows(vt, screen, final == 'M' ? count : -count);
		break;
	case 'S':
	case 'T':
		textlcd_screen_scroll(screen, vt->flow.above, final == 'S' ? count : -count);
		break;
	case 'b':
		vt_repeat_character(screen, count);
		break;
	}
}

/* Carry out ESC [ @private @numbers @final. No number is above %TEXTLCD_FAR_AWAY. */
void textlcd_vt_sequence(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 private,
			 const unsigned int numbers[TEXTLCD_MAX_NUMBERS], u8 final)
{
	bool charlcds = (final == 'H' && !numbers[0]) || (final == 'J' && numbers[0] == 2);

	if (!charlcds)
		note_dialect(vt, final == 'm' ? TEXTLCD_STYLED : TEXTLCD_ANSI);

	if (final == 'h' || final == 'l') {
		set_modes(vt, screen, private, numbers, final == 'h');
	} else if (private == '!' && final == 'p') {
		soft_reset(vt);
	} else if (!private) {
		run_motion(vt, screen, numbers, final);
		run_edit(vt, screen, numbers[0], final);
	}
}

static void vt_designate_charset(struct textlcd_vt *vt, u8 intermediate, bool lines)
{
	note_dialect(vt, TEXTLCD_STYLED);
	if (intermediate == '(') {
		vt->g0_lines = lines;
	} else if (intermediate == ')') {
		vt->g1_text = !lines;
		/* terminfo's enacs */
		vt->flow.full_screen |= lines;
	}
}

/* Carry out ESC @intermediate @final, where the first may be zero for none. */
void textlcd_vt_escape(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 intermediate,
		       u8 final)
{
	if (intermediate) {
		vt_designate_charset(vt, intermediate, final == '0');
		return;
	}

	switch (final) {
	case '7':
		save_cursor(vt, screen);
		break;
	case '8':
		textlcd_screen_move(screen, vt->saved_x, vt->saved_y);
		break;
	case 'D':
	case 'E':
		textlcd_screen_index(screen);
		move_within(screen, final == 'D' ? screen->x : 0, screen->y);
		break;
	case 'H':
		set_tab_stop(vt, cursor_column(vt, screen), true);
		break;
	case 'M':
		reverse_index(vt, screen);
		break;
	case 'c':
		textlcd_screen_reset(screen);
		textlcd_vt_forget(vt);
		break;
	}
	note_dialect(vt, TEXTLCD_ANSI);
}

/* Whether a code that shows a glyph is better taken as a control. */
static bool is_no_glyph(const struct textlcd_vt *vt, const struct textlcd_screen *screen, u8 code,
			enum textlcd_dialect needed)
{
	return vt->flow.full_screen ||
	       (vt->dialect >= needed && !(screen->glyphs_defined & BIT(code % TEXTLCD_GLYPHS)));
}

/* Carry out @byte if it is a control with a terminal's meaning, and return whether it was. */
bool textlcd_vt_control(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 byte)
{
	if (byte == NUL || byte == BEL)
		return is_no_glyph(vt, screen, byte, TEXTLCD_STYLED);

	if (byte == SO || byte == SI) {
		vt->shifts |= is_no_glyph(vt, screen, byte, TEXTLCD_ANSI);
		vt->shifted = vt->shifts && byte == SO;
		return vt->shifts;
	}

	if (!vt->flow.full_screen)
		return false;

	if (byte == '\b')
		move_within(screen, cursor_column(vt, screen) - 1, screen->y);
	else if (byte == '\t')
		vt_move_by_tabs(vt, screen, 1, 1);
	else if (byte == '\n')	/* with the return that a tty would have added */
		textlcd_vt_escape(vt, screen, 0, 'E');
	else
		return false;

	return true;
}
