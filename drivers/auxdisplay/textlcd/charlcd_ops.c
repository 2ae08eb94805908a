// SPDX-License-Identifier: GPL-2.0
/*
 * charlcd's callbacks, as edits of the primary display's screen.
 *
 * The screen's cursor is the real one: each callback tells charlcd not to move
 * its own, and sets it instead. charlcd is also told of one column more than
 * there is, so that it still passes on the bytes that complete a character, or
 * add an accent, in the last column.
 */

#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "charlcd_abi.h"
#include "core.h"

#define LEAVE_CURSOR	1

enum { DISPLAY, CURSOR, BLINK, SWITCHES };

/* Guards the rest. It nests inside charlcd's locks, and outside a display's. */
static DEFINE_MUTEX(target_lock);
/* NULL while there is no display, when /dev/lcd discards what it is given */
static struct textlcd *target;
static struct textlcd_decoder decoder;
/* charlcd reports only changes, so the next display must be told what it has set. */
static char switches[SWITCHES];
static bool lit;
/* The task whose text is kept off the screen, or NULL */
static struct task_struct *muted;

/* Keep charlcd's idea of the cursor right after an edit by anyone. */
void textlcd_charlcd_follow(struct textlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->charlcd) {
		WRITE_ONCE(lcd->charlcd->addr.x, lcd->screen.x);
		WRITE_ONCE(lcd->charlcd->addr.y, lcd->screen.y);
	}
}

static bool has_screen(void)
{
	return target && muted != current;
}

static struct textlcd_screen *lock_screen(void)
{
	mutex_lock(&target_lock);
	if (!has_screen())
		return NULL;

	mutex_lock(&target->lock);

	return &target->screen;
}

static void unlock_screen(void)
{
	if (has_screen()) {
		textlcd_flush_when_quiet(target);
		mutex_unlock(&target->lock);
	}
	mutex_unlock(&target_lock);
}

/* For an edit that is not text: it ends any unfinished character. */
static struct textlcd_screen *begin_control(void)
{
	struct textlcd_screen *screen = lock_screen();

	textlcd_decoder_break(&decoder);

	return screen;
}

static int end_edit(void)
{
	if (has_screen())
		textlcd_charlcd_follow(target);
	unlock_screen();

	return LEAVE_CURSOR;
}

static int run_command(char command, char *remembered)
{
	struct textlcd_screen *screen = begin_control();

	if (screen)
		textlcd_screen_command(screen, command);
	if (remembered)
		*remembered = command;

	return end_edit();
}

static void apply_light(struct textlcd_screen *screen)
{
	screen->lights &= ~TEXTLCD_LIGHT_CHARLCD;
	if (lit)
		screen->lights |= TEXTLCD_LIGHT_CHARLCD;
}

/* This may come from charlcd's timer, in the middle of a write. */
static void op_backlight(struct charlcd *charlcd, enum charlcd_onoff state)
{
	struct textlcd_screen *screen = lock_screen();

	lit = state == CHARLCD_ON;
	if (screen && !lit)
		screen->lights &= ~TEXTLCD_LIGHT_DEFAULT;
	if (screen)
		apply_light(screen);
	unlock_screen();
}

static int op_print(struct charlcd *charlcd, int byte)
{
	struct textlcd_screen *screen = lock_screen();

	if (screen)
		textlcd_decode(&decoder, screen, byte);

	return end_edit();
}

static unsigned int coordinate(unsigned int given, unsigned long untruncated)
{
	return untruncated != (unsigned int)untruncated ? TEXTLCD_FAR_AWAY :
							  min(given, TEXTLCD_FAR_AWAY);
}

static int op_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	struct textlcd_screen *screen = begin_control();

	x = coordinate(x, charlcd->addr.x);
	y = coordinate(y, charlcd->addr.y);
	/* Even with no display: charlcd would erase a row from any column, as a signed int. */
	WRITE_ONCE(charlcd->addr.x, x);
	WRITE_ONCE(charlcd->addr.y, y);
	if (screen)
		textlcd_screen_move(screen, x, y);

	return end_edit();
}

static int op_home(struct charlcd *charlcd)
{
	return op_gotoxy(charlcd, 0, 0);
}

static void begin_redraw(void)
{
	textlcd_begin_update(target, TEXTLCD_REDRAW);
	target->greeting = false;
}

static int op_clear_display(struct charlcd *charlcd)
{
	struct textlcd_screen *screen = begin_control();

	if (screen) {
		begin_redraw();
		textlcd_screen_clear(screen);
	}

	return end_edit();
}

