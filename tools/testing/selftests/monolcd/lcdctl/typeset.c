// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl print on a panel, with the glass checked against Unifont's own source.
 *
 * Guest: fast-only pango unifont-hex gconv
 */
#include <fcntl.h>
#include <sys/mman.h>
#include <wchar.h>

#include "kselftest_harness.h"
#include "lib/lcdctl.h"

#define HEX_FILE	"/usr/share/unifont/unifont.hex"
#define TEXT_FILE	"/tmp/text"
#define WIDTH		320
#define HEIGHT		240
#define FONT_SIZE	16

static struct sed_model model;
static uint8_t wanted[SED_MAX_BYTES], glass[SED_MAX_BYTES];

/* The hexadecimal digits of a character's rows. The file's lines are sorted. */
static const char *hex_glyph(wchar_t character)
{
	static const char *file;
	static size_t size;
	size_t low = 0, high;

	if (!file) {
		int fd = open(HEX_FILE, O_RDONLY);

		size = lseek(fd, 0, SEEK_END);
		file = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
	}
	for (high = size; low < high;) {
		const char *line = file + (low + high) / 2;
		long found;

		while (line > file && line[-1] != '\n')
			line--;
		found = strtol(line, NULL, 16);
		if (found == character)
			return line + strlen("0000:");
		if (found < character)
			low = strchr(line, '\n') + 1 - file;
		else
			high = line - file;
	}
	abort();
}

static void want_box(int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			wanted[y * WIDTH / 8 + x / 8] |= 0x80 >> x % 8;
}

/* Glyphs from left to right, with no shaping. Returns the x at which they end. */
static int want_text(int left, int top, int scale, const wchar_t *text)
{
	for (; *text; text++) {
		const char *hex = hex_glyph(*text);
		int width = (strchr(hex, '\n') - hex) * 4 / FONT_SIZE;

		for (int dot = 0; dot < width * FONT_SIZE; dot++) {
			int digit = hex[dot / 4] - (hex[dot / 4] < 'A' ? '0' : 'A' - 10);

			if (digit & 8 >> dot % 4)
				want_box(left + dot % width * scale, top + dot / width * scale,
					 scale, scale);
		}
		left += width * scale;
	}
	return left;
}

/* The glass is current as soon as lcdctl has ended. The next picture starts empty. */
#define EXPECT_GLASS() ({					\
	EXPECT_TRUE(sed_glass_shows(&model, wanted, 0));	\
	memset(wanted, 0, sizeof(wanted));			\
})

#define EXPECT_PRINTED(arguments) ({				\
	EXPECT_STREQ("", lcdctl(0, "print -d fb0 " arguments));	\
	EXPECT_GLASS();						\
})

FIXTURE(typeset) {
};

FIXTURE_SETUP(typeset)
{
	ASSERT_STREQ("", panel_restart(&model, WIDTH, HEIGHT, "sed1335", ""));
}

FIXTURE_TEARDOWN(typeset)
{
	EXPECT_STREQ("", board_reset());
}

/* Write @count different Chinese characters, and want those that fit. */
static void write_chinese(unsigned int count)
{
	FILE *file = fopen(TEXT_FILE, "w");

	for (unsigned int i = 0; i < count; i++) {
		const wchar_t text[] = { 0x4e00 + 67 * i, 0 };

		fprintf(file, "%c%c%c", 0xe0 | *text >> 12, 0x80 | (*text >> 6 & 0x3f),
			0x80 | (*text & 0x3f));
		if (i < 300)
			want_text(i % 20 * FONT_SIZE, i / 20 * FONT_SIZE, 1, text);
	}
	fclose(file);
}

TEST_F_TIMEOUT(typeset, three_hundred_chinese_characters_fill_the_panel, 120)
{
	uint64_t start;

	write_chinese(301);
	EXPECT_HOLDS("does not fit: it is 256 dots high", lcdctl(1, "print -d fb0 -f " TEXT_FILE));
	EXPECT_GLASS();
	EXPECT_PRINTED("''");

	write_chinese(300);
	start = now_ns();
	EXPECT_STREQ("", lcdctl(0, "print -d fb0 <" TEXT_FILE));
	TH_LOG("a screen of Chinese took %llu ms", (now_ns() - start) / 1000000ULL);
	EXPECT_GLASS();
}

