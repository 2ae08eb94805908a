// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl show, with the glass checked.
 *
 * Guest: fast-only icons converters
 */
#include <png.h>
#include <jpeglib.h>

#include "kselftest_harness.h"
#include "lib/lcdctl.h"
#include "lib/robust.h"

#define PICTURE	"/tmp/picture"
/* Small, and a multiple of no interlacing step. */
#define WIDTH	45
#define HEIGHT	19

static struct sed_model model;
static uint8_t wanted[SED_MAX_BYTES], glass[SED_MAX_BYTES];

static const char *start(const char *module)
{
	memset(wanted, 0, sizeof(wanted));
	return panel_restart(&model, WIDTH, HEIGHT, module, "");
}

static void want(unsigned int left, unsigned int top, unsigned int width, unsigned int height)
{
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			wanted[y * sed_stride(&model) + x / 8] |= 0x80 >> x % 8;
}

static void want_noise(uint64_t seed)
{
	struct rng rng = { seed };

	memset(wanted, 0, sizeof(wanted));
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		want(i % WIDTH, i / WIDTH, rng_below(&rng, 2), 1);
}

struct png_kind {
	int type, depth;
	/* What should be white is black, and transparent. */
	bool transparent;
};

static void put_sample(uint8_t *row, unsigned int index, int depth, unsigned int value)
{
	if (depth == 16) {
		row[2 * index] = value >> 8;
		row[2 * index + 1] = value;
	} else {
		row[index] = value;
	}
}

/* A transparent colour is 0, so beside it black is 1. */
static void encode_png_pixel(struct png_kind kind, int channels, uint8_t *row, unsigned int x,
			     unsigned int grey)
{
	unsigned int max = (1 << kind.depth) - 1, value = grey * max / 255;
	bool has_alpha = kind.type & PNG_COLOR_MASK_ALPHA;

	for (int i = 0; i < channels; i++) {
		unsigned int sample = value;

		if (kind.type == PNG_COLOR_TYPE_PALETTE)
			sample = !grey;
		else if (has_alpha && i == channels - 1)
			sample = kind.transparent ? max - value : max;
		else if (kind.transparent)
			sample = !has_alpha && !grey;
		put_sample(row, x * channels + i, kind.depth, sample);
	}
}

static void save_png(struct png_kind kind, int interlace, unsigned int width, unsigned int height,
		     unsigned int (*grey_at)(unsigned int x, unsigned int y))
{
	static const uint8_t zeros[6];
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_color palette[2] = { { 255, 255, 255 }, { 0, 0, 0 } };
	png_infop info = png_create_info_struct(png);
	FILE *file = fopen(PICTURE, "w");
	uint8_t *row = malloc(8 * width);

	png_init_io(png, file);
	png_set_compression_level(png, 1);
	png_set_IHDR(png, info, width, height, kind.depth, kind.type, interlace, 0, 0);
	if (kind.transparent)
		palette[0] = palette[1];
	if (kind.type == PNG_COLOR_TYPE_PALETTE)
		png_set_PLTE(png, info, palette, 2);
	png_write_info(png, info);
	/* The alpha of the first palette entry, or the transparent colour. */
	if (kind.transparent && !(kind.type & PNG_COLOR_MASK_ALPHA))
		png_write_chunk(png, (png_const_bytep)"tRNS", zeros,
				kind.type == PNG_COLOR_TYPE_PALETTE ? 1 :
				2 * png_get_channels(png, info));
	png_set_packing(png);

	for (int pass = png_set_interlace_handling(png); pass; pass--) {
		for (unsigned int y = 0; y < height; y++) {
			for (unsigned int x = 0; x < width; x++)
				encode_png_pixel(kind, png_get_channels(png, info), row, x,
						 grey_at(x, y));
			png_write_row(png, row);
		}
	}
	png_write_end(png, info);
	png_destroy_write_struct(&png, &info);
	fclose(file);
	free(row);
}

static const struct png_kind grey8 = { PNG_COLOR_TYPE_GRAY, 8 };

