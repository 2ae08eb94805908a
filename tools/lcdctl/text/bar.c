// SPDX-License-Identifier: GPL-2.0
/* "lcdctl bar". Like a big digit, a bar is made of Unicode's blocks: see big.c. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "node.h"
#include "rows.h"

#define DIGITS		"0123456789"
#define FULL_BLOCK	0x2588
#define EIGHTHS		8

static noreturn void fail_value(const char *value)
{
	fail_usage("'%s' is no level: give one such as 42, 42.5%%, 3/8 or 1:23/3:45", value);
}

/* A number, or a time as seconds. Moves *@rest past it. */
static double take_amount(char **rest, const char *value)
{
	double sign = **rest == '-' ? -1 : 1, amount = 0;

	*rest += **rest == '-' || **rest == '+';
	for (;; ++*rest) {
		char *end, *comma = *rest + strspn(*rest, DIGITS);

		/* A comma is a decimal point, unless it might stand between thousands. */
		if (*comma == ',' && strspn(comma + 1, DIGITS) != 3)
			*comma = '.';
		amount = 60 * amount + strtod(*rest, &end);
		if (end == *rest || end != *rest + strspn(*rest, DIGITS "."))
			fail_value(value);
		*rest = end;
		if (**rest != ':')
			return sign * amount;
	}
}

/* From 0 to 1. A reading beyond either end is still a reading. */
static double parse_level(const char *value)
{
	char *rest = format("%s", value + strspn(value, " \t"));
	double part = take_amount(&rest, value), whole = 100;

	if (*rest == '/') {
		rest++;
		whole = take_amount(&rest, value);
	} else if (*rest == '%') {
		rest++;
	}
	if (rest[strspn(rest, " \t\r\n")] || whole < 0)
		fail_value(value);

	/* A player gives a stream's length as 0. */
	if (!whole || part <= 0)
		return 0;
	return part < whole ? part / whole : 1;
}

/* With the space that parts it from the bar. */
static struct text read_label(const struct request *request, unsigned int columns)
{
	const char *words = join(request, 1, " ");
	struct text label = text_decode("the label", (const uint8_t *)words, strlen(words));
	size_t spaces = 0;

	/* Spaces at the end are kept, so that bars can line up. */
	while (spaces < label.length && label.characters[label.length - spaces - 1] == ' ')
		spaces++;
	text_tidy("the label", &label);
	text_plain_blanks(&label);
	if (text_count_lines(&label) > 1)
		fail("the label has more than one line");
	for (spaces += !!*words; spaces; spaces--)
		label.characters[label.length++] = ' ';
	if (text_cells(&label) >= columns)
		fail("the label leaves no room for a bar in %u columns", columns);
	return label;
}

static struct text draw_bar(const struct display *display, const struct text *label, double level)
{
	unsigned int cell_width = node_cell_width(display);
	unsigned int dots = level * (display->width - text_cells(label)) * cell_width + 0.5;
	struct text line = { allocate(label->length + display->width, sizeof(uint32_t)), 0 };

	for (; line.length < label->length; line.length++)
		line.characters[line.length] = label->characters[line.length];
	while (dots) {
		unsigned int part = MIN(dots, cell_width);
		unsigned int eighths = (part * EIGHTHS + cell_width / 2) / cell_width;

		/* Each block after the full one is an eighth narrower. */
		line.characters[line.length++] = FULL_BLOCK + EIGHTHS - eighths;
		dots -= part;
	}
	return line;
}

static void command_bar(const struct request *request)
{
	double level = parse_level(request->words[0]);
	const struct display *display = display_choose(request->display, DISPLAY_ANY_TEXT);
	struct rows rows = rows_choose(request, display, 1);
	unsigned int count = option_given(request, "row") ? rows.count : 1;
	struct text label = read_label(request, display->width);
	struct text *lines = allocate(count, sizeof(*lines));

	for (unsigned int y = 0; y < count; y++) {
		lines[y] = draw_bar(display, &label, level);

		/* Only the first row has the label. */
		label.length = text_cells(&label);
		label.characters = allocate(label.length + 1, sizeof(uint32_t));
		for (size_t i = 0; i < label.length; i++)
			label.characters[i] = ' ';
	}
	rows_show(&rows, lines, count);
}

const struct command bar_command = {
	.name = "bar",
	.run = command_bar,
	.options = OPTIONS(OPTION_DISPLAY, OPTION_ROW),
	.least_words = 1,
	.most_words = INT_MAX,
	.arguments = " [-d DISPLAY] [--row ROWS] LEVEL [LABEL]",
	.help = "    Show a bar. LEVEL is a percentage, or a part of a whole: 3/8, 1:23/3:45.\n",
};
