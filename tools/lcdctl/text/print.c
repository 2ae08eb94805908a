// SPDX-License-Identifier: GPL-2.0
/* "lcdctl print". */
#include <limits.h>
#include <string.h>

#include "../typeset/typeset.h"
#include "node.h"
#include "text.h"

/* The longest row that a marquee carries. */
#define MARQUEE_COLUMNS	256

static bool is_ascii(const struct text *text)
{
	for (size_t i = 0; i < text->length; i++)
		if (text->characters[i] > '~')
			return false;
	return true;
}

static size_t count_rows(struct text text, unsigned int columns)
{
	size_t rows = 0;

	for (; text.length; rows++)
		text_take_row(&text, columns);
	return rows;
}

/* The automatic encoding takes two of ASCII as ROM codes, but has true ones in full width. */
static void put_character(FILE *file, uint32_t character, bool automatic)
{
	if (automatic && (character == '\\' || character == '~'))
		character += U'～' - '~';
	put_utf8(file, character);
}

static void draw(const struct display *display, struct text text, unsigned int columns)
{
	bool automatic = node_has_encoding(display, "auto");
	struct page page;

	page_begin(&page);
	/* Display on, and clear. */
	fputs("\033[LD\f", page.file);
	for (unsigned int y = 0; y < display->height && text.length; y++) {
		struct text row = text_take_row(&text, columns);

		/* Blanks at the end would only set a marquee moving. */
		while (row.length && row.characters[row.length - 1] == ' ')
			row.length--;
		fprintf(page.file, "\033[%uH", y + 1);
		for (size_t i = 0; i < row.length; i++)
			put_character(page.file, row.characters[i], automatic);
	}
	page_show(&page, display);
}

static void print_on_characters(const struct request *request)
{
	const struct display *display;
	unsigned int columns;
	struct text text;
	size_t rows;

	display = display_choose(request->display, DISPLAY_ANY_TEXT);
	text = text_read(request);
	if (!is_ascii(&text))
		node_require_utf8(display);

	columns = display->width;
	if (count_rows(text, columns) > display->height &&
	    !strcmp(display_attribute(display, "overflow"), "marquee"))
		columns = MARQUEE_COLUMNS;
	draw(display, text, columns);

	rows = count_rows(text, columns);
	if (rows > display->height)
		fail("the text does not fit: it needs %zu rows, and %s has %u\n%s", rows,
		     display->name, display->height, "Its beginning is shown.");
}

/* The first option that only a panel can obey, or NULL. */
static const char *panel_option(const struct request *request)
{
	static const char *const names[] = {
		"font", "size", "markup", "invert", "output", "geometry",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (option_given(request, names[i]))
			return names[i];
	return NULL;
}

static void command_print(const struct request *request)
{
	if (option_given(request, "file") && request->count)
		fail_usage("give either a text or --file");

	if (panel_option(request) ||
	    (request->display && display_named(request->display)->kind == DISPLAY_PANEL))
		print_on_panel(request);
	else
		print_on_characters(request);
}

const struct command print_command = {
	.name = "print",
	.run = command_print,
	.options = OPTIONS(OPTION_DISPLAY, { "file", 'f', true }, { "from", 0, true },
			   { "align", 0, true }, { "font", 0, true }, { "size", 0, true },
			   { "markup", 0, false }, { "invert", 'i', false },
			   { "output", 'o', true }, { "geometry", 0, true }),
	.most_words = INT_MAX,
	.arguments = " [-d DISPLAY] [TEXT | -f FILE]",
	.help = "    Show TEXT, a file or standard input, wrapped at words.\n"
		"    -f, --file FILE   a file in UTF-8, UTF-16 or Windows-1252\n",
};
