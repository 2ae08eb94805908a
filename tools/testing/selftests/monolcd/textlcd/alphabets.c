// SPDX-License-Identifier: GPL-2.0
/* Other alphabets, symbols and the choice of ROM, on the glass of all three displays. */
#include "kselftest_harness.h"
#include "fixture.h"
#include "lib/axe_rig.h"
#include "lib/sed_rig.h"

/* The shapes that a reader of the glass knows: five dots by eight, top row first */
static const struct {
	const char *character;
	uint64_t dots;
} shapes[] = {
	{ "Г", 0x1f10101010101000 }, { "Ф", 0x040e1515150e0400 }, { "Є", 0x0e11101c10110e00 },
	{ "в", 0x00001e111e111e00 }, { "и", 0x0000111315191100 }, { "к", 0x0000121418141200 },
	{ "н", 0x000011111f111100 }, { "п", 0x00001f1111111100 }, { "α", 0x00000d1212120d00 },
	{ "έ", 0x02040f100e100f00 }, { "ε", 0x00000f100e100f00 }, { "η", 0x0000161911111101 },
	{ "λ", 0x1804040a0a111100 }, { "μ", 0x00001212121d1010 }, { "ρ", 0x00000e11111e1010 },
	{ "σ", 0x00000f1211110e00 }, { "ó", 0x0204000e11110e00 }, { "♪", 0x04060505041c1c00 },
	{ "⏸", 0x001b1b1b1b1b0000 }, { "☀", 0x00150e1b0e150000 }, { "☁", 0x00000c1e1f1f0000 },
	{ "⚠", 0x040e0a1b1f1b1f00 }, { "℉", 0x1818070407040400 }, { "₂", 0x0000000c0204080e },
	{ "½", 0x1010101601020700 }, { "╭", 0x0000000304040404 }, { "═", 0x00001f001f000000 },
	{ "━", 0x00001f1f1f000000 }, { "⠋", 0x1b00180000000000 }, { "⠴", 0x000003001b000000 },
	{ "|", 0x0404040404040400 },
};

static const char *shape_name(uint64_t dots)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].dots == dots)
			return shapes[i].character;
	return "<unknown>";
}

static size_t character_size(const char *text)
{
	size_t size = 1;

	while ((text[size] & 0xc0) == 0x80)
		size++;
	return size;
}

/* The first row of a character display, with its custom glyphs read by their shapes. */
static const char *read_row(const char *label)
{
	const char *text = text_glass(label);
	char row[512] = "", *end = row;
	struct text_glass glass;

	text_glass_read(label, &glass);
	for (int x = 0; *text && *text != '\n'; x++, text += character_size(text)) {
		uint64_t dots = 0;

		for (int y = 0; y < 8; y++)
			dots = dots << 8 | glass.dots[0][x][y];
		if (glass.cells[0][x] < 0x10)
			end = stpcpy(end, shape_name(dots));
		else
			end += sprintf(end, "%.*s", (int)character_size(text), text);
	}
	return format("%s", row);
}

/* The same for the SED1335, whose glyphs have those dots at the left of a wider cell. */
static const char *read_sed_row(struct sed_rig *rig)
{
	const char *text = sed_glass_text(&rig->model, 0);
	char row[512] = "", *end = row;

	sed_glass_read(&rig->model, rig->picture);
	for (int x = 0; *text; x++) {
		unsigned int code = *text;
		uint64_t dots = 0;

		text += sscanf(text, "\\x%2x", &code) == 1 ? 4 : 1;
		for (int y = 0; y < 8; y++)
			dots = dots << 8 | rig->picture[y * sed_stride(&rig->model) + x] >> 3;
		if (code < 0x80)
			*end++ = code;
		else if (code >= 0xa1 && code < 0xe0)	/* U+FF61 to U+FF9F */
			end += sprintf(end, "\xef%c%c", 0xbd + (code >= 0xc0), 0x80 + code % 0x40);
		else
			end = stpcpy(end, shape_name(dots));
	}
	while (end > row && end[-1] == ' ')
		end--;
	return format("%.*s", (int)(end - row), row);
}

