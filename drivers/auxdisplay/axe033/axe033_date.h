/* SPDX-License-Identifier: GPL-2.0 */
/* Dates and intervals, as people write them. No I/O. */
#ifndef AXE033_DATE_H
#define AXE033_DATE_H

#include <linux/types.h>

/* In the date of an alarm: every year, month or day. */
#define AXE033_ANY		0

#define AXE033_FIRST_YEAR	2000
#define AXE033_LAST_YEAR	2099

/* "Setting an alarm at a specific time interval", in seconds. */
#define AXE033_MIN_INTERVAL	10
#define AXE033_MAX_INTERVAL	(24 * 3600 - 1)

struct axe033_date {
	unsigned int year;
	unsigned int month;
	unsigned int day;
	unsigned int hour;
	unsigned int minute;
};

/* Each takes a whole string, with any white space after it, or gives -EINVAL. */
int axe033_parse_clock(const char *text, struct axe033_date *date);
int axe033_parse_now(const char *text, int *minutes_east);
int axe033_parse_alarm(const char *text, struct axe033_date *date);
int axe033_parse_interval(const char *text, unsigned int *seconds);

#endif
