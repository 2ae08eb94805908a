// SPDX-License-Identifier: GPL-2.0
/* The SED1335's text layer, as /dev/lcdN over the picture. */
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

/* Glyph 2 is a box of the cell's full size. */
#define DEFINE_BOX	"\e[LG2ff818181818181ff;"

static const uint8_t box[8] = { 0xff, 0x81, 0x81, 0x81, 0x81, 0x81, 0x81, 0xff };

FIXTURE(text) {
	struct sed_rig rig;
};

FIXTURE_SETUP(text)
{
	self->rig.model = (struct sed_model){ SED_SMALL };
}

FIXTURE_TEARDOWN(text)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

/* Turn over the dots of the expected picture that @rows has set, in one cell. */
static void xor_cell(struct sed_rig *rig, unsigned int column, unsigned int row,
		     const uint8_t *rows)
{
	for (unsigned int y = 0; y < 8; y++)
		rig->picture[(row * 8 + y) * sed_stride(&rig->model) + column] ^= rows[y];
}

TEST_F(text, says_whether_it_covers_the_picture)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(0, sed_get(rig, "text_shown"));
	ASSERT_EQ(0, sed_print(rig, "\e[Lx7y3;x"));
	EXPECT_EQ(1, sed_get(rig, "text_shown"));
	ASSERT_EQ(0, sed_set(rig, "text_blend", "off"));
	EXPECT_EQ(0, sed_get(rig, "text_shown"));
	ASSERT_EQ(0, sed_set(rig, "text_blend", "or") ?: sed_print(rig, "\f"));
	EXPECT_EQ(0, sed_get(rig, "text_shown"));
	ASSERT_EQ(0, sed_set(rig, "text_blend", "and"));
	EXPECT_EQ(1, sed_get(rig, "text_shown"));
}

TEST_F(text, is_40_by_30_on_the_default_panel)
{
	struct sed_rig *rig = &self->rig;
	struct winsize size;
	int fd;

	rig->model = (struct sed_model){ };
	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, sed_print(rig, "Hello\e[Lx36y29;last"));
	EXPECT_STREQ(format("%-40s", "Hello"), sed_glass_text(&rig->model, 0));
	EXPECT_STREQ(format("%40s", "last"), sed_glass_text(&rig->model, 29));

	fd = open(sed_text_node(rig), O_RDONLY);
	ASSERT_EQ(0, ioctl(fd, TIOCGWINSZ, &size));
	close(fd);
	EXPECT_EQ(40, size.ws_col);
	EXPECT_EQ(30, size.ws_row);
}

TEST_F(text, fills_only_whole_cells)
{
	struct sed_rig *rig = &self->rig;

	rig->model = (struct sed_model){ .width = 68, .height = 37 };
	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, sed_print(rig, DEFINE_BOX "\e[Lx7y3;\2\2"));
	xor_cell(rig, 7, 3, box);
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(text, costs_nothing_until_opened)
{
	static uint8_t before[SED_RAM_SIZE], after[SED_RAM_SIZE];
	struct sed_rig *rig = &self->rig;
	const size_t half = SED_RAM_SIZE / 2;

	ASSERT_EQ(0, sed_add_model(&rig->model));
	ASSERT_EQ(0, sed_ram(&rig->model, before));
	ASSERT_EQ(0, sed_start_driver(rig, "") ?: sed_open(rig));
	ASSERT_EQ(0, sed_set(rig, "text_blend", "or"));
	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	ASSERT_EQ(0, sed_ram(&rig->model, after));
	EXPECT_EQ(0, memcmp(before + half, after + half, half));
	EXPECT_EQ(0, model_state(SED, "command_5c"));
	EXPECT_STREQ("", sed_glass_text(&rig->model, 0));
}

