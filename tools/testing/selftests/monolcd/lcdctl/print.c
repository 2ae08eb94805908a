// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl print, bar, clear and backlight, with the glass checked.
 *
 * Guest: fast-only
 */
#include "kselftest_harness.h"
#include "lib/all_rig.h"
#include "lib/ks_rig.h"
#include "lib/lcdctl.h"

#define TEXT	"/tmp/text"

struct bytes {
	const void *data;
	size_t size;
};

/* Without the terminator. The guest is little-endian. */
#define BYTES(literal)	{ literal, sizeof(literal) - 1 }
#define UTF16(literal)	{ literal, sizeof(literal) - 2 }

static void save(struct bytes bytes)
{
	FILE *file = fopen(TEXT, "w");

	fwrite(bytes.data, 1, bytes.size, file);
	fclose(file);
}

/* The driver's own screen, where a drawn glyph reads as its character. */
static const char *screen(void)
{
	return shell_output("sed 's/ *$//' " KS_NODE);
}

FIXTURE(print) {
};

FIXTURE_SETUP(print)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .columns = 16 }));
}

FIXTURE_TEARDOWN(print)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(print, shows_arguments_a_file_or_standard_input)
{
	static const char *const dashes[][2] = {
		{ "-- -x marks", "-x marks" }, { "-5°C outside", "-5°C outside" },
		{ "Temp -5 -d lcd0", "Temp -5" }, { "-.5 --°C '- ->'", "-.5 --°C - ->" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(dashes); i++) {
		EXPECT_STREQ("", lcdctl(0, format("print %s", dashes[i][0])));
		EXPECT_STREQ(dashes[i][1], text_glass(KS));
	}
	save((struct bytes)BYTES("from\na file\n"));
	EXPECT_STREQ("", lcdctl(0, "print -f " TEXT));
	EXPECT_STREQ("from\na file", text_glass(KS));
	EXPECT_HOLDS("use -f", lcdctl(0, "print " TEXT));
	EXPECT_STREQ(TEXT, text_glass(KS));
	EXPECT_STREQ("", lcdctl(0, "print <" TEXT));
	EXPECT_STREQ("from\na file", text_glass(KS));
	EXPECT_STREQ("", lcdctl(0, "print - </dev/null"));
	EXPECT_STREQ("", text_glass(KS));

	/* ROM A00 has a yen and an arrow at these codes. */
	EXPECT_STREQ("", lcdctl(0, "print 'C:\\ ~'"));
	EXPECT_STREQ("C:₇ ₆", text_glass(KS));
}

TEST_F(print, gives_the_same_screen_however_the_file_was_saved)
{
	static const struct bytes files[] = {
		BYTES("Café “Zoë”\n2 €\n"),
		BYTES("Café “Zoë”\n2 €"),
		BYTES("\ufeffCafé “Zoë”\r\n2 €\r\n"),
		BYTES("Café “Zoë”\r2 €\r"),
		BYTES("Café “Zoë”\r\r\n2 €\r\r\n\x1a"),
		BYTES("Café “Zoë”        \t\n2\t€\n\n \t\n\t\r\n\n"),
		BYTES("Cafe\u0301 “Zoe\u0308”\n2 €\0"),
		BYTES("\033[1mCafé\033(B\033[m\017 \033]8;;x\033\\“Zoë”\033]8;;\a\n2 €"),
		BYTES("Caf\xe9 \x93Zo\xeb\x94\r\n2 \x80\r\n"),
		UTF16(u"\ufeffCafé “Zoë”\r\n2 €\r\n\r\n"),
		UTF16(u"Café “Zoë”\n2 €\n"),
	};
	struct text_glass clean, glass;

	for (size_t i = 0; i < ARRAY_SIZE(files) + 2; i++) {
		/* The last two again, with their bytes swapped. */
		save(files[i < ARRAY_SIZE(files) ? i : i - 2]);
		ASSERT_EQ(0, shell("dd %s <" TEXT " >/tmp/saved 2>/dev/null",
				   i < ARRAY_SIZE(files) ? "" : "conv=swab"));
		ASSERT_EQ(0, ks_print("\fsomething else\nand more of it"));
		EXPECT_STREQ("", lcdctl(0, "print -f /tmp/saved"));
		EXPECT_STREQ("Café “Zoë”\n2 €", screen());
		text_glass_read(KS, i ? &glass : &clean);
		EXPECT_EQ(0, i && memcmp(clean.dots, glass.dots, sizeof(glass.dots)));
	}

	save((struct bytes)UTF16(u"Я и ты 🙂"));
	EXPECT_STREQ("", lcdctl(0, "print -f " TEXT));
	EXPECT_STREQ("Я и ты 🙂\n", screen());
}

TEST_F(print, says_why_it_cannot_read_a_file)
{
	static const struct {
		struct bytes bytes;
		const char *reason;
	} files[] = {
		{ BYTES("Café\nCaf\xe9\n"), "line 2 has the byte 0xe9" },
		{ BYTES("Now playing\r\xca\xe8\xed\xee"), "line 2 is not UTF-8, and does not" },
		{ BYTES("\xdf \xe8 \xf2\xfb"), "does not read as Windows-1252" },
		{ BYTES("Gr\201\341e"), "does not read as Windows-1252" },
		{ BYTES("Кино\0\nгруппа\n"), "line 1 has the control character 0x00" },
		{ BYTES("one\r\ntwo\x01"), "line 2 has the control character 0x01" },
		{ BYTES("\377\376a\0b"), "half a UTF-16 character" },
		{ BYTES("\377\376a\0\0\330"), "not valid UTF-16" },
		{ UTF16(u"Кино"), "unknown byte order" },
		{ BYTES("\377\376\0\0a\0\0\0"), "is in UTF-32" },
	};

	ASSERT_EQ(0, ks_print("before"));
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		save(files[i].bytes);
		EXPECT_HOLDS(files[i].reason, lcdctl(1, "print -f " TEXT));
	}
	EXPECT_HOLDS("larger than 1 MiB", lcdctl(1, "print </dev/zero"));
	EXPECT_HOLDS("No such file", lcdctl(1, "print -f /tmp/none"));
	EXPECT_HOLDS("either a text or --file", lcdctl(2, "print -f " TEXT " more"));
	EXPECT_HOLDS("left, center or right", lcdctl(2, "print --align middle x"));
	EXPECT_HOLDS("has the rows 1 to 2", lcdctl(2, "print --row 0 x"));
	EXPECT_HOLDS("has the rows 1 to 2", lcdctl(2, "clear --row 2-3"));
	EXPECT_HOLDS("as with '-d fb0'", lcdctl(2, "print -d lcd0 --size 20 x"));
	ASSERT_EQ(0, ks_set("encoding", "raw"));
	EXPECT_HOLDS("has the encoding 'raw'", lcdctl(1, "print é"));
	EXPECT_STREQ("before", text_glass(KS));
}

