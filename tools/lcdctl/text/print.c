// SPDX-License-Identifier: GPL-2.0
/* "lcdctl print". */
#include <limits.h>
#include <string.h>

#include "../typeset/typeset.h"
#include "rows.h"

/* The longest row that a marquee carries. */
#define MARQUEE_COLUMNS	256

static size_t count_rows(struct text text, unsigned int columns)
{
	size_t rows = 0;

	for (; text.length; rows++)
		text_take_row(&text, columns);
	return rows;
}

/* Returns the number of rows that all of it needs. */
static size_t show_wrapped(const struct rows *rows, struct text text)
{
	struct text *lines = allocate(rows->count, sizeof(*lines));
	unsigned int columns = rows->display->width, count = 0;
	size_t needed;

	if (count_rows(text, columns) > rows->count &&
	    !strcmp(display_attribute(rows->display, "overflow"), "marquee"))
		columns = MARQUEE_COLUMNS;
	needed = count_rows(text, columns);

	while (count < rows->count && text.length) {
		struct text line = text_take_row(&text, columns);

		while (line.length && line.characters[line.length - 1] == ' ')
			line.length--;
		lines[count++] = line;
	}
	rows_show(rows, lines, count);
	return needed;
}

static void print_plain(const struct rows *rows, struct text text)
{
	size_t needed = show_wrapped(rows, text);

	if (needed > rows->count)
		fail("the text does not fit: it needs %zu rows, and %s has %u\n%s", needed,
		     rows->count < rows->display->height ? "--row" : rows->display->name,
		     rows->count, "Its beginning is shown.");
}

/* A number with its end cut off would be a wrong one. */
static noreturn void fail_big(const struct rows *rows, struct text text, size_t needed,
			      const char *unit, unsigned int available)
{
	show_wrapped(rows, text);
	fail("the big text does not fit: it needs %zu %s, and has %u\n%s", needed, unit, available,
	     "It is shown at the ordinary size.");
}

static void print_big(const struct rows *rows, struct text text)
{
	size_t line_count = text_count_lines(&text);
	unsigned int height = rows->count >= 4 * line_count ? 4 : 2, count = 0;
	bool is_spaced = rows->count >= (height + 1) * line_count - 1;
	struct text *lines = allocate(rows->count, sizeof(*lines));

	if (rows->count < height * line_count)
		fail_big(rows, text, height * line_count, "rows", rows->count);

	for (struct text rest = text; rest.length;) {
		struct text line = text_take_row(&rest, UINT_MAX);

		/* A blank row, where there is room, keeps the lines from touching. */
		if (count && is_spaced)
			count++;
		for (unsigned int y = 0; y < height; y++)
			lines[count++] = text_big_row(line, height, y);
		if (text_cells(&lines[count - 1]) > rows->display->width)
			fail_big(rows, text, text_cells(&lines[count - 1]), "columns",
				 rows->display->width);
	}
	rows_show(rows, lines, count);
}

static void print_on_characters(const struct request *request)
{
	const struct display *display = display_choose(request->display, DISPLAY_ANY_TEXT);
	struct text text = text_read(request);
	bool big = option_given(request, "big");
	struct rows rows = rows_choose(request, display, text_count_lines(&text) * (big ? 2 : 1));

	text_plain_blanks(&text);
	/* With no glyphs to lend, the ROM's own digits are the ones that can be read. */
	if (big && strcmp(display_attribute(display, "glyphs"), "0"))
		print_big(&rows, text);
	else
		print_plain(&rows, text);
}

/* The first of @names that was given, or NULL. */
static const char *first_given(const struct request *request, const char *const *names)
{
	while (*names && !option_given(request, *names))
		names++;
	return *names;
}

static void command_print(const struct request *request)
{
	static const char *const picture_options[] = {
		"font", "size", "markup", "invert", "output", "geometry", NULL,
	};
	static const char *const character_options[] = { "big", "row", NULL };
	const char *for_picture = first_given(request, picture_options);
	const char *for_characters = first_given(request, character_options);
	const struct display *named = request->display ? display_named(request->display) : NULL;
	bool on_panel = named ? named->kind == DISPLAY_PANEL : !!for_picture;

	if (option_given(request, "file") && request->count)
		fail_usage("give either a text or --file");
	if (on_panel && for_characters)
		fail_usage("--%s is for a text display, such as lcd0; a picture takes --size",
			   for_characters);
	if (!on_panel && for_picture)
		fail_usage("--%s is for a graphic panel, as with '-d fb0', and not for %s",
			   for_picture, named->name);

	if (on_panel)
		print_on_panel(request);
	else
		print_on_characters(request);
}

const struct command print_command = {
	.name = "print",
	.run = command_print,
	.options = OPTIONS(OPTION_DISPLAY, { "file", 'f', true }, { "from", 0, true },
			   { "align", 0, true }, OPTION_ROW, { "big", 0, false },
			   { "font", 0, true }, { "size", 0, true }, { "markup", 0, false },
			   { "invert", 'i', false }, { "output", 'o', true },
			   { "geometry", 0, true }),
	.most_words = INT_MAX,
	.arguments = " [-d DISPLAY] [OPTION...] [TEXT | -f FILE]",
	.help = "    Show TEXT, a file or standard input, wrapped at words.\n"
		"    -f, --file FILE    a file in UTF-8, UTF-16 or Windows-1252\n"
		"    --from ENCODING    the text is in another code page, such as CP1250\n"
		"    --align WHERE      left, center or right\n"
		"  On a text display:\n"
		"    --big              digits two or four rows tall\n"
		"    --row ROWS         leave the other rows as they are\n"
		"  On a graphic panel, in any language:\n"
		"    --font NAME        a font of the system's, such as 'DejaVu Sans Bold'\n"
		"    --size DOTS|fit    the letters' size, or the largest that fits\n"
		"    --markup           the text is in Pango's markup\n"
		"    -i, --invert       swap black and white\n"
		"    -o, --output FILE  save a PNG, and use no display\n"
		"    --geometry WxH     the size of that PNG, if not 320x240\n",
};
