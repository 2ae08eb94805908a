// SPDX-License-Identifier: GPL-2.0
/*
 * Dates and intervals for the AXE033, which would store any nonsense.
 *
 * Each take_*() moves *text past what it recognised, and says whether it did.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "axe033_date.h"

/* The zone furthest from UTC is 14 hours away. */
#define MAX_ZONE_MINUTES	(14 * 60)

static bool take_char(const char **text, char wanted)
{
	if (**text != wanted)
		return false;

	(*text)++;
	return true;
}

static bool take_number(const char **text, int min_digits, int max_digits, unsigned int *value)
{
	int digits;

	*value = 0;
	for (digits = 0; digits < max_digits && isdigit(**text); digits++)
		*value = *value * 10 + *(*text)++ - '0';

	return digits >= min_digits;
}

static bool take_two_digits(const char **text, unsigned int max, unsigned int *value)
{
	return take_number(text, 2, 2, value) && *value <= max;
}

static bool at_end(const char *text)
{
	while (isspace(*text))
		text++;

	return !*text;
}

static bool take_hh_mm(const char **text, unsigned int *hour, unsigned int *minute)
{
	return take_number(text, 1, 2, hour) && *hour <= 23 && take_char(text, ':') &&
	       take_two_digits(text, 59, minute);
}

/* The module has no seconds to set, so only :00 can be honoured. */
static bool take_time(const char **text, struct axe033_date *date)
{
	unsigned int second;

	return take_hh_mm(text, &date->hour, &date->minute) &&
	       (!take_char(text, ':') || take_two_digits(text, 0, &second));
}

/* Nothing, Z, or a sign and hh, hhmm or hh:mm. */
static bool take_zone(const char **text, int *minutes_east)
{
	unsigned int hours, minutes = 0;
	bool west;

	*minutes_east = 0;
	if (at_end(*text) || take_char(text, 'Z'))
		return true;

	west = take_char(text, '-');
	if ((!west && !take_char(text, '+')) || !take_number(text, 2, 2, &hours))
		return false;
	if ((take_char(text, ':') || isdigit(**text)) && !take_two_digits(text, 59, &minutes))
		return false;

	minutes += hours * 60;
	*minutes_east = west ? -(int)minutes : (int)minutes;
	return minutes <= MAX_ZONE_MINUTES;
}

static bool take_iso_field(const char **text, int digits, unsigned int *value)
{
	*value = AXE033_ANY;

	return take_char(text, '*') || (take_number(text, digits, digits, value) && *value);
}

static bool is_iso_form(const char *text, struct axe033_date *date)
{
	int minutes_east;

	return take_iso_field(&text, 4, &date->year) && take_char(&text, '-') &&
	       take_iso_field(&text, 2, &date->month) && take_char(&text, '-') &&
	       take_iso_field(&text, 2, &date->day) &&
	       (take_char(&text, 'T') || take_char(&text, ' ')) &&
	       take_time(&text, date) && take_zone(&text, &minutes_east) && at_end(text);
}

static bool is_module_form(const char *text, unsigned int year_00, struct axe033_date *date)
{
	if (!take_number(&text, 2, 2, &date->day) || !take_char(&text, '/') ||
	    !take_number(&text, 2, 2, &date->month) || !take_char(&text, '/') ||
	    !take_number(&text, 2, 2, &date->year))
		return false;

	date->year = date->year ? AXE033_FIRST_YEAR + date->year : year_00;

	return take_char(&text, ' ') && take_time(&text, date) && at_end(text);
}

static bool is_time_of_day(const char *text, struct axe033_date *date)
{
	date->year = AXE033_ANY;
	date->month = AXE033_ANY;
	date->day = AXE033_ANY;

	return take_time(&text, date) && at_end(text);
}

/* Whether some day from @first_year to the module's last matches @date. */
static bool can_occur(const struct axe033_date *date, unsigned int first_year)
{
	/* The first entry is for any month. */
	static const u8 longest[] = { 31, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	if (date->month > 12 || date->day > longest[date->month])
		return false;
	if (date->year == AXE033_ANY)
		return true;
	/* Every fourth year of the module's century is a leap year. */
	if (date->month == 2 && date->day == 29 && date->year % 4)
		return false;

	return date->year >= first_year && date->year <= AXE033_LAST_YEAR;
}

int axe033_parse_clock(const char *text, struct axe033_date *date)
{
	if (!is_iso_form(text, date) && !is_module_form(text, AXE033_FIRST_YEAR, date))
		return -EINVAL;
	if (date->year == AXE033_ANY || date->month == AXE033_ANY || date->day == AXE033_ANY)
		return -EINVAL;

	return can_occur(date, AXE033_FIRST_YEAR) ? 0 : -EINVAL;
}

int axe033_parse_now(const char *text, int *minutes_east)
{
	size_t length = strlen("now");

	if (strncmp(text, "now", length))
		return -EINVAL;

	text += length;
	return take_zone(&text, minutes_east) && at_end(text) ? 0 : -EINVAL;
}

int axe033_parse_alarm(const char *text, struct axe033_date *date)
{
	if (!is_iso_form(text, date) && !is_module_form(text, AXE033_ANY, date) &&
	    !is_time_of_day(text, date))
		return -EINVAL;

	/* The module would take the year 2000 for any year. */
	return can_occur(date, AXE033_FIRST_YEAR + 1) ? 0 : -EINVAL;
}

int axe033_parse_interval(const char *text, unsigned int *seconds)
{
	unsigned int hours, minutes;

	if (strchr(text, ':')) {
		if (!take_hh_mm(&text, &hours, &minutes) || !take_char(&text, ':') ||
		    !take_two_digits(&text, 59, seconds))
			return -EINVAL;
		*seconds += hours * 3600 + minutes * 60;
	} else if (!take_number(&text, 1, 5, seconds)) {
		return -EINVAL;
	}

	if (!at_end(text) || *seconds < AXE033_MIN_INTERVAL || *seconds > AXE033_MAX_INTERVAL)
		return -EINVAL;

	return 0;
}
