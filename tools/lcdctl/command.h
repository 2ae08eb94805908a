/* SPDX-License-Identifier: GPL-2.0 */
/* A command describes itself in its own file, and reads its options from a request. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include "lcdctl.h"

struct command_option {
	const char *name;
	/* 0 for none. */
	char letter;
	bool takes_value;
};

#define OPTIONS(...)	((const struct command_option[]){ __VA_ARGS__, { } })
#define OPTION_DISPLAY	{ "display", 'd', true }

struct command {
	const char *name;
	/* Returns on success, and otherwise ends the program with a message. */
	void (*run)(const struct request *request);
	/* Made with OPTIONS(), or NULL. */
	const struct command_option *options;
	/* NAME=VALUE is a setting and no word; so is an option with a value, but for --display. */
	bool takes_settings;
	int least_words, most_words;
	const char *arguments;
	const char *help;
};

/* An option or a setting, as it was given. */
struct pair {
	const char *name;
	const char *value;
	/* Set by take_setting(). */
	bool taken;
	struct pair *next;
};

/* What the command line gave, after the command's name. */
struct request {
	/* The value of --display, or NULL. */
	const char *display;
	/* Both in the order in which they were given. */
	struct pair *options, *settings;
	int count;
	char **words;
	/* The first thing that is wrong with the options, or NULL. */
	const char *mistake;
};

extern const struct command list_command, test_command, show_command, print_command;
extern const struct command bar_command, clear_command, backlight_command, set_command;
extern const struct command matrix_orbital_command, attach_command, detach_command;
extern const struct command clock_command, alarm_command, message_command, report_command;

/* Read @arguments, which end with NULL, as @command would have them. */
struct request request_parse(const struct command *command, char **arguments);

/* By its long name. The last value that was given, "" if it takes none, or else NULL. */
const char *option_value(const struct request *request, const char *name);
bool option_given(const struct request *request, const char *name);
/* A whole number from @least to @most. @name is for the message if it is not. */
int parse_number(const char *name, const char *value, int least, int most);
/* The same, or @fallback if the option was not given. */
int option_number(const struct request *request, const char *name, int least, int most,
		  int fallback);

enum alignment { ALIGN_UNSET, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

enum alignment option_alignment(const struct request *request);

/* The last value of the setting @name, or NULL. Marks it as dealt with. */
const char *take_setting(const struct request *request, const char *name);

/* The words from @first on, as one, so that a date or a message needs no quotes. */
char *join(const struct request *request, int first, const char *separator);

#endif
