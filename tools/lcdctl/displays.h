/* SPDX-License-Identifier: GPL-2.0 */
/* The displays that sysfs lists. */
#ifndef LCDCTL_DISPLAYS_H
#define LCDCTL_DISPLAYS_H

#include "command.h"

enum display_kind {
	DISPLAY_PANEL = 1,
	/* The /dev/lcdN of a panel. */
	DISPLAY_TEXT_LAYER = 2,
	DISPLAY_AXE033 = 4,
	DISPLAY_OTHER_TEXT = 8,
	DISPLAY_ANY_TEXT = DISPLAY_TEXT_LAYER | DISPLAY_AXE033 | DISPLAY_OTHER_TEXT,
	DISPLAY_ANY = DISPLAY_PANEL | DISPLAY_ANY_TEXT,
};

struct display {
	enum display_kind kind;
	/* "fb0" or "lcd1"; "card0" for a panel on a kernel with no fbdev emulation. */
	const char *name;
	/* Where its attributes are. */
	const char *directory;
	const char *node;
	/* /dev/dri/cardN or /dev/lcd, or NULL. */
	const char *second_node;
	const char *driver;
	/* In pixels for a panel, and otherwise in characters; 0 if not known. */
	unsigned int width, height;
	struct display *next;
};

/* Panels first, and each sort in numerical order. Fails if there is none. */
const struct display *displays_find(void);
/* The same list from its first display of this kind, or NULL. */
const struct display *display_first(enum display_kind kind);
/* The display that has this name or node, or a link to that node. */
const struct display *display_named(const char *name);
/*
 * The same, of one kind. With no @name, the only display of that kind; where any
 * text display will do, that of /dev/lcd.
 */
const struct display *display_choose(const char *name, enum display_kind kind);

/* Open its node, or fail. */
int display_open(const struct display *display, int flags);
/* Say so if an ordinary file has taken the place of @node, which may be NULL. */
void warn_of_ordinary_file(const char *node);

char *display_path(const struct display *display, const char *attribute);
/* Its value, or "" if it cannot be read. */
const char *display_attribute(const struct display *display, const char *name);

#endif