static unsigned int as_wanted(unsigned int x, unsigned int y)
{
	return sed_pixel(&model, wanted, x, y) ? 0 : 255;
}

static unsigned int all_black(unsigned int x, unsigned int y)
{
	return 0;
}

static unsigned int light_grey(unsigned int x, unsigned int y)
{
	return 191;
}

static unsigned int every_fourth_column(unsigned int x, unsigned int y)
{
	return x % 4 == 1 ? 0 : 255;
}

/* The glass is current as soon as lcdctl has ended. */
#define EXPECT_SHOWN(arguments) ({			\
	EXPECT_STREQ("", lcdctl(0, arguments));		\
	EXPECT_TRUE(sed_glass_shows(&model, wanted, 0));	\
})

FIXTURE(show) {
};

FIXTURE_SETUP(show)
{
	ASSERT_STREQ("", start("sed1335"));
}

FIXTURE_TEARDOWN(show)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(show, shows_every_kind_of_png)
{
	static const struct png_kind kinds[] = {
		{ PNG_COLOR_TYPE_GRAY, 1 }, { PNG_COLOR_TYPE_GRAY, 2 }, { PNG_COLOR_TYPE_GRAY, 4 },
		{ PNG_COLOR_TYPE_GRAY, 8 }, { PNG_COLOR_TYPE_GRAY, 16, true },
		{ PNG_COLOR_TYPE_PALETTE, 1 }, { PNG_COLOR_TYPE_PALETTE, 8, true },
		{ PNG_COLOR_TYPE_RGB, 8 }, { PNG_COLOR_TYPE_RGB, 16, true },
		{ PNG_COLOR_TYPE_GA, 8, true }, { PNG_COLOR_TYPE_GA, 16 },
		{ PNG_COLOR_TYPE_RGBA, 8 }, { PNG_COLOR_TYPE_RGBA, 16, true },
	};

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(kinds); i++) {
		want_noise(i);
		save_png(kinds[i / 2], i % 2, WIDTH, HEIGHT, as_wanted);
		EXPECT_SHOWN("show " PICTURE);
	}
}

static void save_wanted_pbm(const char *path)
{
	FILE *file = fopen(path, "w");

	fprintf(file, "P4 %u %u\n", model.width, model.height);
	fwrite(wanted, 1, sed_bytes(&model), file);
	fclose(file);
}

TEST_F(show, shows_plain_and_raw_pbm)
{
	FILE *file = fopen(PICTURE, "w");

	want_noise(1);
	fprintf(file, "P1\r\n# made by hand\r\n%u#wide\n\t%u\r\n", WIDTH, HEIGHT);
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		fprintf(file, i % 7 ? "%u" : " \r\n%u", !as_wanted(i % WIDTH, i / WIDTH));
	fclose(file);
	EXPECT_SHOWN("show " PICTURE);

	/* Dots that look like white space and a comment. */
	want_noise(2);
	memcpy(wanted, "\n#", 2);
	save_wanted_pbm(PICTURE);
	EXPECT_SHOWN("show - <" PICTURE);
}

