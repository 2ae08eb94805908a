// SPDX-License-Identifier: GPL-2.0
/*
 * The text core with many writers, and with displays that come, go and fail.
 *
 * Guest: smp
 */
#include <linux/tty.h>
#include <sched.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "fixture.h"

#define SECOND		"second"
#define AXE_FLUSH_MS	3000

static const struct ks_model jm242a = { .backlight = true };
static const struct ks_model second = {
	.label = SECOND, .gpio = "gpio2", .columns = 8, .rows = 1, .backlight = true,
};

FIXTURE(core) {};

FIXTURE_SETUP(core) {}

FIXTURE_TEARDOWN(core)
{
	EXPECT_STREQ("", board_reset());
}

static bool is_primary(int number)
{
	return file_number(format("/sys/class/textlcd/lcd%d/primary", number));
}

/* Looks often and outranks the worker, so as to get in before that has finished. */
static int unload_as_the_node_goes(void)
{
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 99 });
	for (uint64_t end = now_ns() + 1000000000; file_exists(CHARLCD_NODE) && now_ns() < end;)
		sleep_us(board_is_debug() ? 200 : 20);
	return module_unload("textlcd");
}

/* hd44780 oopses on the first of these writes. */
TEST_F(core, open_files_outlive_the_driver)
{
	struct winsize size;
	int charlcd, lcd0;
	uint64_t took;
	char byte;

	ASSERT_LE(0, ks_start(&jm242a));
	charlcd = open(CHARLCD_NODE, O_WRONLY);
	lcd0 = open(KS_NODE, O_RDWR);
	put(charlcd, "last\e[LC\e[L+\e[L*\303");
	ASSERT_EQ(0, module_unload("ks0070b"));

	EXPECT_EQ(0, put(charlcd, "\251\fnobody\n\b\e[Lk\e[Lx1;\e[LG01f;\e[LB"));
	took = now_ns();
	EXPECT_EQ(0, put(charlcd, "\e[Lx2147483648;\e[Lk"));
	EXPECT_GT(100000000, now_ns() - took);
	EXPECT_EQ(-ENODEV, put(lcd0, "x"));
	EXPECT_EQ(ENODEV, error_of(read(lcd0, &byte, 1)));
	EXPECT_EQ(ENODEV, error_of(fsync(lcd0)));
	EXPECT_EQ(ENODEV, error_of(ioctl(lcd0, TIOCGWINSZ, &size)));
	close(lcd0);
	sleep_ms(5000);
	EXPECT_GT(0, module_unload("textlcd"));

	/* The file that stayed open goes on, with the settings that it made. */
	ASSERT_EQ(0, module_load("ks0070b"));
	put(charlcd, "back");
	EXPECT_GLASS("back");
	EXPECT_TRUE(eventually(model_state(KS, "cursor_on") && model_state(KS, "blink_on") &&
			       model_state(KS, "backlight"), FLUSH_MS));

	ASSERT_EQ(0, module_unload("ks0070b"));
	close(charlcd);
	EXPECT_EQ(0, unload_as_the_node_goes());
	EXPECT_FALSE(file_exists(CHARLCD_NODE));
}

TEST_F(core, keeps_charlcd_if_its_node_cannot_be_checked)
{
	int overlay = ks_start(&jm242a), charlcd = open(CHARLCD_NODE, O_WRONLY);

	ASSERT_EQ(0, rename(CHARLCD_NODE, "/dev/elsewhere"));
	ASSERT_EQ(0, overlay_remove(overlay));
	EXPECT_EQ(0, put(charlcd, "no oops"));
	close(charlcd);

	ASSERT_EQ(0, rename("/dev/elsewhere", CHARLCD_NODE));
	ASSERT_LE(0, ks_add_driver(&jm242a));
}

