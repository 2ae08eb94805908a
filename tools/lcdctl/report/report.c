// SPDX-License-Identifier: GPL-2.0
/*
 * "lcdctl report". People paste it in public, so it holds no host or user name,
 * no serial number, and none of the text that a display shows or stores.
 */
#include <arpa/inet.h>
#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../settings.h"
#include "report.h"

static void print_if_known(const char *name, const char *value)
{
	if (value && *value)
		printf("  %s: %s\n", name, value);
}

static const char *system_name(void)
{
	FILE *file = fopen("/etc/os-release", "re");
	static char name[128];
	char line[256];

	if (!file)
		return NULL;
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "PRETTY_NAME=\"%127[^\"]", name) == 1)
			break;
	fclose(file);
	return name;
}

static void print_module(const char *name)
{
	const char *directory = format("/sys/module/%s", name);
	glob_t parameters = {};

	if (access(directory, F_OK)) {
		printf("  %s: not loaded\n", name);
		return;
	}
	printf("  %s: %s", name, read_line(format("%s/version", directory)) ?:
				 read_line(format("%s/srcversion", directory)) ?: "loaded");
	glob(format("%s/parameters/*", directory), 0, NULL, &parameters);
	for (size_t i = 0; i < parameters.gl_pathc; i++)
		printf(" %s=%s", last_component(parameters.gl_pathv[i]),
		       read_line(parameters.gl_pathv[i]) ?: "?");
	putchar('\n');
}

static void print_versions(void)
{
	struct utsname system;

	uname(&system);
	puts("Versions");
	print_if_known("lcdctl", LCDCTL_VERSION);
	print_if_known("kernel", format("%s %s", system.release, system.machine));
	print_if_known("system", system_name());
	print_if_known("board", read_line("/sys/firmware/devicetree/base/model") ?:
				read_line("/sys/class/dmi/id/product_name"));
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		print_module(modules[i]);
}

static bool is_strings(const char *value, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (value[i] ? !isprint((unsigned char)value[i]) : !i || !value[i - 1])
			return false;
	return !value[size - 1];
}

/* As a device tree's source has it. */
static void print_property(const char *path)
{
	FILE *file = fopen(path, "re");
	uint32_t cells[128];
	const char *text = (const char *)cells;
	size_t size;

	if (!file)
		return;
	size = fread(cells, 1, sizeof(cells), file);
	fclose(file);

	printf("    %s", last_component(path));
	if (size && is_strings(text, size)) {
		for (size_t i = 0; i < size; i += strlen(text + i) + 1)
			printf("%s\"%s\"", i ? ", " : " = ", text + i);
	} else if (size >= sizeof(*cells)) {
		for (size_t i = 0; i < size / sizeof(*cells); i++)
			printf("%s%u", i ? " " : " = <", ntohl(cells[i]));
		putchar('>');
	}
	putchar('\n');
}

static void print_wiring(const char *device)
{
	glob_t properties = {};

	if (glob(format("%s/of_node/*", device), 0, NULL, &properties))
		return;
	puts("  wiring:");
	for (size_t i = 0; i < properties.gl_pathc; i++) {
		const char *name = last_component(properties.gl_pathv[i]);

		/* A label is in the owner's own words. */
		if (strcmp(name, "label") && strcmp(name, "name") && strcmp(name, "phandle"))
			print_property(properties.gl_pathv[i]);
	}
}

/* The drivers of the devices above @device, such as an adapter's, nearest first. */
static const char *host_drivers(const char *device)
{
	char *path = format("%s", device), *slash;
	const char *names = "";

	while ((slash = strrchr(path, '/'))) {
		const char *driver;

		*slash = '\0';
		driver = realpath(format("%s/driver", path), NULL);
		if (driver)
			names = format("%s%s%s", names, *names ? ", " : "", last_component(driver));
	}
	return names;
}

static void print_display(const struct display *display)
{
	bool is_panel = display->kind == DISPLAY_PANEL;
	const char *device = realpath(display_path(display, is_panel ? "." : "device"), NULL);

	printf("\n%s: %s, %ux%u %s\n", display->name, display->driver, display->width,
	       display->height, is_panel ? "dots" : "characters");
	warn_of_ordinary_file(display->node);
	print_if_known("device", device);
	if (display->kind == DISPLAY_TEXT_LAYER)
		return;

	print_if_known("reached through", device ? host_drivers(device) : NULL);
	print_if_known("glyphs", display_attribute(display, "glyphs"));
	print_if_known("errors", display_attribute(display, "errors"));
	print_if_known("recoveries", display_attribute(display, "recoveries"));
	puts("  settings:");
	settings_print(display, "    ");
	if (device)
		print_wiring(device);
}

/* Returns the answers. The questions go to standard error, so that the report can be saved. */
static const char *run_checks(const char *name)
{
	const struct display *display = name ? display_named(name) : displays_find();
	int output = dup(STDOUT_FILENO);
	struct page answers;

	dup2(STDERR_FILENO, STDOUT_FILENO);
	puts("This draws on the displays, so stop any program that uses them.");
	puts("Answer y for yes, n for no, or r to see it again. Enter alone skips a question.");
	puts("Anything else that you type goes into the report as it is.");

	page_begin(&answers);
	for (; display; display = name ? NULL : display->next)
		ask_about(display, answers.file);
	page_end(&answers);

	putchar('\n');
	fflush(stdout);
	dup2(output, STDOUT_FILENO);
	return answers.bytes;
}

static void command_report(const struct request *request)
{
	const char *answers = NULL;
	const struct display *display;

	/* First, so that the counters and the log include what the checks did. */
	if (option_given(request, "check"))
		answers = run_checks(request->display);
	else if (request->display)
		fail_usage("-d goes only with --check: a report covers every display");

	print_versions();
	display = display_first(DISPLAY_ANY);
	if (!display)
		puts("\nNo display was found.");
	for (; display; display = display->next)
		print_display(display);
	print_log();
	if (answers)
		fputs(answers, stdout);
}

const struct command report_command = {
	.name = "report",
	.run = command_report,
	.options = OPTIONS(OPTION_DISPLAY, { "check", 'c', false }),
	.arguments = " [--check [-d DISPLAY]]",
	.help = "    Print what a bug report needs, and nothing personal.\n"
		"    -c, --check        first try what only a real module can confirm, and ask\n",
};
