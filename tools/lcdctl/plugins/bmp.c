// SPDX-License-Identifier: GPL-2.0
/* Reading BMP with GdkPixbuf, which knows its run-length and bit-field forms too. */
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "../picture/formats.h"

/* Offsets in the file. The oldest header, OS/2's, has narrower fields and no compression. */
#define BMP_PIXELS_START	10
#define BMP_HEADER_SIZE		14
#define BMP_OS2_DEPTH		24
#define BMP_DEPTH		28
#define BMP_COMPRESSION		30
#define BMP_PIXELS_SIZE		34
#define BMP_FIELDS_END		38
#define BMP_OS2_HEADER		12

enum { BMP_RLE8 = 1, BMP_RLE4 };

/* GdkPixbuf holds up to four bytes for each pixel, and we hold two. */
#define BYTES_PER_PIXEL		6

struct bmp {
	const char *name;
	uint8_t header[BMP_FIELDS_END];
	/* The length that the file must have; 0 until the header has been decoded. */
	uint64_t length;
};

static uint32_t bmp_field(const struct bmp *bmp, unsigned int offset, unsigned int size)
{
	uint32_t number = 0;

	while (size--)
		number = number << 8 | bmp->header[offset + size];
	return number;
}

/* GdkPixbuf does not notice a file that ends within its pixels. */
static uint64_t bmp_length(const struct bmp *bmp, uint64_t width, uint64_t height)
{
	bool is_os2 = bmp_field(bmp, BMP_HEADER_SIZE, 4) == BMP_OS2_HEADER;
	uint32_t depth = bmp_field(bmp, is_os2 ? BMP_OS2_DEPTH : BMP_DEPTH, 2);
	uint32_t compression = is_os2 ? 0 : bmp_field(bmp, BMP_COMPRESSION, 4);
	uint64_t start = bmp_field(bmp, BMP_PIXELS_START, 4);

	if (compression == BMP_RLE8 || compression == BMP_RLE4)
		return start + bmp_field(bmp, BMP_PIXELS_SIZE, 4);
	return start + howmany(width * depth, 32) * 4 * height;
}

/* This comes before any memory is taken for the pixels. */
static void on_bmp_size(GdkPixbufLoader *loader, int width, int height, struct bmp *bmp)
{
	(void)loader;
	image_check_size(bmp->name, width, height);
	if ((uint64_t)width * height * BYTES_PER_PIXEL > MAX_MEMORY)
		fail_memory(bmp->name);
	bmp->length = bmp_length(bmp, width, height);
}

static struct image pixbuf_to_image(const GdkPixbuf *pixbuf)
{
	struct image image = image_new(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
	struct image opacity = image_new(image.width, image.height);
	bool has_alpha = gdk_pixbuf_get_has_alpha(pixbuf);

	for (unsigned int y = 0; y < image.height; y++) {
		const uint8_t *pixel = gdk_pixbuf_read_pixels(pixbuf) +
				       (size_t)y * gdk_pixbuf_get_rowstride(pixbuf);

		for (unsigned int x = 0; x < image.width; x++) {
			image_row(&image, y)[x] = luma(pixel[RED], pixel[GREEN], pixel[BLUE]);
			image_row(&opacity, y)[x] = has_alpha ? pixel[ALPHA] : WHITE;
			pixel += has_alpha ? ALPHA + 1 : ALPHA;
		}
	}
	image_flatten(&image, &opacity);
	return image;
}

struct image bmp_load(FILE *file, const char *name)
{
	struct bmp bmp = { .name = name };
	GdkPixbufLoader *loader;
	GError *error = NULL;
	uint8_t bytes[BUFSIZ];
	struct image image;
	size_t size, total;

	loader = gdk_pixbuf_loader_new_with_type("bmp", &error);
	if (!loader)
		fail("%s: %s\nInstall GdkPixbuf's loader for BMP.", name, error->message);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_bmp_size), &bmp);

	total = fread(bmp.header, 1, sizeof(bmp.header), file);
	gdk_pixbuf_loader_write(loader, bmp.header, total, &error);
	for (; !error && (size = fread(bytes, 1, sizeof(bytes), file)); total += size)
		gdk_pixbuf_loader_write(loader, bytes, size, &error);

	if (!error && (!bmp.length || total < bmp.length))
		fail_damaged(name, "BMP", "it ends too soon");
	if (error || !gdk_pixbuf_loader_close(loader, &error))
		fail_damaged(name, "BMP", error->message);

	image = pixbuf_to_image(gdk_pixbuf_loader_get_pixbuf(loader));
	g_object_unref(loader);
	return image;
}
