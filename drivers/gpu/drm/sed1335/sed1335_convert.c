// SPDX-License-Identifier: GPL-2.0
/*
 * Pixel conversion. Each byte of the frame is made from eight source pixels
 * that lie a fixed step apart, and rotation decides nothing but that step.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

#include "sed1335_convert.h"

/*
 * Luminance is counted from 0 to 255 * 256, with the weights of ITU-R BT.601. A
 * pixel is dark if its luminance is below the threshold for its place.
 */
#define RED_WEIGHT	77
#define GREEN_WEIGHT	150
#define BLUE_WEIGHT	29
#define WHITE		(255 * 256)

#define LEVEL(n)	((2 * (n) + 1) * WHITE / 128)
#define LEVELS(a, b, c, d, e, f, g, h) \
	{ LEVEL(a), LEVEL(b), LEVEL(c), LEVEL(d), LEVEL(e), LEVEL(f), LEVEL(g), LEVEL(h) }

/* Bayer's matrix. It is fixed to the panel, so a pixel depends on no other. */
static const u16 sed1335_dither_thresholds[BITS_PER_BYTE][BITS_PER_BYTE] = {
	LEVELS(0, 32, 8, 40, 2, 34, 10, 42),
	LEVELS(48, 16, 56, 24, 50, 18, 58, 26),
	LEVELS(12, 44, 4, 36, 14, 46, 6, 38),
	LEVELS(60, 28, 52, 20, 62, 30, 54, 22),
	LEVELS(3, 35, 11, 43, 1, 33, 9, 41),
	LEVELS(51, 19, 59, 27, 49, 17, 57, 25),
	LEVELS(15, 47, 7, 39, 13, 45, 5, 37),
	LEVELS(63, 31, 55, 23, 61, 29, 53, 21),
};

/*
 * Where the panel's pixels are in the source: in bytes from its start, or for
 * R1 in bits.
 */
struct sed1335_walk {
	long origin;
	long right;
	long down;
};

/* A row of the panel. */
struct sed1335_row {
	const u8 *pixels;
	long step;
	const u16 *thresholds;
	/* For R1: the number of the bit that holds a byte's leftmost pixel, 7 or 0. */
	int first_bit;
};

static __always_inline unsigned int sed1335_luminance(const struct sed1335_row *row, u32 format,
						      long at)
{
	const u8 *pixels = row->pixels;
	unsigned int pixel;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return RED_WEIGHT * pixels[at + 2] + GREEN_WEIGHT * pixels[at + 1] +
		       BLUE_WEIGHT * pixels[at];
	case DRM_FORMAT_RGB565:
		pixel = pixels[at] | pixels[at + 1] << 8;
		return RED_WEIGHT * 255 / 31 * (pixel >> 11) +
		       GREEN_WEIGHT * 255 / 63 * (pixel >> 5 & 63) +
		       BLUE_WEIGHT * 255 / 31 * (pixel & 31);
	default:
		return pixels[at >> 3] & BIT((at & 7) ^ row->first_bit) ? WHITE : 0;
	}
}

/* Shift in a bit, set if it is dark, for pixel @i of the byte that starts @at. */
static __always_inline u32 sed1335_add_pixel(u32 bits, const struct sed1335_row *row, u32 format,
					     long at, int i)
{
	u32 luminance = sed1335_luminance(row, format, at + i * row->step);

	return bits << 1 | (luminance - row->thresholds[i]) >> 31;
}

/* Written out, because a loop would take a third longer. */
static __always_inline u8 sed1335_whole_byte(const struct sed1335_row *row, u32 format, long at)
{
	u32 bits = sed1335_add_pixel(0, row, format, at, 0);

	bits = sed1335_add_pixel(bits, row, format, at, 1);
	bits = sed1335_add_pixel(bits, row, format, at, 2);
	bits = sed1335_add_pixel(bits, row, format, at, 3);
	bits = sed1335_add_pixel(bits, row, format, at, 4);
	bits = sed1335_add_pixel(bits, row, format, at, 5);
	bits = sed1335_add_pixel(bits, row, format, at, 6);

	return sed1335_add_pixel(bits, row, format, at, 7);
}

