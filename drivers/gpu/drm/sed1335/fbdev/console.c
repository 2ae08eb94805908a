// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing for the kernel's console, in black and white alone. Converted like a
 * picture, half of its letters would get the shade of their background. So the
 * background takes a shade, and its letters take the other.
 */

#include <linux/bitops.h>

#include "internal.h"

/* Places in the console's palette. */
#define COLOUR_GREEN	2
#define COLOUR_CYAN	3
#define COLOUR_BRIGHT	8
#define COLOURS		16

static int sed1335_colour_level(u32 pixel, const struct fb_bitfield *field)
{
	return (pixel >> field->offset << (8 - field->length)) & 0xff;
}

/*
 * Greys divide at one half, as in a picture. Green, cyan and brown, with which
 * programs highlight, are light. Blue, red and magenta carry white text, and are dark.
 */
static bool sed1335_colour_is_light(struct fb_info *info, u32 colour)
{
	u32 pixel = to_sed1335_fbdev(info)->palette[colour];

	return 2 * sed1335_colour_level(pixel, &info->var.green) -
	       sed1335_colour_level(pixel, &info->var.blue) >= 128;
}

/* Reverse video turns coloured text into black on that colour, which must be dark on light. */
static bool sed1335_background_is_light(struct fb_info *info, u32 text, u32 background)
{
	if (!(text & ~COLOUR_BRIGHT) && background & ~COLOUR_BRIGHT &&
	    !sed1335_colour_is_light(info, text))
		return true;

	return sed1335_colour_is_light(info, background);
}

/* The console gives underlined text as cyan and italic as green, whatever its own colour. */
static bool sed1335_text_is_hidden(u32 text, u32 background)
{
	return text == background && text != COLOUR_CYAN && text != COLOUR_GREEN;
}

static u32 sed1335_shade(bool light)
{
	return light ? SED1335_PALETTE_WHITE : SED1335_PALETTE_BLACK;
}

/* A dot's number at one bit a pixel, for the _le bit operations. The kernel's have one order. */
static unsigned int sed1335_dot(struct fb_info *info, u32 x, u32 y)
{
	unsigned int dot = y * info->fix.line_length * BITS_PER_BYTE + x;

	return to_sed1335_fbdev(info)->source.lsb_first ? dot : dot ^ 7;
}

static void sed1335_put_dot(struct fb_info *info, u32 x, u32 y, bool black)
{
	if (x >= info->var.xres_virtual || y >= info->var.yres_virtual)
		return;

	if (black)
		__set_bit_le(sed1335_dot(info, x, y), info->screen_buffer);
	else
		__clear_bit_le(sed1335_dot(info, x, y), info->screen_buffer);
}

/* At this depth the console has no colours, and has seen to the contrast itself. */
static void sed1335_blit_dots(struct fb_info *info, const struct fb_image *image)
{
	const u8 *row = image->data;
	u32 x, y;

	for (y = 0; y < image->height; y++, row += DIV_ROUND_UP(image->width, BITS_PER_BYTE))
		for (x = 0; x < image->width; x++)
			sed1335_put_dot(info, image->dx + x, image->dy + y,
					row[x / 8] & 0x80 >> x % 8 ? image->fg_color :
								     image->bg_color);
}

static void sed1335_blit_in_contrast(struct fb_info *info, const struct fb_image *image)
{
	u32 text = image->fg_color % COLOURS, background = image->bg_color % COLOURS;
	bool light = sed1335_background_is_light(info, text, background);
	struct fb_image shaded = *image;

	__assign_bit(background, &to_sed1335_fbdev(info)->light_backgrounds, light);
	shaded.bg_color = sed1335_shade(light);
	shaded.fg_color = sed1335_shade(sed1335_text_is_hidden(text, background) ? light : !light);
	sys_imageblit(info, &shaded);
}

void sed1335_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	bool is_logo = image->depth != 1;

	if (info->var.bits_per_pixel == 1) {
		if (!is_logo)
			sed1335_blit_dots(info, image);
	} else if (is_logo) {
		sys_imageblit(info, image);
	} else {
		sed1335_blit_in_contrast(info, image);
	}

	sed1335_shadow_console_drew(to_sed1335_fbdev(info), image->dy, image->height);
}

/* This is not told the text's colour, so it matches the last text on that background. */
void sed1335_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);
	struct fb_fillrect shaded = *rect;
	u32 colour = rect->color % COLOURS;
	u32 x, y;

	if (info->var.bits_per_pixel == 1) {
		for (y = 0; y < rect->height; y++)
			for (x = 0; x < rect->width; x++)
				sed1335_put_dot(info, rect->dx + x, rect->dy + y, colour);
	} else {
		shaded.color = sed1335_shade(sed1335_colour_is_light(info, colour) ||
					     test_bit(colour, &fbdev->light_backgrounds));
		sys_fillrect(info, &shaded);
	}

	sed1335_shadow_console_drew(fbdev, rect->dy, rect->height);
}

/* The console scrolls by drawing again, since we do not claim FBINFO_READS_FAST. */
void sed1335_console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	sed1335_shadow_console_drew(to_sed1335_fbdev(info), area->dy, area->height);
}

int sed1335_console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	to_sed1335_fbdev(info)->light_backgrounds = 0;
	return drm_fb_helper_setcmap(cmap, info);
}
