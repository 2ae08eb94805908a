// SPDX-License-Identifier: GPL-2.0
/* Reading the first frame of a GIF, a row at a time, with giflib. */
#include <gif_lib.h>

#include "../picture/formats.h"

/* A code has at most 12 bits, and some writers put a clear code before each pixel's. */
#define MOST_BYTES_PER_PIXEL	4

struct gif {
	FILE *file;
	const char *name;
	GifFileType *decoder;
	/* The colour that is transparent, or NO_TRANSPARENT_COLOR. */
	int transparent;
	struct image image, opacity;
};

static noreturn void fail_gif(const struct gif *gif, int error)
{
	const char *what = GifErrorString(error) ?: "it cannot be decoded";

	fail_damaged(gif->name, "GIF", feof(gif->file) ? "it ends too soon" : what);
}

static void check_gif(const struct gif *gif, int result)
{
	if (result != GIF_OK)
		fail_gif(gif, gif->decoder->Error);
}

static int on_gif_read(GifFileType *decoder, GifByteType *bytes, int size)
{
	return fread(bytes, 1, size, decoder->UserData);
}

/* Only one kind matters: that which names the transparent colour. */
static void read_extension(struct gif *gif)
{
	GraphicsControlBlock control;
	GifByteType *block;
	int kind;

	check_gif(gif, DGifGetExtension(gif->decoder, &kind, &block));
	if (kind == GRAPHICS_EXT_FUNC_CODE && block &&
	    DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK)
		gif->transparent = control.TransparentColor;
	while (block)
		check_gif(gif, DGifGetExtensionNext(gif->decoder, &block));
}

static void find_first_frame(struct gif *gif)
{
	GifRecordType record;

	for (;;) {
		check_gif(gif, DGifGetRecordType(gif->decoder, &record));
		if (record == IMAGE_DESC_RECORD_TYPE)
			break;
		if (record != EXTENSION_RECORD_TYPE)
			fail_damaged(gif->name, "GIF", "it holds no picture");
		read_extension(gif);
	}
	check_gif(gif, DGifGetImageDesc(gif->decoder));
}

static void read_gif_rows(struct gif *gif, int first, int step)
{
	const GifImageDesc *frame = &gif->decoder->Image;
	const ColorMapObject *palette = frame->ColorMap ?: gif->decoder->SColorMap;

	for (int y = first; y < frame->Height; y += step) {
		uint8_t *opacity = image_row(&gif->opacity, frame->Top + y) + frame->Left;
		uint8_t *pixels = image_row(&gif->image, frame->Top + y) + frame->Left;

		source_allow_row(MOST_BYTES_PER_PIXEL * frame->Width);
		check_gif(gif, DGifGetLine(gif->decoder, pixels, frame->Width));
		for (int x = 0; x < frame->Width; x++) {
			const GifColorType *colour;

			if (pixels[x] == gif->transparent)
				continue;
			if (!palette || pixels[x] >= palette->ColorCount)
				fail_damaged(gif->name, "GIF", "a pixel has no colour");
			colour = &palette->Colors[pixels[x]];
			pixels[x] = luma(colour->Red, colour->Green, colour->Blue);
			opacity[x] = WHITE;
		}
	}
}

struct image gif_load(FILE *file, const char *name)
{
	struct gif gif = { .file = file, .name = name, .transparent = NO_TRANSPARENT_COLOR };
	unsigned int width, height;
	const GifImageDesc *frame;
	int error;

	gif.decoder = DGifOpen(file, on_gif_read, &error);
	if (!gif.decoder)
		fail_gif(&gif, error);
	find_first_frame(&gif);

	/* The frame lies on a transparent screen, which some writers make too small. */
	frame = &gif.decoder->Image;
	image_check_size(name, frame->Width, frame->Height);
	width = MAX(gif.decoder->SWidth, frame->Left + frame->Width);
	height = MAX(gif.decoder->SHeight, frame->Top + frame->Height);
	image_check_size(name, width, height);
	gif.image = image_new(width, height);
	gif.opacity = image_new(width, height);

	if (frame->Interlace) {
		read_gif_rows(&gif, 0, 8);
		for (int step = 8; step > 1; step /= 2)
			read_gif_rows(&gif, step / 2, step);
	} else {
		read_gif_rows(&gif, 0, 1);
	}

	DGifCloseFile(gif.decoder, &error);
	image_flatten(&gif.image, &gif.opacity);
	return gif.image;
}
