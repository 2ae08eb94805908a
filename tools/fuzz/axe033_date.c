// SPDX-License-Identifier: GPL-2.0
/* A date that the AXE033's parsers take must exist, and mean the same once encoded. */

#include <time.h>

#include "../../drivers/auxdisplay/axe033/axe033_date.c"
#include "../../drivers/auxdisplay/axe033/axe033_protocol.c"

/* The C library moves a date that does not exist into the next month. */
static bool exists(const struct axe033_date *date)
{
	const struct tm wanted = {
		.tm_year = (date->year ?: 2004) - 1900,
		.tm_mon = (date->month ?: 1) - 1,
		.tm_mday = date->day ?: 1,
		.tm_hour = date->hour,
		.tm_min = date->minute,
	};
	struct tm tm = wanted;

	timegm(&tm);
	return tm.tm_mon == wanted.tm_mon && tm.tm_mday == wanted.tm_mday &&
	       tm.tm_hour == wanted.tm_hour && tm.tm_min == wanted.tm_min;
}

static char *stored_text(const struct axe033_command *command)
{
	return strndup((const char *)command->bytes + 2, AXE033_STORE_SIZE);
}

static void check_date(int (*parse)(const char *, struct axe033_date *), const char *text)
{
	struct axe033_command command;
	struct axe033_date date, again;
	char *stored;

	if (parse(text, &date))
		return;

	assert(exists(&date));
	axe033_encode_date(&command, AXE033_TIME, &date);
	stored = stored_text(&command);
	assert(!parse(stored, &again) && !memcmp(&date, &again, sizeof(date)));
	free(stored);
}

static void check_interval(const char *text)
{
	struct axe033_command command;
	unsigned int seconds, again;
	char *stored;

	if (axe033_parse_interval(text, &seconds))
		return;

	assert(seconds >= 10 && seconds < 24 * 3600);
	axe033_encode_interval(&command, seconds);
	stored = stored_text(&command);
	assert(!axe033_parse_interval(stored, &again) && again == seconds);
	free(stored);
}

int fuzz_one_input(const u8 *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	int minutes_east;

	check_date(axe033_parse_clock, text);
	check_date(axe033_parse_alarm, text);
	check_interval(text);
	assert(axe033_parse_now(text, &minutes_east) || abs(minutes_east) <= 14 * 60);
	free(text);

	return 0;
}