TEST_F(show, shows_plain_and_raw_pgm_and_ppm)
{
	static const unsigned int kinds[][2] = {
		{ 2, 15 }, { 3, 1000 }, { 5, 255 }, { 5, 65535 }, { 6, 1 }, { 6, 256 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		unsigned int kind = kinds[i][0], max = kinds[i][1], channels = kind % 3 ? 1 : 3;
		FILE *file = fopen(PICTURE, "w");

		want_noise(i);
		fprintf(file, "P%u\n# a comment\n%u %u\n%u%s", kind, WIDTH, HEIGHT, max,
			kind <= 3 ? "" : "\n");
		for (unsigned int at = 0; at < WIDTH * HEIGHT * channels; at++) {
			bool light = as_wanted(at / channels % WIDTH, at / channels / WIDTH);
			/* Green is light, and purple dark. */
			bool high = channels == 1 || at % 3 == 1 ? light : !light;
			unsigned int sample = high ? max - max / 16 : max / 16;

			if (kind <= 3)
				fprintf(file, " %u", sample);
			else if (max > 255)
				fprintf(file, "%c%c", sample >> 8, sample);
			else
				fputc(sample, file);
		}
		fclose(file);
		EXPECT_SHOWN("show -t " PICTURE);
	}
}

TEST_F(show, shows_gif_bmp_and_xbm_as_netpbm_writes_them)
{
	static const char *const writers[] = {
		"pamtogif", "pamtogif -interlace", "pamtogif -nolzw",
		"ppmtobmp -bpp 1", "ppmtobmp -bpp 4", "ppmtobmp -bpp 8 -os2", "ppmtobmp -bpp 24",
		"pbmtoxbm", "pbmtoxbm -x10",
	};

	for (size_t i = 0; i < ARRAY_SIZE(writers); i++) {
		want_noise(i);
		save_wanted_pbm("/tmp/an-icon.v2.pbm");
		ASSERT_EQ(0, shell("%s -quiet /tmp/an-icon.v2.pbm >" PICTURE, writers[i]));
		EXPECT_SHOWN("show - <" PICTURE);

		ASSERT_EQ(0, shell("head -c -10 " PICTURE " >/tmp/half"));
		EXPECT_HOLDS("damaged", lcdctl(1, "show /tmp/half"));
	}

	/* Two black pixels, the second of them transparent. */
	memset(wanted, 0, sizeof(wanted));
	want(21, 9, 1, 1);
	ASSERT_EQ(0, shell("echo P2 2 1 9 1 0 | pamtogif -quiet -transparent=rgb:0/0/0 >" PICTURE));
	EXPECT_SHOWN("show -n -t " PICTURE);
}

TEST_F(show, shows_a_run_length_bmp_and_a_hand_written_xbm)
{
	/* 4x2, in black and white. From the bottom: 4 black; then 1 black and 3 white. */
	uint8_t bmp[] = {
		'B', 'M', 72, [10] = 62, [14] = 40, [18] = 4, [22] = 2, [26] = 1, [28] = 8,
		[30] = 1, [34] = 10, [46] = 2, [58] = 255, 255, 255,
		[62] = 4, 0, 0, 0, 1, 0, 3, 1, 0, 1,
	};

	want(4, 0, 9, 9);
	want(4, 9, 36, 9);
	file_write(PICTURE, bmp, sizeof(bmp));
	EXPECT_SHOWN("show " PICTURE);

	ASSERT_EQ(0, shell(": >" PICTURE));
	file_puts(PICTURE, "\xef\xbb\xbf// {logo}\r\n#define L_HEIGHT 2 /* rows */\r\n"
			   "#define L_WIDTH 4\r\nconst uint8_t l[] PROGMEM = {0X1,\r\n15,};");
	EXPECT_SHOWN("show " PICTURE);

	/* 8196x8194, and then 16388x16386. */
	bmp[19] = 0x20;
	bmp[23] = 0x20;
	file_write(PICTURE, bmp, sizeof(bmp));
	EXPECT_HOLDS("256 MiB of memory", lcdctl(1, "show " PICTURE));
	bmp[19] = 0x40;
	bmp[23] = 0x40;
	file_write(PICTURE, bmp, sizeof(bmp));
	EXPECT_HOLDS("100 million pixels", lcdctl(1, "show " PICTURE));
}

struct jpeg_kind {
	J_COLOR_SPACE colours;
	int components;
	bool progressive, big_endian;
	/* EXIF's, or 0 for no EXIF at all. */
	unsigned int orientation;
	/* The pixels, each way, for one of the panel's. */
	unsigned int scale;
};

/* EXIF gives the sides at which a file's first row and its first column belong. */
static unsigned int as_stored(unsigned int orientation, unsigned int column, unsigned int row)
{
	static const char *const sides[] = { "TL", "TL", "TR", "BR", "BL", "LT", "RT", "RB", "LB" };
	unsigned int x = 0, y = 0;

	for (int i = 0; i < 2; i++) {
		unsigned int distance = i ? column : row;
		char side = sides[orientation][i];

		if (side == 'T' || side == 'B')
			y = side == 'T' ? distance : HEIGHT - 1 - distance;
		else
			x = side == 'L' ? distance : WIDTH - 1 - distance;
	}
	return as_wanted(x, y);
}

static void save_jpeg(struct jpeg_kind kind)
{
	/* One directory, with the camera's make before the orientation. */
	uint8_t big[] =
		"Exif\0\0MM\0*\0\0\0\10\0\2\1\17\0\2\0\0\0\2x\0\0\0\1\22\0\3\0\0\0\1\0?\0\0\0\0\0";
	uint8_t little[] =
		"Exif\0\0II*\0\10\0\0\0\2\0\17\1\2\0\2\0\0\0x\0\0\0\22\1\3\0\1\0\0\0?\0\0\0\0\0\0";
	uint8_t *exif = kind.big_endian ? big : little;
	struct jpeg_compress_struct jpeg;
	FILE *file = fopen(PICTURE, "w");
	struct jpeg_error_mgr errors;
	JSAMPROW row;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = kind.scale * (kind.orientation < 5 ? WIDTH : HEIGHT);
	jpeg.image_height = kind.scale * (kind.orientation < 5 ? HEIGHT : WIDTH);
	jpeg.in_color_space = kind.colours;
	jpeg.input_components = kind.components;
	jpeg_set_defaults(&jpeg);
	jpeg_set_quality(&jpeg, 90, TRUE);
	if (kind.progressive)
		jpeg_simple_progression(&jpeg);
	jpeg_start_compress(&jpeg, TRUE);

	*(uint8_t *)memchr(exif, '?', sizeof(big)) = kind.orientation;
	if (kind.orientation)
		jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, sizeof(big));
	jpeg_write_marker(&jpeg, JPEG_APP0 + 1, (const JOCTET *)"XMP", 4);

	row = malloc(jpeg.image_width * kind.components);
	for (unsigned int y = 0; y < jpeg.image_height; y++) {
		for (unsigned int x = 0; x < jpeg.image_width; x++)
			memset(row + x * kind.components,
			       as_stored(kind.orientation, x / kind.scale, y / kind.scale),
			       kind.components);
		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	fclose(file);
	free(row);
}

TEST_F(show, shows_every_kind_of_jpeg_upright)
{
	static const struct jpeg_kind kinds[] = {
		{ JCS_GRAYSCALE, 1 }, { JCS_RGB, 3 }, { JCS_RGB, 3, true }, { JCS_CMYK, 4 },
	};

	for (unsigned int orientation = 0; orientation <= 8; orientation++) {
		struct jpeg_kind kind = kinds[orientation % ARRAY_SIZE(kinds)];

		kind.orientation = orientation;
		kind.big_endian = orientation % 2;
		/* The large one is decoded at a smaller size. */
		kind.scale = orientation == 6 ? 8 : 1;
		want_noise(orientation);
		save_jpeg(kind);
		EXPECT_SHOWN("show -t - <" PICTURE);
	}
}

/* Claim a square of this @side in the frame header that starts with @marker. */
static void forge_jpeg_size(const char *marker, unsigned int side)
{
	const uint8_t size[] = { side >> 8, side, side >> 8, side };
	uint8_t bytes[8192];
	int length = file_read(PICTURE, bytes, sizeof(bytes));

	memcpy(memmem(bytes, length, marker, 2) + 5, size, sizeof(size));
	file_write(PICTURE, bytes, length);
}

TEST_F(show, a_damaged_or_absurd_jpeg_is_refused)
{
	want_noise(4);
	save_jpeg((struct jpeg_kind){ JCS_RGB, 3, .scale = 1 });
	ASSERT_EQ(0, shell("head -c -100 " PICTURE " >/tmp/half"));
	EXPECT_HOLDS("damaged JPEG: it ends too soon", lcdctl(1, "show /tmp/half"));
	ASSERT_EQ(0, truncate("/tmp/half", 5LL << 30));
	EXPECT_HOLDS("larger than 1024 MiB", lcdctl(1, "show /tmp/half"));
	forge_jpeg_size("\xff\xc0", 9000);
	EXPECT_HOLDS("premature end", lcdctl(1, "show " PICTURE));
	forge_jpeg_size("\xff\xc0", 60000);
	EXPECT_HOLDS("250 million pixels", lcdctl(1, "show " PICTURE));
	forge_jpeg_size("\xff\xc0", 11000);
	EXPECT_HOLDS("100 million pixels", lcdctl(1, "show --no-scale " PICTURE));
	save_jpeg((struct jpeg_kind){ JCS_RGB, 3, .progressive = true, .scale = 1 });
	forge_jpeg_size("\xff\xc2", 9999);
	EXPECT_HOLDS("256 MiB of memory", lcdctl(1, "show " PICTURE));
	EXPECT_EQ(0, driven_dots(&model, glass));
}

/* Put @count copies of @filler into the picture, after its first @offset bytes. */
static void pad_picture(size_t offset, const void *filler, size_t size, unsigned int count)
{
	uint8_t bytes[8192];
	int length = file_read(PICTURE, bytes, sizeof(bytes));
	FILE *file = fopen(PICTURE, "w");

	fwrite(bytes, 1, offset, file);
	while (count--)
		fwrite(filler, 1, size, file);
	fwrite(bytes + offset, 1, length - offset, file);
	fclose(file);
}

TEST_F(show, filler_does_not_hold_the_cpu)
{
	/* It claims 65535 entries, and has none. */
	static const char exif[] = "\xff\xe1\0\22Exif\0\0MM\0*\0\0\0\10\xff\xff";
	/* With a pixel of 7 bits, a code has 8: this is a block of codes that clear the table. */
	uint8_t clear_codes[256];

	want_noise(5);
	save_jpeg((struct jpeg_kind){ JCS_GRAYSCALE, 1, .orientation = 3, .scale = 1 });
	pad_picture(2, exif, sizeof(exif) - 1, 100000);
	EXPECT_EQ(0, shell("ulimit -t 1; lcdctl show -t " PICTURE));
	EXPECT_TRUE(sed_glass_is(&model, wanted));

	/* An empty IDAT chunk, with its CRC. The first follows the header. */
	save_png(grey8, PNG_INTERLACE_NONE, WIDTH, HEIGHT, as_wanted);
	pad_picture(33, "\0\0\0\0IDAT\x35\xaf\x06\x1e", 12, 25000);
	EXPECT_HOLDS("far more data than its pixels need", lcdctl(1, "show " PICTURE));

	memset(clear_codes, 0x80, sizeof(clear_codes));
	clear_codes[0] = sizeof(clear_codes) - 1;
	ASSERT_EQ(0, shell(": >" PICTURE));
	file_write(PICTURE, "GIF89a\1\0\1\0\0\0\0,\0\0\0\0\1\0\1\0\0\7", 24);
	pad_picture(24, clear_codes, sizeof(clear_codes), 1100);
	EXPECT_HOLDS("far more data than its pixels need", lcdctl(1, "show " PICTURE));
}

static void save_icon(uint8_t shade)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION, .width = 9, .height = 9, .format = PNG_FORMAT_GA,
	};
	uint8_t pixels[9][9][2];

	/* A square of 5x5, with a dot of the other shade in its middle. */
	for (int y = 0; y < 9; y++) {
		for (int x = 0; x < 9; x++) {
			pixels[y][x][0] = x == 4 && y == 4 ? ~shade : shade;
			pixels[y][x][1] = abs(x - 4) <= 2 && abs(y - 4) <= 2 ? 255 : 0;
		}
	}
	png_image_write_to_file(&png, PICTURE, 0, pixels, 0, NULL);
}

