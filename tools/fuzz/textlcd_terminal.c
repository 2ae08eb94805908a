// SPDX-License-Identifier: GPL-2.0
/* Two writers send anything to one screen, and every frame must be fit for a driver. */

#include "../../drivers/auxdisplay/textlcd/tests/pure.c"

/* Among the bytes, this one hands over to the other writer, after a flush. */
#define HAND_OVER	0xff

static const struct textlcd_geometry geometries[] = {
	{ 24, 2, 40, TEXTLCD_ROM_A00, 255, 5 },
	{ 20, 4, 20, TEXTLCD_ROM_A02, 255, 5 },
	{ 16, 2, 40, TEXTLCD_ROM_A00, 252, 5, .no_glyphs = true },
	{ 16, 1, 8, TEXTLCD_ROM_A00, 252, 5 },
	{ 10, 3, 0, TEXTLCD_ROM_SED1335, 255, 8 },
	{ 1, 1, 0, TEXTLCD_ROM_A00, 255, 5 },
};

static void check_frame(const struct textlcd_screen *screen, const struct textlcd_frame *frame)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	u8 visible = GENMASK(geometry->cell_width - 1, 0);

	assert(frame->cursor_x < frame->stride && frame->cursor_y < geometry->rows);
	assert(frame->modes.shift < (geometry->line_length ? TEXTLCD_SHIFT_PERIOD : 1));

	for (size_t i = 0; i < textlcd_cell_count(geometry); i++) {
		u8 code = frame->codes[i];

		assert(textlcd_has_code(geometry, code));
		if (textlcd_is_glyph_code(code) && !geometry->no_glyphs)
			assert(frame->glyphs_used & BIT(code % TEXTLCD_GLYPHS));
	}

	for (int glyph = 0; glyph < TEXTLCD_GLYPHS; glyph++)
		for (int row = 0; row < TEXTLCD_GLYPH_ROWS; row++)
			if (screen->glyphs_defined & BIT(glyph))
				assert(frame->glyphs[glyph][row] ==
				       (screen->glyphs[glyph][row] & visible));
}

/* Rendering again must change nothing, or an idle display would be sent something. */
static void check_steady(const struct textlcd_screen *screen, struct textlcd_frame *frame)
{
	size_t count = textlcd_cell_count(screen->geometry);
	struct textlcd_frame before = *frame;
	u8 codes[count];

	memcpy(codes, frame->codes, count);
	textlcd_render(screen, frame);
	assert(!memcmp(codes, frame->codes, count));
	assert(!memcmp(before.glyphs, frame->glyphs, sizeof(frame->glyphs)));
}

static void check_text(const struct textlcd_screen *screen)
{
	u8 text[textlcd_text_size(screen->geometry)];
	size_t length = textlcd_render_text(screen, text), characters = 0;

	for (size_t i = 0; i < length; i++) {
		assert(text[i] == '\n' || (text[i] >= ' ' && text[i] != 0x7f));
		characters += (text[i] & 0xc0) != 0x80;
	}
	assert(characters == screen->geometry->rows * (screen->geometry->columns + 1));
}

static void fuzz(const struct textlcd_geometry *geometry, enum textlcd_encoding encoding,
		 const u8 *data, size_t size)
{
	size_t count = textlcd_cell_count(geometry);
	struct textlcd_screen screen = { .encoding = encoding };
	struct textlcd_terminal writers[2] = { };
	u8 codes[count];
	u32 cells[count];
	struct textlcd_frame frame = { .codes = codes };
	unsigned int writer = 0;

	textlcd_screen_init(&screen, geometry, cells);
	for (size_t i = 0; i < size; i++) {
		if (data[i] == HAND_OVER && i % 2) {
			textlcd_render(&screen, &frame);
			check_frame(&screen, &frame);
			writer = !writer;
		} else {
			textlcd_terminal_write(&writers[writer], &screen, &data[i], 1);
		}
	}
	textlcd_render(&screen, &frame);
	check_frame(&screen, &frame);
	check_steady(&screen, &frame);
	check_text(&screen);

	/* Whatever went before, clearing and writing works. */
	textlcd_terminal_write(&writers[writer], &screen, (const u8 *)"\fA", 2);
	textlcd_render(&screen, &frame);
	for (size_t i = 0; i < count; i++)
		assert(codes[i] == (i ? ' ' : 'A'));
}

int fuzz_one_input(const u8 *data, size_t size)
{
	if (size >= 2)
		fuzz(&geometries[data[0] % ARRAY_SIZE(geometries)], data[1] % 3,
		     data + 2, size - 2);

	return 0;
}
