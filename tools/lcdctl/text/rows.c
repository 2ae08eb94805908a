// SPDX-License-Identifier: GPL-2.0
/* The rows of a text display that a command draws on. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "node.h"
#include "rows.h"

/* Where an AXE033 shows its time. */
#define CLOCK_ROW	1

struct rows rows_choose(const struct request *request, const struct display *display,
			unsigned int usual_count)
{
	struct rows rows = { display, 0, display->height, option_alignment(request) };
	const char *value = option_value(request, "row");
	long first, last;
	char *end;

	if (!value)
		return rows;
	first = strtol(value, &end, 10);
	last = first;
	if (*end == '-')
		last = strtol(end + 1, &end, 10);
	if (*end || first < 1 || last < first || last > (long)display->height)
		fail_usage("%s has the rows 1 to %u, so --row cannot be '%s'", display->name,
			   display->height, value);

	rows.first = first - 1;
	if (strchr(value, '-'))
		rows.count = last - rows.first;
	else
		rows.count = MIN(usual_count, display->height - rows.first);
	return rows;
}

static bool is_ascii(const struct text *text)
{
	for (size_t i = 0; i < text->length; i++)
		if (text->characters[i] > '~')
			return false;
	return true;
}

static int indent_of(const struct rows *rows, const struct text *line)
{
	size_t spare = rows->display->width - MIN(text_cells(line), rows->display->width);

	if (rows->alignment == ALIGN_RIGHT)
		return spare;
	return rows->alignment == ALIGN_CENTER ? spare / 2 : 0;
}

static void put_line(FILE *file, const struct rows *rows, struct text line, bool automatic)
{
	int indent = indent_of(rows, &line);

	/* Blanks at the end would only set a marquee moving. */
	while (line.length && line.characters[line.length - 1] == ' ')
		line.length--;
	fprintf(file, "%*s", line.length ? indent : 0, "");

	for (size_t i = 0; i < line.length; i++) {
		uint32_t character = line.characters[i];

		/* The automatic encoding takes these as ROM codes, but not their wide forms. */
		if (automatic && (character == '\\' || character == '~'))
			character += U'～' - '~';
		put_utf8(file, character);
	}
}

static bool has_character(const struct text *lines, unsigned int count, uint32_t character)
{
	for (unsigned int y = 0; y < count; y++)
		for (size_t i = 0; i < lines[y].length; i++)
			if (lines[y].characters[i] == character)
				return true;
	return false;
}

/* The driver lists them for the whole screen, where other rows may be another program's. */
static void warn_of_missing(const struct display *display, const struct text *lines,
			    unsigned int count)
{
	const char *listed = display_attribute(display, "missing");
	struct text missing = text_decode("missing", (const uint8_t *)listed, strlen(listed));
	const struct display *panel = display_first(DISPLAY_PANEL);
	struct page ours;

	page_begin(&ours);
	for (size_t i = 0; i < missing.length; i++) {
		if (has_character(lines, count, missing.characters[i])) {
			fputc(' ', ours.file);
			put_utf8(ours.file, missing.characters[i]);
		}
	}
	page_end(&ours);
	if (!ours.size)
		return;

	warnx("%s shows '?' in place of%s", display->name, ours.bytes);
	if (panel)
		fprintf(stderr, "The graphic panel can show any language: lcdctl print -d %s\n",
			panel->name);
}

static void warn_of_clock(const struct rows *rows, const struct text *lines, unsigned int count)
{
	unsigned int line = CLOCK_ROW - rows->first;

	if (line < count && lines[line].length &&
	    !strcmp(display_attribute(rows->display, "show_time"), "live"))
		warnx("the live clock covers row 2 of %s\n'lcdctl clock hide' uncovers it.",
		      rows->display->name);
}

void rows_show(const struct rows *rows, const struct text *lines, unsigned int count)
{
	const struct display *display = rows->display;
	bool automatic = node_has_encoding(display, "auto");
	bool whole = rows->count == display->height, ascii = true;
	struct page page;

	for (unsigned int y = 0; y < count; y++)
		ascii &= is_ascii(&lines[y]);
	if (!ascii)
		node_require_utf8(display);

	page_begin(&page);
	/* Display on. */
	fputs("\033[LD", page.file);
	if (whole)
		fputc('\f', page.file);
	for (unsigned int y = 0; y < (whole ? count : rows->count); y++) {
		fprintf(page.file, "\033[%uH\033[2K", rows->first + y + 1);
		if (y < count)
			put_line(page.file, rows, lines[y], automatic);
	}
	page_show(&page, display);

	if (!ascii)
		warn_of_missing(display, lines, count);
	warn_of_clock(rows, lines, count);
}
