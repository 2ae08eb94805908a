// SPDX-License-Identifier: GPL-2.0
/*
 * Options, settings and words. getopt_long() would take "-5°C" for options, and
 * would refuse a script's abbreviation as soon as a new option began like it.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

static const struct command_option *const common_options =
	OPTIONS({ "help", 'h', false }, { "version", 0, false });

struct parser {
	const struct command *command;
	/* The arguments that are still to be read. */
	char **rest;
	struct request request;
};

static void append(struct pair **list, const char *name, const char *value)
{
	while (*list)
		list = &(*list)->next;
	*list = allocate(1, sizeof(**list));
	**list = (struct pair){ .name = name, .value = value };
}

static void note_mistake(struct parser *parser, const char *mistake)
{
	if (!parser->request.mistake)
		parser->request.mistake = mistake;
}

static const struct command_option *find_letter(const struct command_option *option, char letter)
{
	for (; option && option->name; option++)
		if (option->letter == letter)
			return option;
	return NULL;
}

/* An abbreviation that fits several options means the one that has its first letter. */
static const struct command_option *find_name(const struct command_option *option,
					      const char *name)
{
	const struct command_option *fitting = NULL, *lettered = NULL;
	unsigned int fits = 0;

	for (; option && option->name; option++) {
		if (!strcmp(option->name, name))
			return option;
		if (strncmp(option->name, name, strlen(name)))
			continue;
		fits++;
		fitting = option;
		if (option->letter == *name)
			lettered = option;
	}
	return fits == 1 ? fitting : lettered;
}

/* @value is what came in the same argument, or NULL. */
static void add_option(struct parser *parser, const struct command_option *option,
		       const char *value)
{
	bool is_setting = parser->command->takes_settings && option->takes_value &&
			  strcmp(option->name, "display");

	if (value && !option->takes_value)
		note_mistake(parser, format("--%s takes no value", option->name));
	if (!value && option->takes_value) {
		if (*parser->rest)
			value = *parser->rest++;
		else
			note_mistake(parser, format("--%s needs a value", option->name));
	}
	append(is_setting ? &parser->request.settings : &parser->request.options, option->name,
	       value ?: "");
}

static void note_unknown(struct parser *parser, const char *option)
{
	note_mistake(parser, format("%s does not take %s", parser->command->name, option));
}

static void parse_long_option(struct parser *parser, const char *word)
{
	char *value = format("%s", word), *given = strsep(&value, "=");
	const struct command_option *option = find_name(parser->command->options, given + 2) ?:
					      find_name(common_options, given + 2);

	if (option)
		add_option(parser, option, value);
	else
		note_unknown(parser, given);
}

static void parse_letters(struct parser *parser, const char *letters)
{
	for (; *letters; letters++) {
		const struct command_option *option =
			find_letter(parser->command->options, *letters) ?:
			find_letter(common_options, *letters);

		if (!option) {
			note_unknown(parser, format("-%s", letters));
			return;
		}
		if (option->takes_value && letters[1]) {
			add_option(parser, option, letters + 1);
			return;
		}
		add_option(parser, option, NULL);
	}
}

static bool starts_with_letter(const char *word)
{
	return isascii(*word) && isalpha(*word);
}

static void parse_word(struct parser *parser, char *word)
{
	int length = strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_-");

	if (parser->command->takes_settings && starts_with_letter(word) && word[length] == '=')
		append(&parser->request.settings, format("%.*s", length, word), word + length + 1);
	else
		parser->request.words[parser->request.count++] = word;
}

struct request request_parse(const struct command *command, char **arguments)
{
	struct parser parser = { .command = command, .rest = arguments };
	bool options_ended = false;
	size_t count = 0;

	while (arguments[count])
		count++;
	parser.request.words = allocate(count + 1, sizeof(*arguments));

	while (*parser.rest) {
		char *word = *parser.rest++;
		bool has_dash = !options_ended && *word == '-';

		if (has_dash && !strcmp(word, "--"))
			options_ended = true;
		else if (has_dash && word[1] == '-' && starts_with_letter(word + 2))
			parse_long_option(&parser, word);
		else if (has_dash && starts_with_letter(word + 1))
			parse_letters(&parser, word + 1);
		else
			parse_word(&parser, word);
	}
	parser.request.display = option_value(&parser.request, "display");
	return parser.request;
}

const char *option_value(const struct request *request, const char *name)
{
	const char *value = NULL;

	for (const struct pair *option = request->options; option; option = option->next)
		if (!strcmp(option->name, name))
			value = option->value;
	return value;
}

bool option_given(const struct request *request, const char *name)
{
	return option_value(request, name);
}

int parse_number(const char *name, const char *value, int least, int most)
{
	char *end;
	long number = strtol(value, &end, 10);

	if (!*value || *end || number < least || number > most)
		fail_usage("%s takes a number from %d to %d, not '%s'", name, least, most, value);
	return number;
}

int option_number(const struct request *request, const char *name, int least, int most,
		  int fallback)
{
	const char *value = option_value(request, name);

	return value ? parse_number(format("--%s", name), value, least, most) : fallback;
}

enum alignment option_alignment(const struct request *request)
{
	const char *value = option_value(request, "align");

	if (!value)
		return ALIGN_UNSET;
	if (!strcmp(value, "left"))
		return ALIGN_LEFT;
	if (!strcmp(value, "center") || !strcmp(value, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(value, "right"))
		return ALIGN_RIGHT;
	fail_usage("--align takes left, center or right, not '%s'", value);
}

const char *take_setting(const struct request *request, const char *name)
{
	const char *value = NULL;

	for (struct pair *setting = request->settings; setting; setting = setting->next) {
		if (!strcmp(setting->name, name)) {
			setting->taken = true;
			value = setting->value;
		}
	}
	return value;
}

char *join(const struct request *request, int first, const char *separator)
{
	size_t size = 1;
	char *text, *end;

	for (int i = first; i < request->count; i++)
		size += strlen(separator) + strlen(request->words[i]);
	text = allocate(size, 1);
	end = text;
	for (int i = first; i < request->count; i++)
		end = stpcpy(stpcpy(end, i > first ? separator : ""), request->words[i]);
	return text;
}
