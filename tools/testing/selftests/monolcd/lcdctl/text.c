// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl's command line, its list, and its commands for the AXE033.
 *
 * Guest: fast-only
 */
#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/ks_model.h"
#include "lib/lcdctl.h"

/* 22:00 UTC on 25 December 2025. */
#define CHRISTMAS	1766700000

static int add_ks0070b(struct ks_model model)
{
	return module_load("ks0070b") ?: ks_add(&model);
}

static int add_axe033(struct axe_model model)
{
	return module_load("axe033") ?: axe_add(&model);
}

FIXTURE(text) {
};

FIXTURE_SETUP(text)
{
}

FIXTURE_TEARDOWN(text)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(text, explains_its_command_line)
{
	static const char *const mistakes[][2] = {
		{ "", "no command was given" },
		{ "draw", "there is no command 'draw'" },
		{ "show", "Usage: lcdctl show" },
		{ "list all", "'all' is one argument too many" },
		{ "list -i", "list does not take -i" },
		{ "list --colour", "See 'lcdctl --help'" },
		{ "message 8 x", "numbered 1 to 7" },
		{ "alarm every", "needs an interval" },
		{ "clock -u live", "only with 'now'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_HOLDS(mistakes[i][1], lcdctl(2, mistakes[i][0]));
	EXPECT_STREQ("10", lcdctl(0, "--help | grep -c '^lcdctl '"));
	EXPECT_STREQ("lcdctl detach BUS ADDRESS", lcdctl(0, "detach -h | grep '^lcdctl '"));
	EXPECT_HOLDS("No space left", lcdctl(1, "help >/dev/full"));
	EXPECT_HOLDS("Check that its overlay is loaded", lcdctl(1, "list"));
}

TEST_F(text, lists_displays_and_their_errors)
{
	struct ks_model model = { .rw = true, .properties = "samsung,read-enable;" };
	const char *row;

	ASSERT_LE(0, add_ks0070b(model));
	ASSERT_LE(0, add_axe033((struct axe_model){}));
	EXPECT_STREQ("NAME   DRIVER         SIZE         ERRORS RECOVERIES  NODES",
		     lcdctl(0, "list | head -n 1"));
	EXPECT_HOLDS("lcd1   axe033/serdev  16x2 chars        0          0  /dev/lcd1",
		     lcdctl_as_nobody(0, "list"));

	ASSERT_EQ(0, file_puts("/sys/class/textlcd/lcd0/refresh", "1"));
	ASSERT_EQ(0, model_inject(KS, "flip-ddram 0 1"));
	ASSERT_EQ(0, file_puts("/sys/class/textlcd/lcd0/refresh", "1"));
	row = format("lcd0   ks0070b        24x2 chars   %6lld          1  /dev/lcd0 /dev/lcd\n",
		     file_number("/sys/class/textlcd/lcd0/errors"));
	EXPECT_HOLDS(row, lcdctl(0, "list"));
}

TEST_F(text, lists_a_panel_and_its_text_layer)
{
	struct sed_model model;

	ASSERT_STREQ("", panel_restart(&model, 240, 64, "sed1335", "rotation = <90>;"));
	EXPECT_STREQ("fb0 sed1335 64x240 dots 0 0 /dev/fb0 /dev/dri/card0",
		     lcdctl(0, "list | grep ^fb | tr -s ' '"));
	EXPECT_HOLDS("lcd0   sed1335        30x8 chars", lcdctl(0, "list"));
}

TEST_F(text, stores_lists_and_shows_messages)
{
	ASSERT_LE(0, add_axe033((struct axe_model){}));
	EXPECT_STREQ("", lcdctl(0, "message 2 -- -5 °C outside"));
	EXPECT_STREQ("-5 \337C outside   ", axe_stored(AXE, 2));
	EXPECT_HOLDS("1 unknown\n2 \"-5 \\xdfC outside   \"\n", lcdctl(0, "message"));
	EXPECT_STREQ("", lcdctl(0, "message 2"));
	EXPECT_STREQ("\n-5 °C outside", text_glass(AXE));

	EXPECT_HOLDS("at most 16", lcdctl(1, "message 2 seventeen_letters"));
	EXPECT_HOLDS("Use sudo", lcdctl_as_nobody(1, "message 2 mine"));
	EXPECT_EQ(1, model_state(AXE, "stores2"));
	EXPECT_STREQ("", lcdctl(0, "message 2 ''"));
	EXPECT_STREQ("                ", axe_stored(AXE, 2));
}

TEST_F_TIMEOUT(text, sets_and_shows_the_clock, 120)
{
	ASSERT_LE(0, add_axe033((struct axe_model){}));
	EXPECT_STREQ("", lcdctl(0, "clock 24/12/25 08:15"));
	EXPECT_STREQ("", lcdctl(0, "clock show"));
	EXPECT_STREQ("\n24/12/25 08:15", text_glass(AXE));
	EXPECT_HOLDS("nothing was sent", lcdctl(1, "clock 2025-02-31 08:15"));

	setenv("TZ", "IST-5:30", 1);
	ASSERT_EQ(0, shell("date -s @%d >/dev/null", CHRISTMAS - 5));
	EXPECT_HOLDS("waiting for the next minute", lcdctl(0, "clock now"));
	EXPECT_STREQ("26/12/25 03:30  ", axe_stored(AXE, 0));
	lcdctl(0, "clock now --utc");
	EXPECT_STREQ("25/12/25 22:01  ", axe_stored(AXE, 0));

	EXPECT_STREQ("", lcdctl(0, "clock live"));
	EXPECT_TRUE(text_glass_shows(AXE, "\n25/12/25 22:01", 2000));
	EXPECT_STREQ("", lcdctl(0, "clock hide"));
	EXPECT_TRUE(text_glass_shows(AXE, "", 2000));

	ASSERT_EQ(0, shell("date -s @1000 >/dev/null"));
	EXPECT_HOLDS("system's own clock", lcdctl(1, "clock now"));
}

TEST_F_TIMEOUT(text, sets_prints_and_waits_for_alarms, 60)
{
	struct axe_model model = { .pins = true, .properties = "alarm-gpios = <&gpio 20 0>;" };
	pid_t child;

	ASSERT_LE(0, add_axe033(model));
	ASSERT_EQ(0, model_inject(AXE, "set-clock %d", CHRISTMAS));
	EXPECT_HOLDS("unknown", lcdctl(0, "alarm"));
	EXPECT_STREQ("", lcdctl(0, "alarm '*-*-01' 07:30"));
	EXPECT_STREQ("01/00/00 07:30  ", axe_stored(AXE, 8));
	EXPECT_HOLDS("*-*-01", lcdctl(0, "alarm"));
	EXPECT_HOLDS("from 10 seconds", lcdctl(1, "alarm every 5"));
	EXPECT_HOLDS("such as 07:30", lcdctl(1, "alarm 25:00"));

	EXPECT_STREQ("", lcdctl(0, "alarm every 10"));
	EXPECT_STREQ("every 00:00:10", lcdctl(0, "alarm"));
	EXPECT_STREQ("", lcdctl(0, "alarm wait"));
	EXPECT_EQ(1, model_state(AXE, "alarms"));
	EXPECT_STREQ("", lcdctl(0, "alarm off"));
	EXPECT_STREQ("off", lcdctl(0, "alarm"));
	EXPECT_EQ(0, model_state(AXE, "alarm"));

	child = lcdctl_start("alarm wait");
	EXPECT_EQ(-1, wait_for_exit(child, 2000));
	ASSERT_EQ(0, overlay_remove(file_number(SIM_DIR "/overlay_newest")));
	EXPECT_EQ(1, wait_for_exit(child, 2000));
}

TEST_F(text, says_which_axe033_can_do_what)
{
	ASSERT_LE(0, add_ks0070b((struct ks_model){}));
	EXPECT_HOLDS("no AXE033 was found", lcdctl(1, "clock show"));
	ASSERT_LE(0, add_axe033((struct axe_model){ .label = "second", .link = AXE_I2C }));
	EXPECT_HOLDS("use hwclock", lcdctl(1, "clock now"));
	ASSERT_LE(0, add_axe033((struct axe_model){}));
	EXPECT_HOLDS("'-d lcd1' or '-d lcd2'", lcdctl(1, "message 1"));
	EXPECT_HOLDS("lcd0 is no AXE033", lcdctl(1, "message -d lcd0 1"));
	EXPECT_HOLDS("alarm-gpios", lcdctl(1, "alarm -d /dev/lcd2 wait"));
	EXPECT_STREQ("", lcdctl(0, "-d lcd2 message 1"));
	EXPECT_STREQ("Serial LCD&Clock", text_glass(AXE));
}

TEST_HARNESS_MAIN
