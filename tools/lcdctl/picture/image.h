/* SPDX-License-Identifier: GPL-2.0 */
/* Grey pictures: reading them, and making them fit a panel. */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include <stdint.h>

#include "../lcdctl.h"

#define BLACK	0
#define WHITE	255

#define MAX_MEGAPIXELS	100
#define MAX_PIXELS	(MAX_MEGAPIXELS * 1000000UL)

struct image {
	unsigned int width, height;
	/* Row after row, from BLACK to WHITE. */
	uint8_t *pixels;
	/* The shade that belongs round it. */
	uint8_t paper;
};

static inline size_t image_area(const struct image *image)
{
	return (size_t)image->width * image->height;
}

static inline uint8_t *image_row(const struct image *image, unsigned int y)
{
	return image->pixels + (size_t)y * image->width;
}

/* Whether a shade is nearer to white than to black. */
static inline bool is_white(int shade)
{
	return shade > WHITE / 2;
}

/* All black, on white paper. Its memory is not touched until it is drawn on. */
struct image image_new(unsigned int width, unsigned int height);
/* Fail unless the size that the file @name gives is a sane one. */
void image_check_size(const char *name, unsigned long width, unsigned long height);

/*
 * A picture file, or standard input for "-". It may come at a smaller size, with
 * its longer side no shorter than @enough.
 */
struct image image_load(const char *path, unsigned int enough);

/* Lay it on paper against which it can be seen. WHITE in @opacity hides the paper. */
void image_flatten(struct image *image, const struct image *opacity);
/* Turned and mirrored as an EXIF orientation asks. */
struct image image_upright(const struct image *image, unsigned int orientation);
/* As large as fits in @width by @height, in the same proportions. */
struct image image_scale(const struct image *image, unsigned int width, unsigned int height);
/*
 * The same for a black-and-white picture, by a whole number. Returns false, and
 * changes nothing, if it has greys or too much detail.
 */
bool image_scale_squares(struct image *image, unsigned int width, unsigned int height);
/* In the middle of its paper, of @width by @height, cropped if need be. */
struct image image_centre(const struct image *image, unsigned int width, unsigned int height);
/* A black rectangle, cropped if need be. */
void image_fill(struct image *image, unsigned int left, unsigned int top, unsigned int width,
		unsigned int height);
void image_invert(struct image *image);
/* Stretch the levels and sharpen, so that a photograph survives the dither. */
void image_enhance(struct image *image);
/* Leave only BLACK and WHITE, with greys as a mixture. */
void image_dither(struct image *image);

#endif