TEST_F(show, a_white_icon_is_as_visible_as_a_black_one)
{
	want(20, 7, 5, 2);
	want(20, 9, 2, 1);
	want(23, 9, 2, 1);
	want(20, 10, 5, 2);
	save_icon(0);
	EXPECT_SHOWN("show -n " PICTURE);

	save_icon(255);
	EXPECT_STREQ("", lcdctl(0, "show -n " PICTURE));
	EXPECT_EQ(WIDTH * HEIGHT - 24, driven_dots(&model, glass));
	EXPECT_SHOWN("show -n -i " PICTURE);
}

TEST_F(show, fits_and_centres_a_picture)
{
	save_png(grey8, PNG_INTERLACE_ADAM7, 1, 1, all_black);
	want(22, 9, 1, 1);
	EXPECT_SHOWN("show --no-scale " PICTURE);
	want(13, 0, 19, 19);
	EXPECT_SHOWN("show " PICTURE);

	memset(wanted, 0, sizeof(wanted));
	save_png(grey8, PNG_INTERLACE_NONE, 900, 1, all_black);
	want(0, 0, WIDTH, 9);
	want(0, 10, WIDTH, 9);
	EXPECT_SHOWN("show " PICTURE " -i");

	memset(wanted, 0, sizeof(wanted));
	save_png(grey8, PNG_INTERLACE_NONE, WIDTH + 2, HEIGHT + 9, every_fourth_column);
	for (unsigned int x = 0; x < WIDTH; x += 4)
		want(x, 0, 1, HEIGHT);
	EXPECT_SHOWN("show -n " PICTURE);
}

