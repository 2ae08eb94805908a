// SPDX-License-Identifier: GPL-2.0
/*
 * Big digits, built of Unicode's blocks. The driver lends glyphs for those while
 * they are on the screen, so they share the eight with bars and accents.
 */
#include <string.h>

#include "text.h"

#define MINUS_SIGN	0x2212
/* A digit, and the gap before it. */
#define MOST_CELLS	4

/* '#' is a full cell. '^' has a bar at the top, '_' at the bottom, and '=' at both. */
static const struct figure {
	char character;
	const char *two_rows[2];
	const char *four_rows[4];
} figures[] = {
	{ '0', { "#^#", "#_#" }, { "#^#", "# #", "# #", "#_#" } },
	{ '1', { "^# ", "_#_" }, { "_# ", " # ", " # ", "_#_" } },
	{ '2', { "==#", "#__" }, { "^^#", "__#", "#  ", "#__" } },
	{ '3', { "^=#", "__#" }, { "^^#", " _#", "  #", "__#" } },
	{ '4', { "#_#", "  #" }, { "# #", "#_#", "  #", "  #" } },
	{ '5', { "#==", "__#" }, { "#^^", "#__", "  #", "__#" } },
	{ '6', { "#==", "#_#" }, { "#^^", "#__", "# #", "#_#" } },
	{ '7', { "^^#", "  #" }, { "^^#", "  #", "  #", "  #" } },
	{ '8', { "#=#", "#_#" }, { "#^#", "#_#", "# #", "#_#" } },
	{ '9', { "#=#", "__#" }, { "#^#", "#_#", "  #", "__#" } },
	{ '-', { "__", "  " }, { "  ", "__", "  ", "  " } },
	{ ':', { ":", ":" }, { " ", ":", ":", " " } },
	{ '.', { " ", "." }, { " ", " ", " ", "." } },
	{ ',', { " ", "," }, { " ", " ", " ", "," } },
};

static const struct figure *find_figure(uint32_t character)
{
	if (character == MINUS_SIGN)
		character = '-';
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if ((uint32_t)figures[i].character == character)
			return &figures[i];
	return NULL;
}

static uint32_t block_for(char piece, unsigned int height)
{
	bool is_tall = height == 4;

	switch (piece) {
	case '#':
		return U'█';
	case '^':
		return is_tall ? U'▀' : 0x1fb82;	/* upper quarter block */
	case '_':
		return is_tall ? U'▄' : U'▂';
	case '=':
		return 0x3013;				/* geta mark */
	case ':':
		return is_tall ? U'●' : U'·';
	default:
		return piece;
	}
}

static void append(struct text *row, uint32_t character)
{
	row->characters[row->length++] = character;
}

/* Punctuation has room enough round it, and so takes the place of the gap between digits. */
static bool needs_gap(const struct figure *figure)
{
	return figure && strlen(figure->two_rows[0]) > 1;
}

struct text text_big_row(struct text line, unsigned int height, unsigned int y)
{
	struct text row = { allocate(line.length + 1, MOST_CELLS * sizeof(uint32_t)), 0 };
	const struct figure *previous = NULL;

	while (line.length) {
		struct text cluster = text_take_cluster(&line);
		const struct figure *figure = find_figure(cluster.characters[0]);

		if (needs_gap(previous) && needs_gap(figure))
			append(&row, ' ');
		previous = figure;

		if (figure) {
			const char *pieces = height == 4 ? figure->four_rows[y] :
							   figure->two_rows[y];

			while (*pieces)
				append(&row, block_for(*pieces++, height));
		} else if (!y) {
			for (size_t i = 0; i < cluster.length; i++)
				append(&row, cluster.characters[i]);
		} else {
			for (size_t cells = text_cells(&cluster); cells; cells--)
				append(&row, ' ');
		}
	}
	return row;
}