TEST_F(print, wraps_at_words_and_says_what_does_not_fit)
{
	static const char *const fitting[][2] = {
		{ "The backup has finished", "The backup has\nfinished" },
		{ "'exactly sixteen!   then more'", "exactly sixteen!\nthen more" },
		{ "'exactly sixteen!\t\n  indented'", "exactly sixteen!\n  indented" },
		{ "Donaudampfschifffahrt", "Donaudampfschiff\nfahrt" },
		{ "'\nsecond'", "\nsecond" },
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(fitting); i++) {
		ASSERT_EQ(0, ks_set("overflow", i % 2 ? "scroll" : "clip"));
		EXPECT_STREQ("", lcdctl(0, format("print %s", fitting[i / 2][0])));
		EXPECT_STREQ(fitting[i / 2][1], text_glass(KS));
	}
	EXPECT_HOLDS("needs 3 rows, and lcd0 has 2",
		     lcdctl(1, "print The backup has finished without errors"));
	EXPECT_STREQ("The backup has\nfinished without", text_glass(KS));

	ASSERT_EQ(0, ks_set("overflow", "marquee"));
	EXPECT_STREQ("", lcdctl(0, "print The backup has finished without errors"));
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "errors"), 30000));
}

/* A row that is just full ends in the bar, and one more letter moves it down. */
TEST_F(print, counts_cells_as_the_driver_does)
{
	static const char *const four_cells[] = {
		"e\u0301\u00ad\u200bабв", "ガぱ",
		"👍🏽👨‍👩‍👧❤️1\ufe0f\u20e3",
		"🇯🇵🇺🇦漢カ",
	};
	struct text_glass glass;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(four_cells); i++) {
		bool over = i % 2;

		EXPECT_STREQ("", lcdctl(0, format("print %s%.*s '|' 2>/dev/null", four_cells[i / 2],
						  10 + over, "xxxxxxxxxxx")));
		text_glass_read(KS, &glass);
		EXPECT_EQ('|', over ? glass.cells[1][0] : glass.cells[0][15]);
	}
}

