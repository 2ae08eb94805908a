// SPDX-License-Identifier: GPL-2.0
/* Scaling a black-and-white picture, such as a QR code, so that its dots stay square. */
#include "image.h"

/* Navy on cream is black and white too. */
#define DARK	(WHITE / 4)
#define LIGHT	(WHITE - DARK)
/* A good JPEG varies a colour by this much. More is a third colour, such as a chart's grid. */
#define NOISE	32

static bool is_black_and_white(const struct image *image)
{
	/* The range of the dark pixels, and that of the light ones. */
	uint8_t least[2] = { WHITE, WHITE }, most[2] = { BLACK, BLACK };

	for (size_t i = 0; i < image_area(image); i++) {
		uint8_t shade = image->pixels[i];
		bool light = is_white(shade);

		least[light] = MIN(least[light], shade);
		most[light] = MAX(most[light], shade);
		if ((shade > DARK && shade < LIGHT) || most[light] - least[light] > NOISE)
			return false;
	}
	return least[false] <= DARK && most[true] >= LIGHT;
}

static unsigned int common_divisor(unsigned int a, unsigned int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* The side of the largest squares that the picture is made of. */
static unsigned int square_size(const struct image *image)
{
	unsigned int size = common_divisor(image->width, image->height);

	for (unsigned int y = 0; y < image->height && size > 1; y++) {
		const uint8_t *pixels = image_row(image, y);
		const uint8_t *above = y ? pixels - image->width : pixels;

		for (unsigned int x = 0; x < image->width; x++) {
			if (x && is_white(pixels[x]) != is_white(pixels[x - 1]))
				size = common_divisor(x, size);
			if (is_white(pixels[x]) != is_white(above[x]))
				size = common_divisor(y, size);
		}
	}
	return size;
}

bool image_scale_squares(struct image *image, unsigned int width, unsigned int height)
{
	bool fits = image->width <= width && image->height <= height;
	unsigned int from, to;
	struct image scaled;

	if (!is_black_and_white(image))
		return false;

	/* One that is too large may have been magnified already, as a QR code for print is. */
	from = fits ? 1 : square_size(image);
	to = MIN(width / (image->width / from), height / (image->height / from));
	if (!fits && to < 2)
		return false;

	scaled = image_new(image->width / from * to, image->height / from * to);
	scaled.paper = image->paper;
	for (unsigned int y = 0; y < scaled.height; y++) {
		const uint8_t *pixels = image_row(image, y / to * from);

		for (unsigned int x = 0; x < scaled.width; x++)
			image_row(&scaled, y)[x] = is_white(pixels[x / to * from]) ? WHITE : BLACK;
	}
	*image = scaled;
	return true;
}
