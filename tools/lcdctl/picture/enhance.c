// SPDX-License-Identifier: GPL-2.0
/* "lcdctl show --enhance": a dither keeps only strong contrasts, so make them strong. */
#include "image.h"

/* This part of the pixels becomes black, and as much becomes white. */
#define CLIPPED_DIVISOR	100
/* A narrower range of shades is noise on a plain surface, and is stretched no further. */
#define LEAST_RANGE	24
#define MIDDLE		(WHITE / 2)

static uint8_t clamp_shade(int shade)
{
	return MIN(MAX(shade, BLACK), WHITE);
}

/* The shade of the pixel that would be at @rank if they were sorted. */
static int shade_at_rank(const struct image *image, size_t rank)
{
	size_t counts[WHITE + 1] = {}, darker = 0;
	int shade = BLACK;

	for (size_t i = 0; i < image_area(image); i++)
		counts[image->pixels[i]]++;
	while ((darker += counts[shade]) <= rank)
		shade++;
	return shade;
}

static void stretch_levels(struct image *image)
{
	size_t area = image_area(image), clipped = area / CLIPPED_DIVISOR;
	int dark = shade_at_rank(image, clipped), light = shade_at_rank(image, area - 1 - clipped);
	int lacking = MAX(LEAST_RANGE - (light - dark), 0);

	/* Widened so that a plain surface keeps its shade. */
	dark -= lacking * dark / (WHITE - (light - dark) ?: 1);
	light = MAX(light, dark + LEAST_RANGE);
	for (size_t i = 0; i < area; i++)
		image->pixels[i] = clamp_shade((image->pixels[i] - dark) * WHITE / (light - dark));
}

/* Bend the shades, with black and white fixed, so that the median moves halfway to the middle. */
static void balance_levels(struct image *image)
{
	int median = shade_at_rank(image, image_area(image) / 2);
	int from = MIN(MAX(median, WHITE / 8), WHITE - WHITE / 8), to = (from + MIDDLE) / 2;

	for (size_t i = 0; i < image_area(image); i++) {
		int light = image->pixels[i] * to * (WHITE - from);
		int dark = (WHITE - image->pixels[i]) * from * (WHITE - to);

		image->pixels[i] = (int64_t)WHITE * light / (light + dark);
	}
}

/* Each pixel is the mean of those within @radius along its row. The result is transposed. */
static struct image blur_and_transpose(const struct image *image, int radius)
{
	struct image blurred = image_new(image->height, image->width);
	int last = image->width - 1, count = 2 * radius + 1;

	for (unsigned int y = 0; y < image->height; y++) {
		const uint8_t *pixels = image_row(image, y);
		int sum = 0;

		for (int x = -radius; x <= radius; x++)
			sum += pixels[MIN(MAX(x, 0), last)];
		for (int x = 0; x <= last; x++) {
			image_row(&blurred, x)[y] = (sum + radius) / count;
			sum += pixels[MIN(x + radius + 1, last)] - pixels[MAX(x - radius, 0)];
		}
	}
	return blurred;
}

/* An unsharp mask: add @percent of each pixel's difference from its surroundings. */
static void sharpen(struct image *image, int radius, int percent)
{
	struct image blurred = *image;

	/* Twice each way, so that the blur has no square corners. */
	for (int pass = 0; pass < 4; pass++)
		blurred = blur_and_transpose(&blurred, radius);
	for (size_t i = 0; i < image_area(image); i++) {
		int detail = image->pixels[i] - blurred.pixels[i];

		image->pixels[i] = clamp_shade(image->pixels[i] + detail * percent / 100);
	}
}

void image_enhance(struct image *image)
{
	stretch_levels(image);
	balance_levels(image);
	/* First shapes against their background, and then edges. */
	sharpen(image, 12, 40);
	sharpen(image, 1, 150);
}