/* By the time its files are closed, a process has no root directory to find /dev/lcd in. */
TEST_F(core, last_display_goes_with_an_exiting_process)
{
	int status;

	ASSERT_EQ(0, module_load("axe033"));
	ASSERT_LE(0, axe_add(&(struct axe_model){ .link = AXE_PLAIN_TTY }));
	if (!fork()) {
		int tty = open(AXE_TTY, O_RDWR | O_NOCTTY), discipline = N_DEVELOPMENT;

		_exit(ioctl(tty, TIOCSETD, &discipline) || !file_exists(CHARLCD_NODE));
	}
	ASSERT_LT(0, wait(&status));
	EXPECT_EQ(0, status);
	EXPECT_FALSE(file_exists(CHARLCD_NODE));
}

static int add_hd44780(void)
{
	struct ks_model model = second;

	model.compatible = "hit,hd44780";
	model.warm = true;
	model.oscillator_hz = 4000000;
	return ks_add(&model);
}

static bool each_has_its_node(void)
{
	return file_puts(CHARLCD_NODE, "theirs") >= 0 && !ks_print("ours") &&
	       text_glass_shows(SECOND, "theirs", 0) && text_glass_shows(KS, "ours", 0) &&
	       kmsg_count("cannot also be /dev/lcd") == 1;
}

TEST_F(core, leaves_dev_lcd_to_an_hd44780_that_probes_later)
{
	ASSERT_LE(0, add_hd44780());
	ASSERT_LE(0, ks_start(&jm242a));
	ASSERT_EQ(0, module_load("hd44780"));
	EXPECT_TRUE(each_has_its_node());
}

TEST_F(core, leaves_dev_lcd_to_a_driver_that_has_it)
{
	ASSERT_EQ(0, module_load("hd44780"));
	ASSERT_LE(0, add_hd44780());
	/* It stays bound, but the device tree no longer gives it away. */
	ASSERT_LE(0, overlay_apply("&{/" SECOND "-lcd} { compatible = \"other\"; };"));
	ASSERT_LE(0, ks_start(&jm242a));
	EXPECT_TRUE(each_has_its_node());
}

TEST_F(core, dev_lcd_is_the_first_ks0070b_or_the_users_choice)
{
	int overlay;

	ASSERT_EQ(0, module_load("axe033"));
	ASSERT_LE(0, axe_add(&(struct axe_model){ }));
	file_puts(CHARLCD_NODE, "fallback");
	EXPECT_TRUE(text_glass_shows(AXE, "fallback", AXE_FLUSH_MS));

	ASSERT_EQ(0, module_load("ks0070b"));
	ASSERT_LE(0, ks_add(&jm242a));
	overlay = ks_add(&second);
	EXPECT_TRUE(!is_primary(0) && is_primary(1) && !is_primary(2));
	file_puts(CHARLCD_NODE, "wider than the AXE033\n2");
	EXPECT_GLASS("wider than the AXE033\n2");

	ASSERT_EQ(0, file_puts("/sys/class/textlcd/lcd2/primary", "1"));
	EXPECT_TRUE(!is_primary(1) && is_primary(2));
	file_puts(CHARLCD_NODE, "chosen\nC");
	EXPECT_TRUE(text_glass_shows(SECOND, "Chosen", FLUSH_MS));
	EXPECT_TRUE(eventually(!model_state(SECOND, "backlight"), 5000));

	ASSERT_EQ(0, overlay_remove(overlay));
	file_puts(CHARLCD_NODE, "\fback");
	EXPECT_GLASS("back");
	EXPECT_STREQ("fallback", text_glass(AXE));
}

/* Each writer fills the screen with its own letter, and takes many pieces to do so. */
static void fill_slowly(char *text, char letter)
{
	for (int cell = 0; cell < 48; cell++)
		text += sprintf(text, "\e[%d;%060dH%c", cell / 24 + 1, cell % 24 + 1, letter);
}

static bool is_one_letter(const char *text)
{
	return strlen(text) == 49 && strspn(text, (char []){ *text, '\n', 0 }) == 49;
}

