// SPDX-License-Identifier: GPL-2.0
/* The drivers' own lines of the kernel's log. The rest can hold names and serial numbers. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "report.h"

/* The first lines have the probe's findings, and the last the present trouble. */
#define FIRST_LINES	40
#define LAST_LINES	40
/* The longest record that /dev/kmsg gives. */
#define RECORD_SIZE	8192

static bool starts_with(const char *message, const char *start)
{
	return !strncmp(message, start, strlen(start));
}

static bool is_ours(const char *message)
{
	char port[32];

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		if (starts_with(message, modules[i]))
			return true;
	/* On a line discipline, an AXE033 speaks under its port's name. */
	return sscanf(message, "tty %31[a-zA-Z0-9]:", port) == 1 &&
	       first_match(format("/sys/class/tty/%s/lcd*", port));
}

/* The next line of ours, or NULL at the end. A record is "6,339,5140900,-;text\n". */
static char *next_line(int fd)
{
	for (;;) {
		char record[RECORD_SIZE + 1], *message;
		ssize_t size = read(fd, record, RECORD_SIZE);
		unsigned long long us;
		int priority;

		/* The record has been overwritten meanwhile. */
		if (size < 0 && errno == EPIPE)
			continue;
		if (size <= 0)
			return NULL;
		record[size] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strchr(record, ';');
		if (message && sscanf(record, "%d,%*u,%llu", &priority, &us) == 2 &&
		    (priority & LOG_FACMASK) == LOG_KERN && is_ours(message + 1))
			return format("[%5llu.%03llu] %s", us / 1000000, us / 1000 % 1000,
				      message + 1);
	}
}

void print_log(void)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char *last[LAST_LINES] = {}, *line;
	unsigned int printed = 0, kept = 0;

	puts("\nThe drivers' log");
	if (fd < 0) {
		printf("  cannot be read (%s): run the report with sudo\n", strerror(errno));
		return;
	}

	for (; printed < FIRST_LINES && (line = next_line(fd)); printed++)
		printf("  %s\n", line);
	for (; (line = next_line(fd)); kept++) {
		free(last[kept % LAST_LINES]);
		last[kept % LAST_LINES] = line;
	}
	close(fd);

	if (!printed)
		puts("  is empty");
	if (kept > LAST_LINES)
		printf("  (%u lines are left out)\n", kept - LAST_LINES);
	for (unsigned int i = kept - MIN(kept, LAST_LINES); i < kept; i++)
		printf("  %s\n", last[i % LAST_LINES]);
}
