// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd and /dev/lcdN as programs use them, on a 24x2 KS0070B. */
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <sys/utsname.h>

#include "kselftest_harness.h"
#include "fixture.h"

#define ROW23 "12345678901234567890123"

static const struct ks_model jm242a = { .backlight = true };

FIXTURE(both) {
	int fd;
};

FIXTURE_VARIANT(both) {
	const char *node;
};

FIXTURE_VARIANT_ADD(both, lcd) { CHARLCD_NODE };
FIXTURE_VARIANT_ADD(both, lcd0) { KS_NODE };

FIXTURE_SETUP(both)
{
	ASSERT_LE(0, ks_start(&jm242a));
	self->fd = open(variant->node, O_WRONLY);
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(both)
{
	close(self->fd);
	EXPECT_STREQ("", board_reset());
}

/* How much of the counter @name showing @text takes. */
static long long cost(int fd, const char *text, const char *name)
{
	sleep_ms(FLUSH_MS);
	model_zero(KS);
	if (put(fd, text))
		return -1;
	sleep_ms(FLUSH_MS);
	return model_state(KS, name);
}

static bool cell_has_dots(int row, int column, const char *dots)
{
	struct text_glass glass;

	text_glass_read(KS, &glass);
	return !memcmp(glass.dots[row][column], dots, 8);
}

TEST_F(both, utf8_is_shown_as_typed)
{
	put(self->fd, "\ufeff30°C 5µs Ω\n" ROW23 "ä");
	EXPECT_GLASS("30°C 5μs Ω\n" ROW23 "ä");

	put(self->fd, "\f" ROW23 "u\u0308o\u0308\n" ROW23 "→x");
	EXPECT_GLASS(ROW23 "ü\n" ROW23 "→");

	put(self->fd, "\f€e\u0301é字");
	EXPECT_GLASS("₇₆₆?");
	EXPECT_TRUE(cell_has_dots(0, 1, "\x02\x04\x0e\x11\x1f\x10\x0e\x00"));
}

TEST_F(both, other_bytes_are_rom_codes_even_at_the_end)
{
	put(self->fd, "30\337");
	EXPECT_GLASS("30°");
	put(self->fd, "C\n" ROW23 "\341");
	EXPECT_GLASS("30°C\n" ROW23 "ä");
	put(self->fd, "\f\341\b\357\e[Ll\e[Lrx\e[Ly1;y");
	EXPECT_GLASS("öx\n  y");
}

TEST_F(both, encoding_is_a_setting)
{
	ASSERT_EQ(0, file_puts(KS_SYSFS "/encoding", "raw"));
	put(self->fd, "\\\337\261");
	EXPECT_GLASS("¥°ｱ");

	ASSERT_EQ(0, file_puts(KS_SYSFS "/encoding", "utf-8\n"));
	put(self->fd, "\f\\~\337°");
	EXPECT_GLASS("₇₆?°");
	EXPECT_TRUE(cell_has_dots(0, 0, "\x00\x10\x08\x04\x02\x01\x00\x00"));
}

TEST_F(both, writes_may_split_anything)
{
	put(self->fd, "abcdef");
	for (const char *byte = "\e[Lx1y0;→\e[Lx0y1;o\u0308°"; *byte; byte++) {
		ASSERT_EQ(1, write(self->fd, byte, 1));
		sleep_ms(20);
	}
	EXPECT_GLASS("a→cdef\nö°");
}

TEST_F(both, quickly_split_character_shows_no_junk)
{
	if (board_is_debug())
		SKIP(return, "this depends on timing");
	EXPECT_EQ(0, cost(self->fd, "", "writes"));
	put(self->fd, "\342\206");
	sleep_us(500);
	put(self->fd, "\222");
	EXPECT_GLASS("→");
	EXPECT_EQ(1, model_state(KS, "data_writes"));
}

TEST_F(both, only_changes_are_sent)
{
	put(self->fd, "\fTemp 21 é\nFan on");
	EXPECT_EQ(1, cost(self->fd, "\fTemp 22 é\nFan on", "data_writes"));
	EXPECT_GE(3, model_state(KS, "writes"));
	EXPECT_EQ(0, model_state(KS, "blanks"));
	EXPECT_EQ(0, cost(self->fd, "\e[2JTemp 22 é\nFan on", "writes"));
	EXPECT_EQ(0, cost(self->fd, "\fé", "glyph_writes"));

	put(self->fd, "\e[LG01f00000000000000;");
	EXPECT_EQ(0, cost(self->fd, "\e[LG01f00000000000000;", "writes"));
}

TEST_F(both, lcdproc_frames_wipe_nothing)
{
	put(self->fd, "\e[LI\e[Lc\e[Lb\e[H" ROW23 "A\n" ROW23 "B\n");
	EXPECT_EQ(1, cost(self->fd, "\e[H" ROW23 "A\n" ROW23 "C\n", "data_writes"));
	EXPECT_GLASS(ROW23 "A\n" ROW23 "C");
}

TEST_F(both, ceaseless_redrawing_never_blanks_and_is_shown)
{
	put(self->fd, "\f" ROW23 "\n" ROW23);
	EXPECT_EQ(0, cost(self->fd, "", "writes"));
	for (uint64_t end = now_ns() + 100000000; now_ns() < end;)
		put(self->fd, "\f" ROW23 "x\n" ROW23);
	EXPECT_STREQ(ROW23 "x\n" ROW23, text_glass(KS));
	sleep_ms(FLUSH_MS);
	EXPECT_EQ(1, model_state(KS, "data_writes"));
}

TEST_F(both, users_glyph_is_kept_and_text_follows_it)
{
	put(self->fd, "é \e[LG71f11111111111f00;\7 text");
	EXPECT_GLASS("₆ ₇ text");
	EXPECT_TRUE(cell_has_dots(0, 2, "\x1f\x11\x11\x11\x11\x11\x1f\x00"));

	/* The model's glyph memory starts as garbage. */
	put(self->fd, "\f\3àáâãèêë");
	EXPECT_TRUE(eventually(!strncmp(text_glass(KS), "₃", strlen("₃")), FLUSH_MS));
	model_settle(KS, 20);
	EXPECT_TRUE(cell_has_dots(0, 0, "\0\0\0\0\0\0\0\0"));
}

TEST_F(both, backspace_at_the_end_of_a_row)
{
	put(self->fd, ROW23 "4\b\bx");
	EXPECT_GLASS("1234567890123456789012x");
}

TEST_F(both, huge_coordinates_are_harmless)
{
	put(self->fd, "\e[Lx4294967296;a\e[Lk\b\r\e[Ly4294967296;b\e[Lk\b\e[Ly2;c\e[Ly1x0;ok");
	EXPECT_GLASS("\nok");
}

TEST_F(both, backlight_flashes_for_four_seconds)
{
	sleep_ms(5000);
	EXPECT_EQ(0, model_state(KS, "backlight"));
	put(self->fd, "\e[L*");
	sleep_ms(3800);
	EXPECT_EQ(1, model_state(KS, "backlight"));
	sleep_ms(700);
	EXPECT_EQ(0, model_state(KS, "backlight"));
}

TEST_F(both, backlight_outlasts_the_greetings_flash)
{
	put(self->fd, "\e[L+");
	sleep_ms(5000);
	EXPECT_EQ(1, model_state(KS, "backlight"));
}

TEST_F(both, opens_for_append)
{
	FILE *file;

	close(self->fd);
	self->fd = -1;
	EXPECT_EQ(0, shell("printf hi | tee -a %s >/dev/null", variant->node));
	file = fopen(variant->node, "a");
	ASSERT_NE(NULL, file);
	fputs(" there", file);
	EXPECT_EQ(0, isatty(fileno(file)));
	EXPECT_EQ(0, fclose(file));
	EXPECT_GLASS("hi there");
}

FIXTURE(lcd0) {
	int fd;
};

FIXTURE_SETUP(lcd0)
{
	ASSERT_LE(0, ks_start(&jm242a));
	self->fd = open(KS_NODE, O_RDWR);
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(lcd0)
{
	close(self->fd);
	EXPECT_STREQ("", board_reset());
}

TEST_F(lcd0, takes_a_windows_file_and_coloured_output)
{
	put(self->fd, "\ufeffone\r\ntwo\r\n");
	EXPECT_GLASS("one\ntwo");
	put(self->fd, "\e[01;31m\e[Kno\e[m\e[K match\e[2;2H\e[Kx");
	EXPECT_GLASS("no match\ntx");
}

TEST_F(lcd0, each_file_has_its_parser_and_all_share_the_cursor)
{
	int charlcd = open(CHARLCD_NODE, O_WRONLY);

	put(self->fd, "\e[Lx00");
	EXPECT_EQ(0, ks_print("top"));
	put(self->fd, "2y001;");
	EXPECT_EQ(0, ks_print("low"));
	put(charlcd, "\r>");
	EXPECT_GLASS("top\n> low");
	close(charlcd);
}

TEST_F(lcd0, fsync_waits_for_the_glass)
{
	int charlcd = open(CHARLCD_NODE, O_WRONLY);

	put(self->fd, ROW23 "\n" ROW23);
	EXPECT_EQ(0, fsync(self->fd));
	EXPECT_STREQ(ROW23 "\n" ROW23, text_glass(KS));

	put(charlcd, "\fthe other node");
	EXPECT_EQ(0, fsync(self->fd));
	EXPECT_STREQ("the other node", text_glass(KS));
	close(charlcd);
}

TEST_F(lcd0, dev_lcd_clips_and_replaces_a_moving_row)
{
	ASSERT_EQ(0, ks_set("overflow", "marquee"));
	file_puts(CHARLCD_NODE, "\f");
	put(self->fd, ROW23 ROW23 "\n" ROW23 ROW23);
	file_puts(CHARLCD_NODE, "\e[Hshort\n" ROW23 "4567");
	sleep_ms(3000);
	EXPECT_GLASS("short\n" ROW23 "4");
}

TEST_F(lcd0, field_moves_beside_a_blinking_colon)
{
	const char *title = "A title that is too long for the glass";

	/* The first step comes after 1.5 s, and the colon changes more often than that. */
	for (int i = 0; i < 9; i++) {
		put(self->fd, format("\f→ \e[17w%s\e[w 1%c23", title, ": "[i % 2]));
		sleep_ms(i < 8 ? 250 : 0);
	}
	EXPECT_TRUE(text_glass_shows(KS, "→ tle that is too l 1:23", 1000));
	EXPECT_STREQ(format("→ A title that is t 1:23\n%24s", ""), file_text(KS_NODE));
}

TEST_F(lcd0, flash_has_a_length)
{
	sleep_ms(5000);
	ASSERT_EQ(0, ks_set("flash_ms", "10000"));
	put(self->fd, "\e[L*");
	sleep_ms(9800);
	EXPECT_EQ(1, model_state(KS, "backlight"));
	EXPECT_TRUE(eventually(!model_state(KS, "backlight"), 1500));
}

TEST_F(lcd0, names_the_characters_that_it_cannot_show)
{
	put(self->fd, "? é ¿ ư 北京 北\n\e[2wab→天");
	EXPECT_STREQ("北京天", file_text(KS_SYSFS "/missing"));
	put(self->fd, "\f");
	EXPECT_STREQ("", file_text(KS_SYSFS "/missing"));
}

TEST_F(lcd0, tells_its_size)
{
	struct winsize size = { 9, 9, 9, 9 };

	ASSERT_EQ(0, ioctl(self->fd, TIOCGWINSZ, &size));
	EXPECT_EQ(0, memcmp(&size, &(struct winsize){ 2, 24 }, sizeof(size)));
	EXPECT_EQ(EFAULT, error_of(ioctl(self->fd, TIOCGWINSZ, NULL)));
	EXPECT_EQ(ENOTTY, error_of(ioctl(self->fd, TIOCSWINSZ, &size)));
}

TEST_F(lcd0, reads_as_text)
{
	const char *screen = format("30°C é%18s\n%-24s\n", "", ROW23);
	char text[64] = "";

	put(self->fd, "30\337C é\n" ROW23);
	ASSERT_EQ(3, read(self->fd, text, 3));
	/* The rest comes from the same moment. */
	put(self->fd, "\fnew");
	EXPECT_EQ(strlen(screen) - 3, read(self->fd, text + 3, sizeof(text) - 3));
	EXPECT_STREQ(screen, text);
	EXPECT_EQ(0, read(self->fd, text, sizeof(text)));

	EXPECT_EQ(0, lseek(self->fd, 0, SEEK_SET));
	EXPECT_EQ(50, read(self->fd, text, sizeof(text)));
	EXPECT_EQ(0, memcmp(text, "new ", 4));
}

TEST_F(lcd0, bad_buffer_is_an_error)
{
	char *forbidden = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	char dots[1000];
	struct iovec parts[] = { { memset(dots, '.', sizeof(dots)), 1000 }, { forbidden, 1000 } };

	EXPECT_EQ(EFAULT, error_of(write(self->fd, forbidden, 10)));
	EXPECT_EQ(EFAULT, error_of(read(self->fd, forbidden, 10)));
	EXPECT_GE(1000, writev(self->fd, parts, 2));
	EXPECT_GLASS("........................");
}

FIXTURE(setup) {};

FIXTURE_SETUP(setup)
{
	ASSERT_EQ(0, module_load("ks0070b"));
}

FIXTURE_TEARDOWN(setup)
{
	EXPECT_STREQ("", board_reset());
}

static int add_with(const char *properties)
{
	return ks_add_driver(&(struct ks_model){ .properties = properties });
}

TEST_F(setup, greeting_stays_until_a_writer_comes)
{
	struct utsname system;

	uname(&system);
	ASSERT_LE(0, ks_add(&jm242a));
	file_text(KS_NODE);
	EXPECT_TRUE(text_glass_shows(KS, format("Linux-%.18s", system.release), 1000));
	EXPECT_EQ(1, model_state(KS, "backlight"));
	EXPECT_EQ(0, ks_print("hi"));
	EXPECT_EQ(0, ks_print("!"));
	EXPECT_STREQ("hi!", text_glass(KS));
}

TEST_F(setup, sysfs_describes_the_display_and_checks_settings)
{
	static const char *const settings[][2] = {
		{ "encoding", "latin1" }, { "refresh_interval_ms", "86400001" },
		{ "refresh_interval_ms", "-1" }, { "refresh", "0" }, { "primary", "0" },
		{ "overflow", "wrap" }, { "marquee_step_ms", "19" }, { "marquee_step_ms", "60001" },
		{ "flash_ms", "0" }, { "flash_ms", "86400001" }, { "farewell", "bye" },
	};

	ASSERT_LE(0, ks_add(&jm242a));
	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *path = format(KS_SYSFS "/%s", settings[i][0]);

		EXPECT_EQ(-EINVAL, file_puts(path, settings[i][1]));
		EXPECT_EQ(-EACCES, file_puts_as_nobody(path, "1"));
	}
	EXPECT_STREQ("24 2 8 a00 auto 4000 message 1 60000 0 0",
		     shell_output("cd " KS_SYSFS "; echo $(cat %s %s)",
				  "columns rows glyphs rom encoding flash_ms farewell",
				  "primary refresh_interval_ms errors recoveries"));
}

TEST_F(setup, european_rom_is_a_property)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){
		.rom = "a02", .properties = "character-rom = \"a02\";" }));
	EXPECT_STREQ("a02", file_text(KS_SYSFS "/rom"));
	EXPECT_EQ(0, ks_cost("Ça coûte 5£ \\~", "glyph_writes"));
	EXPECT_STREQ("Ça coûte 5£ \\~", text_glass(KS));
}