#define EACH_HALF(value)	(0x100000001ULL * (value))

/* For two XRGB8888 pixels, in the halves of a word: bit 16 of each is set if it is dark. */
static __always_inline u64 sed1335_dark_pair(const u8 *pixels, const u16 *thresholds)
{
	u64 pair, luminances, limits = thresholds[0] | (u64)thresholds[1] << 32;
	__le64 word;

	memcpy(&word, pixels, sizeof(word));
	pair = le64_to_cpu(word);

	/* The three products add up in the upper 16 bits of each half. */
	luminances = (pair & EACH_HALF(0xff00ff)) * (BLUE_WEIGHT << 16 | RED_WEIGHT) +
		     (pair & EACH_HALF(0x00ff00)) * (GREEN_WEIGHT << 8);

	return (limits + (~luminances >> 16 & EACH_HALF(0xffff))) & EACH_HALF(0x10000);
}

/* XRGB8888 that is not rotated is the usual case, and is quicker two pixels at a time. */
static void sed1335_convert_pairs(u8 *restrict bytes, int count, const u8 *pixels,
				  const u16 *thresholds, u8 flip)
{
	u64 pairs[BITS_PER_BYTE / 2], dark, background = 0;
	int background_byte = -1;

	for (; count > 0; count--, pixels += sizeof(pairs), bytes++) {
		bool flat;

		/* Most bytes are all background, which need be converted only once in a row. */
		memcpy(pairs, pixels, sizeof(pairs));
		flat = pairs[0] == pairs[1] && pairs[0] == pairs[2] && pairs[0] == pairs[3];
		if (flat && pairs[0] == background && background_byte >= 0) {
			*bytes = background_byte;
			continue;
		}

		dark = sed1335_dark_pair(pixels, thresholds) << 6 |
		       sed1335_dark_pair(pixels + 8, thresholds + 2) << 4 |
		       sed1335_dark_pair(pixels + 16, thresholds + 4) << 2 |
		       sed1335_dark_pair(pixels + 24, thresholds + 6);
		*bytes = (dark >> 15 | dark >> 48) ^ flip;
		if (flat) {
			background = pairs[0];
			background_byte = *bytes;
		}
	}
}

/* A bitmap that is neither rotated nor shifted needs only to be copied. */
static void sed1335_convert_bitmap(u8 *restrict bytes, int count, const u8 *pixels, bool lsb_first,
				   u8 flip)
{
	for (; count > 0; count--, pixels++)
		*bytes++ = ~(lsb_first ? bitrev8(*pixels) : *pixels) ^ flip;
}

static u8 sed1335_part_of_byte(struct sed1335_row row, u32 format, long at, unsigned int count)
{
	unsigned int i;
	u32 bits = 0;

	for (i = 0; i < count; i++)
		bits = sed1335_add_pixel(bits, &row, format, at, i);

	return bits;
}

/* Inlined once for each format, so that no pixel has to ask which it is. */
static __always_inline void sed1335_convert_area(u8 *frame, const struct sed1335_conversion *how,
						 const struct sed1335_source *source, u32 format,
						 struct sed1335_walk walk, struct drm_rect area)
{
	int left = round_down(area.x1, BITS_PER_BYTE), rest = how->width % BITS_PER_BYTE;
	int count = DIV_ROUND_UP(min_t(int, area.x2, how->width - rest) - left, BITS_PER_BYTE);
	int columns = DIV_ROUND_UP(how->width, BITS_PER_BYTE);
	u8 flip = how->negative != (source->format == DRM_FORMAT_C1) ? 0xff : 0;
	long step = BITS_PER_BYTE * walk.right;
	const u8 *pixels = source->pixels;
	u16 plain_thresholds[BITS_PER_BYTE];
	int i, y;

