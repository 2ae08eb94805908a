// SPDX-License-Identifier: GPL-2.0
/*
 * Whether a person can read the kernel's console on the glass, and panning.
 *
 * Guest: fbcon overalloc
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

#define CONSOLE		"/dev/tty1"
/* Reset, and hide the cursor. */
#define FRESH_CONSOLE	"\033c\033[?25l"
#define REVERSE_SCREEN	"\033[?5h"

/* KDFONTOP pads each glyph to this many rows. */
#define GLYPH_PITCH	32
/* It has no symmetry, so that a mirror shows. */
#define LETTER		'F'

enum cell { UNREADABLE, DARK_ON_CLEAR, CLEAR_ON_DARK, ALL_CLEAR, ALL_DARK };

FIXTURE(console) {
	struct sed_rig rig;
	int fd;
	struct console_font_op font;
	uint8_t glyphs[512 * GLYPH_PITCH];
	uint8_t glass[SED_MAX_BYTES];
};

/* A font of this size whose only letter is ours, with two rows free for an underline. */
static int set_font(FIXTURE_DATA(console) * self, unsigned int width, unsigned int height)
{
	memset(self->glyphs, 0, sizeof(self->glyphs));
	memcpy(self->glyphs + LETTER * GLYPH_PITCH, "\xf0\x80\xe0\x80\x80", 5);
	self->font = (struct console_font_op){ KD_FONT_OP_SET, 0, width, height, 256,
					       self->glyphs };
	return error_of(ioctl(self->fd, KDFONTOP, &self->font));
}

FIXTURE_SETUP(console)
{
	self->rig.model = (struct sed_model){ .width = 128, .height = 72 };
	ASSERT_EQ(0, sed_start(&self->rig, ""));
	self->fd = open(CONSOLE, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, set_font(self, 8, 8) ?: put(self->fd, FRESH_CONSOLE));
}

FIXTURE_TEARDOWN(console)
{
	close(self->fd);
	EXPECT_STREQ("", sed_stop(&self->rig));
}

static int show(FIXTURE_DATA(console) * self, const char *text)
{
	return put(self->fd, text) ?: sed_sync(&self->rig) ?:
	       sed_glass_read(&self->rig.model, self->glass);
}

static enum cell read_cell(FIXTURE_DATA(console) * self, unsigned int column, unsigned int row)
{
	unsigned int width = self->font.width, height = self->font.height;
	unsigned int seen = 0, right = 0, dark = 0;

	for (unsigned int y = 0; y < height; y++) {
		uint8_t ink = self->glyphs[LETTER * GLYPH_PITCH + y], either = 0;

		/* A monochrome console may embolden, and underline. */
		if (self->rig.var.bits_per_pixel == 1)
			either = y >= height - 2 ? 0xff : ink >> 1 & ~ink;

		for (unsigned int x = 0; x < width; x++) {
			bool dot = sed_pixel(&self->rig.model, self->glass, column * width + x,
					     row * height + y);

			if (either & 0x80 >> x)
				continue;
			seen++;
			dark += dot;
			right += dot == !!(ink & 0x80 >> x);
		}
	}

	if (right == seen || !right)
		return right ? DARK_ON_CLEAR : CLEAR_ON_DARK;
	if (dark == seen || !dark)
		return dark ? ALL_DARK : ALL_CLEAR;
	return UNREADABLE;
}

/* Of 16 colours on the 8 backgrounds that they differ from, with this SGR attribute. */
static int count_unreadable(FIXTURE_DATA(console) * self, int attribute)
{
	char text[4096] = "", *end = text;
	int count = 0;

	for (int row = 0; row < 8; row++)
		for (int colour = 0; colour < 16; colour++)
			end += sprintf(end, "\033[%d;%dH\033[0;%d;%d;%dm%c", row + 1, colour + 1,
				       attribute, (colour < 8 ? 30 : 82) + colour, 40 + row,
				       LETTER);
	if (show(self, text))
		return -1;

	for (int row = 0; row < 8; row++) {
		for (int colour = 0; colour < 16; colour++) {
			enum cell cell = read_cell(self, colour, row);

			count += colour != row && cell != DARK_ON_CLEAR && cell != CLEAR_ON_DARK;
		}
	}
	return count;
}

static void expect_all_readable(struct __test_metadata *_metadata, FIXTURE_DATA(console) * self)
{
	/* Plain, dim, italic, underlined and reversed. */
	static const int attributes[] = { 0, 2, 3, 4, 7 };

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		EXPECT_EQ(0, count_unreadable(self, attributes[i]))
			TH_LOG("with attribute %d at %u bits", attributes[i],
			       self->rig.var.bits_per_pixel);
	}
}

