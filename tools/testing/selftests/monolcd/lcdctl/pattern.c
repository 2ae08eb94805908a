// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl test, with the glass checked.
 *
 * Guest: fast-only
 */
#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/ks_rig.h"
#include "lib/lcdctl.h"

static struct sed_model model;
static uint8_t wanted[SED_MAX_BYTES], glass[SED_MAX_BYTES];

FIXTURE(pattern) {
};

FIXTURE_SETUP(pattern)
{
}

FIXTURE_TEARDOWN(pattern)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(pattern, panel_names_each_wire_and_reaches_each_edge)
{
	static const unsigned int sizes[][2] = { { 320, 240 }, { 240, 64 } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		unsigned int width = sizes[i][0], height = sizes[i][1], row = (height - 6) / 9;

		ASSERT_STREQ("", panel_restart(&model, width, height, "sed1335", ""));
		EXPECT_HOLDS(format("fb0 (%ux%u) should show", width, height),
			     lcdctl(0, "test -s"));
		EXPECT_GT(width * height / 4, driven_dots(&model, glass));
		EXPECT_STREQ("", sed_glass_text(&model, 0));

		for (unsigned int x = 0; x < width; x++)
			ASSERT_TRUE(sed_pixel(&model, glass, x, 0) &&
				    sed_pixel(&model, glass, x, height - 1));
		for (unsigned int y = 0; y < height; y++)
			ASSERT_TRUE(sed_pixel(&model, glass, 0, y) &&
				    sed_pixel(&model, glass, width - 1, y));
		/* With one wire to a step, any swapped or stuck wire moves a step. */
		for (unsigned int step = 0; step < 8; step++)
			EXPECT_EQ(0x80 >> step,
				  glass[(3 + (step + 1) * row) * sed_stride(&model) + 12]);
	}
}

/* Start the panel afresh with two data wires crossed, or none, and draw the pattern. */
static const char *test_with_swapped(unsigned int wires)
{
	model_inject(SED, "swap-data %u", wires);
	model_inject(SED, "power-cycle 0");
	sleep_ms(10);
	file_puts("/sys/class/graphics/fb0/device/refresh", "1");
	return lcdctl(0, "test -s");
}

TEST_F(pattern, panel_reveals_swapped_wires)
{
	static const unsigned int pairs[] = { 0x03, 0x0c, 0x18, 0x30, 0xa0, 0xc0, 0 };

	ASSERT_STREQ("", panel_restart(&model, 128, 64, "sed1335", ""));
	lcdctl(0, "test -s");
	sed_glass_read(&model, wanted);

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		EXPECT_HOLDS("wires are swapped", test_with_swapped(pairs[i]));
		EXPECT_EQ(!pairs[i], sed_glass_is(&model, wanted));
	}
}

TEST_F(pattern, panel_reveals_polarity_and_fits_a_tiny_panel)
{
	ASSERT_STREQ("", panel_restart(&model, 240, 64, "sed1335", "epson,negative;"));
	EXPECT_HOLDS("add or remove 'negative'", lcdctl(0, "test --still -d fb0"));
	EXPECT_LT(240 * 64 * 3 / 4, driven_dots(&model, glass));

	ASSERT_STREQ("", panel_restart(&model, 8, 3, "sed1335", ""));
	EXPECT_HOLDS("fb0 (8x3)", lcdctl(0, "test -s"));
	EXPECT_EQ(18, driven_dots(&model, glass));
}

/* What the chip was asked to do while the pattern moved. */
struct readings {
	/* The number of different lines at which block 3 was seen to start. */
	unsigned int splits;
	bool xor_layer;
	long long short_csrw;
};

static struct readings watch_motion(void)
{
	struct readings seen = {};
	long long last_split = 0;
	pid_t child;

	model_zero(SED);
	child = lcdctl_start("test");
	while (wait_for_exit(child, 0) < 0) {
		struct model_state state;
		long long shown, split;

		sleep_ms(80);
		model_state_read(SED, &state);
		shown = model_state_value(&state, "attributes");
		split = model_state_value(&state, "sl1");
		if (shown & 0xc0 && split < model.height - 1 && split != last_split)
			seen.splits++;
		last_split = split;
		seen.xor_layer |= shown & 0x0c && shown & 0x30 &&
				  (model_state_value(&state, "ovlay") & 3) == 1;
	}
	seen.short_csrw = model_state(SED, "short_csrw");
	return seen;
}

TEST_F_TIMEOUT(pattern, motion_tries_each_short_cut_unless_plain, 120)
{
	static const unsigned int panels[][3] = { { 320, 240, 0 }, { 128, 64, 90 } };
	struct readings seen;

	for (size_t i = board_is_debug(); i < ARRAY_SIZE(panels); i++) {
		ASSERT_STREQ("", panel_restart(&model, panels[i][0], panels[i][1], "sed1335",
					       format("rotation = <%u>;", panels[i][2])));
		lcdctl(0, "test --still");
		sed_glass_read(&model, wanted);

		seen = watch_motion();
		/* The roll has a step for every eight rows, and the blocks take sixteen. */
		EXPECT_LE(model.height / 8 / 2, seen.splits);
		EXPECT_LE(16, seen.short_csrw);
		EXPECT_TRUE(seen.xor_layer);
		EXPECT_TRUE(sed_glass_is(&model, wanted));
	}

	/* Follow its advice. */
	ASSERT_EQ(0, shell("grep 'lcdctl set' " LCDCTL_LOG " | sh"));
	seen = watch_motion();
	EXPECT_HOLDS("'plain' is 1", file_text(LCDCTL_LOG));
	EXPECT_EQ(0, seen.splits + seen.short_csrw + seen.xor_layer);
	EXPECT_TRUE(sed_glass_is(&model, wanted));
	EXPECT_HOLDS("only one ROM", lcdctl(1, "test -c"));
}