/* With a real encoder and a real decoder. The code has 25 modules a side, and a margin of 4. */
TEST_F(show, a_qr_code_keeps_square_dots_and_scans)
{
	static const struct {
		const char *options;
		unsigned int module_dots;
	} cases[] = {
		{ "", 6 }, { "-s 1", 7 }, { "-s 10", 7 },
		{ "--foreground=000080 --background=fff8e0", 6 },
	};
	static uint8_t grey[240][320];
	png_image png = { .version = PNG_IMAGE_VERSION, .width = 320, .height = 240 };

	ASSERT_STREQ("", panel_restart(&model, 320, 240, "sed1335", ""));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		unsigned int dots = cases[i].module_dots, ragged = 0;
		unsigned int left = (320 - 33 * dots) / 2, top = (240 - 33 * dots) / 2;

		ASSERT_EQ(0, shell("qrencode %s -o - http://nas.local/%zu | lcdctl show -",
				   cases[i].options, i));
		sed_glass_read(&model, glass);
		for (unsigned int y = 0; y < 240; y++)
			for (unsigned int x = 0; x < 320; x++)
				grey[y][x] = sed_pixel(&model, glass, x, y) ? 0 : 255;
		for (unsigned int y = 0; y < 33 * dots; y++)
			for (unsigned int x = 0; x < 33 * dots; x++)
				ragged += grey[top + y][left + x] !=
					  grey[top + y - y % dots][left + x - x % dots];
		EXPECT_EQ(0, ragged);

		ASSERT_TRUE(png_image_write_to_file(&png, "/tmp/glass.png", 0, grey, 0, NULL));
		EXPECT_EQ(0, shell("ZXingReader -format QRCode /tmp/glass.png >/tmp/scanned"));
		EXPECT_HOLDS(format("\"http://nas.local/%zu\"", i), file_text("/tmp/scanned"));
	}
}