TEST_F_TIMEOUT(console, every_colour_can_be_read_at_every_depth, 120)
{
	static const unsigned int depths[] = { 16, 1, 32 };

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, sed_set_depth(&self->rig, depths[i]));

		ASSERT_EQ(0, sed_set(&self->rig, "dither", "0") ?: set_font(self, 8, 8));
		ASSERT_EQ(0, put(self->fd, FRESH_CONSOLE));
		expect_all_readable(_metadata, self);

		ASSERT_EQ(0, sed_set(&self->rig, "dither", "1") ?: set_font(self, 6, 9));
		ASSERT_EQ(0, put(self->fd, FRESH_CONSOLE REVERSE_SCREEN));
		expect_all_readable(_metadata, self);
	}
}

TEST_F(console, letters_are_not_mirrored_in_either_bit_order)
{
	static const char *const orders[] = { "msb", "lsb" };

	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		close(self->rig.fb);
		/* The console must not keep the module from being unloaded. */
		ASSERT_EQ(0, module_unload("sed1335"));
		ASSERT_EQ(0, module_load(format("sed1335 fbdev_bpp=1 fbdev_bit_order=%s",
						orders[i])));
		ASSERT_EQ(0, sed_open(&self->rig) ?: set_font(self, 6, 9));
		EXPECT_EQ(0, count_unreadable(self, 0)) TH_LOG("with %s first", orders[i]);
	}
}

TEST_F(console, highlights_stand_out_and_concealed_text_stays_so)
{
	static const struct { const char *attributes; enum cell cell; } cases[] = {
		{ "0", CLEAR_ON_DARK },
		{ "32", CLEAR_ON_DARK },	/* systemd's OK */
		{ "30;42", DARK_ON_CLEAR },	/* htop's header */
		{ "30;46", DARK_ON_CLEAR },	/* and its selected row */
		{ "1;37;47", DARK_ON_CLEAR },	/* dialog's border */
		{ "1;37;44", CLEAR_ON_DARK },	/* and its chosen button */
		{ "30;40", ALL_DARK },
		{ "37;47", ALL_CLEAR },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, show(self, format("\033[H\033[0;%sm%c", cases[i].attributes, LETTER)));
		EXPECT_EQ(cases[i].cell, read_cell(self, 0, 0)) TH_LOG("%s", cases[i].attributes);
	}
}

/* The text wraps at the foot of the screen, so a line is scrolled in while it is coloured. */
TEST_F(console, reversed_screen_has_colours_dark_on_clear)
{
	ASSERT_EQ(0, put(self->fd, REVERSE_SCREEN));
	for (int colour = 1; colour < 8; colour++) {
		ASSERT_EQ(0, show(self, format("\033[9;16H\033[0;%d;3%dm%c%c", colour % 2, colour,
					       LETTER, LETTER)));
		EXPECT_EQ(DARK_ON_CLEAR, read_cell(self, 0, 8)) TH_LOG("colour %d", colour);
		EXPECT_EQ(ALL_CLEAR, read_cell(self, 1, 8)) TH_LOG("colour %d", colour);
	}
}

TEST_F(console, a_palette_of_the_users_is_followed)
{
	ASSERT_EQ(0, show(self, "\033]P0ffffff\033]P7000000\033[HF\033[7mF"));
	EXPECT_EQ(DARK_ON_CLEAR, read_cell(self, 0, 0));
	EXPECT_EQ(CLEAR_ON_DARK, read_cell(self, 1, 0));
	ASSERT_EQ(0, put(self->fd, "\033]R"));
}

TEST_F(console, a_program_pans_between_two_pages)
{
	struct sed_rig *rig = &self->rig;
	static uint8_t page[128 * 72 * 4];

	ASSERT_EQ(0, ioctl(self->fd, KDSETMODE, KD_GRAPHICS));
	ASSERT_EQ(2 * 72, rig->var.yres_virtual);
	ASSERT_EQ(2 * sizeof(page), rig->fix.smem_len);

	for (int i = 0; i < 3; i++) {
		rig->var.yoffset = i % 2 ? 0 : 72;
		ASSERT_EQ(0, sed_sync(rig) ?: sed_glass_read(&rig->model, self->glass));
		sed_scramble(rig);
		sed_render(rig, page, 32, rig->fix.line_length);
		ASSERT_EQ(sizeof(page), pwrite(rig->fb, page, sizeof(page),
					       rig->var.yoffset * rig->fix.line_length));
		ASSERT_EQ(0, sed_sync(rig));
		EXPECT_TRUE(sed_glass_is(&rig->model, self->glass));
		ASSERT_EQ(0, ioctl(rig->fb, FBIOPAN_DISPLAY, &rig->var));
		EXPECT_TRUE(sed_shows(rig));
	}

	rig->var.yoffset = 73;
	EXPECT_EQ(EINVAL, error_of(ioctl(rig->fb, FBIOPAN_DISPLAY, &rig->var)));
	ASSERT_EQ(0, ioctl(self->fd, KDSETMODE, KD_TEXT));
}

TEST_HARNESS_MAIN
