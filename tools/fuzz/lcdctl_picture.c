// SPDX-License-Identifier: GPL-2.0
/* The picture parsers that are no library's stay in bounds, and turning a picture loses nothing. */

#include "../lcdctl/picture/exif.c"
#include "../lcdctl/picture/image.c"
#include "../lcdctl/picture/pnm.c"
#include "../lcdctl/picture/squares.c"
#include "lcdctl.h"

static void check(const uint8_t *data, size_t size)
{
	unsigned int orientation = exif_orientation(data, size);
	struct image image, turned;
	static char bytes[4096];
	static FILE *file;

	assert(orientation <= 8);
	if (size < 3 || size > sizeof(bytes))
		return;

	/* A refusal leaves the last one open. */
	if (file)
		fclose(file);
	memcpy(bytes, data, size);
	bytes[0] = 'P';
	bytes[1] = '1' + data[0] % 6;
	file = fmemopen(bytes, size, "r");
	image = pnm_load(file, "");
	assert(image.width && image.height && image_area(&image) <= 8 * size);

	orientation = data[1] % 9;
	turned = image;
	for (int i = 0; i < 4; i++)
		turned = image_upright(&turned, orientation);
	assert(turned.width == image.width && turned.height == image.height);
	assert(!memcmp(turned.pixels, image.pixels, image_area(&image)));

	if (image_scale_squares(&image, 7, 5))
		assert(image.width && image.width <= 7 && image.height && image.height <= 5);
}