static unsigned int dark_with_a_faint_square(unsigned int x, unsigned int y)
{
	return as_wanted(x, y) ? 50 : 20;
}

TEST_F(show, enhance_brings_out_a_dark_picture)
{
	want(10, 4, 20, 10);
	save_png(grey8, PNG_INTERLACE_NONE, WIDTH, HEIGHT, dark_with_a_faint_square);
	EXPECT_STREQ("", lcdctl(0, "show " PICTURE));
	EXPECT_LT(WIDTH * HEIGHT * 3 / 4, driven_dots(&model, glass));
	EXPECT_SHOWN("show --enhance " PICTURE);

	/* A plain surface has nothing to bring out, and stays a grey. */
	save_png(grey8, PNG_INTERLACE_NONE, WIDTH, HEIGHT, light_grey);
	EXPECT_STREQ("", lcdctl(0, "show --enhance " PICTURE));
	EXPECT_LT(WIDTH * HEIGHT / 5, driven_dots(&model, glass));
	EXPECT_GT(WIDTH * HEIGHT / 2, driven_dots(&model, glass));
}

static const char *size_of_png(const char *path)
{
	png_image png = { .version = PNG_IMAGE_VERSION };

	png_image_begin_read_from_file(&png, path);
	return format("%ux%u", png.width, png.height);
}

