// SPDX-License-Identifier: GPL-2.0
/* Two writers send anything to one screen, and every frame must be fit for a driver. */

#include "../../drivers/auxdisplay/textlcd/tests/pure.c"

/* Among the bytes, this one hands over to the other writer, after a flush. */
#define HAND_OVER	0xff
/* This one closes the writer's file, and chooses the next kind of overflow. */
#define REOPEN		0xfe

static const struct textlcd_geometry geometries[] = {
	{ 24, 2, 40, TEXTLCD_ROM_A00, 255, 5 },
	{ 20, 4, 20, TEXTLCD_ROM_A02, 255, 5 },
	{ 16, 2, 40, TEXTLCD_ROM_A00, 252, 5, .no_glyphs = true },
	{ 16, 1, 8, TEXTLCD_ROM_A00, 252, 5 },
	{ 10, 3, 0, TEXTLCD_ROM_SED1335, 255, 8 },
	{ 16, 2, 40, TEXTLCD_ROM_CYRILLIC, 255, 5 },
	{ 8, 2, 40, TEXTLCD_ROM_EUROPEAN, 255, 5 },
	{ 40, 3, 0, TEXTLCD_ROM_SED1335, 255, 8, .extra_glyphs = 56 },
	{ TEXTLCD_MAX_COLUMNS, 1, 0, TEXTLCD_ROM_A00, 255, 5 },
	{ 1, 1, 0, TEXTLCD_ROM_A00, 255, 5 },
};

static bool is_extra_glyph(const struct textlcd_geometry *geometry,
			   const struct textlcd_frame *frame, u8 code)
{
	for (int glyph = TEXTLCD_GLYPHS; glyph < TEXTLCD_GLYPHS + geometry->extra_glyphs; glyph++)
		if (code == textlcd_glyph_code(glyph))
			return frame->glyphs_used & BIT_ULL(glyph);

	return false;
}

static void check_frame(const struct textlcd_screen *screen, const struct textlcd_frame *frame)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	u8 visible = GENMASK(geometry->cell_width - 1, 0);

	assert(frame->cursor_x < frame->stride && frame->cursor_y < geometry->rows);
	assert(frame->modes.shift < (geometry->line_length ? TEXTLCD_SHIFT_PERIOD : 1));

	for (size_t i = 0; i < textlcd_cell_count(geometry); i++) {
		u8 code = frame->codes[i];

		assert(textlcd_has_code(geometry, code) || is_extra_glyph(geometry, frame, code));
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

/* A tail has an end within its limit, and only a field or a marquee has one. */
static void check_tails(const struct textlcd_screen *screen)
{
	bool marquee = screen->overflow == TEXTLCD_OVERFLOW_MARQUEE;
	unsigned int columns = screen->geometry->columns;

	for (unsigned int y = 0; y < screen->geometry->rows; y++) {
		const struct textlcd_tail *tail = &screen->tails[y];

		assert(tail->x + tail->width <= columns && (tail->width || !tail->x));
		for (unsigned int i = 0; tail->cells[i]; i++)
			assert((marquee || tail->width) &&
			       (tail->width ?: columns) + i < TEXTLCD_MAX_LINE);
	}
	assert(screen->x <= TEXTLCD_FAR_AWAY && screen->y <= TEXTLCD_FAR_AWAY);
}

static void flush(const struct textlcd_screen *screen, struct textlcd_marquee *marquee,
		  struct textlcd_frame *frame, unsigned int steps)
{
	const struct textlcd_screen *view = textlcd_marquee_view(marquee, screen, false);

	while (marquee->running && steps--)
		view = textlcd_marquee_view(marquee, screen, true);
	textlcd_render(view, frame);
	check_frame(view, frame);
	check_tails(screen);
}

static void fuzz(const struct textlcd_geometry *geometry, enum textlcd_encoding encoding,
		 enum textlcd_overflow overflow, const u8 *data, size_t size)
{
	size_t count = textlcd_cell_count(geometry);
	struct textlcd_screen screen = { .encoding = encoding, .overflow = overflow };
	struct textlcd_terminal writers[2] = { };
	u8 codes[count];
	u32 cells[count], view[count];
	struct textlcd_tail tails[geometry->rows];
	char missing[16];
	struct textlcd_marquee marquee = { .view.cells = view };
	struct textlcd_frame frame = { .codes = codes };
	unsigned int writer = 0;

	textlcd_screen_init(&screen, geometry, cells);
	screen.tails = memset(tails, 0, sizeof(tails));
	for (size_t i = 0; i < size; i++) {
		if (data[i] == HAND_OVER && i % 2) {
			flush(&screen, &marquee, &frame, i % 16);
			writer = !writer;
		} else if (data[i] == REOPEN && i % 2) {
			textlcd_terminal_close(&writers[writer], &screen);
			writers[writer] = (struct textlcd_terminal) { };
			textlcd_screen_set_overflow(&screen, (screen.overflow + 1) % 3);
		} else {
			textlcd_terminal_write(&writers[writer], &screen, &data[i], 1);
		}
	}
	flush(&screen, &marquee, &frame, size);
	textlcd_render(&screen, &frame);
	check_frame(&screen, &frame);
	check_steady(&screen, &frame);
	check_text(&screen);
	textlcd_render_missing(&screen, missing, sizeof(missing));

	/* Whatever went before, clearing and writing works. */
	textlcd_terminal_write(&writers[writer], &screen, (const u8 *)"\fA", 2);
	flush(&screen, &marquee, &frame, MAX_MISSED);
	for (size_t i = 0; i < count; i++)
		assert(codes[i] == (i ? ' ' : 'A'));
	assert(!marquee.running);
}

int fuzz_one_input(const u8 *data, size_t size)
{
	if (size >= 2)
		fuzz(&geometries[data[0] % ARRAY_SIZE(geometries)], data[1] % 3, data[1] / 3 % 3,
		     data + 2, size - 2);

	return 0;
}
