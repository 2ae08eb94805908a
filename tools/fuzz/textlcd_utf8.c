// SPDX-License-Identifier: GPL-2.0
/* Our decoder guesses and takes back. It must agree with the C library's, which looks ahead. */

#include <locale.h>
#include <wchar.h>

#include "../../drivers/auxdisplay/textlcd/tests/pure.c"

#define COLUMNS	12

static const struct textlcd_geometry geometry = { COLUMNS, 1, 0, TEXTLCD_ROM_A00, 255, 5 };

/* Start over old text, so that a guess which is not taken back shows. */
static void prepare(struct textlcd_screen *screen, u32 *cells)
{
	textlcd_screen_init(screen, &geometry, cells);
	for (int x = 0; x < COLUMNS; x++)
		cells[x] = 'a' + x;
}

static void decode_looking_ahead(struct textlcd_screen *screen, const u8 *data, size_t size)
{
	struct textlcd_decoder decoder = { };

	while (size) {
		mbstate_t state = { };
		wchar_t character;
		size_t length = mbrtowc(&character, (const char *)data, size, &state);

		if (length >= 2 && length <= TEXTLCD_UTF8_MAX && character <= 0x10ffff) {
			textlcd_put_character(&decoder, screen, character);
		} else {
			textlcd_screen_put(screen, TEXTLCD_CELL_CODE(*data));
			length = 1;
		}
		data += length;
		size -= length;
	}
}

/* Wrapping, scrolling and inserting cannot be taken back, so no guess may cause them. */
static void compare_flowing(const u8 *data, size_t size)
{
	const struct textlcd_flow flow = { .insert = size & 1, .full_screen = size & 2 };
	u32 cells[2][COLUMNS];
	struct textlcd_tail tails[2][1] = { };
	struct textlcd_screen screens[2] = { };
	struct textlcd_decoder decoder = { };

	for (int i = 0; i < 2; i++) {
		prepare(&screens[i], cells[i]);
		screens[i].overflow = size % 3;
		screens[i].tails = tails[i];
		screens[i].flow = &flow;
	}
	for (size_t i = 0; i < size; i++)
		textlcd_decode(&decoder, &screens[0], data[i]);
	textlcd_decoder_settle(&decoder, &screens[0]);
	decode_looking_ahead(&screens[1], data, size);
	assert(!memcmp(cells[0], cells[1], sizeof(*cells)) && screens[0].x == screens[1].x);
	assert(!memcmp(tails[0], tails[1], sizeof(*tails)));
}

int fuzz_one_input(const u8 *data, size_t size)
{
	struct textlcd_screen ours = { }, theirs = { };
	u32 our_cells[COLUMNS], their_cells[COLUMNS];
	struct textlcd_decoder decoder = { };
	static bool has_locale;
	u8 codes[COLUMNS - 1];
	int count;

	has_locale = has_locale || setlocale(LC_CTYPE, "C.UTF-8");
	assert(has_locale);

	prepare(&ours, our_cells);
	for (size_t i = 0; i < size; i++)
		textlcd_decode(&decoder, &ours, data[i]);
	prepare(&theirs, their_cells);
	decode_looking_ahead(&theirs, data, size);
	assert(!memcmp(our_cells, their_cells, sizeof(our_cells)));
	assert(ours.x == theirs.x && ours.overrun == theirs.overrun);

	compare_flowing(data, size);

	count = textlcd_render_string(&ours, (const char *)data, size, codes, sizeof(codes));
	assert(count == -EINVAL || count == theirs.x);
	while (count > 0)
		assert(codes[--count] >= ' ');

	return 0;
}
