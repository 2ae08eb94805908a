// SPDX-License-Identifier: GPL-2.0
/* Reading XBM: two #defines for the size, and a C array with the leftmost dot in bit 0. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"

struct xbm {
	FILE *file;
	const char *name;
	/* A name, a number or one other character; "" at the end of the file. */
	char token[256];
	unsigned long width, height;
	/* In each element of the array. X10 had 16. */
	unsigned int bits;
};

/* After a slash. */
static void skip_c_comment(FILE *file)
{
	int kind = getc_unlocked(file), last = 0, byte;

	if (kind != '*' && kind != '/') {
		ungetc(kind, file);
		return;
	}
	while ((byte = getc_unlocked(file)) != EOF) {
		if (kind == '/' ? byte == '\n' || byte == '\r' : last == '*' && byte == '/')
			return;
		last = byte;
	}
}

static bool is_in_name(int byte)
{
	return isalnum(byte) || byte == '_';
}

static const char *next_token(struct xbm *xbm)
{
	size_t length = 0;
	int byte;

	while (isspace(byte = getc_unlocked(xbm->file)) || byte == '/')
		if (byte == '/')
			skip_c_comment(xbm->file);

	for (; is_in_name(byte) && length < sizeof(xbm->token) - 1; byte = getc_unlocked(xbm->file))
		xbm->token[length++] = byte;
	if (length)
		ungetc(byte, xbm->file);
	else if (byte != EOF)
		xbm->token[length++] = byte;
	xbm->token[length] = '\0';
	return xbm->token;
}

static bool token_ends_with(const struct xbm *xbm, const char *end)
{
	size_t length = strlen(xbm->token);

	return length >= strlen(end) && !strcasecmp(xbm->token + length - strlen(end), end);
}

static unsigned long token_as_number(const struct xbm *xbm, const char *complaint)
{
	unsigned long number;
	char *end;

	number = strtoul(xbm->token, &end, 0);
	if (!isdigit((uint8_t)*xbm->token) || *end)
		fail_damaged(xbm->name, "XBM", *xbm->token ? complaint : "it ends too soon");
	return number;
}

/* Up to the array's opening brace. Returns whether a width and a height were defined. */
static bool read_xbm_header(struct xbm *xbm)
{
	bool has_width = false, has_height = false, in_define = false;

	while (*next_token(xbm) && *xbm->token != '{') {
		/* A name is made from a file's, so dots and hyphens may split it into tokens. */
		bool is_width = in_define && token_ends_with(xbm, "width");
		bool is_height = in_define && token_ends_with(xbm, "height");
		unsigned long *side = is_width ? &xbm->width : &xbm->height;

		if (is_width || is_height) {
			next_token(xbm);
			*side = token_as_number(xbm, "its size is not two numbers");
			has_width |= is_width;
			has_height |= is_height;
			in_define = false;
		} else if (!strcmp(xbm->token, "define")) {
			in_define = true;
		} else if (!strcmp(xbm->token, "short")) {
			xbm->bits = 16;
		}
	}
	return has_width && has_height;
}

static unsigned int read_element(struct xbm *xbm)
{
	unsigned long element;

	if (*next_token(xbm) == ',')
		next_token(xbm);
	if (*xbm->token == '}')
		fail_damaged(xbm->name, "XBM", "it has too few bytes for its size");
	element = token_as_number(xbm, "its array has something other than numbers");
	if (element >> xbm->bits)
		fail_damaged(xbm->name, "XBM", "a number in its array is too large");
	return element;
}

struct image xbm_load(FILE *file, const char *name)
{
	struct xbm xbm = { .file = file, .name = name, .bits = 8 };
	unsigned int dots = 0;
	struct image image;

	if (!read_xbm_header(&xbm))
		return (struct image){};
	image_check_size(name, xbm.width, xbm.height);

	image = image_new(xbm.width, xbm.height);
	for (unsigned int y = 0; y < image.height; y++) {
		for (unsigned int x = 0; x < image.width; x++) {
			dots = x % xbm.bits ? dots >> 1 : read_element(&xbm);
			image_row(&image, y)[x] = dots & 1 ? BLACK : WHITE;
		}
	}

	/* A file that was cut within its last number would otherwise pass. */
	if (*next_token(&xbm) == ',')
		next_token(&xbm);
	if (!*xbm.token)
		fail_damaged(name, "XBM", "it ends too soon");
	if (*xbm.token != '}')
		fail_damaged(name, "XBM", "it has too many bytes for its size");
	return image;
}
