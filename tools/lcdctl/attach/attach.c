// SPDX-License-Identifier: GPL-2.0
/* "lcdctl attach" and "detach": telling a serial port, an I2C bus and a parallel port apart. */
#include <limits.h>
#include <stdlib.h>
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

/* The names in /dev/serial/by-path have colons too, but none before an address. */
static bool is_on_i2c(const struct request *request)
{
	const char *word = request->words[0];

	return request->count > 1 || strstr(word, ":0x") || is_named(word, "i2c-");
}

static void command_attach(const struct request *request)
{
	char **fields;
	int count = split_fields(request, &fields);

	if (is_named(fields[0], "parport"))
		attach_parport(request, fields, count);
	else if (is_on_i2c(request))
		attach_i2c(request, fields, count);
	else
		attach_tty(request);
}

/* Its place in sysfs says how it was attached. */
static void detach_display(const struct request *request, const struct display *display)
{
	const char *path = realpath(display->directory, NULL) ?: "";
	const char *parent = last_component(realpath(display_path(display, "device"), NULL) ?: "");
	const char *parport = NULL;
	unsigned int bus, address;

	/* The last of .../parport_pc.888/parport0/... or .../parport/parport0/... */
	for (const char *rest = path; (rest = strstr(rest, "/parport")); rest++)
		if (sscanf(rest, "/parport%u", &bus) == 1)
			parport = format("parport%u", bus);

	if (parport)
		detach_parport(request, (char *[]){ (char *)parport, NULL }, 1);
	else if (sscanf(parent, "%u-%4x", &bus, &address) == 2 && display->kind != DISPLAY_AXE033)
		detach_i2c((char *[]){ format("%u", bus), format("%#x", address), NULL }, 2);
	else if (strcmp(display_attribute(display, "link"), "tty"))
		fail("%s comes from an overlay, and cannot be detached", display->name);
	else if (*parent)
		detach_tty(parent);
	else
		fail("%s is on a pseudo-terminal\nGive that, as in /dev/pts/0.", display->name);
}

static bool is_display_name(const char *word)
{
	const char *path = strchr(word, '/') ? realpath(word, NULL) ?: word : word;

	return is_named(path, "lcd") || is_named(path, "fb") || is_named(path, "card");
}

static void command_detach(const struct request *request)
{
	const char *word = request->words[0];
	char **fields;
	int count = split_fields(request, &fields);

	if (is_named(fields[0], "parport"))
		detach_parport(request, fields, count);
	else if (is_on_i2c(request))
		detach_i2c(fields, count);
	else if (is_display_name(word))
		detach_display(request, display_named(word));
	else
		detach_tty(word);
}

const struct command attach_command = {
	.name = "attach",
	.run = command_attach,
	.options = OPTIONS({ "rom", 'r', true }, { "encoding", 'e', true }),
	.takes_settings = true,
	.least_words = 1,
	.most_words = INT_MAX,
	.arguments = " PORT | BUS ADDRESS SIZE | PARPORT CHIP WIRING SIZE [NAME=VALUE...]",
	.help = "    Make the AXE033 on a serial port a /dev/lcdN, until interrupted; or the\n"
		"    module on an I2C backpack, such as i2c-1 0x27 20x4, until detached.\n"
		"    On a parallel port, as in parport0 sed1335 classic 320x240, the CHIP is\n"
		"    sed1335, sed1335-6800 or ks0070b. A WIRING has LCDproc's or graphlcd's name.\n"
		"    NAME is a setting, as for 'lcdctl set'. A backpack also takes these:\n"
		"    i2c_hz, oscillator    the rates of the bus and of a slow module, in Hz\n"
		"    pin_rs, pin_rw, pin_en, pin_en2, pin_bl, pin_d4 to pin_d7    0 to 7\n"
		"    backlight, bl_low, read, split    on or off\n"
		"    -r ROM and -e ENCODING, or --rom and --encoding, give those two settings.\n",
};

const struct command detach_command = {
	.name = "detach",
	.run = command_detach,
	.least_words = 1,
	.most_words = INT_MAX,
	.arguments = " DISPLAY | PORT | BUS ADDRESS | PARPORT",
	.help = "    Remove a display that was attached.\n",
};
