// SPDX-License-Identifier: GPL-2.0
/* Reading PBM, PGM and PPM, plain or raw. */
#include <ctype.h>

#include "formats.h"

#define MAX_SAMPLE	65535

enum colours { BITMAP, GREYMAP, PIXMAP };

struct pnm {
	FILE *file;
	const char *name;
	enum colours colours;
	bool plain;
	/* The value of a sample that is white. */
	unsigned long white;
	/* The raw byte that holds the present eight dots of a bitmap. */
	int dots;
};

static noreturn void fail_pnm(const struct pnm *pnm, const char *what)
{
	static const char *const kinds[] = { "PBM", "PGM", "PPM" };

	fail_damaged(pnm->name, kinds[pnm->colours], what);
}

static int next_byte(const struct pnm *pnm)
{
	int byte = getc_unlocked(pnm->file);

	if (byte == EOF)
		fail_pnm(pnm, "it ends too soon");
	return byte;
}

/* A comment reads as the line end that closes it. */
static int skip_comment(const struct pnm *pnm, int byte)
{
	if (byte == '#')
		while (byte != '\n' && byte != '\r')
			byte = next_byte(pnm);
	return byte;
}

static int next_visible_byte(const struct pnm *pnm)
{
	int byte;

	do {
		byte = skip_comment(pnm, next_byte(pnm));
	} while (isspace(byte));
	return byte;
}

/* Takes exactly one white space after it, as raw samples may look like more. */
static unsigned long read_number(const struct pnm *pnm, const char *complaint)
{
	int byte = next_visible_byte(pnm);
	unsigned long number = 0;

	for (; isdigit(byte); byte = skip_comment(pnm, getc_unlocked(pnm->file)))
		if (number <= MAX_PIXELS)
			number = number * 10 + byte - '0';
	if (byte != EOF && !isspace(byte))
		fail_pnm(pnm, complaint);
	return number;
}

static unsigned int read_sample(const struct pnm *pnm)
{
	unsigned long sample;

	if (pnm->plain) {
		sample = read_number(pnm, "a pixel is not a number");
	} else {
		sample = next_byte(pnm);
		if (pnm->white > UINT8_MAX)
			sample = sample << 8 | next_byte(pnm);
	}
	if (sample > pnm->white)
		fail_pnm(pnm, "a pixel is above the maximum value");
	return (sample * WHITE + pnm->white / 2) / pnm->white;
}

static bool read_dot(struct pnm *pnm, unsigned int x)
{
	int digit;

	if (!pnm->plain) {
		if (x % 8 == 0)
			pnm->dots = next_byte(pnm);
		return pnm->dots & 0x80 >> x % 8;
	}
	digit = next_visible_byte(pnm);
	if (digit != '0' && digit != '1')
		fail_pnm(pnm, "a pixel is neither 0 nor 1");
	return digit == '1';
}

static uint8_t read_pixel(struct pnm *pnm, unsigned int x)
{
	unsigned int red, green;

	if (pnm->colours == BITMAP)
		return read_dot(pnm, x) ? BLACK : WHITE;
	if (pnm->colours == GREYMAP)
		return read_sample(pnm);
	red = read_sample(pnm);
	green = read_sample(pnm);
	return luma(red, green, read_sample(pnm));
}

/* The digit after the P. */
static unsigned int read_kind(FILE *file)
{
	getc(file);
	return getc(file) - '0';
}

struct image pnm_load(FILE *file, const char *name)
{
	unsigned int kind = read_kind(file);
	struct pnm pnm = {
		.file = file, .name = name, .colours = (kind - 1) % 3, .plain = kind <= 3,
	};
	const char *bad_size = "its size is not two numbers";
	const char *bad_white = "its maximum value is not from 1 to 65535";
	unsigned long width = read_number(&pnm, bad_size), height = read_number(&pnm, bad_size);
	struct image image;

	image_check_size(name, width, height);
	if (pnm.colours != BITMAP) {
		pnm.white = read_number(&pnm, bad_white);
		if (!pnm.white || pnm.white > MAX_SAMPLE)
			fail_pnm(&pnm, bad_white);
	}

	image = image_new(width, height);
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			image_row(&image, y)[x] = read_pixel(&pnm, x);
	return image;
}
