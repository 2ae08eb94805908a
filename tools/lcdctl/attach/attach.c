// SPDX-License-Identifier: GPL-2.0
/* "lcdctl attach" and "detach": telling a serial port, an I2C bus and a parallel port apart. */
#include <limits.h>
#include <string.h>

#include "attach.h"

/* A unit's name has no room for spaces, so colons also divide. Returns the count. */
static int split_fields(const struct request *request, char ***fields)
{
	char *rest = join(request, 0, ":");
	int count = 0;

	*fields = allocate(strlen(rest) + 2, sizeof(**fields));
	while (rest)
		(*fields)[count++] = strsep(&rest, ":");
	return count;
}

static bool is_named(const char *path, const char *start)
{
	return !strncmp(last_component(path), start, strlen(start));
}

static void command_attach(const struct request *request)
{
	const char *word = request->words[0];
	char **fields;
	int count = split_fields(request, &fields);

	/* The names in /dev/serial/by-path have colons too, but none before an address. */
	if (is_named(fields[0], "parport"))
		attach_parport(request, fields, count);
	else if (request->count > 1 || strstr(word, ":0x") || is_named(word, "i2c-"))
		attach_i2c(request, fields, count);
	else
		attach_tty(request);
}

static void command_detach(const struct request *request)
{
	char **fields;
	int count = split_fields(request, &fields);

	if (is_named(fields[0], "parport"))
		detach_parport(request, fields, count);
	else
		detach_i2c(fields, count);
}

const struct command attach_command = {
	.name = "attach",
	.run = command_attach,
	.options = OPTIONS({ "rom", 'r', true }, { "encoding", 'e', true }),
	.takes_settings = true,
	.least_words = 1,
	.most_words = INT_MAX,
	.arguments = " [-r ROM] [-e ENCODING] PORT | BUS ADDRESS SIZE",
	.help = "    Make the AXE033 on a serial port a /dev/lcdN, until interrupted; or the\n"
		"    module on an I2C backpack, such as i2c-1 0x27 20x4, until detached.\n"
		"    -r, --rom ROM             its character ROM; see 'lcdctl test -c'\n"
		"    -e, --encoding ENCODING   auto, utf-8 or raw\n",
};

const struct command detach_command = {
	.name = "detach",
	.run = command_detach,
	.least_words = 1,
	.most_words = INT_MAX,
	.arguments = " BUS ADDRESS",
	.help = "    Remove a display that was attached on I2C.\n",
};
