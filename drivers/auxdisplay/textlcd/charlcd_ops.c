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

static struct textlcd_screen *textlcd_charlcd_lock(void)
{
	mutex_lock(&target_lock);
	if (!has_screen())
		return NULL;

	mutex_lock(&target->lock);

	return &target->screen;
}

static void textlcd_charlcd_unlock(void)
{
	if (has_screen()) {
		textlcd_flush_when_quiet(target);
		mutex_unlock(&target->lock);
	}
	mutex_unlock(&target_lock);
}

/* For an edit that is not text: it ends any unfinished character. */
static struct textlcd_screen *textlcd_charlcd_begin_control(void)
{
	struct textlcd_screen *screen = textlcd_charlcd_lock();

	textlcd_decoder_break(&decoder);

	return screen;
}

static int textlcd_charlcd_end_edit(void)
{
	if (has_screen())
		textlcd_charlcd_follow(target);
	textlcd_charlcd_unlock();

	return LEAVE_CURSOR;
}

static int textlcd_charlcd_command(char command, char *remembered)
{
	struct textlcd_screen *screen = textlcd_charlcd_begin_control();

	if (screen)
		textlcd_screen_command(screen, command);
	if (remembered)
		*remembered = command;

	return textlcd_charlcd_end_edit();
}

static void textlcd_charlcd_apply_light(struct textlcd_screen *screen)
{
	screen->lights &= ~TEXTLCD_LIGHT_CHARLCD;
	if (lit)
		screen->lights |= TEXTLCD_LIGHT_CHARLCD;
}

/* This may come from charlcd's timer, in the middle of a write. */
static void textlcd_charlcd_backlight(struct charlcd *charlcd, enum charlcd_onoff state)
{
	struct textlcd_screen *screen = textlcd_charlcd_lock();

	lit = state == CHARLCD_ON;
	if (screen && !lit)
		screen->lights &= ~TEXTLCD_LIGHT_DEFAULT;
	if (screen)
		textlcd_charlcd_apply_light(screen);
	textlcd_charlcd_unlock();
}

static int textlcd_charlcd_print(struct charlcd *charlcd, int byte)
{
	struct textlcd_screen *screen = textlcd_charlcd_lock();

	if (screen)
		textlcd_decode(&decoder, screen, byte);

	return textlcd_charlcd_end_edit();
}

static unsigned int textlcd_charlcd_clamp(unsigned int given, unsigned long untruncated)
{
	return untruncated != (unsigned int)untruncated ? TEXTLCD_FAR_AWAY :
							  min(given, TEXTLCD_FAR_AWAY);
}

static int textlcd_charlcd_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	struct textlcd_screen *screen = textlcd_charlcd_begin_control();

	x = textlcd_charlcd_clamp(x, charlcd->addr.x);
	y = textlcd_charlcd_clamp(y, charlcd->addr.y);
	/* Even with no display: charlcd would erase a row from any column, as a signed int. */
	WRITE_ONCE(charlcd->addr.x, x);
	WRITE_ONCE(charlcd->addr.y, y);
	if (screen)
		textlcd_screen_move(screen, x, y);

	return textlcd_charlcd_end_edit();
}

static int textlcd_charlcd_home(struct charlcd *charlcd)
{
	return textlcd_charlcd_gotoxy(charlcd, 0, 0);
}

static void textlcd_charlcd_begin_redraw(void)
{
	textlcd_begin_update(target, TEXTLCD_REDRAW);
	target->greeting = false;
}

static int textlcd_charlcd_clear_display(struct charlcd *charlcd)
{
	struct textlcd_screen *screen = textlcd_charlcd_begin_control();

	if (screen) {
		textlcd_charlcd_begin_redraw();
		textlcd_screen_clear(screen);
	}

	return textlcd_charlcd_end_edit();
}

static int textlcd_charlcd_init_display(struct charlcd *charlcd)
{
	struct textlcd_screen *screen = textlcd_charlcd_begin_control();

	switches[DISPLAY] = 'D';
	switches[CURSOR] = 'C';
	switches[BLINK] = 'B';
	if (screen) {
		u8 from_start = screen->lights & TEXTLCD_LIGHT_DEFAULT;

		textlcd_charlcd_begin_redraw();
		textlcd_screen_command(screen, 'I');
		screen->lights |= from_start;
		textlcd_charlcd_apply_light(screen);
	}
	textlcd_charlcd_end_edit();

	/* Through charlcd, which lets a flash run its course. */
	charlcd_backlight(charlcd, CHARLCD_OFF);

	return 0;
}

