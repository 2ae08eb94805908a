/* SPDX-License-Identifier: GPL-2.0 */
/* What lcdctl asks of its Pango plug-in. */
#ifndef LCDCTL_TYPESET_LAYOUT_H
#define LCDCTL_TYPESET_LAYOUT_H

#include "../command.h"
#include "../picture/image.h"

/* In dots. */
#define SIZE_LEAST	4
#define SIZE_MOST	2048
/* The size in the font's name, or else 16. */
#define SIZE_UNSET	0
#define SIZE_FIT	(-1)

struct typeset_job {
	/* In UTF-8. */
	const char *text;
	bool markup;
	/* As Pango names one, or NULL for Unifont. */
	const char *font;
	int size;
	enum alignment alignment;
	unsigned int width, height;
};

struct typeset_result {
	/* Black on white, of the job's size. */
	struct image image;
	/* What the whole text needs, in dots; UINT_MAX high if it was too long to measure. */
	unsigned int width, height;
};

/* Warns of a font that is not installed, and of characters that no font has. */
struct typeset_result typeset(const struct typeset_job *job);

#endif
