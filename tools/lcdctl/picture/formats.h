/* SPDX-License-Identifier: GPL-2.0 */
/* A reader for each format of picture file. Each ends the program if the file is bad. */
#ifndef LCDCTL_FORMATS_H
#define LCDCTL_FORMATS_H

#include <stdio.h>

#include "image.h"
#include "source.h"

/* For a format whose library holds the whole picture in a form of its own. */
#define MAX_MEMORY	(256 << 20)

/* The order of a pixel's bytes, as the libraries give them. */
enum { RED, GREEN, BLUE, ALPHA };

struct image png_load(FILE *file, const char *name);
/* The file starts with P and a digit from 1 to 6. */
struct image pnm_load(FILE *file, const char *name);
/* The result has no pixels if the file is no XBM at all. */
struct image xbm_load(FILE *file, const char *name);
/* @enough is as for image_load(). */
struct image jpeg_load(FILE *file, const char *name, unsigned int enough);
/* These two are in plug-ins. */
struct image gif_load(FILE *file, const char *name);
struct image bmp_load(FILE *file, const char *name);

/* In one bit, to @path, or to standard output for "-". */
void png_save(const struct image *image, const char *path);

/* The orientation, 1 to 8, in a JPEG's APP1 segment; 0 if it gives none. */
unsigned int exif_orientation(const uint8_t *segment, size_t size);

static inline noreturn void fail_damaged(const char *name, const char *kind, const char *what)
{
	fail("%s: damaged %s: %s\nSave or copy the file again.", name, kind, what);
}

static inline noreturn void fail_memory(const char *name)
{
	fail("%s: the picture needs more than %u MiB of memory\nSave a smaller copy.", name,
	     MAX_MEMORY >> 20);
}

/* As BT.601 has it. */
static inline uint8_t luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) / 256;
}

#endif
