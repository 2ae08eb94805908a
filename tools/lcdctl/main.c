// SPDX-License-Identifier: GPL-2.0
/* lcdctl's command line. */
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

#define EXIT_USAGE	2

static const struct command *const commands[] = {
	&list_command, &test_command, &print_command, &bar_command, &show_command, &clear_command,
	&backlight_command, &set_command, &matrix_orbital_command, &attach_command,
	&detach_command, &clock_command, &alarm_command, &message_command, &report_command,
};

static const struct command *chosen;

static noreturn void exit_with_hint(void)
{
	if (chosen)
		fprintf(stderr, "Usage: lcdctl %s%s\n", chosen->name, chosen->arguments);
	fputs("See 'lcdctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

void fail_usage(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vwarnx(fmt, args);
	va_end(args);
	exit_with_hint();
}

static void print_help(void)
{
	puts("Control SED1335, KS0070B and AXE033 displays.\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *each = commands[i];

		if (!chosen || each == chosen)
			printf("lcdctl %s%s\n%s", each->name, each->arguments, each->help);
	}
	puts("\n-d, --display DISPLAY   a name or node from 'lcdctl list', if several would do");
	puts("--row ROWS              change only these rows of a text display: 2, or 1-2");
	puts("--version               print the version");
	puts("A DATE is 2025-12-25 or 25/12/25, a TIME is 22:00, and an INTERVAL is 00:10:00");
	puts("or seconds. Put -- before text that looks like an option. See 'man lcdctl'.");
}

/* Take the first word if it is @word. */
static bool take_word(struct request *request, const char *word)
{
	if (!request->count || strcmp(request->words[0], word))
		return false;
	request->count--;
	request->words++;
	return true;
}

/* Options may come before a command's name, and only the command knows which have a value. */
static struct request choose_command(char **arguments, bool *wants_help)
{
	const struct command none = { .name = "lcdctl", .options = OPTIONS(OPTION_DISPLAY) };
	struct request request;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		request = request_parse(commands[i], arguments);
		*wants_help = take_word(&request, "help");
		if (take_word(&request, commands[i]->name)) {
			chosen = commands[i];
			return request;
		}
	}
	request = request_parse(&none, arguments);
	*wants_help = take_word(&request, "help");
	if (request.count)
		fail_usage("there is no command '%s'", request.words[0]);
	return request;
}

static void run(const struct request *request)
{
	if (!chosen)
		fail_usage("no command was given");
	if (request->mistake)
		fail_usage("%s", request->mistake);
	if (request->count < chosen->least_words)
		fail_usage("%s needs an argument", chosen->name);
	if (request->count > chosen->most_words)
		fail_usage("'%s' is one argument too many", request->words[chosen->most_words]);
	chosen->run(request);
}

int main(int argc, char **argv)
{
	bool wants_help;
	struct request request = choose_command(argv + !!argc, &wants_help);

	if (wants_help || option_given(&request, "help"))
		print_help();
	else if (option_given(&request, "version"))
		puts("lcdctl (monolcd) " LCDCTL_VERSION);
	else
		run(&request);

	if (fflush(stdout) || ferror(stdout))
		fail("standard output: %s", strerror(errno));
	return EXIT_SUCCESS;
}
