// SPDX-License-Identifier: GPL-2.0
/* A display on a parallel port, made through sysfs. Only the kernel ever touches the port. */
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../service.h"
#include "../settings.h"
#include "attach.h"

#define MODULE		"lcdparport"
#define CONTROLS	"/sys/bus/parport/drivers/" MODULE
#define PORTS		"/sys/bus/parport/devices"
#define DIGITS		"0123456789"
#define BUS_6800	"-6800"

/* One controller of a character module has this many cells. */
#define KS0070B_CELLS	80

/* A parameter of the overlays that is fixed once the driver has bound. */
struct parameter {
	const char *name;
	/* What the kernel is told: a property, or a variant of the wiring. */
	const char *word;
	bool is_number;
};

static const struct parameter sed1335_parameters[] = {
	{ "oscillator", "clock-frequency", true },
	{ "ram_size", "epson,ram-size", true },
	{ "strobe_ns", "epson,strobe-ns", true },
	{ "rotation", "rotation", true },
	{ "width_mm", "width-mm", true },
	{ "height_mm", "height-mm", true },
	{ "negative", "epson,negative", false },
	{ }
};

static const struct parameter ks0070b_parameters[] = {
	{ "oscillator", "clock-frequency", true },
	{ "split", "samsung,split-line", false },
	{ "backlight_switch", "+backlight", false },
	{ }
};

static const struct chip {
	const char *driver;
	/* What LCDproc calls it. */
	const char *alias;
	const char *width_property, *height_property;
	const struct parameter *parameters;
} sed1335 = {
	"sed1335", "sed1330", "epson,width", "epson,height", sed1335_parameters,
}, ks0070b = {
	"ks0070b", "hd44780", "display-width-chars", "display-height-chars", ks0070b_parameters,
};

/* Short enough that no int overflows. */
static bool is_number(const char *text)
{
	size_t digits = strspn(text, DIGITS);

	return digits && digits <= 9 && !text[digits];
}

static const char *parse_port(const char *word)
{
	const char *port = last_component(word);

	if (!is_number(port + strlen("parport")))
		fail_usage("'%s' is no parallel port: give one as in parport0", word);
	return port;
}

static bool is_chip(const struct chip *chip, const char *word, const char *bus)
{
	return !strcasecmp(word, format("%s%s", chip->driver, bus)) ||
	       !strcasecmp(word, format("%s%s", chip->alias, bus));
}

static const struct chip *parse_chip(const char *word)
{
	if (is_chip(&sed1335, word, "") || is_chip(&sed1335, word, BUS_6800))
		return &sed1335;
	if (is_chip(&ks0070b, word, ""))
		return &ks0070b;
	fail_usage("the chip is sed1335, sed1335" BUS_6800 " or ks0070b, and not '%s'", word);
}

/* This and the next return words for the kernel, each after a space. */
static const char *describe_size(const struct chip *chip, const char *size)
{
	char *height = format("%s", size), *width = strsep(&height, "xX");
	const char *more = "";

	if (!height || !is_number(width) || !is_number(height))
		fail_usage("'%s' is no size: give the width first, as in 320x240 or 20x4", size);

	if (chip == &ks0070b) {
		more = " backlight-default-on";
		if (atoll(width) * atoll(height) > KS0070B_CELLS)
			more = format("%s +enable2", more);
	}
	return format(" %s=%s %s=%s%s", chip->width_property, width, chip->height_property, height,
		      more);
}

static const char *describe_parameters(const struct chip *chip, const struct request *request)
{
	const char *words = "";

	for (const struct parameter *each = chip->parameters; each->name; each++) {
		const char *value = take_setting(request, each->name);

		if (!value)
			continue;
		if (each->is_number && is_number(value))
			words = format("%s %s=%s", words, each->word, value);
		else if (each->is_number)
			fail_usage("%s is a whole number, and not '%s'", each->name, value);
		else if (!strcmp(value, "1") || !strcmp(value, "on"))
			words = format("%s %s", words, each->word);
		else if (strcmp(value, "0") && strcmp(value, "off"))
			fail_usage("%s is 0 or 1, and not '%s'", each->name, value);
	}
	return words;
}

/* The kernel has the only table of wirings. */
static void check_wiring(const struct chip *chip, const char *wiring)
{
	char *rest = read_line(CONTROLS "/wirings");
	const char *known = "";

	while (rest) {
		char *name = strsep(&rest, " ");

		if (strcmp(strsep(&name, ":"), chip->driver))
			continue;
		if (!strcasecmp(name, wiring))
			return;
		known = format("%s %s", known, name);
	}
	fail_usage("a %s's wiring is one of%s, and not '%s'", chip->driver, known, wiring);
}

