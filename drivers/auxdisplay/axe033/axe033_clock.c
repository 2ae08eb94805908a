// SPDX-License-Identifier: GPL-2.0
/* The module's clock: setting it to the system's time, and showing it. */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/time.h>
#include <linux/timekeeping.h>

#include "axe033_uart.h"

#define MINUTE_NS	(60LL * NSEC_PER_SEC)

/* The bytes of a flush that changes every cell, and of one that changes every glyph. */
#define REPAINT_BYTES	(AXE033_ROWS * (2 + AXE033_COLUMNS))
#define GLYPH_BYTES	(AXE033_GLYPHS * (2 + AXE033_GLYPH_ROWS))

/* Start or end the live time, and wait for the glass. Either ends a time shown once. */
int axe033_clock_show(struct textlcd *lcd, bool live)
{
	struct axe033 *axe = textlcd_priv(lcd);
	u8 *recalled = &axe->recalled[axe033_recall_row(AXE033_TIME)];
	int err = axe033_hold(lcd);

	if (err)
		return err;

	if (*recalled == AXE033_TIME)
		*recalled = ' ';
	axe033_live_set(lcd, live);
	err = textlcd_flush_held(lcd);
	textlcd_release(lcd);

	return err;
}

static int axe033_clock_sleep(struct axe033 *axe, s64 ns)
{
	int ret = wait_event_interruptible_hrtimeout(axe->removal, READ_ONCE(axe->gone),
						     ns_to_ktime(ns));

	if (ret == -ETIME)
		return 0;

	return ret ?: -ENODEV;
}

/*
 * Encodes the first minute that can still be met. Returns the nanoseconds to
 * wait so that the last byte ends as that minute begins, or -ERANGE.
 */
static s64 axe033_clock_next_minute(struct axe033 *axe, int minutes_east,
				    struct axe033_command *command)
{
	s64 arrival = ktime_get_real_ns() + axe033_uart_duration_ns(axe, sizeof(command->bytes));
	s64 minute = div64_s64(arrival, MINUTE_NS) + 1;
	struct axe033_date date;
	struct tm tm;

	time64_to_tm(minute * 60, minutes_east * 60, &tm);
	date.year = 1900 + tm.tm_year;
	date.month = tm.tm_mon + 1;
	date.day = tm.tm_mday;
	date.hour = tm.tm_hour;
	date.minute = tm.tm_min;
	if (date.year < AXE033_FIRST_YEAR || date.year > AXE033_LAST_YEAR)
		return -ERANGE;

	axe033_encode_date(command, AXE033_TIME, &date);
	return minute * MINUTE_NS - arrival;
}

/* Returns -EAGAIN if the minute went by while a flush had the link. */
static int axe033_clock_store_on_minute(struct textlcd *lcd, int minutes_east, s64 ahead_ns)
{
	struct axe033 *axe = textlcd_priv(lcd);
	struct axe033_command command;
	s64 wait;
	int err;

	err = textlcd_flush_held(lcd);
	if (err)
		return err;

	wait = axe033_clock_next_minute(axe, minutes_east, &command);
	if (wait < 0)
		return wait;
	if (wait > ahead_ns)
		return -EAGAIN;

	return axe033_clock_sleep(axe, wait) ?: axe033_store_held(lcd, &command);
}

/* Sleeps for up to a minute, since the module takes no seconds. */
int axe033_clock_set_now(struct textlcd *lcd, int minutes_east)
{
	struct axe033 *axe = textlcd_priv(lcd);
	unsigned int flush_bytes = REPAINT_BYTES + (axe->custom_glyphs ? GLYPH_BYTES : 0);
	struct axe033_command command;
	s64 ahead_ns;
	int err;

	/*
	 * Flushes are shut out early. One may have just begun, a second may take the
	 * lock before it is handed to us, and a third be due by then.
	 */
	ahead_ns = NSEC_PER_SEC + 3 * axe033_uart_duration_ns(axe, flush_bytes);

	do {
		s64 wait = axe033_clock_next_minute(axe, minutes_east, &command);

		if (wait < 0)
			return wait;

		/* A second at a time, to notice if the system's clock is set meanwhile. */
		if (wait > ahead_ns) {
			err = axe033_clock_sleep(axe, min_t(s64, wait - ahead_ns,
							    NSEC_PER_SEC)) ?: -EAGAIN;
			continue;
		}

		err = axe033_hold(lcd);
		if (err)
			return err;
		err = axe033_clock_store_on_minute(lcd, minutes_east, ahead_ns);
		textlcd_release(lcd);

		/* If that was too late, start earlier. A whole minute ahead cannot miss. */
		ahead_ns *= 2;
	} while (err == -EAGAIN);

	return err;
}
