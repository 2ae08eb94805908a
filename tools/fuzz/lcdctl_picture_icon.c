// SPDX-License-Identifier: GPL-2.0
/*
 * The readers of XBM, GIF and BMP stay in bounds. The first byte of the input chooses the
 * format. Each gets a sound start, since few inputs would otherwise reach the pixels.
 *
 * Libraries: libgif gdk-pixbuf-2.0
 */
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gif_lib.h>

/* A refusal leaves these open, so the next run closes them. */
static void *last_decoder, *last_loader;

#define DGifOpen(...)		(last_decoder = DGifOpen(__VA_ARGS__))
#define DGifCloseFile(...)	(last_decoder = NULL, DGifCloseFile(__VA_ARGS__))
#define gdk_pixbuf_loader_new_with_type(...) \
	(last_loader = gdk_pixbuf_loader_new_with_type(__VA_ARGS__))
#define g_object_unref(loader)	(last_loader = NULL, g_object_unref(loader))

#include "../lcdctl/picture/image.c"
#include "../lcdctl/picture/xbm.c"
#include "../lcdctl/plugins/bmp.c"
#include "../lcdctl/plugins/gif.c"
#include "lcdctl.h"

void source_allow_row(size_t bytes)
{
}

static void close_last(FILE *file)
{
	GdkPixbufLoader *loader = last_loader;
	GifFileType *decoder = last_decoder;

	if (decoder)
		DGifCloseFile(decoder, NULL);
	if (loader) {
		gdk_pixbuf_loader_close(loader, NULL);
		g_object_unref(loader);
	}
	if (file)
		fclose(file);
}

static void start_xbm(FILE *file, const uint8_t *choices)
{
	if (choices[0] % 4)
		fprintf(file, "#define a_width %u\n#define a_height %u\n%s", choices[1] % 20,
			choices[2] % 4, choices[0] & 4 ? "{" : "");
}

static void start_gif(FILE *file, const uint8_t *choices)
{
	/* The screen's size and a palette of two colours; then a frame's place and size. */
	const uint8_t screen[13] = { choices[1] % 4, 0, choices[2] % 4, 0, 0x80, [10] = 255 };
	const uint8_t frame[] = {
		',', choices[1] / 64, 0, choices[2] / 64, 0, choices[1] / 4 % 4, 0,
		choices[2] / 4 % 16, 0, choices[0] & 0xc1,
	};

	fputs("GIF89a", file);
	fwrite(screen, 1, sizeof(screen), file);
	if (choices[0] & 2)
		fwrite("!\xf9\4\1\0\0\1", 1, 8, file);
	fwrite(frame, 1, sizeof(frame), file);
}

/* The size stays small: a refusal from within GdkPixbuf's signal could not be undone. */
static void start_bmp(FILE *file, const uint8_t *choices)
{
	static const uint8_t depths[] = { 1, 4, 8, 16, 24, 32, 4, 8 };
	uint8_t depth = depths[choices[0] % 8];
	const uint8_t header[54] = {
		'B', 'M', [10] = 62, [14] = 40, [18] = choices[1] % 8, [22] = choices[2] % 4,
		[26] = 1, [28] = depth, [30] = choices[0] / 8 % 4, [34] = choices[1] / 8, [46] = 2,
	};

	fwrite(header, 1, sizeof(header), file);
}

static void check(const uint8_t *data, size_t size)
{
	static const struct {
		void (*start)(FILE *file, const uint8_t *choices);
		struct image (*load)(FILE *file, const char *name);
	} formats[] = { { start_xbm, xbm_load }, { start_gif, gif_load }, { start_bmp, bmp_load } };
	static FILE *file;
	struct image image;

	if (size < 4)
		return;
	close_last(file);
	file = fmemopen(NULL, size + 256, "w+");
	formats[data[0] % ARRAY_SIZE(formats)].start(file, data + 1);
	fwrite(data + 4, 1, size - 4, file);
	rewind(file);

	image = formats[data[0] % ARRAY_SIZE(formats)].load(file, "");
	assert(!image.pixels || (image.width && image.height));
}
