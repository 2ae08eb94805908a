// SPDX-License-Identifier: GPL-2.0
/*
 * Every Latin letter, currency sign and digit in Debian's Unicode data, on the glass.
 *
 * Guest: slow fast-only unicode
 */
#include <ctype.h>
#include <locale.h>
#include <wchar.h>

#include "kselftest_harness.h"
#include "fixture.h"

#define LAST	0x1ffff
#define COLUMNS	40
#define GLYPHS	8

/* The first fields of a line of UnicodeData.txt. The decomposition ends with a zero. */
static struct entry {
	char name[96], category[3];
	wchar_t parts[4];
	bool canonical;
	int digit;
} data[LAST + 1];

static void read_data(void)
{
	FILE *file = fopen("/usr/share/unicode/UnicodeData.txt", "r");
	char line[512], *fields[7], *rest;

	while (file && (rest = fgets(line, sizeof(line), file))) {
		struct entry *entry;

		for (int i = 0; i < ARRAY_SIZE(fields); i++)
			fields[i] = strsep(&rest, ";");
		if (strtol(fields[0], NULL, 16) > LAST)
			break;
		entry = &data[strtol(fields[0], NULL, 16)];
		snprintf(entry->name, sizeof(entry->name), "%s", fields[1]);
		snprintf(entry->category, sizeof(entry->category), "%s", fields[2]);
		entry->digit = atoi(fields[6]);
		entry->canonical = isxdigit(*fields[5]);
		rest = strchr(fields[5], '>') ? strchr(fields[5], '>') + 1 : fields[5];
		for (int i = 0; i < ARRAY_SIZE(entry->parts) - 1; i++)
			entry->parts[i] = strtol(rest, &rest, 16);
	}
}

static bool is_latin_letter(wchar_t c)
{
	/* Latin-1 to IPA; phonetic and additional; C; D; E; ligatures; F; G */
	static const wchar_t blocks[][2] = {
		{ 0xa0, 0x2af }, { 0x1d00, 0x1eff }, { 0x2c60, 0x2c7f }, { 0xa720, 0xa7ff },
		{ 0xab30, 0xab6f }, { 0xfb00, 0xfb06 }, { 0x10780, 0x107bf }, { 0x1df00, 0x1dfff },
	};

	for (int i = 0; i < ARRAY_SIZE(blocks); i++)
		if (c >= blocks[i][0] && c <= blocks[i][1])
			return *data[c].category == 'L';
	return false;
}

/* By its decomposition, or else by the one-letter word in its name. 0 if it has none. */
static int base_letter(wchar_t c)
{
	const char *name = data[c].name, *with = strstr(name, " WITH ");

	if (c < 0x80)
		return isalpha(c) ? c : 0;
	if (data[c].parts[0])
		return base_letter(data[c].parts[0]);
	if (strncmp(name, "LATIN ", 6))
		return 0;

	for (const char *at = name; *at && at != with; at++)
		if (*at == ' ' && (at[2] == ' ' || !at[2]))
			return strstr(name, "CAPITAL") ? at[1] : tolower(at[1]);
	return 0;
}

static const char *decomposed(wchar_t c)
{
	if (!data[c].canonical)
		return format("%lc", c);
	return format("%s%ls", decomposed(data[c].parts[0]), data[c].parts + 1);
}

/* The characters from @c on for which @wanted holds, up to @count of them. Returns the next. */
static wchar_t take(wchar_t c, bool (*wanted)(wchar_t), wchar_t *batch, int count)
{
	for (; c <= LAST && count; c++) {
		if (wanted(c)) {
			*batch++ = c;
			count--;
		}
	}
	*batch = 0;
	return c;
}

FIXTURE(unicode) {};

FIXTURE_SETUP(unicode)
{
	ASSERT_NE(NULL, setlocale(LC_CTYPE, "C.UTF-8"));
	read_data();
	ASSERT_LE(0, ks_start(&(struct ks_model){ .bus = KS_8BIT, .columns = COLUMNS }));
}

FIXTURE_TEARDOWN(unicode)
{
	EXPECT_STREQ("", board_reset());
}

static bool has_a_stand_in(wchar_t c)
{
	return (is_latin_letter(c) && base_letter(c)) || !strcmp(data[c].category, "Nd") ||
	       (!strcmp(data[c].category, "Sc") && c <= 0xffff);
}

static bool stands_for(wchar_t shown, wchar_t c)
{
	if (!strcmp(data[c].category, "Nd"))
		return shown == '0' + data[c].digit;
	if (!strcmp(data[c].category, "Sc"))
		return shown != '?' && shown != ' ';
	/* ROM A00 has the β that serves for ß, and a few letters with their accents. */
	return base_letter(shown) == base_letter(c) || (shown == L'β' && wcschr(L"ßẞ", c));
}

/* With every glyph taken, only the ROM is left. */
TEST_F_TIMEOUT(unicode, each_shows_at_least_its_base, 600)
{
	wchar_t batch[COLUMNS + 1], shown[COLUMNS + 1];
	int count = 0;

	for (int glyph = 0; glyph < GLYPHS; glyph++)
		ASSERT_EQ(0, ks_print(format("\e[LG%d00;", glyph)));
	for (wchar_t c = 0x80; c <= LAST;) {
		c = take(c, has_a_stand_in, batch, COLUMNS);
		ASSERT_EQ(0, ks_print(format("\f%ls", batch)));
		ASSERT_EQ(wcslen(batch), mbstowcs(shown, text_glass(KS), ARRAY_SIZE(shown)));
		for (int x = 0; batch[x]; x++, count++) {
			EXPECT_TRUE(stands_for(shown[x], batch[x]))
				TH_LOG("U+%04X shows as %lc", batch[x], shown[x]);
		}
	}
	EXPECT_LT(1700, count);
}

static bool is_composed_letter(wchar_t c)
{
	return is_latin_letter(c) && data[c].canonical;
}

/* Few enough at a time that each can have a glyph. A mark may also follow a composed letter. */
TEST_F_TIMEOUT(unicode, each_form_of_a_letter_has_the_same_dots, 600)
{
	wchar_t batch[GLYPHS + 1];
	struct text_glass glass;
	int count = 0;

	for (wchar_t c = 0x80; c <= LAST;) {
		char whole[256] = "", halves[256] = "";

		c = take(c, is_composed_letter, batch, GLYPHS);
		for (int x = 0; batch[x]; x++) {
			strcat(whole, decomposed(batch[x]));
			strcat(halves, format("%ls", data[batch[x]].parts));
		}
		ASSERT_EQ(0, ks_print(format("\f%ls\n%s\e[21G%s", batch, whole, halves)));
		text_glass_read(KS, &glass);
		for (int x = 0; batch[x]; x++, count++) {
			bool same = !memcmp(glass.dots[0][x], glass.dots[1][x], 8) &&
				    !memcmp(glass.dots[0][x], glass.dots[1][20 + x], 8);

			EXPECT_TRUE(same)
				TH_LOG("U+%04X", batch[x]);
		}
	}
	EXPECT_LT(480, count);
}

TEST_HARNESS_MAIN
