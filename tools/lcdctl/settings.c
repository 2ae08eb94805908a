// SPDX-License-Identifier: GPL-2.0
/* Settings by name, and "lcdctl set". The driver judges a value; we explain a refusal. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "settings.h"

static const struct setting {
	const char *name;
	/* The displays that have it. */
	enum display_kind kind;
	const char *values;
	/* The overlay's parameter, where that has another name. */
	const char *alias;
	bool needs_root;
} settings[] = {
	{ "overflow", DISPLAY_ANY_TEXT, "clip, scroll or marquee", NULL, false },
	{ "marquee_step_ms", DISPLAY_ANY_TEXT, "20 to 60000", "marquee_ms", false },
	{ "rom", DISPLAY_ANY_TEXT, "a00, a02, cyrillic or european; a panel's ROM is fixed", NULL,
	  false },
	{ "encoding", DISPLAY_ANY_TEXT, "auto, utf-8 or raw", NULL, false },
	{ "flash_ms", DISPLAY_ANY_TEXT, "1 to 86400000", NULL, false },
	{ "farewell", DISPLAY_ANY_TEXT, "message, keep or dark", NULL, false },
	{ "dither", DISPLAY_PANEL, "0 or 1", NULL, false },
	{ "invert", DISPLAY_PANEL, "0 or 1", NULL, false },
	{ "threshold", DISPLAY_PANEL, "1 to 255", NULL, false },
	{ "text_blend", DISPLAY_PANEL, "xor, or, and or off", NULL, false },
	{ "plain", DISPLAY_PANEL, "0 or 1", NULL, false },
	{ "refresh_interval_ms", DISPLAY_ANY_TEXT, "100 to 86400000, or 0 for never", "refresh_ms",
	  true },
	{ "primary", DISPLAY_ANY_TEXT, "1, to the character module that is to be /dev/lcd", NULL,
	  true },
	{ "byte_gap_us", DISPLAY_AXE033, "0 to 50000", NULL, true },
};

static const struct setting *const settings_end = settings + ARRAY_SIZE(settings);

static const struct setting *find_setting(const char *name)
{
	const char *known = "";

	for (const struct setting *setting = settings; setting < settings_end; setting++) {
		if (!strcmp(name, setting->name) || !strcmp(name, setting->alias ?: setting->name))
			return setting;
		known = format("%s\n  %-20s %s", known, setting->name, setting->values);
	}
	fail_usage("there is no setting '%s'; give NAME=VALUE from these:%s", name, known);
}

/* A panel and its text layer have each other's settings too. NULL if there is none. */
static const char *find_attribute(const struct setting *setting, const char *directory)
{
	static const char *const places[] = { ".", "device", "textlcd/lcd*" };
	const char *path = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(places) && !path; i++)
		path = first_match(format("%s/%s/%s", directory, places[i], setting->name));
	return path;
}

static const char *say_absent(const struct setting *setting)
{
	return format("this display has no setting '%s'\n'lcdctl set' lists each display's own.",
		      setting->name);
}

static const char *store_value(const struct setting *setting, const char *directory,
			       const char *value)
{
	const char *path = find_attribute(setting, directory);

	if (!path)
		return say_absent(setting);
	if (!write_line(path, value))
		return NULL;
	if (errno == EINVAL || errno == ERANGE || errno == EOPNOTSUPP)
		return format("'%s' was refused for %s\nGive %s.", value, setting->name,
			      setting->values);
	if (errno == EACCES || errno == EPERM)
		return format("you may not change %s\n%s", setting->name,
			      setting->needs_root ? "Use sudo." : JOIN_VIDEO);
	return format("%s: %s\nSee what 'dmesg' says.", setting->name, strerror(errno));
}

void settings_check_names(const struct request *request)
{
	for (const struct pair *pair = request->settings; pair; pair = pair->next)
		if (!pair->taken)
			find_setting(pair->name);
}

/* The last one counts, as with options. */
static bool is_overridden(const struct pair *pair)
{
	for (const struct pair *later = pair->next; later; later = later->next)
		if (!strcmp(later->name, pair->name))
			return true;
	return false;
}

const char *settings_apply(const struct request *request, const char *directory)
{
	const char *refusal = NULL;

	for (const struct pair *pair = request->settings; pair && !refusal; pair = pair->next)
		if (!pair->taken && !is_overridden(pair))
			refusal = store_value(find_setting(pair->name), directory, pair->value);
	return refusal;
}

void settings_print(const struct display *display, const char *indent)
{
	for (const struct setting *setting = settings; setting < settings_end; setting++) {
		const char *path = find_attribute(setting, display->directory);

		if (path)
			printf("%s%s=%s\n", indent, setting->name, read_line(path) ?: "?");
	}
}

static void print_all(const char *name)
{
	if (name) {
		settings_print(display_named(name), "");
		return;
	}
	for (const struct display *display = displays_find(); display; display = display->next) {
		printf("%s:\n", display->name);
		settings_print(display, "  ");
	}
}

/* With no -d, "dither" means the panel and "overflow" the display of /dev/lcd. */
static const char *directory_for(const struct request *request, const struct setting *setting)
{
	if (request->display)
		return display_named(request->display)->directory;
	return display_choose(NULL, setting->kind)->directory;
}

static void print_value(const struct request *request, const struct setting *setting)
{
	const char *path = find_attribute(setting, directory_for(request, setting)), *value;

	if (!path)
		fail("%s", say_absent(setting));
	value = read_line(path);
	if (!value)
		fail_on(path);
	puts(value);
}

static void command_set(const struct request *request)
{
	if (!request->count && !request->settings)
		print_all(request->display);

	settings_check_names(request);
	for (int i = 0; i < request->count; i++)
		find_setting(request->words[i]);

	for (const struct pair *pair = request->settings; pair; pair = pair->next) {
		const struct setting *setting = find_setting(pair->name);
		const char *directory = directory_for(request, setting);
		const char *refusal = store_value(setting, directory, pair->value);

		if (refusal)
			fail("%s", refusal);
	}
	for (int i = 0; i < request->count; i++)
		print_value(request, find_setting(request->words[i]));
}

const struct command set_command = {
	.name = "set",
	.run = command_set,
	.options = OPTIONS(OPTION_DISPLAY),
	.takes_settings = true,
	.most_words = INT_MAX,
	.arguments = " [-d DISPLAY] [NAME[=VALUE]...]",
	.help = "    List the settings, print one, or change it, as in overflow=marquee.\n",
};
