/* SPDX-License-Identifier: GPL-2.0 */
/* All that our binary relies on in charlcd's interface, from whichever header came first. */
#ifndef _TEXTLCD_CHARLCD_LAYOUT_H
#define _TEXTLCD_CHARLCD_LAYOUT_H

#include <linux/build_bug.h>
#include <linux/stddef.h>
#include <linux/types.h>

struct layout_fact {
	const char *name;
	long value;
};

#define FACT(expression) { #expression, (expression) }

static const struct layout_fact layout[] = {
	FACT(sizeof(struct charlcd)),
	FACT(offsetof(struct charlcd, ops)),
	FACT(offsetof(struct charlcd, height)),
	FACT(offsetof(struct charlcd, width)),
	FACT(offsetof(struct charlcd, addr.x)),
	FACT(offsetof(struct charlcd, addr.y)),
	FACT(sizeof(struct charlcd_ops)),
	FACT(offsetof(struct charlcd_ops, backlight)),
	FACT(offsetof(struct charlcd_ops, print)),
	FACT(offsetof(struct charlcd_ops, gotoxy)),
	FACT(offsetof(struct charlcd_ops, home)),
	FACT(offsetof(struct charlcd_ops, clear_display)),
	FACT(offsetof(struct charlcd_ops, init_display)),
	FACT(offsetof(struct charlcd_ops, shift_cursor)),
	FACT(offsetof(struct charlcd_ops, shift_display)),
	FACT(offsetof(struct charlcd_ops, display)),
	FACT(offsetof(struct charlcd_ops, cursor)),
	FACT(offsetof(struct charlcd_ops, blink)),
	FACT(offsetof(struct charlcd_ops, fontsize)),
	FACT(offsetof(struct charlcd_ops, lines)),
	FACT(offsetof(struct charlcd_ops, redefine_char)),
	FACT(CHARLCD_OFF),
	FACT(CHARLCD_ON),
	FACT(CHARLCD_SHIFT_LEFT),
	FACT(CHARLCD_FONTSIZE_LARGE),
	FACT(CHARLCD_LINES_2),
};

#define HAS_TYPE(expression, type)	static_assert(__same_type(expression, type))
#define OPS				((struct charlcd_ops *)NULL)

HAS_TYPE(((struct charlcd *)NULL)->height, int);
HAS_TYPE(((struct charlcd *)NULL)->width, int);
HAS_TYPE(((struct charlcd *)NULL)->addr.y, unsigned long);
HAS_TYPE(*OPS->backlight, void (struct charlcd *, enum charlcd_onoff));
HAS_TYPE(*OPS->print, int (struct charlcd *, int));
HAS_TYPE(*OPS->gotoxy, int (struct charlcd *, unsigned int, unsigned int));
HAS_TYPE(*OPS->home, int (struct charlcd *));
HAS_TYPE(*OPS->clear_display, int (struct charlcd *));
HAS_TYPE(*OPS->init_display, int (struct charlcd *));
HAS_TYPE(*OPS->shift_cursor, int (struct charlcd *, enum charlcd_shift_dir));
HAS_TYPE(*OPS->shift_display, int (struct charlcd *, enum charlcd_shift_dir));
HAS_TYPE(*OPS->display, int (struct charlcd *, enum charlcd_onoff));
HAS_TYPE(*OPS->cursor, int (struct charlcd *, enum charlcd_onoff));
HAS_TYPE(*OPS->blink, int (struct charlcd *, enum charlcd_onoff));
HAS_TYPE(*OPS->fontsize, int (struct charlcd *, enum charlcd_fontsize));
HAS_TYPE(*OPS->lines, int (struct charlcd *, enum charlcd_lines));
HAS_TYPE(*OPS->redefine_char, int (struct charlcd *, char *));
HAS_TYPE(charlcd_alloc, struct charlcd *(unsigned int));
HAS_TYPE(charlcd_free, void (struct charlcd *));
HAS_TYPE(charlcd_register, int (struct charlcd *));
HAS_TYPE(charlcd_unregister, int (struct charlcd *));
HAS_TYPE(charlcd_backlight, void (struct charlcd *, enum charlcd_onoff));
HAS_TYPE(charlcd_poke, void (struct charlcd *));

extern const struct layout_fact *const kernel_charlcd_layout;

#endif
