/* SPDX-License-Identifier: GPL-2.0 */
/* The rows of a text display that a command draws on. */
#ifndef LCDCTL_ROWS_H
#define LCDCTL_ROWS_H

#include "../displays.h"
#include "text.h"

#define OPTION_ROW	{ "row", 0, true }

struct rows {
	const struct display *display;
	/* Counted from 0. */
	unsigned int first;
	unsigned int count;
	enum alignment alignment;
};

/* Those that --row names, or else all. A single number names the first of @usual_count. */
struct rows rows_choose(const struct request *request, const struct display *display,
			unsigned int usual_count);
/*
 * Replace them with the @count @lines, and blanks below those. Waits for the glass,
 * and warns of anything that cannot be seen there.
 */
void rows_show(const struct rows *rows, const struct text *lines, unsigned int count);

#endif
