// SPDX-License-Identifier: GPL-2.0
/* Reading JPEG. */
#include <stdio.h>
#include <jpeglib.h>
#include <jerror.h>

#include "formats.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
/* A progressive file is held whole, and each scan, of only a few bytes, passes over all of it. */
#define MAX_SCANS	100
/* Before it is reduced. Phones take up to 200. */
#define MAX_STORED_MEGAPIXELS	250

enum { CYAN, MAGENTA, YELLOW, KEY, INKS };

struct photograph {
	const char *name;
	/* EXIF's, or 0 while none has been found. */
	unsigned int orientation;
};

static const char *name_of(j_common_ptr jpeg)
{
	return ((const struct photograph *)jpeg->client_data)->name;
}

static void on_error(j_common_ptr jpeg)
{
	const char *name = name_of(jpeg);
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		fail_memory(name);
	if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JERR_INPUT_EMPTY)
		fail_damaged(name, "JPEG", "it ends too soon");
	jpeg->err->format_message(jpeg, message);
	fail_damaged(name, "JPEG", message);
}

/* libjpeg only warns of lost data, and fills in grey. It also warns of some cameras' habits. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_NOT_SEQUENTIAL &&
	    code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		fail_damaged(name_of(jpeg), "JPEG", "it has too many scans");
}

/* At the end of the file, libjpeg's source warns, and on_message() ends the program. */
static uint8_t next_jpeg_byte(j_decompress_ptr jpeg)
{
	if (!jpeg->src->bytes_in_buffer)
		jpeg->src->fill_input_buffer(jpeg);
	jpeg->src->bytes_in_buffer--;
	return *jpeg->src->next_input_byte++;
}

/* jpeg_save_markers() would keep every segment, in a list that it walks for each new one. */
static boolean on_exif_segment(j_decompress_ptr jpeg)
{
	struct photograph *photograph = jpeg->client_data;
	static uint8_t segment[UINT16_MAX];
	int size = next_jpeg_byte(jpeg) << 8;

	/* The length counts its own two bytes. */
	size = size + next_jpeg_byte(jpeg) - 2;
	for (int i = 0; i < size; i++)
		segment[i] = next_jpeg_byte(jpeg);
	if (size > 0 && !photograph->orientation)
		photograph->orientation = exif_orientation(segment, size);
	return TRUE;
}

/* Such files follow Adobe, and store the light that each ink leaves. */
static uint8_t inks_to_grey(const JSAMPLE *inks)
{
	return luma(inks[CYAN], inks[MAGENTA], inks[YELLOW]) * inks[KEY] / WHITE;
}

static struct image read_pixels(struct jpeg_decompress_struct *jpeg)
{
	struct image image = image_new(jpeg->output_width, jpeg->output_height);
	JSAMPROW inks = jpeg->output_components == INKS ? allocate(image.width, INKS) : NULL;

	for (unsigned int y = 0; y < image.height; y++) {
		JSAMPROW pixels = image_row(&image, y);

		jpeg_read_scanlines(jpeg, inks ? &inks : &pixels, 1);
		for (unsigned int x = 0; inks && x < image.width; x++)
			pixels[x] = inks_to_grey(inks + x * INKS);
	}
	return image;
}

struct image jpeg_load(FILE *file, const char *name, unsigned int enough)
{
	struct photograph photograph = { .name = name };
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = &photograph };
	struct jpeg_error_mgr errors;
	unsigned int longest;
	struct image image;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.mem->max_memory_to_use = MAX_MEMORY;

	jpeg_stdio_src(&jpeg, file);
	jpeg_set_marker_processor(&jpeg, EXIF_MARKER, on_exif_segment);
	jpeg_read_header(&jpeg, TRUE);
	if ((uint64_t)jpeg.image_width * jpeg.image_height > MAX_STORED_MEGAPIXELS * 1000000)
		fail("%s: the picture has more than %u million pixels\nSave a smaller copy.", name,
		     MAX_STORED_MEGAPIXELS);
	if (jpeg.num_components != INKS)
		jpeg.out_color_space = JCS_GRAYSCALE;

	/* Decoding at as little as an eighth of the size saves most of the time. */
	longest = MAX(jpeg.image_width, jpeg.image_height);
	jpeg.scale_num = 1;
	jpeg.scale_denom = 8;
	while (jpeg.scale_denom > 1 && longest / jpeg.scale_denom < enough)
		jpeg.scale_denom /= 2;
	jpeg_calc_output_dimensions(&jpeg);
	image_check_size(name, jpeg.output_width, jpeg.output_height);

	jpeg_start_decompress(&jpeg);
	image = read_pixels(&jpeg);
	image = image_upright(&image, photograph.orientation);
	jpeg_destroy_decompress(&jpeg);
	return image;
}