static int op_init_display(struct charlcd *charlcd)
{
	struct textlcd_screen *screen = begin_control();

	switches[DISPLAY] = 'D';
	switches[CURSOR] = 'C';
	switches[BLINK] = 'B';
	if (screen) {
		u8 from_start = screen->lights & TEXTLCD_LIGHT_DEFAULT;

		begin_redraw();
		textlcd_screen_command(screen, 'I');
		screen->lights |= from_start;
		apply_light(screen);
	}
	end_edit();

	/* Through charlcd, which lets a flash run its course. */
	charlcd_backlight(charlcd, CHARLCD_OFF);

	return 0;
}

static int op_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir direction)
{
	return run_command(direction == CHARLCD_SHIFT_LEFT ? 'l' : 'r', NULL);
}

static int op_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir direction)
{
	return run_command(direction == CHARLCD_SHIFT_LEFT ? 'L' : 'R', NULL);
}

static int op_display(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return run_command(state == CHARLCD_ON ? 'D' : 'd', &switches[DISPLAY]);
}

static int op_cursor(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return run_command(state == CHARLCD_ON ? 'C' : 'c', &switches[CURSOR]);
}

static int op_blink(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return run_command(state == CHARLCD_ON ? 'B' : 'b', &switches[BLINK]);
}

static int op_fontsize(struct charlcd *charlcd, enum charlcd_fontsize size)
{
	return run_command(size == CHARLCD_FONTSIZE_LARGE ? 'F' : 'f', NULL);
}

static int op_lines(struct charlcd *charlcd, enum charlcd_lines count)
{
	return run_command(count == CHARLCD_LINES_2 ? 'N' : 'n', NULL);
}

/* Called for each byte from the G on. Returns whether the definition has ended. */
static int op_redefine_char(struct charlcd *charlcd, char *escape)
{
	struct textlcd_screen *screen;

	if (!strchr(escape, ';'))
		return false;

	screen = begin_control();
	if (screen)
		textlcd_screen_define(screen, escape + 1);
	end_edit();

	return true;
}

const struct charlcd_ops textlcd_charlcd_ops = {
	.backlight = op_backlight,
	.print = op_print,
	.gotoxy = op_gotoxy,
	.home = op_home,
	.clear_display = op_clear_display,
	.init_display = op_init_display,
	.shift_cursor = op_shift_cursor,
	.shift_display = op_shift_display,
	.display = op_display,
	.cursor = op_cursor,
	.blink = op_blink,
	.fontsize = op_fontsize,
	.lines = op_lines,
	.redefine_char = op_redefine_char,
};

static void detach(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->charlcd = NULL;
	/* Nothing else would end charlcd's flash on a display that it has left. */
	if (lcd->screen.lights & TEXTLCD_LIGHT_CHARLCD) {
		lcd->screen.lights &= ~TEXTLCD_LIGHT_CHARLCD;
		textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	}
	mutex_unlock(&lcd->lock);
}

static void attach(struct charlcd *charlcd, struct textlcd *lcd)
{
	unsigned int i;

	mutex_lock(&lcd->lock);
	lcd->charlcd = charlcd;
	WRITE_ONCE(charlcd->width, lcd->config.geometry.columns + 1);
	WRITE_ONCE(charlcd->height, lcd->config.geometry.rows);
	textlcd_charlcd_follow(lcd);
	for (i = 0; i < SWITCHES; i++)
		textlcd_screen_command(&lcd->screen, switches[i]);
	apply_light(&lcd->screen);
	textlcd_flush_when_quiet(lcd);
	mutex_unlock(&lcd->lock);
}

/* Send what @charlcd is given to @lcd, or nowhere. */
void textlcd_charlcd_attach(struct charlcd *charlcd, struct textlcd *lcd)
{
	mutex_lock(&target_lock);
	if (target)
		detach(target);
	textlcd_decoder_break(&decoder);
	target = lcd;
	if (target)
		attach(charlcd, target);
	mutex_unlock(&target_lock);
}

/* Whether charlcd has both the backlight and a cursor switched on. */
bool textlcd_charlcd_shows_cursor_lit(void)
{
	return READ_ONCE(lit) &&
	       (READ_ONCE(switches[CURSOR]) == 'C' || READ_ONCE(switches[BLINK]) == 'B');
}

/* Begin or cease to discard what the calling task has charlcd write. */
void textlcd_charlcd_mute(bool mute)
{
	mutex_lock(&target_lock);
	muted = mute ? current : NULL;
	mutex_unlock(&target_lock);
}

/* charlcd is about to write its message, which the display may not want. */
void textlcd_charlcd_begin_farewell(void)
{
	mutex_lock(&target_lock);
	if (target && READ_ONCE(target->farewell) != TEXTLCD_FAREWELL_MESSAGE)
		muted = current;
	mutex_unlock(&target_lock);
}
