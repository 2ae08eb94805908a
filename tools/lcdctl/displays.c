// SPDX-License-Identifier: GPL-2.0
/* Finding displays, choosing one, and "lcdctl list". */
#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "displays.h"

#define PANELS_DIRECTORY	"/sys/bus/platform/drivers/sed1335"
#define TEXT_DIRECTORY		"/sys/class/textlcd"

char *display_path(const struct display *display, const char *attribute)
{
	return format("%s/%s", display->directory, attribute);
}

const char *display_attribute(const struct display *display, const char *name)
{
	return read_line(display_path(display, name)) ?: "";
}

static bool describe_panel(struct display *display)
{
	const char *card = first_match(display_path(display, "drm/card*"));
	const char *fb = first_match(display_path(display, "graphics/fb*"));
	const char *size;

	if (!card)
		return false;
	display->kind = DISPLAY_PANEL;
	display->driver = "sed1335";
	display->name = last_component(card);
	display->node = format("/dev/dri/%s", display->name);
	if (fb) {
		display->second_node = display->node;
		display->name = last_component(fb);
		display->node = format("/dev/%s", display->name);
	}

	/* The buffer may be taller than the picture, so ask the mode: "U:320x240p-0". */
	size = fb ? read_line(format("%s/modes", fb)) : NULL;
	if (size && sscanf(size, "%*c:%ux%u", &display->width, &display->height) != 2)
		display->width = 0;
	return true;
}

static bool describe_text(struct display *display)
{
	const char *driver = realpath(display_path(display, "device/driver"), NULL);
	const char *link = display_attribute(display, "link");

	display->name = last_component(display->directory);
	display->node = format("/dev/%s", display->name);
	if (!strcmp(display_attribute(display, "primary"), "1"))
		display->second_node = "/dev/lcd";
	display->width = strtoul(display_attribute(display, "columns"), NULL, 10);
	display->height = strtoul(display_attribute(display, "rows"), NULL, 10);

	display->driver = driver ? last_component(driver) : "-";
	if (*link) {
		display->kind = DISPLAY_AXE033;
		display->driver = format("axe033/%s", link);
	} else {
		bool on_panel = !strcmp(display->driver, "sed1335");

		display->kind = on_panel ? DISPLAY_TEXT_LAYER : DISPLAY_OTHER_TEXT;
	}
	return display->width && display->height;
}

/* Append at @end what @describe accepts in @directory. Returns the new end. */
static struct display **scan(struct display **end, const char *directory,
			     bool (*describe)(struct display *display))
{
	struct dirent **entries;
	int count = scandir(directory, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		struct display *display = allocate(1, sizeof(*display));

		display->directory = format("%s/%s", directory, entries[i]->d_name);
		if (entries[i]->d_name[0] != '.' && describe(display)) {
			*end = display;
			end = &display->next;
		}
	}
	return end;
}

const struct display *display_first(enum display_kind kind)
{
	struct display *display = NULL;

	scan(scan(&display, PANELS_DIRECTORY, describe_panel), TEXT_DIRECTORY, describe_text);
	while (display && !(display->kind & kind))
		display = display->next;
	return display;
}

const struct display *displays_find(void)
{
	const struct display *first = display_first(DISPLAY_ANY);

	if (!first)
		fail("no display was found\n%s\n%s",
		     "Check that its overlay is loaded, and see what 'dmesg' says.",
		     "For a serial port or an I2C backpack, see 'lcdctl attach --help'.");
	return first;
}

const struct display *display_named(const char *name)
{
	const char *path = strchr(name, '/') ? realpath(name, NULL) ?: name : NULL;

	for (const struct display *display = displays_find(); display; display = display->next) {
		const char *const nodes[] = { display->node, display->second_node };

		for (size_t i = 0; i < ARRAY_SIZE(nodes) && nodes[i]; i++)
			if (!strcmp(path ?: name, path ? nodes[i] : last_component(nodes[i])))
				return display;
	}
	fail("%s is not one of these drivers' displays\nSee 'lcdctl list'.", name);
}

const struct display *display_choose(const char *name, enum display_kind kind)
{
	const char *wanted = kind == DISPLAY_PANEL ? "graphic panel" :
			     kind == DISPLAY_AXE033 ? "AXE033" : "text display";
	const struct display *found = NULL, *another = NULL;

	if (name) {
		found = display_named(name);
		if (!(found->kind & kind))
			fail("%s is no %s\nSee 'lcdctl list'.", name, wanted);
		return found;
	}

	for (const struct display *display = displays_find(); display; display = display->next) {
		if (!(display->kind & kind))
			continue;
		if (kind == DISPLAY_ANY_TEXT && display->second_node)
			return display;
		if (!found)
			found = display;
		else if (!another)
			another = display;
	}
	if (another)
		fail("there is more than one %s\nChoose one, as with '-d %s' or '-d %s'.", wanted,
		     found->name, another->name);
	if (!found)
		fail("no %s was found\nSee 'lcdctl list'.", wanted);
	return found;
}

/* A redirection that ran before the driver made a file, which then kept the node from appearing. */
static const char *ordinary_file_advice(const char *node)
{
	const char *remedy = format("sudo rm %s", node), *path, *major;
	struct stat status;
	char *minor;

	if (stat(node, &status) || !S_ISREG(status.st_mode))
		return NULL;

	path = first_match(format("/sys/class/*/%s/dev", last_component(node)));
	minor = path ? read_line(path) : NULL;
	major = strsep(&minor, ":");
	if (minor)
		remedy = format("%s && sudo mknod -m 660 %s c %s %s && sudo chgrp video %s", remedy,
				node, major, minor, node);
	return format("%s is an ordinary file, and not the display\n%s\n  %s", node,
		      "A script wrote to it before the driver had loaded. To mend that:", remedy);
}

void warn_of_ordinary_file(const char *node)
{
	const char *advice = node ? ordinary_file_advice(node) : NULL;

	if (advice) {
		fflush(stdout);
		warnx("%s", advice);
	}
}

int display_open(const struct display *display, int flags)
{
	const char *advice = ordinary_file_advice(display->node);
	int fd;

	if (advice)
		fail("%s", advice);
	fd = open(display->node, flags | O_CLOEXEC);
	if (fd < 0)
		fail_on(display->node);
	return fd;
}

static void print_row(const char *name, const char *driver, const char *size, const char *errors,
		      const char *recoveries, const char *nodes)
{
	printf("%-6s %-14s %-12s %6s %10s  %s\n", name, driver, size, errors, recoveries, nodes);
}

static void command_list(const struct request *request)
{
	const struct display *display = displays_find();

	(void)request;
	print_row("NAME", "DRIVER", "SIZE", "ERRORS", "RECOVERIES", "NODES");
	for (; display; display = display->next) {
		const char *unit = display->kind == DISPLAY_PANEL ? "dots" : "chars";
		const char *size = format("%ux%u %s", display->width, display->height, unit);
		const char *nodes = display->node;

		if (display->second_node)
			nodes = format("%s %s", nodes, display->second_node);
		print_row(display->name, display->driver, display->width ? size : "-",
			  read_line(display_path(display, "errors")) ?: "-",
			  read_line(display_path(display, "recoveries")) ?: "-", nodes);
		warn_of_ordinary_file(display->node);
		warn_of_ordinary_file(display->second_node);
	}
}

const struct command list_command = {
	.name = "list",
	.run = command_list,
	.arguments = "",
	.help = "    List the displays, with their nodes, sizes and error counters.\n",
};