TEST_F(print, aligns_and_changes_only_its_rows)
{
	static const char *const steps[][2] = {
		{ "print --align right 21°C", "            21°C" },
		{ "print --align center 'The backup has finished'",
		  " The backup has\n    finished" },
		{ "print --row 2 --align right ガ", " The backup has\n              ｶﾞ" },
		{ "print --row 2 exactly sixteen!", " The backup has\nexactly sixteen!" },
		{ "print --row 1 one", "one\nexactly sixteen!" },
		{ "clear --row 1", "\nexactly sixteen!" },
		{ "print --row 1 'a\nb'", "a\nb" },
		{ "clear", "" },
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, ks_set("overflow", i < ARRAY_SIZE(steps) ? "scroll" : "marquee"));
		EXPECT_STREQ("", lcdctl(0, steps[i % ARRAY_SIZE(steps)][0]));
		EXPECT_STREQ(steps[i % ARRAY_SIZE(steps)][1], text_glass(KS));
	}

	/* A title goes on moving while the row below it changes. */
	EXPECT_STREQ("", lcdctl(0, "print --row 1 The backup has finished without errors"));
	EXPECT_TRUE(eventually(!lcdctl(0, "print --row 2 1:23")[0] &&
			       strstr(text_glass(KS), "finished"), 30000));
	ASSERT_EQ(0, ks_set("overflow", "clip"));
	EXPECT_HOLDS("needs 2 rows, and --row has 1",
		     lcdctl(1, "print --row 1 The backup has finished"));
	EXPECT_STREQ("The backup has\n1:23", text_glass(KS));
}

TEST_F(print, draws_a_bar_to_the_dot)
{
	static const struct {
		const char *level;
		int dots;
	} bars[] = {
		{ "0", 0 }, { "1/80", 1 }, { "2/80", 2 }, { "3/80", 3 }, { "4/80", 4 },
		{ "50%", 40 }, { "42.5", 34 }, { "' 42,5%\r'", 34 }, { "1:03/1:20", 63 },
		{ "100", 80 }, { "-3", 0 }, { "130", 80 }, { "0:12/0:00", 0 },
	};
	static const char *const mistakes[] = { "half", "''", "nan", "1e1", "1/", "500/1,000" };

	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		EXPECT_STREQ("", lcdctl(0, format("bar %s", bars[i].level)));
		EXPECT_EQ(bars[i].dots, bar_length(KS, 0));
	}
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_HOLDS("is no level", lcdctl(2, format("bar %s", mistakes[i])));
	EXPECT_HOLDS("no room for a bar", lcdctl(1, "bar 5 fifteen letters"));
	EXPECT_STREQ("", lcdctl(0, "bar --row 1-2 50 'Vol  '"));
	EXPECT_STREQ("Vol   █████\n      █████", text_glass(KS));
}

/* The segments of a big digit that are lit: "abcdefg" for an 8. */
static const char *segments(unsigned int column, unsigned int height)
{
	/* For each, a column of cells, and a row of dots in a digit of two rows and of four. */
	static const uint8_t places[7][3] = {
		{ 1, 0, 0 }, { 2, 4, 9 }, { 2, 11, 20 }, { 1, 15, 31 }, { 0, 11, 20 }, { 0, 4, 9 },
		{ 1, 7, 14 },
	};
	struct text_glass glass;
	char lit[8] = "";

	text_glass_read(KS, &glass);
	for (int i = 0; i < 7; i++) {
		unsigned int y = places[i][height / 2];

		if (glass.dots[y / 8][column + places[i][0]][y % 8] == 0x1f)
			lit[strlen(lit)] = 'a' + i;
	}
	return format("%s", lit);
}

/* This ROM has no full block and no middle dot, so it needs the most glyphs. */
TEST_F(print, combines_big_digits_and_bars_within_eight_glyphs)
{
	/* The 1 stands in the middle, on a foot. */
	static const char *const digits[] = {
		"abcdef", "adg", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};

	ASSERT_STREQ("", board_reset());
	ASSERT_LE(0, ks_start(&(struct ks_model){ .columns = 20, .rows = 4, .rom = "european" }));
	ASSERT_EQ(0, ks_set("rom", "european"));
	for (unsigned int height = 4; height; height -= 2) {
		if (height == 2) {
			EXPECT_STREQ("", lcdctl(0, "bar --row 3 31"));
			EXPECT_STREQ("", lcdctl(0, "bar --row 4 63"));
		}
		for (int first = 0; first < 10; first += 5) {
			EXPECT_STREQ("", lcdctl(0, format("print --big %s %s",
							  height == 2 ? "--row 1" : "",
							  first ? "56:789" : "01:234")));
			for (int i = 0; i < 5; i++)
				EXPECT_STREQ(digits[first + i], segments(4 * i, height));
		}
	}
	EXPECT_EQ(31, bar_length(KS, 2));
	EXPECT_EQ(63, bar_length(KS, 3));

	EXPECT_HOLDS("needs 23 columns", lcdctl(1, "print --big 12:34:56"));
	EXPECT_STREQ("12:34:56", text_glass(KS));
	EXPECT_HOLDS("needs 2 rows", lcdctl(1, "print --big --row 4 12"));
}

