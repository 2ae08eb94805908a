// SPDX-License-Identifier: GPL-2.0
/* Reading and writing PNG, a row at a time, so that a pixel needs only a byte. */
#include <errno.h>
#include <png.h>
#include <string.h>

#include "formats.h"

/* Four samples of 16 bits, and room for an encoder that makes them larger. */
#define MOST_BYTES_PER_PIXEL	10
/* A row may have a block and a chunk of its own. */
#define MOST_ROW_OVERHEAD	512

/* Where the pixels of one pass go. */
struct pass {
	unsigned int left, top, x_step, y_step;
};

static void on_error(png_structp png, png_const_charp message)
{
	if (feof((FILE *)png_get_io_ptr(png)))
		message = "it ends too soon";
	fail_damaged(png_get_error_ptr(png), "PNG", message);
}

/* None is about the pixels. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static void read_pass(png_structp png, struct image *image, struct image *opacity,
		      struct pass pass, uint8_t *row)
{
	/* A pass that has no columns has no rows in the file either. */
	if (pass.left >= image->width)
		return;

	for (unsigned int y = pass.top; y < image->height; y += pass.y_step) {
		const uint8_t *pixel = row;

		source_allow_row(image->width * MOST_BYTES_PER_PIXEL + MOST_ROW_OVERHEAD);
		png_read_row(png, row, NULL);
		for (unsigned int x = pass.left; x < image->width; x += pass.x_step) {
			image_row(image, y)[x] = luma(pixel[RED], pixel[GREEN], pixel[BLUE]);
			if (opacity->pixels)
				image_row(opacity, y)[x] = pixel[ALPHA];
			pixel += opacity->pixels ? ALPHA + 1 : ALPHA;
		}
	}
}

static struct pass adam7_pass(int number)
{
	return (struct pass){
		PNG_PASS_START_COL(number), PNG_PASS_START_ROW(number),
		PNG_PASS_COL_OFFSET(number), PNG_PASS_ROW_OFFSET(number),
	};
}

struct image png_load(FILE *file, const char *name)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)name, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);
	struct image image, opacity = {};
	uint8_t *row;

	if (!info)
		fail("out of memory");
	png_init_io(png, file);
	/* Comments and colour profiles are of no use here, and may unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	image_check_size(name, png_get_image_width(png, info), png_get_image_height(png, info));
	image = image_new(png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);
	row = allocate(png_get_rowbytes(png, info), 1);
	if (png_get_channels(png, info) > ALPHA)
		opacity = image_new(image.width, image.height);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, &image, &opacity, (struct pass){ 0, 0, 1, 1 }, row);
	else
		for (int number = 0; number < PNG_INTERLACE_ADAM7_PASSES; number++)
			read_pass(png, &image, &opacity, adam7_pass(number), row);

	png_destroy_read_struct(&png, &info, NULL);
	if (opacity.pixels)
		image_flatten(&image, &opacity);
	return image;
}

static noreturn void fail_to_save(const char *path)
{
	fail("%s: %s\nGive --output a file that you can write.", path, strerror(errno));
}

static void on_write_error(png_structp png, png_const_charp message)
{
	(void)message;
	fail_to_save(png_get_error_ptr(png));
}

void png_save(const struct image *image, const char *path)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, (void *)path,
						  on_write_error, on_warning);
	png_infop info = png_create_info_struct(png);
	uint8_t *row = allocate(image->width, 1);
	FILE *file;

	if (!info)
		fail("out of memory");
	file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	if (!file)
		fail_to_save(path);

	png_init_io(png, file);
	png_set_IHDR(png, info, image->width, image->height, 1, PNG_COLOR_TYPE_GRAY,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_write_info(png, info);
	png_set_packing(png);
	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++)
			row[x] = is_white(image_row(image, y)[x]);
		png_write_row(png, row);
	}
	png_write_end(png, info);
	png_destroy_write_struct(&png, &info);
	if (file == stdout ? fflush(file) : fclose(file))
		fail_to_save(path);
}
