/* SPDX-License-Identifier: GPL-2.0 */
/* Text as Unicode: from a file's bytes to a display's rows. */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdint.h>

#include "../lcdctl.h"

#define CONVERT	"Name its encoding with --from, or save it as UTF-8 text."

struct text {
	uint32_t *characters;
	size_t length;
};

/* The words, the file or the standard input of @request, decoded and tidy. */
struct text text_read(const struct request *request);
/* Find the encoding of the file @name, or fail with the reason why that cannot be done. */
struct text text_decode(const char *name, const uint8_t *bytes, size_t size);
/* The same for an @encoding that iconv knows. */
struct text text_decode_from(const char *name, const char *encoding, const uint8_t *bytes,
			     size_t size);
/* Leave printable characters, tabs and line feeds, with nothing blank at the end. */
void text_tidy(const char *name, struct text *text);
size_t text_count_lines(const struct text *text);

/* The rest is for a text display. This makes tabs and wide spaces plain ones, as it needs. */
void text_plain_blanks(struct text *text);
size_t text_cells(const struct text *line);
/* Take from the start of a tidy @text what goes on one row. */
struct text text_take_row(struct text *text, unsigned int columns);
/* Take one character, with all that shares its cell. */
struct text text_take_cluster(struct text *text);
/* Row @y of @line, with its digits @height rows tall: 2 or 4. */
struct text text_big_row(struct text line, unsigned int height, unsigned int y);

static inline void put_utf8(FILE *file, uint32_t character)
{
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	fputc(more ? (0xff80 >> more & 0xf0) | character >> 6 * more : character, file);
	while (more--)
		fputc(0x80 | (character >> 6 * more & 0x3f), file);
}

#endif