TEST_F(typeset, shapes_and_orders_each_script)
{
	want_text(0, 0, 1, L"東京の天気 온도 Nhiệt độ");
	/* Decomposed Vietnamese and Korean are composed. */
	want_text(0, 16, 1, L"nước 온");
	/* From the right, with the number and the brackets the right way round. */
	want_text(WIDTH - 9 * 8, 32, 1, L"(23) \u05dd\u05d5\u05dc\u05e9");
	/* "marhaban as-salam la": joined forms, a lam that is no ligature, and two that are. */
	want_text(WIDTH - 13 * 8, 48, 1,
		  L"\ufefb \ufee1\ufefc\ufeb4\ufedf\u0627 \ufe8e\ufe92\ufea3\ufeae\ufee3");

	/* Hot water. The ring of "am" goes between the first consonant and its tone mark. */
	want_text(0, 66, 1, L"\u0e4d");
	want_text(0, 64, 1, L"\u0e19\u0e32\u0e23\u0e2d\u0e19");
	want_text(0, 64, 1, L"\u0e49 \u0e49");

	EXPECT_PRINTED("'東京の天気 온도 Nhiệt độ\n"
		       "nu\u031bo\u031b\u0301c \u110b\u1169\u11ab\n"
		       "שלום (23)\n"
		       "مرحبا السلام لا\n"
		       "น้ำร้อน'");
}

TEST_F(typeset, wraps_as_each_language_does)
{
	/* A full stop never starts a line. */
	want_text(0, 0, 4, L"今日は晴");
	want_text(0, 64, 4, L"れ。");
	EXPECT_PRINTED("--size 64 今日は晴れ。");

	/* Thai has no spaces: "person", "Thai" and "good" are found with a dictionary. */
	want_text(0, 0, 10, L"คน");
	EXPECT_HOLDS("does not fit", lcdctl(1, "print -d fb0 --size 160 คนไทย"));
	EXPECT_GLASS();

	/* A word that is too long is broken, and gains no hyphen. */
	want_text(0, 0, 5, L"a");
	want_text(0, 80, 5, L"password");
	want_text(0, 160, 5, L"s");
	EXPECT_PRINTED("--size 80 a passwords");
}

TEST_F(typeset, sizes_aligns_and_inverts)
{
	/* Five narrow characters are 2.5 times as wide as high. */
	want_text(0, 56, 8, L"21.5°");
	EXPECT_PRINTED("--size fit 21.5°");

	want_text(144, 0, 2, L"Hi");
	EXPECT_PRINTED("--size 32 --align center Hi");
	want_text(0, 0, 1, L"\u05d1\u05d0");
	EXPECT_PRINTED("--align left אב");

	want_text(WIDTH - 48, 0, 3, L"Hi");
	for (size_t i = 0; i < sed_bytes(&model); i++)
		wanted[i] ^= 0xff;
	EXPECT_PRINTED("--font 'Unifont 48' --align right --invert Hi");

	want_text(0, 0, 3, L"Hi");
	EXPECT_STREQ("", lcdctl(0, "print -d fb0 --font 'DejaVu Sans Bold' --size 48 Hi"));
	EXPECT_LT(300, driven_dots(&model, glass));
	EXPECT_FALSE(sed_glass_is(&model, wanted));
}

TEST_F(typeset, markup_is_text_unless_it_is_asked_for)
{
	want_text(0, 0, 1, L"<b>a</b> &amp;");
	EXPECT_PRINTED("'<b>a</b> &amp;'");

	/* The heading is light on dark, and bold is struck twice. */
	want_text(0, 0, 1, L"Hall");
	for (int i = 0; i < FONT_SIZE * 4; i++)
		wanted[i / 4 * WIDTH / 8 + i % 4] ^= 0xff;
	want_text(0, 16, 4, L"21°");
	want_text(0, 80, 1, L"&");
	want_text(1, 80, 1, L"&");
	EXPECT_STREQ("", lcdctl(0, "print -d fb0 --markup '<span background=\"black\">Hall</span>\n"
				   "<span size=\"400%\">21°</span>\n<b>&amp;</b>'"));
	EXPECT_HOLDS("the markup is wrong", lcdctl(1, "print -d fb0 --markup 'a < b'"));
	EXPECT_HOLDS("larger than 2048 dots",
		     lcdctl(1, "print -d fb0 --markup '<span size=\"9999pt\">a</span>'"));
	EXPECT_GLASS();
}