TEST_F(pattern, text_is_what_it_says)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .columns = 16, .rows = 4 }));
	ASSERT_LE(0, module_load("axe033") ?: axe_add(&(struct axe_model){}));
	ASSERT_EQ(0, file_puts("/dev/lcd0", "old\033[LL\033[Ld"));
	ASSERT_EQ(0, file_puts("/sys/class/textlcd/lcd1/encoding", "raw"));
	ASSERT_EQ(0, shell("ln -sf /dev/lcd /tmp/link"));

	EXPECT_HOLDS("    4Abcdefghijklm°|\n", lcdctl(0, "test -d /tmp/link"));
	EXPECT_STREQ("1Abcdefghijklm°|\n2Abcdefghijklm°|\n3Abcdefghijklm°|\n4Abcdefghijklm°|",
		     text_glass(KS));
	EXPECT_STREQ("", text_glass(AXE));
	EXPECT_HOLDS("lcd1 (16x2) should read", lcdctl(0, "test"));
	EXPECT_STREQ("1Abcdefghijklm°|\n2Abcdefghijklm°|", text_glass(AXE));

	EXPECT_HOLDS("See 'lcdctl list'", lcdctl(1, "test -d lcd7"));
	EXPECT_HOLDS("video group", lcdctl_as_nobody(1, "test -d lcd0"));
}

/* What the glass reads when the screen is sent afresh through the wires as they now are. */
static const char *glass_from_cold(void)
{
	model_inject(KS, "power-cycle");
	sleep_ms(50);
	file_puts("/sys/class/textlcd/lcd0/refresh", "1");
	return text_glass(KS);
}

TEST_F(pattern, text_reveals_every_swapped_or_stuck_wire)
{
	static const char *const shorts[] = {
		SIM_DIR "/gpio/stuck_low", SIM_DIR "/gpio/stuck_high",
	};
	struct ks_model model = { .bus = KS_8BIT, .columns = 8, .rows = 1 };

	ASSERT_LE(0, ks_start(&model));
	lcdctl(0, "test");

	for (unsigned int a = KS_DB0; a <= KS_DB7; a++) {
		for (unsigned int b = 0; b < a; b++) {
			ASSERT_STREQ("1Abcde°|", glass_from_cold());
			ASSERT_EQ(0, model_inject(KS, "swap-data %u %u", a, b));
			EXPECT_STRNE("1Abcde°|", glass_from_cold());
			ASSERT_EQ(0, model_inject(KS, "swap-data %u %u", a, b));
		}
		for (size_t i = 0; i < ARRAY_SIZE(shorts); i++) {
			ASSERT_STREQ("1Abcde°|", glass_from_cold());
			file_puts(shorts[i], format("%llu", 1ULL << ks_pin(&model, a)));
			EXPECT_STRNE("1Abcde°|", glass_from_cold());
			file_puts(shorts[i], "0");
		}
	}
	/* Bad wires turn good instructions into illegal ones. */
	faults_take();
}

TEST_F(pattern, text_lights_the_backlight)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_BACKPACK }));
	ASSERT_EQ(0, ks_print("\033[L-"));
	ASSERT_EQ(0, model_state(KS, "backlight"));
	lcdctl(0, "test");
	EXPECT_EQ(1, model_state(KS, "backlight"));
}

/* Whatever the driver assumes, the same codes reach the chip, and the list says what they show. */
TEST_F(pattern, characters_tell_the_roms_apart)
{
	static const char *const roms[] = { "a00", "a02", "cyrillic", "european" };
	static const char *const encodings[] = { "utf-8", "raw", "auto" };

	ASSERT_LE(0, ks_start(&(struct ks_model){ .columns = 8 }));
	for (size_t i = 0; i < ARRAY_SIZE(roms) * ARRAY_SIZE(encodings); i++) {
		const char *rom = roms[i % ARRAY_SIZE(roms)], *list, *row;
		struct text_glass seen;

		ASSERT_EQ(0, ks_set("rom", rom));
		ASSERT_EQ(0, ks_set("encoding", encodings[i / ARRAY_SIZE(roms)]));
		list = lcdctl(0, "test --characters");
		text_glass_read(KS, &seen);
		EXPECT_EQ(0, memcmp("ROM \xe0\xe1\xe2 ", seen.cells[0], 8));
		row = shell_output("head -n 1 " KS_NODE);
		EXPECT_HOLDS(format("%s   %s (the present", row, rom), list);
	}
}

TEST_HARNESS_MAIN