TEST_F(core, each_write_is_applied_whole)
{
	static char screens[2][4096];
	struct writer list[2];
	struct writers *writers;
	int torn = 0;

	ASSERT_LE(0, ks_start(&jm242a));
	for (int i = 0; i < 2; i++) {
		fill_slowly(screens[i], 'a' + i);
		list[i] = (struct writer){ KS_NODE, screens[i], strlen(screens[i]), .pause_us = 1 };
	}
	ASSERT_EQ(0, ks_print(screens[0]));

	writers = writers_start(list, 2);
	for (int i = 0; i < 200; i++) {
		torn += !is_one_letter(file_text(KS_NODE));
		sleep_us(130);
	}
	EXPECT_STREQ("", writers_stop(writers));
	EXPECT_EQ(0, torn);
}

static void on_alarm(int number)
{
}

TEST_F(core, long_write_is_neither_shown_early_nor_cut_short)
{
	static char text[60000] = "\f";
	struct itimerval often = { { 0, 1000 }, { 0, 1000 } };
	int fd;

	ASSERT_LE(0, ks_start(&jm242a));
	memset(text + 1, '\r', sizeof(text) - 1);
	sprintf(text + sizeof(text) - 8, "steady");
	fd = open(KS_NODE, O_WRONLY);
	ASSERT_EQ(0, ks_print(text));

	model_zero(KS);
	signal(SIGALRM, on_alarm);
	setitimer(ITIMER_REAL, &often, NULL);
	/* Refreshes fall in the middle of writes, when the screen is blank. */
	ASSERT_EQ(0, file_puts(KS_SYSFS "/refresh_interval_ms", "10"));
	for (uint64_t end = now_ns() + 100000000; now_ns() < end;)
		EXPECT_EQ(0, put(fd, text));
	setitimer(ITIMER_REAL, &(struct itimerval){ }, NULL);
	EXPECT_EQ(0, fsync(fd));
	EXPECT_LT(0, model_state(KS, "writes"));
	EXPECT_EQ(0, model_state(KS, "blanks"));
	close(fd);
}

TEST_F_TIMEOUT(core, failure_is_reported_and_retried_ever_more_slowly, 600)
{
	long long errors;

	ASSERT_EQ(0, module_load("axe033"));
	ASSERT_LE(0, axe_add(&(struct axe_model){ .link = AXE_I2C }));
	ASSERT_EQ(0, ks_print("before"));

	file_puts(SIM_DIR "/i2c1/naks", "1000000");
	EXPECT_GT(0, ks_print("\fafter"));
	EXPECT_GT(0, ks_refresh());
	for (int i = 0; i < 300; i++) {
		EXPECT_EQ(0, file_puts(KS_NODE, "\fafter"));
		sleep_ms(100);
	}
	errors = ks_get("errors");
	EXPECT_TRUE(errors >= 8 && errors <= 20)
		TH_LOG("%lld errors", errors);
	EXPECT_EQ(1, kmsg_count("cannot update the display"));
	EXPECT_EQ(0, ks_get("recoveries"));

	file_puts(SIM_DIR "/i2c1/naks", "0");
	EXPECT_EQ(0, ks_print(""));
	EXPECT_STREQ("after", text_glass(AXE));
	EXPECT_EQ(1, ks_get("recoveries"));

	/* The delay is forgotten. */
	file_puts(KS_NODE, "!");
	EXPECT_TRUE(text_glass_shows(AXE, "after!", 100));

	/* With no further write, it is the retry that heals. */
	model_settle(AXE, 50);
	file_puts(SIM_DIR "/i2c1/naks", "1");
	EXPECT_GT(0, ks_print("\fby itself"));
	sleep_ms(AXE_FLUSH_MS);
	EXPECT_STREQ("by itself", text_glass(AXE));
}

TEST_HARNESS_MAIN