TEST_F(setup, bad_property_is_named)
{
	static const char *const properties[][2] = {
		{ "character-rom", " = \"sed1335\"" }, { "character-encoding", " = \"utf8\"" },
		{ "character-encoding", "" }, { "refresh-interval-ms", " = <86400001>" },
		{ "refresh-interval-ms", "" }, { "overflow", " = \"wrap\"" },
		{ "marquee-step-ms", " = <0>" },
	};

	ASSERT_LE(0, ks_add_model(&jm242a));
	for (int i = 0; i < ARRAY_SIZE(properties); i++) {
		int overlay;

		kmsg_mark();
		overlay = add_with(format("%s%s;", properties[i][0], properties[i][1]));
		EXPECT_FALSE(file_exists(KS_NODE) || file_exists(CHARLCD_NODE));
		EXPECT_EQ(1, kmsg_count(properties[i][0]));
		ASSERT_EQ(0, overlay_remove(overlay));
	}
}

TEST_F(setup, refresh_keeps_its_interval)
{
	ASSERT_LE(0, ks_start(&jm242a));
	ASSERT_EQ(0, file_puts(KS_SYSFS "/refresh_interval_ms", "1000"));
	for (int i = 0; i < 2; i++) {
		model_zero(KS);
		sleep_ms(700);
		EXPECT_EQ(0, model_state(KS, "writes"));
		EXPECT_TRUE(eventually(model_state(KS, "writes"), 500));
		model_settle(KS, 50);
	}

	ASSERT_EQ(0, file_puts(KS_SYSFS "/refresh_interval_ms", "0"));
	model_zero(KS);
	sleep_ms(5000);
	EXPECT_EQ(0, model_state(KS, "writes"));

	model_inject(KS, "flip-ddram 0 1");
	EXPECT_EQ(0, ks_refresh());
	EXPECT_STREQ("", text_glass(KS));
}

TEST_HARNESS_MAIN