TEST_F(text, sends_only_changed_cells)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, sed_print(rig, "\f12:00\nready"));
	model_zero(SED);
	ASSERT_EQ(0, sed_print(rig, "\f12:01\nready"));
	EXPECT_STREQ("12:01   ", sed_glass_text(&rig->model, 0));
	EXPECT_EQ(1, model_state(SED, "memory_writes"));
	EXPECT_GE(6, model_state(SED, "writes"));
}

TEST_F(text, blends_a_custom_glyph_with_the_picture)
{
	struct sed_rig *rig = &self->rig;
	uint8_t picture[256];

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	memcpy(picture, rig->picture, sizeof(picture));
	ASSERT_EQ(0, sed_print(rig, DEFINE_BOX "\e[Lx3y1;\2"));
	EXPECT_STREQ("xor", file_text(sed_attribute(rig, "text_blend")));
	xor_cell(rig, 3, 1, box);
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_EQ(0, sed_set(rig, "text_blend", "or\n"));
	for (unsigned int y = 0; y < 8; y++)
		rig->picture[(8 + y) * 8 + 3] |= box[y];
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_EQ(0, sed_set(rig, "text_blend", "off"));
	memcpy(rig->picture, picture, sizeof(picture));
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_EQ(0, sed_set(rig, "text_blend", "and"));
	memset(rig->picture, 0, sizeof(picture));
	xor_cell(rig, 3, 1, box);
	for (size_t i = 0; i < sizeof(picture); i++)
		rig->picture[i] &= picture[i];
	EXPECT_TRUE(sed_shows(rig));

	EXPECT_EQ(-EINVAL, sed_set(rig, "text_blend", "nand"));
}

/* The dots on the glass in cell @index, counted along the rows */
static uint64_t cell_dots(const struct sed_rig *rig, unsigned int index)
{
	size_t stride = sed_stride(&rig->model);
	uint64_t dots = 0;

	for (unsigned int y = 0; y < 8; y++)
		dots = dots << 8 | rig->picture[(index / stride * 8 + y) * stride + index % stride];
	return dots;
}

static int print_and_look(struct sed_rig *rig, const char *text)
{
	return sed_print(rig, text) ?: sed_glass_read(&rig->model, rig->picture);
}

/* Each of them is two bytes. */
#define RUSSIAN	"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ" \
		"абвгдеёжзийклмнопрстуфхцчшщъыьэюя«»"

TEST_F(text, shows_all_of_russian_beside_the_users_glyphs)
{
	struct sed_rig *rig = &self->rig;
	uint64_t together[sizeof(RUSSIAN) / 2];

	rig->model = (struct sed_model){ .width = 8 * ARRAY_SIZE(together), .height = 16 };
	ASSERT_EQ(0, sed_start(rig, ""));
	for (int glyph = 0; glyph < 8; glyph++)
		ASSERT_EQ(0, sed_print(rig, format("\e[LG%dff818181818181ff;", glyph)));
	ASSERT_EQ(0, print_and_look(rig, RUSSIAN "\n\7"));
	EXPECT_EQ(0xff818181818181ff, cell_dots(rig, ARRAY_SIZE(together)));

	for (size_t i = 0; i < ARRAY_SIZE(together); i++) {
		together[i] = cell_dots(rig, i);
		for (size_t other = 0; other < i; other++)
			EXPECT_NE(together[other], together[i]);
	}
	/* Alone, a letter is sure of a glyph. */
	for (size_t i = 0; i < ARRAY_SIZE(together); i++) {
		ASSERT_EQ(0, print_and_look(rig, format("\f%.2s", &RUSSIAN[2 * i])));
		EXPECT_EQ(cell_dots(rig, 0), together[i]);
	}
}