TEST_F(show, output_saves_what_a_panel_would_show)
{
	save_png(grey8, PNG_INTERLACE_NONE, 7, 5, light_grey);
	EXPECT_SHOWN("show -d fb0 --output /tmp/a.png " PICTURE);
	EXPECT_STREQ("", lcdctl(0, "show " PICTURE));
	ASSERT_LT(0, driven_dots(&model, wanted));
	EXPECT_SHOWN("show --no-scale --threshold /tmp/a.png");

	ASSERT_STREQ("", board_reset());
	EXPECT_EQ(0, shell("lcdctl show --geometry 45x19 -o - " PICTURE " | cmp - /tmp/a.png"));
	EXPECT_STREQ("", lcdctl(0, "show --output /tmp/a.png " PICTURE));
	EXPECT_HOLDS("No such file", lcdctl(1, "show --output /tmp/a.png /tmp/none"));
	EXPECT_STREQ("320x240", size_of_png("/tmp/a.png"));
	EXPECT_HOLDS("No space left", lcdctl(1, "show --output /dev/full " PICTURE));
	EXPECT_HOLDS("such as 240x128", lcdctl(2, "show -o /tmp/a.png --geometry 64 " PICTURE));
	EXPECT_HOLDS("goes with --output", lcdctl(2, "show --geometry 64x64 " PICTURE));
}

TEST_F(show, says_what_is_missing_for_text)
{
	EXPECT_HOLDS("Install it (on Debian: libpangoft2", lcdctl(1, "print -d fb0 hello"));
	/* Away from its plug-ins, it is as if built without them. */
	EXPECT_EQ(1, shell("cp /usr/bin/lcdctl /tmp && /tmp/lcdctl print -d fb0 hi 2>/tmp/said"));
	EXPECT_HOLDS("built without Pango", file_text("/tmp/said"));
}

TEST_F(show, dithers_greys_and_fine_detail)
{
	static const struct png_kind grey16 = { PNG_COLOR_TYPE_GRAY, 16 };
	const int quarter = WIDTH * HEIGHT / 4;

	save_png(grey16, PNG_INTERLACE_NONE, WIDTH, HEIGHT, light_grey);
	EXPECT_STREQ("", lcdctl(0, "show " PICTURE));
	EXPECT_GT(quarter / 10, abs((int)driven_dots(&model, glass) - quarter));
	EXPECT_SHOWN("show --threshold " PICTURE);

	save_png(grey8, PNG_INTERLACE_NONE, 4 * WIDTH, 4 * HEIGHT, every_fourth_column);
	EXPECT_STREQ("", lcdctl(0, "show " PICTURE));
	EXPECT_GT(quarter / 10, abs((int)driven_dots(&model, glass) - quarter));
}

