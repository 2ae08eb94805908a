// SPDX-License-Identifier: GPL-2.0

#include <linux/bitops.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>
#include <drm/drm_rect.h>
#include <kunit/test.h>

#include "../sed1335_convert.h"

/* The panel's width is no whole number of bytes. */
#define WIDTH		21
#define HEIGHT		10
#define COLUMNS		3

/* The framebuffer is a square, with room for the picture at an odd place. */
#define SIDE		32
#define PITCH		(SIDE * 4 + 12)
#define PICTURE_X	3
#define PICTURE_Y	5

#define XRGB_WHITE	0xffffff
#define HALF		SED1335_DEFAULT_THRESHOLD

static const struct drm_rect everything = { 0, 0, SIDE, SIDE };

static struct sed1335_source new_source(struct kunit *test, u32 format)
{
	struct sed1335_source source = { NULL, PITCH, format, PICTURE_X, PICTURE_Y };

	source.pixels = kunit_kzalloc(test, SIDE * source.pitch, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, source.pixels);

	return source;
}

/* Set a pixel of the picture, from the low bits of @value. */
static void put_pixel(const struct sed1335_source *source, int x, int y, u32 value)
{
	u8 *row = (u8 *)source->pixels + (source->y + y) * source->pitch;
	int bit;

	x += source->x;
	bit = source->lsb_first ? x % 8 : 7 - x % 8;
	if (source->format == DRM_FORMAT_XRGB8888)
		((__le32 *)row)[x] = cpu_to_le32(value);
	else if (source->format == DRM_FORMAT_RGB565)
		((__le16 *)row)[x] = cpu_to_le16(value);
	else
		row[x / 8] = (row[x / 8] & ~BIT(bit)) | (value & 1) << bit;
}

static void fill(const struct sed1335_source *source, u32 value)
{
	int x, y;

	for (y = 0; y < WIDTH; y++)
		for (x = 0; x < WIDTH; x++)
			put_pixel(source, x, y, value);
}

static unsigned int driven_pixels(const u8 *frame, unsigned int size)
{
	unsigned int count = 0;

	while (size--)
		count += hweight8(frame[size]);

	return count;
}

static const struct colour {
	const char *name;
	u32 format;
	u32 value;
	bool dark;
} colours[] = {
	{ "black", DRM_FORMAT_XRGB8888, 0x000000, true },
	{ "black with X set", DRM_FORMAT_XRGB8888, 0xff000000, true },
	{ "white", DRM_FORMAT_XRGB8888, XRGB_WHITE, false },
	{ "grey 127", DRM_FORMAT_XRGB8888, 0x7f7f7f, true },
	{ "grey 128", DRM_FORMAT_XRGB8888, 0x808080, false },
	{ "red", DRM_FORMAT_XRGB8888, 0xff0000, true },
	{ "green", DRM_FORMAT_XRGB8888, 0x00ff00, false },
	{ "magenta", DRM_FORMAT_XRGB8888, 0xff00ff, true },
	{ "orange", DRM_FORMAT_XRGB8888, 0xff6000, false },
	{ "azure", DRM_FORMAT_XRGB8888, 0x0060ff, true },
	{ "light azure", DRM_FORMAT_XRGB8888, 0x00b0ff, false },
	{ "565 black", DRM_FORMAT_RGB565, 0x0000, true },
	{ "565 white", DRM_FORMAT_RGB565, 0xffff, false },
	{ "565 dark grey", DRM_FORMAT_RGB565, 0x7bef, true },
	{ "565 light grey", DRM_FORMAT_RGB565, 0x8410, false },
	{ "565 orange", DRM_FORMAT_RGB565, 0xfb00, false },
	{ "565 azure", DRM_FORMAT_RGB565, 0x031f, true },
	{ "R1 0", DRM_FORMAT_R1, 0, true },
	{ "R1 1", DRM_FORMAT_R1, 1, false },
	{ "C1 1", DRM_FORMAT_C1, 1, true },
};

