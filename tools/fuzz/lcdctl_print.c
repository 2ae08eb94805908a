// SPDX-License-Identifier: GPL-2.0
/* Whatever a file holds, no control comes out, each row fits, and only blanks are lost. */

#include "../lcdctl/text/decode.c"
#include "../lcdctl/text/layout.c"
#include "lcdctl.h"

static size_t count_visible(const struct text *text)
{
	size_t count = 0;

	for (size_t i = 0; i < text->length; i++)
		count += text->characters[i] > ' ';
	return count;
}

static void check_row(const struct text *row, unsigned int columns)
{
	for (size_t i = 0; i < row->length; i++) {
		uint32_t character = row->characters[i];

		assert(character >= ' ' && !is_within(character, 0x7f, 0x9f));
		assert(character <= 0x10ffff && !is_surrogate(character));
	}
	assert(text_cells(row) <= columns);
}

static void check(const uint8_t *data, size_t size)
{
	struct text text = text_decode("", data, size);
	unsigned int columns = 2 + size % 20;
	size_t visible;

	text_tidy("", &text);
	text_plain_blanks(&text);
	visible = count_visible(&text);
	while (text.length) {
		size_t before = text.length;
		struct text row = text_take_row(&text, columns);

		assert(text.length < before);
		check_row(&row, columns);
		visible -= count_visible(&row);
	}
	assert(!visible);
}