TEST_F(show, draws_in_each_pixel_format_and_unblanks)
{
	static const struct {
		unsigned int bits;
		const char *order;
	} modes[] = { { 1, "msb" }, { 1, "lsb" }, { 16, "lsb" }, { 32, "lsb" } };

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		unsigned int bits = modes[i].bits;

		ASSERT_STREQ("", start(format("sed1335 fbdev_bpp=%u fbdev_bit_order=%s", bits,
					      modes[i].order)));
		ASSERT_EQ(bits, file_number("/sys/class/graphics/fb0/bits_per_pixel"));
		ASSERT_EQ(0, file_puts("/sys/class/graphics/fb0/blank", "1"));
		want_noise(i);
		save_png(grey8, PNG_INTERLACE_NONE, WIDTH, HEIGHT, as_wanted);
		EXPECT_SHOWN("show -d /dev/dri/card0 " PICTURE);
	}
}

#define XBM_HEADER(width, height) \
	"#define a_width " #width "\n#define a_height " #height "\nchar a_bits[] = { "

TEST_F(show, a_bad_file_is_explained_and_changes_nothing)
{
	static const char *const cases[][2] = {
		{ "", "is empty" },
		{ "\xff\xd8\xff\xe0", "damaged JPEG" },
		{ "RIFF", "looks like WebP" },
		{ "GIF89a", "damaged GIF: it ends too soon" },
		{ "GIF89a\1\1\1\1\1\1\1;", "holds no picture" },
		{ "GIF89a\1\1\1\1\1\1\1,\1\1\1\1\1\x7f\1\x7f\1\2", "100 million pixels" },
		{ "BM", "damaged BMP: it ends too soon" },
		{ "/* XPM */ static char *a[] = { \"1 1 1 1\" };", "convert FILE" },
		{ XBM_HEADER(8, 2) "0x01, 0x0", "damaged XBM: it ends too soon" },
		{ XBM_HEADER(8, 2) "0x01 };", "too few bytes" },
		{ XBM_HEADER(8, 1) "0x01, 0x02 };", "too many bytes" },
		{ XBM_HEADER(8, 1) "0x100 };", "too large" },
		{ XBM_HEADER(65536, 65536) "0x01 };", "100 million pixels" },
		{ "\x1f\x8b", "zcat FILE" },
		{ "hello", "is not JPEG, PNG" },
		{ "P4 8 2 x", "ends too soon" },
		{ "P1 2 1 0 2", "neither 0 nor 1" },
		{ "P1 -2 1 0 0", "not two numbers" },
		{ "P6 2 1 255 abc", "damaged PPM: it ends too soon" },
		{ "P5 1 1 65536 ab", "not from 1 to 65535" },
		{ "P5 1 1 0 a", "not from 1 to 65535" },
		{ "P2 2 1 9 3 10", "above the maximum" },
		{ "P3 1 1 9 3 x 1", "not a number" },
		{ "P5 20000 20000 255 x", "million pixels" },
		{ "P1 0 1 ", "has no pixels" },
		{ "P4 18446744073709551617 1 x", "million pixels" },
		{ "P4 65536 65536 x", "million pixels" },
		{ "\x89PNG\n\x1a\n....", "damaged PNG" },
	};

	want_noise(3);
	save_png(grey8, PNG_INTERLACE_NONE, WIDTH, HEIGHT, as_wanted);
	EXPECT_SHOWN("show " PICTURE);
	ASSERT_EQ(0, shell("head -c 100 " PICTURE " >/tmp/half"));
	EXPECT_HOLDS("ends too soon", lcdctl(1, "show /tmp/half"));
	EXPECT_HOLDS("No such file", lcdctl(1, "show /tmp/none"));
	EXPECT_HOLDS("Is a directory", lcdctl(1, "show /tmp"));
	EXPECT_HOLDS("is no graphic panel", lcdctl(1, "show -d lcd0 " PICTURE));
	EXPECT_HOLDS("video group", lcdctl_as_nobody(1, "show " PICTURE));

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, shell(": >" PICTURE));
		ASSERT_EQ(0, file_puts(PICTURE, cases[i][0]));
		EXPECT_HOLDS(cases[i][1], lcdctl(1, "show " PICTURE));
	}
	EXPECT_TRUE(sed_glass_is(&model, wanted));
}

TEST_HARNESS_MAIN
