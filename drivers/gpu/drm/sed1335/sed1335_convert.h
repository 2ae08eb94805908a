/* SPDX-License-Identifier: GPL-2.0 */
/* From a framebuffer's pixels to a frame, as planner/planner.h describes one. */
#ifndef SED1335_CONVERT_H
#define SED1335_CONVERT_H

#include <linux/types.h>

struct drm_rect;

#define SED1335_DEFAULT_THRESHOLD	128

/**
 * struct sed1335_source - the picture to convert
 * @pixels: the framebuffer's first pixel, in system memory
 * @pitch: bytes from one of its rows to the next
 * @format: DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1, or
 *	DRM_FORMAT_C1 with the fixed palette of white and black
 * @x: the picture's left edge within the framebuffer
 * @y: its top edge
 * @lsb_first: at one bit a pixel, a byte's leftmost pixel is in bit 0
 *
 * The picture has the panel's size, with the sides swapped at 90 and 270 degrees.
 */
struct sed1335_source {
	const void *pixels;
	unsigned int pitch;
	u32 format;
	unsigned int x;
	unsigned int y;
	bool lsb_first;
};

/**
 * struct sed1335_conversion - how a picture appears on the panel
 * @width: the panel's width in pixels; a frame's rows are padded to whole bytes
 * @height: the panel's height
 * @rotation: one DRM_MODE_ROTATE_*: the picture is turned counter-clockwise
 * @threshold: a pixel is dark if its luminance, from 0 to 255, is below this
 * @dither: ordered dithering in place of @threshold
 * @negative: drive the light pixels in place of the dark ones
 */
struct sed1335_conversion {
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	u8 threshold;
	bool dither;
	bool negative;
};

void sed1335_convert(u8 *frame, const struct sed1335_conversion *how,
		     const struct sed1335_source *source, const struct drm_rect *clip);

#endif
