// SPDX-License-Identifier: GPL-2.0
/* Turning, scaling, placing and dithering. */
#include <stdlib.h>
#include <string.h>

#include "image.h"

/* With less of it transparent than this part, a picture has a background of its own. */
#define CLEAR_DIVISOR	16
/* Lighter than this, an outline is lost on white. */
#define PALE		(WHITE * 3 / 4)

struct image image_new(unsigned int width, unsigned int height)
{
	return (struct image){ width, height, allocate(height, width), WHITE };
}

void image_check_size(const char *name, unsigned long width, unsigned long height)
{
	if (!width || !height)
		fail("%s: the picture has no pixels", name);
	if (width > MAX_PIXELS / height)
		fail("%s: the picture has more than %u million pixels\nSave a smaller copy.", name,
		     MAX_MEGAPIXELS);
}

/* Whether the picture is pale where it meets what is transparent, as a white icon is. */
static bool needs_black_paper(const struct image *image, const struct image *opacity)
{
	uint64_t clear = 0, outline = 0, shade = 0;
	const uint8_t *alpha = opacity->pixels;
	size_t count = image_area(image);

	for (size_t i = 0; i < count; i++) {
		size_t left = i % image->width ? i - 1 : i;
		size_t above = i >= image->width ? i - image->width : i;
		size_t other = alpha[left] != alpha[i] ? left : above;
		unsigned int step = abs(alpha[i] - alpha[other]);

		clear += WHITE - alpha[i];
		outline += step;
		shade += step * image->pixels[alpha[i] > alpha[other] ? i : other];
	}
	return clear / WHITE >= count / CLEAR_DIVISOR && shade > outline * PALE;
}

void image_flatten(struct image *image, const struct image *opacity)
{
	image->paper = needs_black_paper(image, opacity) ? BLACK : WHITE;
	for (size_t i = 0; i < image_area(image); i++) {
		unsigned int ink = image->pixels[i] * opacity->pixels[i];
		unsigned int paper = image->paper * (WHITE - opacity->pixels[i]);

		image->pixels[i] = (ink + paper + WHITE / 2) / WHITE;
	}
}

struct image image_upright(const struct image *image, unsigned int orientation)
{
	/* Whether the stored columns, and the stored rows, are in reverse order. */
	bool leftward = strchr("2378", '0' + orientation);
	bool upward = strchr("3467", '0' + orientation);
	bool sideways = orientation >= 5;
	struct image upright;

	if (orientation <= 1)
		return *image;

	upright = sideways ? image_new(image->height, image->width) :
			     image_new(image->width, image->height);
	for (unsigned int y = 0; y < image->height; y++) {
		const uint8_t *pixels = image_row(image, upward ? image->height - 1 - y : y);

		for (unsigned int x = 0; x < image->width; x++)
			image_row(&upright, sideways ? x : y)[sideways ? y : x] =
				pixels[leftward ? image->width - 1 - x : x];
	}
	return upright;
}

/*
 * A line of @from pixels and one of @to pixels are laid over each other, with a
 * length of @from * @to. This is the length that two of their pixels share.
 */
static unsigned int overlap(uint64_t source, unsigned int from, uint64_t target, unsigned int to)
{
	uint64_t end = MIN((source + 1) * to, (target + 1) * from);
	uint64_t start = MAX(source * to, target * from);

	return end > start ? end - start : 0;
}

/* The mean of the area that a pixel of @scaled covers, so that no thin line is skipped. */
static uint8_t area_mean(const struct image *image, const struct image *scaled, unsigned int x,
			 unsigned int y)
{
	unsigned int left = (uint64_t)x * image->width / scaled->width;
	unsigned int row = (uint64_t)y * image->height / scaled->height;
	uint64_t area = image_area(image), sum = 0;
	unsigned int high, wide;

	for (; (high = overlap(row, image->height, y, scaled->height)); row++) {
		const uint8_t *pixels = image_row(image, row);
		unsigned int column = left;

		while ((wide = overlap(column, image->width, x, scaled->width)))
			sum += (uint64_t)high * wide * pixels[column++];
	}
	return (sum + area / 2) / area;
}

static unsigned int in_proportion(uint64_t length, unsigned int numerator, unsigned int denominator)
{
	return (length * numerator + denominator / 2) / denominator ?: 1;
}

struct image image_scale(const struct image *image, unsigned int width, unsigned int height)
{
	struct image scaled;

	if ((uint64_t)image->width * height > (uint64_t)image->height * width)
		height = in_proportion(image->height, width, image->width);
	else
		width = in_proportion(image->width, height, image->height);
	if (width == image->width && height == image->height)
		return *image;

	scaled = image_new(width, height);
	scaled.paper = image->paper;
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			image_row(&scaled, y)[x] = area_mean(image, &scaled, x, y);
	return scaled;
}

struct image image_centre(const struct image *image, unsigned int width, unsigned int height)
{
	unsigned int columns = MIN(width, image->width), rows = MIN(height, image->height);
	unsigned int left = (image->width - columns) / 2, top = (image->height - rows) / 2;
	struct image whole = image_new(width, height);

	whole.paper = image->paper;
	memset(whole.pixels, image->paper, image_area(&whole));
	for (unsigned int y = 0; y < rows; y++)
		memcpy(image_row(&whole, (height - rows) / 2 + y) + (width - columns) / 2,
		       image_row(image, top + y) + left, columns);
	return whole;
}

void image_fill(struct image *image, unsigned int left, unsigned int top, unsigned int width,
		unsigned int height)
{
	for (unsigned int y = top; y < top + height && y < image->height; y++)
		for (unsigned int x = left; x < left + width && x < image->width; x++)
			image_row(image, y)[x] = BLACK;
}

void image_invert(struct image *image)
{
	for (size_t i = 0; i < image_area(image); i++)
		image->pixels[i] = WHITE - image->pixels[i];
}

/*
 * Floyd-Steinberg, to and fro. Errors are in sixteenths. Pure black and white
 * are left as they are, so that a grey area sheds no specks on text beside it.
 */
static void dither_row(uint8_t *pixels, int width, int step, int *errors, int *errors_below)
{
	for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
		int wanted = pixels[x] + errors[x] / 16;
		int error;

		if (pixels[x] == BLACK || pixels[x] == WHITE)
			continue;
		pixels[x] = is_white(wanted) ? WHITE : BLACK;
		error = wanted - pixels[x];
		errors[x + step] += 7 * error;
		errors_below[x - step] += 3 * error;
		errors_below[x] += 5 * error;
		errors_below[x + step] += error;
	}
}

void image_dither(struct image *image)
{
	/* Two rows, each with a spare entry at both ends. */
	size_t stride = image->width + 2;
	int *errors = allocate(2 * stride, sizeof(*errors));

	for (unsigned int y = 0; y < image->height; y++) {
		int *here = errors + y % 2 * stride, *below = errors + (y + 1) % 2 * stride;

		memset(below, 0, stride * sizeof(*below));
		dither_row(image_row(image, y), image->width, y % 2 ? -1 : 1, here + 1, below + 1);
	}
}
