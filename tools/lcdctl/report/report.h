/* SPDX-License-Identifier: GPL-2.0 */
/* What a bug report needs. */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include "../displays.h"

static const char *const modules[] = {
	"sed1335", "ks0070b", "axe033", "lcdparport", "textlcd", "lcdheal",
};

/* Clear a text display, undo any shift or mode, and turn it on with no cursor. */
#define BLANK_SLATE	"\033c\033[LD\033[Lc\033[Lb"

/* A reading of a datasheet that only a real module can confirm: see errata.rst. */
struct check {
	const char *reading;
	/* "Yes" confirms the reading. */
	const char *question;
	/* What goes to a text display first, or NULL. */
	const char *text;
	/* Then puts the rest on the glass. Returns NULL, or why it cannot. May be NULL. */
	const char *(*show)(const struct display *display);
};

/* Those for @display. The last has no reading. */
const struct check *checks_for(const struct display *display);
/* Show each, ask the user about it, and write the answers to @answers. */
void ask_about(const struct display *display, FILE *answers);

/* The lines of the kernel's log that come from our drivers. */
void print_log(void);

#endif
