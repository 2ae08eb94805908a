// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "live_picture.h"

/* In pixels: the frame, the clear glass inside it, and the desk between displays. */
#define BEZEL	10
#define MARGIN	10
#define BORDER	(BEZEL + MARGIN)
#define SPACING	16

/* Each kind of glass has three colours, in this order. */
enum shade { CLEAR, IDLE, DRIVEN, SHADES };

enum colour {
	DESK,
	FRAME,
	PANEL_LIT,
	PANEL_DARK = PANEL_LIT + SHADES,
	TEXT_LIT = PANEL_DARK + SHADES,
	TEXT_DARK = TEXT_LIT + SHADES,
};

static const uint8_t palette[][3] = {
	[DESK] = { 0xf2, 0xf2, 0xee },
	[FRAME] = { 0x26, 0x28, 0x2b },
	[PANEL_LIT] = { 0xd4, 0xdc, 0xd8 }, { 0xd4, 0xdc, 0xd8 }, { 0x1b, 0x26, 0x45 },
	[PANEL_DARK] = { 0x74, 0x7c, 0x7a }, { 0x74, 0x7c, 0x7a }, { 0x14, 0x1a, 0x2c },
	[TEXT_LIT] = { 0xb2, 0xcc, 0x48 }, { 0xa4, 0xbe, 0x40 }, { 0x1c, 0x2c, 0x14 },
	[TEXT_DARK] = { 0x62, 0x6e, 0x48 }, { 0x5a, 0x66, 0x42 }, { 0x14, 0x1e, 0x10 },
};

struct canvas {
	int width, height;
	uint8_t *pixels;
};

static struct canvas new_canvas(int width, int height)
{
	struct canvas canvas = { width, height, calloc(height, width) };

	if (!canvas.pixels)
		err(EXIT_FAILURE, "canvas");
	return canvas;
}

static void fill(struct canvas *canvas, int left, int top, int width, int height, int colour)
{
	for (int y = top; y < top + height; y++)
		memset(canvas->pixels + y * canvas->width + left, colour, width);
}

static int scale_of(const struct live_glass *glass)
{
	return glass->cell_width ? 3 : 2;
}

static int framed_width(const struct live_glass *glass)
{
	return glass->width * scale_of(glass) + 2 * BORDER;
}

static int framed_height(const struct live_glass *glass)
{
	return glass->height * scale_of(glass) + 2 * BORDER;
}

static enum shade shade_at(const struct live_glass *glass, int x, int y)
{
	if (glass->dots[y * ((glass->width + 7) / 8) + x / 8] & (0x80 >> x % 8))
		return DRIVEN;
	if (glass->cell_width && (x + 1) % glass->cell_width && (y + 1) % glass->cell_height)
		return IDLE;
	return CLEAR;
}

static void paint(struct canvas *canvas, const struct live_glass *glass, int left, int top)
{
	static const enum colour colours[2][2] = {
		{ PANEL_DARK, PANEL_LIT }, { TEXT_DARK, TEXT_LIT }
	};
	int colour = colours[glass->cell_width > 0][glass->lit];
	int width = framed_width(glass), height = framed_height(glass), scale = scale_of(glass);

	fill(canvas, left, top, width, height, FRAME);
	fill(canvas, left + BEZEL, top + BEZEL, width - 2 * BEZEL, height - 2 * BEZEL, colour);
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++) {
			enum shade shade = shade_at(glass, x, y);

			if (shade != CLEAR)
				fill(canvas, left + BORDER + x * scale, top + BORDER + y * scale,
				     scale, scale, colour + shade);
		}
	}
}

static struct canvas paint_alone(const struct live_glass *glass)
{
	struct canvas canvas = new_canvas(framed_width(glass), framed_height(glass));

	paint(&canvas, glass, 0, 0);
	return canvas;
}

static void save_and_free(struct canvas canvas, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = canvas.width,
		.height = canvas.height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = ARRAY_SIZE(palette),
	};

	if (!png_image_write_to_file(&image, path, 0, canvas.pixels, 0, palette))
		errx(EXIT_FAILURE, "%s: %s", path, image.message);
	free(canvas.pixels);
}

void live_picture_save(const struct live_glass *glass, const char *path)
{
	save_and_free(paint_alone(glass), path);
}

/* The panel is on the left, and the character modules are centred on its right. */
void live_picture_save_all(const char *path)
{
	struct live_glass sed, ks, axe;
	int left, width, height, top;
	struct canvas canvas;

	live_glass_read(LIVE_SED, &sed);
	live_glass_read(LIVE_KS, &ks);
	live_glass_read(LIVE_AXE, &axe);
	left = framed_width(&sed) + 2 * SPACING;
	width = MAX(framed_width(&ks), framed_width(&axe));
	height = framed_height(&ks) + 4 * SPACING + framed_height(&axe);

	canvas = new_canvas(left + width + SPACING, MAX(framed_height(&sed), height) + 2 * SPACING);
	top = (canvas.height - height) / 2;
	paint(&canvas, &sed, SPACING, (canvas.height - framed_height(&sed)) / 2);
	paint(&canvas, &ks, left + (width - framed_width(&ks)) / 2, top);
	paint(&canvas, &axe, left + (width - framed_width(&axe)) / 2,
	      top + height - framed_height(&axe));
	save_and_free(canvas, path);
}

bool live_picture_is(const struct live_glass *glass, const char *path)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct canvas canvas = paint_alone(glass);
	struct canvas saved = new_canvas(canvas.width, canvas.height);
	uint8_t colours[256][3];
	bool same;

	same = png_image_begin_read_from_file(&image, path) && image.width == canvas.width &&
	       image.height == canvas.height;
	image.format = PNG_FORMAT_RGB_COLORMAP;
	same = same && png_image_finish_read(&image, NULL, saved.pixels, 0, colours);
	for (int i = 0; same && i < canvas.width * canvas.height; i++)
		same = !memcmp(colours[saved.pixels[i]], palette[canvas.pixels[i]], 3);

	png_image_free(&image);
	free(saved.pixels);
	free(canvas.pixels);
	return same;
}