TEST_F(typeset, reads_any_code_page)
{
	static const struct {
		const char *encoding, *bytes;
		const wchar_t *text;
	} cases[] = {
		{ "GBK", "\xb1\xb1\xbe\xa9\r\n", L"北京" },
		{ "Shift-JIS", "\x95\x5c\x8e\xa6", L"表示" },
		{ "cp1250", "dob\xf8\x65", L"dobře" },
		{ "CP1254", "I\xfe\xfdk", L"Işık" },
		/* This converter holds each letter back, in case an accent follows. */
		{ "CP1258", "\xf0\xf4\xf2 a", L"độ a" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, shell(": >" TEXT_FILE));
		ASSERT_EQ(0, file_puts(TEXT_FILE, cases[i].bytes));
		want_text(0, 0, 1, cases[i].text);
		EXPECT_STREQ("", lcdctl(0, format("print -d fb0 -f " TEXT_FILE " --from %s",
						  cases[i].encoding)));
		EXPECT_GLASS();
	}

	EXPECT_HOLDS("line 2 has the byte 0xff", lcdctl(1, "print -d fb0 --from GBK 'a\n\xff'"));
	EXPECT_HOLDS("part of a GBK character", lcdctl(1, "print -d fb0 --from GBK \xb1"));
	EXPECT_HOLDS("'iconv -l' lists them", lcdctl(1, "print -d fb0 --from klingon a"));
	EXPECT_HOLDS("looks like UTF-8", lcdctl(0, "print -d fb0 --from CP1250 dobře"));
}

TEST_F(typeset, says_what_it_cannot_show)
{
	EXPECT_HOLDS("no font has U+10FFFD, so", lcdctl(0, "print -d fb0 a\U0010fffd\U0010fffd"));
	EXPECT_HOLDS("there is no font 'Nonesuch'", lcdctl(0, "print -d fb0 --font Nonesuch a"));
	EXPECT_HOLDS("'fit' or a number", lcdctl(2, "print -d fb0 --size huge a"));
	EXPECT_HOLDS("48 dots wide",
		     lcdctl(1, "print -o /tmp/a.png --geometry 40x48 --size 48 北"));

	ASSERT_EQ(0, shell("yes word | head -c 9000 >" TEXT_FILE));
	EXPECT_HOLDS("far too long",
		     lcdctl(1, "print -o /tmp/a.png --geometry 64x32 --size fit -f " TEXT_FILE));
}

TEST_F(typeset, says_if_old_text_lies_over_it)
{
	ASSERT_EQ(0, file_puts("/dev/lcd0", "old"));
	EXPECT_HOLDS("lcdctl clear -d lcd0", lcdctl(0, "print -d fb0 new"));
	EXPECT_HOLDS("text layer lies over", lcdctl(0, "show /usr/share/monolcd/lcdctl/photo.jpg"));
	EXPECT_STREQ("", lcdctl(0, "print -d lcd0 ''"));
	want_text(0, 0, 1, L"new");
	EXPECT_PRINTED("new");
}

TEST_F(typeset, output_needs_no_driver)
{
	ASSERT_STREQ("", board_reset());
	EXPECT_STREQ("", lcdctl(0, "print --output /tmp/a.png 北京"));

	ASSERT_STREQ("", panel_restart(&model, WIDTH, HEIGHT, "sed1335", ""));
	EXPECT_STREQ("", lcdctl(0, "show /tmp/a.png"));
	want_text(0, 0, 1, L"北京");
	EXPECT_GLASS();
}

TEST_HARNESS_MAIN
