// SPDX-License-Identifier: GPL-2.0
/* The text layer as a character display, /dev/lcdN. */

#include <linux/err.h>
#include <linux/string.h>

#include <monolcd/textlcd.h>

#include "sed1335_drv.h"
#include "sed1335_opcodes.h"

static_assert(TEXTLCD_GLYPHS == SED1335_MIN_GLYPHS && TEXTLCD_MAX_GLYPHS == SED1335_MAX_GLYPHS);
static_assert(TEXTLCD_GLYPH_ROWS == SED1335_CELL_SIZE);

static u8 sed1335_text_chip_code(u8 code)
{
	if (code < 2 * TEXTLCD_GLYPHS)
		return SED1335_FIRST_GLYPH_CODE + code % TEXTLCD_GLYPHS;

	return code;
}

static void sed1335_text_copy_frame(struct sed1335_display *display,
				    const struct textlcd_frame *frame)
{
	const struct sed1335_config *config = &display->chip.config;
	struct sed1335_text_ram *text = &display->text;
	bool visible = frame->modes.display;
	unsigned int x, y, glyph;

	for (y = 0; y < config->height / SED1335_CELL_SIZE; y++) {
		const u8 *codes = frame->codes + y * frame->stride;
		u8 *row = text->wanted + y * config->columns;

		for (x = 0; x < config->width / SED1335_CELL_SIZE; x++)
			row[x] = visible ? sed1335_text_chip_code(codes[x]) : ' ';
	}

	for (glyph = 0; glyph < TEXTLCD_MAX_GLYPHS; glyph++)
		if (frame->glyphs_used & BIT_ULL(glyph))
			memcpy(text->wanted + text->glyphs + glyph * SED1335_CELL_SIZE,
			       frame->glyphs[glyph], SED1335_CELL_SIZE);

	text->cursor.cell = frame->cursor_y * config->columns + frame->cursor_x;
	text->cursor.underline = visible && frame->modes.cursor;
	text->cursor.blink = visible && frame->modes.blink;
}

static int sed1335_text_flush(struct textlcd *lcd, const struct textlcd_frame *frame,
			      enum textlcd_flush how)
{
	struct sed1335_display *display = textlcd_priv(lcd);

	mutex_lock(&display->lock);
	sed1335_text_copy_frame(display, frame);
	display->text_opened = true;
	mutex_unlock(&display->lock);

	/* The display itself knows when the chip must be restored. */
	return sed1335_display_flush(display);
}

static int sed1335_text_activate(struct textlcd *lcd)
{
	struct sed1335_display *display = textlcd_priv(lcd);

	/* Nothing else looks at it before the first flush. */
	return sed1335_text_ram_allocate(&display->text);
}

static const struct textlcd_ops text_ops = {
	.flush = sed1335_text_flush,
	.activate = sed1335_text_activate,
};

int sed1335_text_register(struct sed1335_display *display)
{
	unsigned int glyphs = (display->text.size - display->text.glyphs) / SED1335_CELL_SIZE;
	const struct textlcd_config config = {
		.geometry = {
			.columns = display->chip.config.width / SED1335_CELL_SIZE,
			.rows = display->chip.config.height / SED1335_CELL_SIZE,
			.rom = TEXTLCD_ROM_SED1335,
			.cell_width = SED1335_CELL_SIZE,
			.extra_glyphs = glyphs - TEXTLCD_GLYPHS,
		},
		.ops = &text_ops,
		.priv = display,
		.rank = TEXTLCD_RANK_NEVER,
		.own_backlight = true,
		.heal = &display->heal,
	};

	if (!display->text.size) {
		dev_info(display->chip.dev, "no room for a text layer at this size\n");
		return 0;
	}

	return PTR_ERR_OR_ZERO(devm_textlcd_register(display->chip.dev, &config));
}
