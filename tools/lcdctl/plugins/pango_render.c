// SPDX-License-Identifier: GPL-2.0
/* Drawing Pango's glyphs and rectangles in one bit. */
#include <pango/pangofc-font.h>

#include "../picture/formats.h"
#include "pango.h"

static bool is_on_dark(PangoRenderer *renderer)
{
	const PangoColor *colour = pango_renderer_get_color(renderer, PANGO_RENDER_PART_BACKGROUND);

	return colour && !is_white(luma(colour->red >> 8, colour->green >> 8, colour->blue >> 8));
}

/* A font that has no bold of its own is struck again, this many dots to the right. */
static int bold_dots(PangoFont *font)
{
	FcBool embolden = FcFalse;

	FcPatternGetBool(pango_fc_font_get_pattern(PANGO_FC_FONT(font)), FC_EMBOLDEN, 0, &embolden);
	return embolden ? MAX(PANGO_PIXELS(size_of_font(font)) / (2 * UNIFONT_SIZE), 1) : 0;
}

static void draw_glyphs(PangoRenderer *renderer, PangoFont *font, PangoGlyphString *glyphs, int x,
			int y)
{
	struct image *ink = &((struct renderer *)renderer)->ink;
	FT_Bitmap bitmap = {
		.rows = ink->height, .width = ink->width, .pitch = ink->width,
		.buffer = ink->pixels, .num_grays = WHITE + 1, .pixel_mode = FT_PIXEL_MODE_GRAY,
	};

	/* Pango can only add ink, so to take it away, draw on the negative. */
	if (is_on_dark(renderer))
		image_invert(ink);
	for (int shift = bold_dots(font); shift >= 0; shift--)
		pango_ft2_render(&bitmap, font, glyphs, PANGO_PIXELS(x) + shift, PANGO_PIXELS(y));
	if (is_on_dark(renderer))
		image_invert(ink);
}

/* A background, or a line under, over or through the text. */
static void draw_rectangle(PangoRenderer *renderer, PangoRenderPart part, int x, int y, int width,
			   int height)
{
	struct image *ink = &((struct renderer *)renderer)->ink;
	bool inked = is_on_dark(renderer) == (part == PANGO_RENDER_PART_BACKGROUND);
	int bottom = MIN(PANGO_PIXELS(y) + MAX(PANGO_PIXELS(height), 1), (int)ink->height);
	int right = MIN(PANGO_PIXELS(x + width), (int)ink->width);

	for (int row = MAX(PANGO_PIXELS(y), 0); row < bottom; row++)
		for (int column = MAX(PANGO_PIXELS(x), 0); column < right; column++)
			image_row(ink, row)[column] = inked ? WHITE : BLACK;
}

static void renderer_class_init(void *class, void *data)
{
	(void)data;
	PANGO_RENDERER_CLASS(class)->draw_glyphs = draw_glyphs;
	PANGO_RENDERER_CLASS(class)->draw_rectangle = draw_rectangle;
}

struct renderer *renderer_new(unsigned int width, unsigned int height)
{
	GType type = g_type_register_static_simple(PANGO_TYPE_RENDERER, "LcdctlRenderer",
						   sizeof(PangoRendererClass), renderer_class_init,
						   sizeof(struct renderer), NULL, 0);
	struct renderer *renderer = g_object_new(type, NULL);

	renderer->ink = image_new(width, height);
	return renderer;
}
