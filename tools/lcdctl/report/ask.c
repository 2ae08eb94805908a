// SPDX-License-Identifier: GPL-2.0
/* Putting the checks to the user. */
#include <ctype.h>
#include <string.h>

#include "../text/node.h"
#include "report.h"

#define SKIPPED	"skipped"

/* NULL asks for the check again. */
static const char *read_answer(void)
{
	char *line = NULL;
	size_t size = 0;
	ssize_t length;

	fputs(" [y/n/r] ", stdout);
	fflush(stdout);
	length = getline(&line, &size, stdin);
	while (length > 0 && isspace((unsigned char)line[length - 1]))
		line[--length] = '\0';

	if (length <= 0)
		return SKIPPED;
	if (!strcasecmp(line, "y") || !strcasecmp(line, "yes"))
		return "yes";
	if (!strcasecmp(line, "n") || !strcasecmp(line, "no"))
		return "NO";
	return strcasecmp(line, "r") ? format("\"%s\"", line) : NULL;
}

static const char *run_check(const struct display *display, const struct check *check)
{
	const char *answer = NULL;

	while (!answer) {
		const char *obstacle;

		printf("\n%s: %s\n", display->name, check->question);
		fflush(stdout);
		if (check->text)
			node_send(display, format(BLANK_SLATE "%s", check->text));
		obstacle = check->show ? check->show(display) : NULL;
		if (obstacle)
			printf("  Not tried: %s.\n", obstacle);
		answer = obstacle ? format("not tried: %s", obstacle) : read_answer();
	}
	return answer;
}

void ask_about(const struct display *display, FILE *answers)
{
	fprintf(answers, "\nChecks of %s\n", display->name);
	for (const struct check *check = checks_for(display); check->reading; check++)
		fprintf(answers, "  %s: %s\n", check->reading,
			feof(stdin) || ferror(stdin) ? SKIPPED : run_check(display, check));
	/* With reads wired, this settles the readings that the glass cannot show. */
	fprintf(answers, "  Errors by then: %s\n", display_attribute(display, "errors"));
	if (display->kind != DISPLAY_PANEL)
		node_send(display, BLANK_SLATE);
}