/*
 * What is typed, and what the glass reads with glyphs and without. Look-alikes are
 * Latin on the glass, and κ has the dots of к. Each fits the AXE033's 16 columns.
 */
static const struct line {
	const char *typed, *drawn, *plain;
} lines[] = {
	{ "Кино - Группа", "Kинo - Гpyппa", "KiHo - Gpynna" },
	{ "Группа крови", "Гpyппa кpoви", "Gpynna kpoBi" },
	{ "Καλημέρα κόσμε", "Kαλημέρα кóσμε", "Kαlnμερα koσμε" },
	{ "με\u0301ρα κο\u0301σμε", "μέρα кóσμε", "μερα koσμε" },
	{ "サクラ さくら ガラス", "ｻｸﾗ ｻｸﾗ ｶﾞﾗｽ",
	  "ｻｸﾗ ｻｸﾗ ｶﾞﾗｽ" },
	{ "♪ ⏸ ☀ ☁ ⚠ ℉ ₂ ½", "♪ ⏸ ☀ ☁ ⚠ ℉ ₂ ½", "* \" * - ! F 2 /" },
	{ "╭ ═ ━ ⠋", "╭ ═ ━ ⠋", "+ = - '" },
	{ "ư Ư ơ Ơ ə ₪ ๑๒", "u U o O e S 12", "u U o O e S 12" },
	{ "⠴", "⠴", "." },
	{ "a👍🏽b👨\u200d👩\u200d👧c🇬🇷d", "a?b?c?d", "a?b?c?d" },
};

FIXTURE(alphabets) {
	struct axe_rig axe;
	struct sed_rig sed;
};

FIXTURE_SETUP(alphabets)
{
	self->axe = (struct axe_rig){ .lcd = -1, .tty = -1 };
}

FIXTURE_TEARDOWN(alphabets)
{
	EXPECT_STREQ("", axe_stop(&self->axe));
}

TEST_F(alphabets, on_a_ks0070b)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ }));
	ASSERT_EQ(0, ks_print("Кино - Группа крови"));
	EXPECT_STREQ("Kинo - Гpyппa кpoви", read_row(KS));

	for (const struct line *line = lines; line < lines + ARRAY_SIZE(lines); line++) {
		ASSERT_EQ(0, ks_print(format("\f%s", line->typed)));
		EXPECT_STREQ(line->drawn, read_row(KS));
	}
}

TEST_F(alphabets, through_charlcd)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ }));
	for (const struct line *line = lines; line < lines + ARRAY_SIZE(lines); line++) {
		ASSERT_EQ(0, file_puts(CHARLCD_NODE, format("\f%s", line->typed)));
		ASSERT_EQ(0, ks_print(""));
		EXPECT_STREQ(line->drawn, read_row(KS));
	}
}

TEST_F(alphabets, on_an_axe033_with_glyphs)
{
	struct axe_model model = { .properties = "picaxe,custom-glyphs;" };

	ASSERT_EQ(0, axe_start(&self->axe, &model));
	for (const struct line *line = lines; line < lines + ARRAY_SIZE(lines); line++) {
		ASSERT_EQ(0, axe_print(&self->axe, format("\f%s", line->typed)));
		EXPECT_STREQ(line->drawn, read_row(AXE));
	}
}

TEST_F(alphabets, on_an_axe033_without_glyphs)
{
	ASSERT_EQ(0, axe_start(&self->axe, &(struct axe_model){ }));
	for (const struct line *line = lines; line < lines + ARRAY_SIZE(lines); line++) {
		ASSERT_EQ(0, axe_print(&self->axe, format("\f%s", line->typed)));
		EXPECT_STREQ(line->plain, read_row(AXE));
	}
}

TEST_F(alphabets, on_a_sed1335)
{
	struct sed_rig *rig = &self->sed;

	rig->model = (struct sed_model){ .width = 128, .height = 16 };
	ASSERT_EQ(0, sed_start(rig, ""));
	for (const struct line *line = lines; line < lines + ARRAY_SIZE(lines); line++) {
		ASSERT_EQ(0, sed_print(rig, format("\f%s", line->typed)));
		EXPECT_STREQ(line->drawn, read_sed_row(rig));
	}

	EXPECT_EQ(-EINVAL, file_puts("/sys/class/textlcd/lcd0/rom", "a00"));
	EXPECT_STREQ("", sed_stop(rig));
}