	/* The luminance is rounded, so that RGB565's white, a little short of 255, stays light. */
	memset16(plain_thresholds, how->threshold * 256 - 128, BITS_PER_BYTE);

	for (y = area.y1; y < area.y2; y++) {
		struct sed1335_row row = {
			.pixels = pixels,
			.step = walk.right,
			.thresholds = how->dither ? sed1335_dither_thresholds[y % BITS_PER_BYTE] :
						    plain_thresholds,
			.first_bit = source->lsb_first ? 0 : 7,
		};
		u8 *bytes = frame + y * columns + left / BITS_PER_BYTE;
		long at = walk.origin + y * walk.down + left * walk.right;

		if (format == DRM_FORMAT_XRGB8888 && walk.right == sizeof(u32))
			sed1335_convert_pairs(bytes, count, pixels + at, row.thresholds, flip);
		else if (format == DRM_FORMAT_R1 && walk.right == 1 && !(at % BITS_PER_BYTE))
			sed1335_convert_bitmap(bytes, count, pixels + at / BITS_PER_BYTE,
					       source->lsb_first, flip);
		else
			for (i = 0; i < count; i++)
				bytes[i] = sed1335_whole_byte(&row, format, at + i * step) ^ flip;

		if (left + count * BITS_PER_BYTE < area.x2)
			bytes[count] = (sed1335_part_of_byte(row, format, at + count * step, rest) ^
					flip) << (BITS_PER_BYTE - rest);
	}
}

static struct sed1335_walk sed1335_walk_for(const struct sed1335_conversion *how,
					    const struct sed1335_source *source)
{
	long pixel = 1, row = source->pitch, last_x = how->width - 1, last_y = how->height - 1;
	long origin;

	if (source->format == DRM_FORMAT_XRGB8888)
		pixel = sizeof(u32);
	else if (source->format == DRM_FORMAT_RGB565)
		pixel = sizeof(u16);
	else
		row *= BITS_PER_BYTE;
	origin = source->y * row + source->x * pixel;

	switch (how->rotation) {
	case DRM_MODE_ROTATE_90:
		return (struct sed1335_walk){ origin + last_y * pixel, row, -pixel };
	case DRM_MODE_ROTATE_180:
		origin += last_y * row + last_x * pixel;
		return (struct sed1335_walk){ origin, -pixel, -row };
	case DRM_MODE_ROTATE_270:
		return (struct sed1335_walk){ origin + last_x * row, -row, pixel };
	default:
		return (struct sed1335_walk){ origin, pixel, row };
	}
}

/**
 * sed1335_convert() - bring a part of a frame up to date
 * @frame: the frame; bits beyond the panel's width are set to 0
 * @how: how the picture appears on the panel
 * @source: the picture
 * @clip: the damage, in the framebuffer's coordinates. It is cut to the picture
 *	and widened to whole bytes of the frame.
 */
void sed1335_convert(u8 *frame, const struct sed1335_conversion *how,
		     const struct sed1335_source *source, const struct drm_rect *clip)
{
	struct sed1335_walk walk = sed1335_walk_for(how, source);
	struct drm_rect picture, area = *clip;

	if (how->rotation & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270))
		drm_rect_init(&picture, 0, 0, how->height, how->width);
	else
		drm_rect_init(&picture, 0, 0, how->width, how->height);

	drm_rect_translate(&area, -source->x, -source->y);
	if (!drm_rect_intersect(&area, &picture))
		return;
	drm_rect_rotate(&area, picture.x2, picture.y2, how->rotation);

	switch (source->format) {
	case DRM_FORMAT_XRGB8888:
		sed1335_convert_area(frame, how, source, DRM_FORMAT_XRGB8888, walk, area);
		break;
	case DRM_FORMAT_RGB565:
		sed1335_convert_area(frame, how, source, DRM_FORMAT_RGB565, walk, area);
		break;
	case DRM_FORMAT_R1:
	case DRM_FORMAT_C1:
		sed1335_convert_area(frame, how, source, DRM_FORMAT_R1, walk, area);
		break;
	}
}