/* Print 65 different braille patterns, and count those that the glass shows. */
static int count_glyphs(struct sed_rig *rig)
{
	unsigned int columns = sed_stride(&rig->model);
	char text[65 * 4 + 1], *end = text;
	int count = 0;

	for (unsigned int i = 0; i < 65; i++)
		end += sprintf(end, "%s\xe2%c%c", i && i % columns == 0 ? "\n" : "",
			       0xa2 + i / 64, 0x80 + i % 64);
	if (print_and_look(rig, text))
		return -1;

	for (unsigned int i = 0; i < 65; i++) {
		uint64_t dots = i & 64 ? 0xd800 : 0x1800;

		for (unsigned int dot = 0; dot < 6; dot++)
			if (i >> dot & 1)
				dots |= (dot < 3 ? 0xc0ULL : 0x18ULL) << (56 - dot % 3 * 16);
		count += cell_dots(rig, i) == dots;
	}
	return count;
}

TEST_F(text, has_64_glyphs)
{
	struct sed_rig *rig = &self->rig;

	rig->model = (struct sed_model){ .width = 128, .height = 40, .reads = true };
	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(64, count_glyphs(rig));

	ASSERT_EQ(0, model_inject(SED, "power-cycle 0"));
	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(text, has_as_many_glyphs_as_a_small_ram_holds)
{
	struct sed_rig *rig = &self->rig;

	/* The picture takes 768 bytes and the codes 96. */
	rig->model = (struct sed_model){ .width = 128, .height = 48, .ram_size = 1024 };
	ASSERT_EQ(0, sed_start(rig, "epson,ram-size = <1024>;"));
	EXPECT_EQ(20, count_glyphs(rig));
}

TEST_F(text, stays_put_while_the_picture_scrolls)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, sed_print(rig, DEFINE_BOX "\e[Lx1y2;\2"));
	model_zero(SED);

	for (int step = 0; step < 8; step++) {
		memmove(rig->picture, rig->picture + 8, 31 * 8);
		rng_fill(&rig->rng, rig->picture + 31 * 8, 8);
		ASSERT_EQ(0, sed_write(rig));
		xor_cell(rig, 1, 2, box);
		EXPECT_TRUE(sed_shows(rig));
		xor_cell(rig, 1, 2, box);
	}
	EXPECT_GT(4 * 256, model_state(SED, "writes"));
}

TEST_F(text, cursor_keeps_its_place_through_other_traffic)
{
	static const uint8_t underline[8] = { [7] = 0xff };
	struct sed_rig *rig = &self->rig;

	rig->model.reads = true;
	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, sed_print(rig, "\e[Lx5y2;\e[LC"));

	sed_set_pixel(rig, 0, 0, true);
	ASSERT_EQ(0, sed_write(rig));
	sed_set_pixel(rig, 8, 0, true);
	ASSERT_EQ(0, sed_write(rig));
	xor_cell(rig, 5, 2, underline);
	EXPECT_TRUE(sed_shows(rig));

	/* A visible cursor shifts what is read back. */
	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_EQ(0, sed_get(rig, "errors"));
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_EQ(0, sed_print(rig, "\e[Lc"));
	xor_cell(rig, 5, 2, underline);
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(text, block_cursor_blinks)
{
	static const uint8_t block[8] = { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff };
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, sed_print(rig, "\e[Lx2y1;\e[LB"));
	for (int phase = 0; phase < 3; phase++) {
		xor_cell(rig, 2, 1, block);
		EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 4000));
	}
}

TEST_F(text, display_off_hides_only_the_text)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, sed_print(rig, "kept\e[LC\e[Ld"));
	EXPECT_TRUE(sed_shows(rig));
	ASSERT_EQ(0, sed_print(rig, "\e[LD"));
	EXPECT_STREQ("kept    ", sed_glass_text(&rig->model, 0));
}

TEST_F(text, random_bytes_are_harmless)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_STREQ("", flood_with_random_bytes(sed_text_node(rig), flood_size(), 1335));
	ASSERT_EQ(0, sed_print(rig, "\e[LI\e[Lc\e[Lb\f" DEFINE_BOX "\2"));
	xor_cell(rig, 0, 0, box);
	EXPECT_TRUE(sed_shows(rig));
}

TEST_HARNESS_MAIN
