// SPDX-License-Identifier: GPL-2.0
/* "lcdctl clock", "alarm" and "message". The driver judges the values; we explain a refusal. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "displays.h"

#define MESSAGES		7
#define REMOVAL_CHECK_MS	1000

static const struct display *serial_module(const struct request *request, const char *instead)
{
	const struct display *display = display_choose(request->display, DISPLAY_AXE033);

	if (access(display_path(display, "clock"), F_OK))
		fail("%s is on I2C, and the module does this only in serial mode\n%s",
		     display->name, instead);
	return display;
}

static void store(const struct display *display, const char *attribute, const char *value,
		  const char *rule)
{
	const char *path = display_path(display, attribute);

	if (!write_line(path, value))
		return;
	if ((errno == EINVAL || errno == ERANGE) && rule)
		fail("'%s' was refused, and nothing was sent\n%s", value, rule);
	fail_on(path);
}

/* Store a time of day, with or without a date. */
static void store_time(const struct display *display, const char *attribute, const char *value,
		       const char *rule)
{
	const char *colon = strchr(value, ':');
	unsigned int seconds;

	if (colon && sscanf(colon, ":%*2u:%2u", &seconds) == 1 && seconds)
		rule = "The module takes no seconds: give a whole minute.";
	store(display, attribute, value, rule);
}

/* NULL if the driver has stored nothing there, and so cannot know. */
static const char *recall(const struct display *display, const char *attribute)
{
	const char *path = display_path(display, attribute);
	const char *value = read_line(path);

	if (!value && errno != ENODATA)
		fail_on(path);
	return value;
}

static void set_clock_to_now(const struct display *display, bool utc)
{
	const char *path = display_path(display, "clock");
	time_t now = time(NULL);
	char value[16] = "now";

	if (!utc)
		strftime(value, sizeof(value), "now%z", localtime(&now));
	if (access(path, W_OK))
		fail_on(path);
	puts("The module takes no seconds: waiting for the next minute to begin.");
	fflush(stdout);
	store(display, "clock", value, "Set the system's own clock first; see 'date'.");
}

static void command_clock(const struct request *request)
{
	static const char *const views[][2] = {
		{ "show", "once" }, { "live", "live" }, { "hide", "off" },
	};
	const char *value = join(request, 0, " ");
	bool utc = option_given(request, "utc");
	const struct display *display;

	if (utc && strcmp(value, "now"))
		fail_usage("--utc goes only with 'now'");
	display = serial_module(request, "Its DS1307 is a /dev/rtcN: use hwclock.");

	for (size_t i = 0; i < ARRAY_SIZE(views); i++) {
		if (!strcmp(value, views[i][0])) {
			store(display, "show_time", views[i][1], NULL);
			return;
		}
	}
	if (!strcmp(value, "now"))
		set_clock_to_now(display, utc);
	else
		store_time(display, "clock", value,
			   "Give 'now', or a time in 2000 to 2099, as in 2025-12-25 22:00.");
}

static void print_alarm(const struct display *display)
{
	const char *time = recall(display, "alarm");
	const char *interval = recall(display, "alarm_interval");

	if (interval && strcmp(interval, "off"))
		printf("every %s\n", interval);
	else
		puts(time ?: "unknown: the module cannot be asked, and no alarm has been set here");
}

/* The driver gives the alarm as 2025-12-25T07:30, with a star for any year, month or day. */
static void warn_if_past(const struct display *display)
{
	const char *alarm = recall(display, "alarm") ?: "";
	char year[5], month[3], day[3], time_of_day[6], present[32];
	time_t now = time(NULL);

	if (sscanf(alarm, "%4[0-9]-%2[0-9*]-%2[0-9*]T%5s", year, month, day, time_of_day) != 4)
		return;
	strftime(present, sizeof(present), "%Y-%m-%dT%H:%M", localtime(&now));
	if (strcmp(format("%s-%s-%sT%s", year, *month == '*' ? "12" : month,
			  *day == '*' ? "31" : day, time_of_day), present) < 0)
		warnx("%s is in the past\n%s", alarm,
		      "The alarm is set, but will go off only if the module's clock is behind.");
}

static void set_alarm(const struct display *display, const char *value)
{
	store_time(display, "alarm", value,
		   "Give a real time, such as 07:30, 2025-12-25 07:30 or '*-*-01 00:00'.");
	warn_if_past(display);
}

