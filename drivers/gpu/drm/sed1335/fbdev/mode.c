// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's three depths, and what a program may ask of its mode. */

#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "internal.h"

struct sed1335_depth {
	unsigned int bpp;
	u32 format;
	u32 white;
	struct fb_bitfield red, green, blue;
};

static const struct sed1335_depth sed1335_depths[] = {
	{ 32, DRM_FORMAT_XRGB8888, 0xffffff, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 16, DRM_FORMAT_RGB565, 0xffff, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 1, DRM_FORMAT_C1, 0, { 0, 1 }, { 0, 1 }, { 0, 1 } },
};

static const struct sed1335_depth *sed1335_find_depth(unsigned int bpp)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(sed1335_depths); i++)
		if (sed1335_depths[i].bpp == bpp)
			return &sed1335_depths[i];

	return NULL;
}

static void sed1335_describe_pixels(struct fb_var_screeninfo *var, struct fb_info *info,
				    const struct sed1335_depth *depth)
{
	var->bits_per_pixel = depth->bpp;
	var->red = depth->red;
	var->green = depth->green;
	var->blue = depth->blue;
	var->red.msb_right = depth->bpp == 1 && to_sed1335_fbdev(info)->source.lsb_first;
}

static bool sed1335_same_colours(const struct fb_var_screeninfo *a,
				 const struct fb_var_screeninfo *b)
{
	return !memcmp(&a->red, &b->red, sizeof(a->red)) &&
	       !memcmp(&a->green, &b->green, sizeof(a->green)) &&
	       !memcmp(&a->blue, &b->blue, sizeof(a->blue)) &&
	       !memcmp(&a->transp, &b->transp, sizeof(a->transp));
}

int sed1335_mode_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	static const struct fb_var_screeninfo unspecified;
	const struct fb_var_screeninfo *now = &info->var;
	const struct sed1335_depth *depth;
	struct fb_var_screeninfo granted = {
		.xres = var->xres,
		.yres = var->yres,
		.xres_virtual = now->xres_virtual,
		.yres_virtual = now->yres_virtual,
		.xoffset = var->xoffset,
		.yoffset = var->yoffset,
		.activate = var->activate,
		.height = now->height,
		.width = now->width,
	};

	if (max(var->xres, var->xres_virtual) > now->xres_virtual ||
	    max(var->yres, var->yres_virtual) > now->yres_virtual ||
	    var->xoffset > now->xres_virtual - var->xres ||
	    var->yoffset > now->yres_virtual - var->yres)
		return -EINVAL;

	depth = sed1335_find_depth(var->bits_per_pixel ?: now->bits_per_pixel);
	if (!depth || var->grayscale || var->nonstd)
		return -EINVAL;

	/* A program that changes the depth often leaves the colours as it read them. */
	sed1335_describe_pixels(&granted, info, depth);
	if (!sed1335_same_colours(var, &granted) && !sed1335_same_colours(var, now) &&
	    !sed1335_same_colours(var, &unspecified))
		return -EINVAL;

	*var = granted;
	return 0;
}

/* The picture starts undriven. All zeros would be black, and drive every dot of most panels. */
static void sed1335_set_depth(struct fb_info *info, const struct sed1335_depth *depth)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);
	bool ones_are_white = depth->white;
	bool white_is_undriven = !sed1335_display_is_negative(&fbdev->sed->display);

	info->fix.visual = depth->bpp == 1 ? FB_VISUAL_MONO01 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = DIV_ROUND_UP(info->var.xres_virtual * depth->bpp, BITS_PER_BYTE);
	info->fix.smem_len = info->fix.line_length * fbdev->rows;
	info->screen_size = info->fix.smem_len;
	fbdev->palette[SED1335_PALETTE_WHITE] = depth->white;

	mutex_lock(&fbdev->lock);
	fbdev->source.format = depth->format;
	WRITE_ONCE(fbdev->source.pitch, info->fix.line_length);
	memset(fbdev->pixels, ones_are_white == white_is_undriven ? 0xff : 0, info->screen_size);
	mutex_unlock(&fbdev->lock);
}

int sed1335_mode_set_par(struct fb_info *info)
{
	const struct sed1335_depth *depth = sed1335_find_depth(info->var.bits_per_pixel);

	if (depth->format != to_sed1335_fbdev(info)->source.format)
		sed1335_set_depth(info, depth);

	return drm_fb_helper_set_par(info);
}

/* Older kernels pass on any @bpp from the command line. */
static const struct sed1335_depth *sed1335_first_depth(unsigned int bpp)
{
	return sed1335_find_depth(bpp) ?: sed1335_depths;
}

u32 sed1335_mode_first_format(unsigned int bpp)
{
	return sed1335_first_depth(bpp)->format;
}

void sed1335_mode_init(struct fb_info *info, unsigned int bpp)
{
	const struct sed1335_depth *depth = sed1335_first_depth(bpp);

	sed1335_describe_pixels(&info->var, info, depth);
	sed1335_set_depth(info, depth);
}