TEST_F(print, switches_the_light)
{
	ASSERT_STREQ("", board_reset());
	ASSERT_LE(0, ks_start(&(struct ks_model){ .backlight = true }));
	EXPECT_STREQ("", lcdctl(0, "backlight on"));
	EXPECT_EQ(1, model_state(KS, "backlight"));
	EXPECT_STREQ("", lcdctl(0, "backlight off"));
	EXPECT_EQ(0, model_state(KS, "backlight"));
	EXPECT_STREQ("", lcdctl(0, "backlight flash"));
	EXPECT_EQ(1, model_state(KS, "backlight"));
	EXPECT_TRUE(eventually(!model_state(KS, "backlight"), 6000));
}

TEST_F(print, does_not_write_to_an_ordinary_file)
{
	ASSERT_EQ(0, shell("rm " KS_NODE " && echo early >" KS_NODE));
	EXPECT_HOLDS("is an ordinary file", lcdctl(0, "list"));
	EXPECT_HOLDS("is an ordinary file", lcdctl(1, "test"));
	EXPECT_HOLDS("is an ordinary file", lcdctl(1, "matrix-orbital /tmp/port"));
	EXPECT_HOLDS("is an ordinary file", lcdctl(1, "print late"));
	EXPECT_STREQ("early", file_text(KS_NODE));

	/* Follow its advice, but for the group, which the guest lacks. */
	EXPECT_EQ(0, shell("lcdctl clear 2>&1 | sed -n 's/sudo //g; s/&& chgrp.*//p' | sh"));
	EXPECT_STREQ("", lcdctl(0, "print late"));
	EXPECT_STREQ("late", text_glass(KS));
	EXPECT_EQ(0, unlink(KS_NODE));
}

TEST_F(print, goes_to_dev_lcd_or_to_the_display_named)
{
	struct sed_model panel = ALL_SED_MODEL;
	static uint8_t glass[SED_MAX_BYTES];

	ASSERT_STREQ("", board_reset());
	ASSERT_EQ(0, all_start());
	EXPECT_STREQ("", lcdctl(0, "print first"));
	EXPECT_STREQ("", lcdctl(0, "print -d lcd1 the serial module"));
	EXPECT_STREQ("", lcdctl(0, "print -d lcd2 the panel"));
	EXPECT_STREQ("first", text_glass(KS));
	EXPECT_STREQ("the serial\nmodule", text_glass(AXE));
	EXPECT_HOLDS("the panel  ", sed_glass_text(&panel, 0));

	EXPECT_STREQ("lcdctl: lcd0 shows '?' in place of 北 京\n"
		     "The graphic panel can show any language: lcdctl print -d fb0",
		     lcdctl(0, "print 北京? é 北"));
	EXPECT_STREQ("", lcdctl(0, "print --row 2 é"));

	/* The AXE033 has no glyphs here. */
	EXPECT_STREQ("", lcdctl(0, "print -d lcd1 --big --align center 12:34"));
	EXPECT_STREQ("", lcdctl(0, "bar -d lcd1 --row 2 27"));
	EXPECT_STREQ("     12:34\n####|", text_glass(AXE));

	EXPECT_STREQ("", lcdctl(0, "bar -d lcd2 13/320"));
	EXPECT_EQ(13 * 8, driven_dots(&panel, glass));
	EXPECT_STREQ("", lcdctl(0, "print -d lcd2 --big '7\n7'"));
	EXPECT_STREQ("  █\n\n▀▀█", shell_output("sed -n '4,6{s/ *$//;p}' /dev/lcd2"));
	EXPECT_STREQ("", lcdctl(0, "clear -d lcd2"));
	lcdctl(0, "test -d fb0 --still");
	EXPECT_STREQ("", lcdctl(0, "clear -d fb0"));
	EXPECT_EQ(0, driven_dots(&panel, glass));
	EXPECT_HOLDS("follows its picture", lcdctl(1, "backlight -d lcd2 off"));
}

TEST_HARNESS_MAIN