static int textlcd_charlcd_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir direction)
{
	return textlcd_charlcd_command(direction == CHARLCD_SHIFT_LEFT ? 'l' : 'r', NULL);
}

static int textlcd_charlcd_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir direction)
{
	return textlcd_charlcd_command(direction == CHARLCD_SHIFT_LEFT ? 'L' : 'R', NULL);
}

static int textlcd_charlcd_display(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return textlcd_charlcd_command(state == CHARLCD_ON ? 'D' : 'd', &switches[DISPLAY]);
}

static int textlcd_charlcd_cursor(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return textlcd_charlcd_command(state == CHARLCD_ON ? 'C' : 'c', &switches[CURSOR]);
}

static int textlcd_charlcd_blink(struct charlcd *charlcd, enum charlcd_onoff state)
{
	return textlcd_charlcd_command(state == CHARLCD_ON ? 'B' : 'b', &switches[BLINK]);
}

static int textlcd_charlcd_fontsize(struct charlcd *charlcd, enum charlcd_fontsize size)
{
	return textlcd_charlcd_command(size == CHARLCD_FONTSIZE_LARGE ? 'F' : 'f', NULL);
}

static int textlcd_charlcd_lines(struct charlcd *charlcd, enum charlcd_lines count)
{
	return textlcd_charlcd_command(count == CHARLCD_LINES_2 ? 'N' : 'n', NULL);
}

/* Called for each byte from the G on. Returns whether the definition has ended. */
static int textlcd_charlcd_redefine_char(struct charlcd *charlcd, char *escape)
{
	struct textlcd_screen *screen;

	if (!strchr(escape, ';'))
		return false;

	screen = textlcd_charlcd_begin_control();
	if (screen)
		textlcd_screen_define(screen, escape + 1);
	textlcd_charlcd_end_edit();

	return true;
}

const struct charlcd_ops textlcd_charlcd_ops = {
	.backlight = textlcd_charlcd_backlight,
	.print = textlcd_charlcd_print,
	.gotoxy = textlcd_charlcd_gotoxy,
	.home = textlcd_charlcd_home,
	.clear_display = textlcd_charlcd_clear_display,
	.init_display = textlcd_charlcd_init_display,
	.shift_cursor = textlcd_charlcd_shift_cursor,
	.shift_display = textlcd_charlcd_shift_display,
	.display = textlcd_charlcd_display,
	.cursor = textlcd_charlcd_cursor,
	.blink = textlcd_charlcd_blink,
	.fontsize = textlcd_charlcd_fontsize,
	.lines = textlcd_charlcd_lines,
	.redefine_char = textlcd_charlcd_redefine_char,
};

static void textlcd_charlcd_leave_display(struct textlcd *lcd)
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

static void textlcd_charlcd_enter_display(struct charlcd *charlcd, struct textlcd *lcd)
{
	unsigned int i;

	mutex_lock(&lcd->lock);
	lcd->charlcd = charlcd;
	WRITE_ONCE(charlcd->width, lcd->config.geometry.columns + 1);
	WRITE_ONCE(charlcd->height, lcd->config.geometry.rows);
	textlcd_charlcd_follow(lcd);
	for (i = 0; i < SWITCHES; i++)
		textlcd_screen_command(&lcd->screen, switches[i]);
	textlcd_charlcd_apply_light(&lcd->screen);
	textlcd_flush_when_quiet(lcd);
	mutex_unlock(&lcd->lock);
}

/* Send what @charlcd is given to @lcd, or nowhere. */
void textlcd_charlcd_attach(struct charlcd *charlcd, struct textlcd *lcd)
{
	mutex_lock(&target_lock);
	if (target)
		textlcd_charlcd_leave_display(target);
	textlcd_decoder_break(&decoder);
	target = lcd;
	if (target)
		textlcd_charlcd_enter_display(charlcd, target);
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
