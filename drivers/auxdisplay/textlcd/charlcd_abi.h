/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface that the kernel's charlcd exports. Its own header is private to
 * drivers/auxdisplay and is in no headers package, so it is declared again
 * here. tests/charlcd_layout_test.c holds this against the real one.
 */
#ifndef _TEXTLCD_CHARLCD_ABI_H
#define _TEXTLCD_CHARLCD_ABI_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd_ops;

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *charlcd, enum charlcd_onoff state);
	int (*print)(struct charlcd *charlcd, int byte);
	int (*gotoxy)(struct charlcd *charlcd, unsigned int x, unsigned int y);
	int (*home)(struct charlcd *charlcd);
	int (*clear_display)(struct charlcd *charlcd);
	int (*init_display)(struct charlcd *charlcd);
	int (*shift_cursor)(struct charlcd *charlcd, enum charlcd_shift_dir direction);
	int (*shift_display)(struct charlcd *charlcd, enum charlcd_shift_dir direction);
	int (*display)(struct charlcd *charlcd, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *charlcd, enum charlcd_onoff state);
	int (*blink)(struct charlcd *charlcd, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *charlcd, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *charlcd, enum charlcd_lines count);
	int (*redefine_char)(struct charlcd *charlcd, char *escape);
};

struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *charlcd);
int charlcd_register(struct charlcd *charlcd);
int charlcd_unregister(struct charlcd *charlcd);
void charlcd_backlight(struct charlcd *charlcd, enum charlcd_onoff state);
void charlcd_poke(struct charlcd *charlcd);

#endif
