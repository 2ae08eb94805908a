/* SPDX-License-Identifier: GPL-2.0 */
/* Where "show" and "print" put their picture: on a panel, or with --output in a PNG file. */
#ifndef LCDCTL_TARGET_H
#define LCDCTL_TARGET_H

#include "../command.h"
#include "framebuffer.h"

#define TARGET_MAX_SIDE	2048

struct target {
	/* For messages. */
	const char *name;
	unsigned int width, height;
	/* The file, or else NULL and the panel. */
	const char *output;
	const struct display *panel;
	struct framebuffer fb;
};

/* As --display, --output and --geometry ask. Nothing is changed yet. */
struct target target_open(const struct request *request);
/* @image has the target's size. Each pixel becomes the nearer of black and white. */
void target_show(const struct target *target, const struct image *image);

#endif
