// SPDX-License-Identifier: GPL-2.0
/* Tidying text, and wrapping it at words. */
#include "../../../include/monolcd/cluster.h"
#include "text.h"

#define BEL		0x07
#define DOS_END		0x1a
#define ESC		0x1b
#define WIDE_SPACE	0x3000

static bool is_within(uint32_t character, uint32_t first, uint32_t last)
{
	return character >= first && character <= last;
}

static bool is_blank(uint32_t character)
{
	return character == ' ' || character == '\t' || character == '\n' ||
	       character == WIDE_SPACE;
}

/* 0 beyond either end. */
static uint32_t at(const struct text *text, size_t index)
{
	return index < text->length ? text->characters[index] : 0;
}

/* The last character of the escape sequence at @i: a colour or a link, from a program's output. */
static size_t end_of_escape(const struct text *text, size_t i)
{
	uint32_t kind = at(text, ++i);

	if (kind == ']') {
		while (at(text, i) >= ' ')
			i++;
		if (at(text, i) == BEL)
			return i;
		return i - 1;
	}
	if (kind == '[')
		i++;
	while (is_within(at(text, i), ' ', kind == '[' ? '?' : '/'))
		i++;
	return is_within(at(text, i), '0', '~') ? i : i - 1;
}

/* What stands for @character, or 0 for nothing. */
static uint32_t plain_form(uint32_t character)
{
	switch (character) {
	case '\r':
	case '\v':
	case '\f':
	case 0x85:		/* next line */
	case 0x2028 ... 0x2029:	/* line and paragraph separators */
		return '\n';
	case BEL:
	case 0x0e ... 0x0f:	/* the shifts that end a colour on some terminals */
	case DOS_END:
	case 0xfeff:		/* byte-order mark */
		return 0;
	default:
		return character;
	}
}

void text_tidy(const char *name, struct text *text)
{
	size_t kept = 0, line = 1, returns = 0;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t read = text->characters[i], character = plain_form(read);

		/* Any number of CRs and an LF are one line end. */
		if (read == '\n') {
			kept -= returns;
			line -= returns;
		}
		returns = read == '\r' ? returns + 1 : 0;

		if (read == ESC)
			i = end_of_escape(text, i);
		else if (is_blank(character) || is_within(character, ' ', '~') || character >= 0xa0)
			text->characters[kept++] = character;
		else if (character || !read)
			fail("%s: line %zu has the control character 0x%02x\n" CONVERT, name,
			     line, read);
		line += character == '\n';
	}

	while (kept && is_blank(text->characters[kept - 1]))
		kept--;
	text->length = kept;
}

void text_plain_blanks(struct text *text)
{
	for (size_t i = 0; i < text->length; i++)
		if (text->characters[i] == '\t' || text->characters[i] == WIDE_SPACE)
			text->characters[i] = ' ';
}

size_t text_count_lines(const struct text *text)
{
	size_t lines = 1;

	for (size_t i = 0; i < text->length; i++)
		lines += text->characters[i] == '\n';
	return lines;
}

/* The end of what the driver shows as one: a letter with its accents, or a cluster of emoji. */
static size_t end_of_cluster(const struct text *text, size_t start)
{
	enum textlcd_cluster state = TEXTLCD_CLUSTER_ENDED;
	uint32_t first = at(text, start);
	size_t end = start + 1;

	textlcd_joins_cluster(&state, 0, first);
	while (textlcd_joins_cluster(&state, first, at(text, end)))
		end++;
	return end;
}

static unsigned int cells_of(uint32_t first)
{
	if (textlcd_is_zero_width(first))
		return 0;
	return textlcd_split_kana(&first) ? 2 : 1;
}

size_t text_cells(const struct text *line)
{
	size_t cells = 0;

	for (size_t i = 0; i < line->length; i = end_of_cluster(line, i))
		cells += cells_of(line->characters[i]);
	return cells;
}

static struct text take(struct text *text, size_t length)
{
	struct text taken = { text->characters, length };

	text->characters += length;
	text->length -= length;
	return taken;
}

struct text text_take_cluster(struct text *text)
{
	return take(text, end_of_cluster(text, 0));
}

struct text text_take_row(struct text *text, unsigned int columns)
{
	size_t end, word_end = 0, cells = 0;
	struct text row;

	for (end = 0; at(text, end) >= ' '; end = end_of_cluster(text, end)) {
		if (at(text, end) == ' ' && at(text, end - 1) > ' ')
			word_end = end;
		cells += cells_of(at(text, end));
		if (cells > columns && end) {
			end = word_end ?: end;
			break;
		}
	}

	row = take(text, end);
	while (at(text, 0) == ' ')
		take(text, 1);
	if (at(text, 0) == '\n')
		take(text, 1);
	return row;
}