TEST_F(alphabets, a02_draws_the_capitals_that_it_lacks)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){
		.rom = "a02", .properties = "character-rom = \"a02\";" }));
	ASSERT_EQ(0, ks_print("Ф і ї є Привет"));
	EXPECT_STREQ("Ф I Ï Є ПPИBET", read_row(KS));
}

TEST_F(alphabets, cyrillic_rom_needs_no_glyph_for_russian)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){
		.rom = "cyrillic", .properties = "character-rom = \"cyrillic\";" }));
	ASSERT_EQ(0, ks_print("Съешь ещё этих булок,\n"));
	ASSERT_EQ(0, ks_print("да выпей же чаю"));
	EXPECT_GLASS("Cъeшь eщё этиx бyлoк,\nдa выпeй жe чaю");
	ASSERT_EQ(0, ks_print("\fя|ю"));
	EXPECT_STREQ("я|ю", read_row(KS));
}

TEST_F(alphabets, new_rom_redraws_the_screen)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .rom = "european" }));
	ASSERT_EQ(0, ks_print("21°C Ärø \340\341\342"));
	EXPECT_STRNE("21°C Ärø βγδ", text_glass(KS));
	ASSERT_EQ(0, ks_set("rom", "european\n"));
	EXPECT_GLASS("21°C Ärø βγδ");

	EXPECT_EQ(-EINVAL, ks_set("rom", "sed1335"));
	EXPECT_EQ(-EINVAL, ks_set("rom", "greek"));
	EXPECT_STREQ("european", file_text(KS_SYSFS "/rom"));
}

TEST_F(alphabets, rom_and_encoding_are_set_on_a_tty)
{
	struct axe_model model = { .link = AXE_PLAIN_TTY, .rom = "european" };

	ASSERT_EQ(0, axe_start(&self->axe, &model));
	ASSERT_EQ(0, axe_set("rom", "european"));
	ASSERT_EQ(0, axe_print(&self->axe, "Tromsø ±2° Ωδη"));
	EXPECT_STREQ("Tromsø ±2° Ωδη", read_row(AXE));

	ASSERT_EQ(0, axe_set("message1", "Åre à π"));
	EXPECT_STREQ("\x8fre \x85 \xed         ", axe_stored(AXE, 1));

	ASSERT_EQ(0, axe_set("encoding", "raw"));
	ASSERT_EQ(0, axe_print(&self->axe, "\f\xce\xa0"));
	EXPECT_STREQ("®á", read_row(AXE));
}

/* Every character that the driver finds in a ROM is at that code in the model's. */
TEST_F(alphabets, rom_tables_agree_with_the_models)
{
	static const char *const roms[] = { "cyrillic", "european" };

	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		int known = 0;

		ASSERT_LE(0, ks_start(&(struct ks_model){ .rom = roms[i] }));
		ASSERT_EQ(0, ks_set("rom", roms[i]) ?: ks_set("encoding", "raw"));
		for (int first = 0x10; first < 0x100; first += 16) {
			const char *ours, *theirs;
			char codes[17] = "";

			/* ESC cannot be written as a code. */
			for (int x = 0; x < 16; x++)
				codes[x] = first + x == '\e' ? ' ' : first + x;
			ASSERT_EQ(0, ks_print(format("\f%s.", codes)));
			ours = file_text(KS_NODE);
			for (theirs = text_glass(KS); *theirs; theirs += character_size(theirs)) {
				size_t size = character_size(ours);

				if (strncmp(ours, "\ufffd", size)) {
					EXPECT_EQ(0, strncmp(ours, theirs, size))
						TH_LOG("%s: %.*s", roms[i], (int)size, ours);
					known += size > 1;
				}
				ours += size;
			}
		}
		EXPECT_LT(60, known);
		EXPECT_STREQ("", board_reset());
	}
}

TEST_HARNESS_MAIN