/* The last components of the paths that match @pattern, each after a space. */
static const char *list_names(const char *pattern)
{
	const char *names = "";
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		names = format("%s %s", names, last_component(found.gl_pathv[i]));
	globfree(&found);
	return names;
}

static noreturn void fail_missing(const char *port)
{
	const char *ports = list_names(PORTS "/parport[0-9]*");

	if (*ports)
		fail("there is no %s\nThis machine has:%s", port, ports);
	fail("there is no %s\n%s\n%s", port,
	     "Enable the port in the firmware's setup, or run 'sudo modprobe parport_pc'.",
	     "A USB printer cable is no parallel port.");
}

/* Each driver that uses a port has a device under it, such as lp.0. */
static noreturn void fail_held(const char *port)
{
	const char *holders = list_names(format(PORTS "/%s/*.[0-9]*", port));

	if (strstr(holders, " " MODULE "."))
		fail("%s has a display already\nSee 'lcdctl list', and 'lcdctl detach'.", port);
	if (strstr(holders, " lp."))
		fail("%s is held by lp, the printer driver\n%s", port,
		     "Run 'sudo rmmod lp', and take it out of /etc/modules-load.d.");
	if (strstr(holders, " ppdev"))
		fail("%s is held by a program, through ppdev\nStop it; 'sudo fuser -v /dev/%s' %s",
		     port, port, "names it.");
	fail("%s is held by another driver:%s\nUnload that.", port, holders);
}

static noreturn void fail_to_attach(const char *port, const struct chip *chip, const char *wiring)
{
	if (errno == ENODEV)
		fail_missing(port);
	if (errno == EBUSY)
		fail_held(port);
	if (errno == EOPNOTSUPP && chip == &sed1335)
		fail("the %s wiring has only the 8080 bus\nGive the chip as sed1335.", wiring);
	if (errno == EOPNOTSUPP)
		fail("the %s wiring has too few lines for that\n%s", wiring,
		     "A 40x4 needs 4bit, or winamp without backlight_switch.");
	if (errno == ENXIO)
		fail("the %s driver refused that size or a setting, or is not installed\n%s",
		     chip->driver, "See what 'dmesg' says.");
	fail_on(CONTROLS "/attach");
}

/* A panel with no text layer has only its own directory. */
static const char *find_directory(const char *port, const struct chip *chip)
{
	const char *device = first_match(format(PORTS "/%s/" MODULE ".*/%s.*", port, chip->driver));

	if (!device)
		return NULL;
	return first_match(format("%s/textlcd/lcd*", device)) ?: device;
}

void attach_parport(const struct request *request, char **fields, int count)
{
	const char *port = parse_port(fields[0]), *words, *refusal;
	const struct chip *chip;

	if (count < 4)
		fail_usage("give a port, a chip, a wiring and a size, as in %s",
			   "parport0 sed1335 classic 320x240");
	if (count > 4)
		fail_usage("'%s' is one argument too many", fields[4]);
	chip = parse_chip(fields[1]);
	words = format("%s %s %s%s%s%s", port, chip->driver, fields[2],
		       strstr(fields[1], BUS_6800) ? " +6800" : "", describe_size(chip, fields[3]),
		       describe_parameters(chip, request));
	settings_check_names(request);

	if (access(CONTROLS, F_OK))
		load_module(MODULE);
	if (access(CONTROLS, F_OK))
		fail("the " MODULE " driver is not loaded\n%s",
		     "Run 'sudo modprobe " MODULE "'. It needs a kernel with PARPORT.");
	check_wiring(chip, fields[2]);
	if (write_line(CONTROLS "/attach", words))
		fail_to_attach(port, chip, fields[2]);

	refusal = set_up_display(request, port, find_directory(port, chip));
	if (refusal) {
		write_line(CONTROLS "/detach", port);
		fail("%s", refusal);
	}
}

/* The rest is allowed, so that the words that attached a display also detach it. */
void detach_parport(const struct request *request, char **fields, int count)
{
	const char *port = parse_port(fields[0]);

	(void)request;
	if (count > 4)
		fail_usage("'%s' is one argument too many", fields[4]);
	if (!write_line(CONTROLS "/detach", port))
		return;
	if (errno == ENODEV || errno == ENOENT)
		fail("no display is attached to %s\nSee 'lcdctl list'.", port);
	fail_on(CONTROLS "/detach");
}
