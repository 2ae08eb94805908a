// SPDX-License-Identifier: GPL-2.0
/* The AXE033's clock and alarm in serial mode. */
#include <linux/ctype.h>
#include <linux/rtc.h>

#include "axe033.h"

#define FIRST_YEAR		2000
#define OUT_HIGH_SECONDS	5
#define SHORTEST_INTERVAL	10

/* "Must be presented exactly as shown": each "##" in @form is a number of two digits. */
static bool parse(const char *text, const char *form, u8 *numbers)
{
	unsigned int i;

	for (i = 0; i < AXE_TEXT_LENGTH; i++) {
		if (form[i] == '#' ? !isdigit(text[i]) : text[i] != form[i])
			return false;
		if (i && form[i] == '#' && form[i - 1] == '#')
			*numbers++ = (text[i - 1] - '0') * 10 + text[i] - '0';
	}
	return true;
}

/* Zeroes pass. As 2000 was a leap year, so does 29 February of any year. */
static bool parse_time(const char *text, struct axe_time *time)
{
	u8 numbers[5];

	if (!parse(text, "##/##/## ##:##  ", numbers))
		return false;
	*time = (struct axe_time){ numbers[0], numbers[1], numbers[2], numbers[3], numbers[4] };

	return time->hour < 24 && time->minute < 60 && time->month <= 12 &&
	       time->day <= rtc_month_days((time->month ?: 1) - 1, FIRST_YEAR + time->year);
}

static u32 parse_interval(const char *text)
{
	u8 numbers[3];

	if (!parse(text, "##:##:##        ", numbers) ||
	    numbers[0] >= 24 || numbers[1] >= 60 || numbers[2] >= 60)
		return 0;
	return (numbers[0] * 60 + numbers[1]) * 60 + numbers[2];
}

bool axe_clock_store(struct axe_clock *clock, enum axe_address address, const char *text)
{
	struct axe_time time;
	u32 interval;

	switch (address) {
	case AXE_CLOCK:
		if (!parse_time(text, &time) || !time.day || !time.month)
			return false;
		if (clock->fitted)
			clock->now = mktime64(FIRST_YEAR + time.year, time.month, time.day,
					      time.hour, time.minute, 0);
		return true;
	case AXE_ALARM_TIME:
		if (!parse_time(text, &time))
			return false;
		clock->alarm_time = time;
		break;
	case AXE_ALARM_INTERVAL:
		interval = parse_interval(text);
		if (interval < SHORTEST_INTERVAL)
			return false;
		clock->interval = interval;
		clock->interval_left = interval;
		break;
	default:
		address = 0;
	}
	clock->alarm = address;
	return true;
}

/* "IMPORTANT NOTE": the battery keeps the time, but an interval starts afresh. */
void axe_clock_power_up(struct axe_clock *clock)
{
	clock->interval_left = clock->interval;
	clock->out_left = 0;
}

static struct axe_time read_time(const struct axe_clock *clock, int *second)
{
	struct tm tm;

	time64_to_tm(clock->now, 0, &tm);
	*second = tm.tm_sec;
	return (struct axe_time){ tm.tm_mday, tm.tm_mon + 1, (int)tm.tm_year % 100, tm.tm_hour,
				  tm.tm_min };
}

static bool is_alarm_time(const struct axe_clock *clock)
{
	const struct axe_time *alarm = &clock->alarm_time;
	struct axe_time now;
	int second;

	now = read_time(clock, &second);
	return !second && now.minute == alarm->minute && now.hour == alarm->hour &&
	       (!alarm->day || now.day == alarm->day) &&
	       (!alarm->month || now.month == alarm->month) &&
	       (!alarm->year || now.year == alarm->year);
}

/* The datasheet does not say which edge of PLS starts a second; here it is the falling one. */
void axe_clock_half_second(struct axe_clock *clock)
{
	clock->pls = !clock->pls;
	if (clock->pls)
		return;

	clock->now++;
	if (clock->out_left)
		clock->out_left--;

	if ((clock->alarm == AXE_ALARM_TIME && is_alarm_time(clock)) ||
	    (clock->alarm == AXE_ALARM_INTERVAL && !--clock->interval_left)) {
		clock->interval_left = clock->interval;
		clock->out_left = OUT_HIGH_SECONDS;
		clock->alarms++;
	}
}

void axe_clock_print(const struct axe_clock *clock, char text[AXE_TEXT_LENGTH + 1])
{
	struct axe_time time = {};
	int second;

	if (clock->now >= 0)
		time = read_time(clock, &second);
	scnprintf(text, AXE_TEXT_LENGTH + 1, "%02u/%02u/%02u %02u:%02u  ", time.day, time.month,
		  time.year, time.hour, time.minute);
}