static bool is_off(const struct display *display, const char *attribute)
{
	return !strcmp(recall(display, attribute) ?: "", "off");
}

static void wait_for_alarm(const struct display *display)
{
	const char *path = display_path(display, "alarm_count");
	struct pollfd count = { .fd = open(path, O_RDONLY | O_CLOEXEC), .events = POLLPRI };
	char text[32];
	int ready;

	if (count.fd < 0 && errno == ENOENT)
		fail("%s cannot see its OUT pin\nWire OUT to a GPIO. %s", display->name,
		     "Name that in the overlay's alarm_pin, or in the property alarm-gpios.");
	if (count.fd < 0 || read(count.fd, text, sizeof(text)) < 0)
		fail_on(path);

	if (is_off(display, "alarm") && is_off(display, "alarm_interval"))
		warnx("no alarm is set; waiting in case another program sets one");

	/* Removal wakes nobody, but shows at the next poll(), and fails the read. */
	do {
		ready = poll(&count, 1, REMOVAL_CHECK_MS);
	} while (!ready);
	if (ready < 0 || pread(count.fd, text, sizeof(text), 0) < 0)
		fail_on(path);
}

static void command_alarm(const struct request *request)
{
	const char *value = request->count ? join(request, 0, " ") : NULL;
	const struct display *display;

	if (value && !strcmp(value, "every"))
		fail_usage("'every' needs an interval");
	display = serial_module(request, "Use serial mode, or cron.");

	if (!value)
		print_alarm(display);
	else if (!strcmp(value, "wait"))
		wait_for_alarm(display);
	else if (!strncmp(value, "every ", strlen("every ")))
		store(display, "alarm_interval", value + strlen("every "),
		      "Give hh:mm:ss or seconds, from 10 seconds to 23:59:59.");
	else
		set_alarm(display, value);
}

/* The driver gives ROM codes, which beyond ASCII would be junk on a terminal. */
static void print_message(const struct display *display, int number)
{
	const char *text = recall(display, format("message%d", number));

	if (!text) {
		printf("%d unknown\n", number);
		return;
	}
	printf("%d \"", number);
	for (; *text; text++)
		printf(*text >= ' ' && *text <= '~' ? "%c" : "\\x%02x", (unsigned char)*text);
	puts("\"");
}

static void command_message(const struct request *request)
{
	const char *number = request->count ? request->words[0] : NULL;
	const struct display *display;

	if (number && (number[0] < '1' || number[0] > '0' + MESSAGES || number[1]))
		fail_usage("messages are numbered 1 to %d, not '%s'", MESSAGES, number);
	display = serial_module(request, "Use serial mode, or write the text to its /dev/lcdN.");

	if (request->count > 1) {
		store(display, format("message%s", number), join(request, 1, " "),
		      "Give at most 16 characters, all of them in the display's ROM.");
	} else if (number) {
		store(display, "show_message", number, NULL);
	} else {
		for (int i = 1; i <= MESSAGES; i++)
			print_message(display, i);
	}
}

const struct command clock_command = {
	.name = "clock",
	.run = command_clock,
	.options = OPTIONS(OPTION_DISPLAY, { "utc", 'u', false }),
	.least_words = 1,
	.most_words = 2,
	.arguments = " [-d DISPLAY] now [-u] | DATE TIME | show | live | hide",
	.help = "    Set an AXE033's clock, or show it on line 2, once or live.\n"
		"    -u, --utc         now is UTC, not local time\n",
};

const struct command alarm_command = {
	.name = "alarm",
	.run = command_alarm,
	.options = OPTIONS(OPTION_DISPLAY),
	.most_words = 2,
	.arguments = " [-d DISPLAY] [[DATE] TIME | every INTERVAL | off | wait]",
	.help = "    Print or set an AXE033's alarm, or wait until it goes off.\n",
};

const struct command message_command = {
	.name = "message",
	.run = command_message,
	.options = OPTIONS(OPTION_DISPLAY),
	.most_words = INT_MAX,
	.arguments = " [-d DISPLAY] [NUMBER [TEXT]]",
	.help = "    List an AXE033's messages, show message 1 to 7, or store TEXT as it.\n",
};