static void colour_name(const struct colour *colour, char *name)
{
	strscpy(name, colour->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(colour, colours, colour_name);

static void dark_pixels_are_driven_unless_negative(struct kunit *test)
{
	static const u8 driven[COLUMNS] = { 0xff, 0xff, 0xf8 }, clear[COLUMNS];
	struct sed1335_conversion how = { WIDTH, 1, DRM_MODE_ROTATE_0, HALF };
	const struct colour *colour = test->param_value;
	struct sed1335_source source = new_source(test, colour->format);
	u8 frame[COLUMNS] = { 0x55, 0x55, 0x55 };

	fill(&source, colour->value);
	sed1335_convert(frame, &how, &source, &everything);
	KUNIT_EXPECT_EQ(test, memcmp(frame, colour->dark ? driven : clear, COLUMNS), 0);

	how.negative = true;
	sed1335_convert(frame, &how, &source, &everything);
	KUNIT_EXPECT_EQ(test, memcmp(frame, colour->dark ? clear : driven, COLUMNS), 0);
}

static const struct turn {
	const char *name;
	unsigned int rotation;
	/* Where the picture's first pixel goes, and a step right and down from it. */
	int x, y, right_x, right_y, down_x, down_y;
} turns[] = {
	{ "0", DRM_MODE_ROTATE_0, 0, 0, 1, 0, 0, 1 },
	{ "90", DRM_MODE_ROTATE_90, 0, HEIGHT - 1, 0, -1, 1, 0 },
	{ "180", DRM_MODE_ROTATE_180, WIDTH - 1, HEIGHT - 1, -1, 0, 0, -1 },
	{ "270", DRM_MODE_ROTATE_270, WIDTH - 1, 0, 0, 1, -1, 0 },
};

static void turn_name(const struct turn *turn, char *name)
{
	strscpy(name, turn->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(turn, turns, turn_name);

/* A lone dark pixel, converted with a clip of just itself, changes just its own byte. */
static void check_pixel(struct kunit *test, const struct sed1335_source *source, int x, int y)
{
	const struct turn *turn = test->param_value;
	struct sed1335_conversion how = { WIDTH, HEIGHT, turn->rotation, HALF };
	int panel_x = turn->x + x * turn->right_x + y * turn->down_x;
	int panel_y = turn->y + x * turn->right_y + y * turn->down_y;
	u8 frame[COLUMNS * HEIGHT], expected[COLUMNS * HEIGHT];
	struct drm_rect clip;

	memset(frame, 0x55, sizeof(frame));
	memset(expected, 0x55, sizeof(expected));
	expected[panel_y * COLUMNS + panel_x / 8] = 0x80 >> panel_x % 8;
	drm_rect_init(&clip, PICTURE_X + x, PICTURE_Y + y, 1, 1);

	put_pixel(source, x, y, 0);
	sed1335_convert(frame, &how, source, &clip);
	KUNIT_ASSERT_EQ_MSG(test, memcmp(frame, expected, sizeof(frame)), 0, "%p4cc at %d,%d",
			    &source->format, x, y);

	memset(expected, 0, sizeof(expected));
	expected[panel_y * COLUMNS + panel_x / 8] = 0x80 >> panel_x % 8;
	sed1335_convert(frame, &how, source, &everything);
	KUNIT_ASSERT_EQ_MSG(test, memcmp(frame, expected, sizeof(frame)), 0, "%p4cc at %d,%d",
			    &source->format, x, y);
	put_pixel(source, x, y, XRGB_WHITE);
}

static void every_pixel_lands_in_its_place(struct kunit *test)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1, DRM_FORMAT_R1,
	};
	const struct turn *turn = test->param_value;
	int width = turn->right_x ? WIDTH : HEIGHT, height = turn->right_x ? HEIGHT : WIDTH;
	int i, x, y;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		struct sed1335_source source = new_source(test, formats[i]);

		source.lsb_first = i == ARRAY_SIZE(formats) - 1;
		fill(&source, XRGB_WHITE);
		for (y = 0; y < height; y++)
			for (x = 0; x < width; x++)
				check_pixel(test, &source, x, y);
	}
}

/* A picture that is not rotated takes a path of its own. */
static void rotation_changes_no_shade(struct kunit *test)
{
	struct sed1335_conversion how = { WIDTH, HEIGHT, DRM_MODE_ROTATE_0, .dither = true };
	struct sed1335_source upright = new_source(test, DRM_FORMAT_XRGB8888);
	struct sed1335_source turned = new_source(test, DRM_FORMAT_XRGB8888);
	u8 frame[COLUMNS * HEIGHT], other[COLUMNS * HEIGHT];
	u32 colour = 1;
	int x, y;

	for (y = 0; y < HEIGHT; y++) {
		for (x = 0; x < WIDTH; x++) {
			colour = colour * 69069 + 1;
			put_pixel(&upright, x, y, colour);
			put_pixel(&turned, WIDTH - 1 - x, HEIGHT - 1 - y, colour);
		}
	}

	sed1335_convert(frame, &how, &upright, &everything);
	how.rotation = DRM_MODE_ROTATE_180;
	sed1335_convert(other, &how, &turned, &everything);
	KUNIT_EXPECT_EQ(test, memcmp(frame, other, sizeof(frame)), 0);
}

static void a_clip_beside_the_picture_changes_nothing(struct kunit *test)
{
	static const struct drm_rect clips[] = {
		{ 0, 0, PICTURE_X, SIDE },
		{ 0, PICTURE_Y + HEIGHT, SIDE, SIDE },
		{ PICTURE_X + 4, PICTURE_Y, PICTURE_X + 4, SIDE },
	};
	struct sed1335_conversion how = { WIDTH, HEIGHT, DRM_MODE_ROTATE_0, HALF };
	struct sed1335_source source = new_source(test, DRM_FORMAT_XRGB8888);
	u8 frame[COLUMNS * HEIGHT] = {};
	int i;

	for (i = 0; i < ARRAY_SIZE(clips); i++)
		sed1335_convert(frame, &how, &source, &clips[i]);

	KUNIT_EXPECT_EQ(test, driven_pixels(frame, sizeof(frame)), 0);
}

static void dithering_drives_pixels_in_proportion(struct kunit *test)
{
	struct sed1335_conversion how = { 8, 8, DRM_MODE_ROTATE_0, .dither = true };
	struct sed1335_source source = new_source(test, DRM_FORMAT_XRGB8888);
	unsigned int grey;
	u8 frame[8];

	for (grey = 0; grey < 256; grey++) {
		fill(&source, grey * 0x010101);
		sed1335_convert(frame, &how, &source, &everything);
		KUNIT_EXPECT_EQ_MSG(test, driven_pixels(frame, sizeof(frame)),
				    ((255 - grey) * 64 + 127) / 255, "grey %u", grey);
	}

	source = new_source(test, DRM_FORMAT_RGB565);
	fill(&source, 0xffff);
	sed1335_convert(frame, &how, &source, &everything);
	KUNIT_EXPECT_EQ(test, driven_pixels(frame, sizeof(frame)), 0);
}

static void dithering_leaves_no_seam_between_clips(struct kunit *test)
{
	struct sed1335_conversion how = { 16, HEIGHT, DRM_MODE_ROTATE_0, .dither = true };
	struct sed1335_source source = new_source(test, DRM_FORMAT_XRGB8888);
	static const struct drm_rect clip = { 6, 8, 14, 11 };
	u8 frame[2 * HEIGHT];
	int i;

	fill(&source, 0x808080);
	sed1335_convert(frame, &how, &source, &everything);
	sed1335_convert(frame, &how, &source, &clip);

	for (i = 0; i < sizeof(frame); i++)
		KUNIT_EXPECT_EQ(test, frame[i], i / 2 % 2 ? 0xaa : 0x55);
}

static struct kunit_case sed1335_convert_cases[] = {
	KUNIT_CASE_PARAM(dark_pixels_are_driven_unless_negative, colour_gen_params),
	KUNIT_CASE_PARAM(every_pixel_lands_in_its_place, turn_gen_params),
	KUNIT_CASE(rotation_changes_no_shade),
	KUNIT_CASE(a_clip_beside_the_picture_changes_nothing),
	KUNIT_CASE(dithering_drives_pixels_in_proportion),
	KUNIT_CASE(dithering_leaves_no_seam_between_clips),
	{}
};

static struct kunit_suite sed1335_convert_suite = {
	.name = "sed1335_convert",
	.test_cases = sed1335_convert_cases,
};

kunit_test_suite(sed1335_convert_suite);
