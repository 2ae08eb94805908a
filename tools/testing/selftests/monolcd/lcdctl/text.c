// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl's command line, its list, settings and report, and its commands for the AXE033.
 *
 * Guest: fast-only
 */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "lib/all_rig.h"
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
		{ "print -x marks", "print does not take -x" },
		{ "print --row", "--row needs a value" },
		{ "print --big=4 1", "--big takes no value" },
		{ "backlight dim", "give on, off or flash" },
		{ "set colour=red", "there is no setting 'colour'" },
		{ "set overflow marquee", "give NAME=VALUE" },
		{ "message 8 x", "numbered 1 to 7" },
		{ "alarm every", "needs an interval" },
		{ "clock -u live", "only with 'now'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_HOLDS(mistakes[i][1], lcdctl(2, mistakes[i][0]));
	EXPECT_STREQ("15", lcdctl(0, "--help | grep -c '^lcdctl '"));
	EXPECT_STREQ("1", lcdctl(0, "detach -h | grep -c '^lcdctl '"));
	EXPECT_STREQ("1", lcdctl(0, "--version | grep -c '^lcdctl (monolcd) [0-9.]*$'"));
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

TEST_F(text, reads_and_changes_settings)
{
	ASSERT_EQ(0, all_start());
	EXPECT_STREQ("", lcdctl(0, "set overflow=marquee marquee_ms=250"));
	EXPECT_STREQ("", lcdctl(0, "set dither=1 byte_gap_us=6000"));
	EXPECT_STREQ("marquee", file_text("/sys/class/textlcd/lcd0/overflow"));
	EXPECT_STREQ("250", file_text("/sys/class/textlcd/lcd0/marquee_step_ms"));
	EXPECT_STREQ("1", file_text("/sys/class/graphics/fb0/device/dither"));
	EXPECT_STREQ("6000", file_text("/sys/class/textlcd/lcd1/byte_gap_us"));
	EXPECT_STREQ("clip\n1", lcdctl_as_nobody(0, "set -d lcd2 overflow dither"));
	EXPECT_STREQ("scroll", lcdctl(0, "set -d fb0 overflow=scroll overflow"));
	EXPECT_HOLDS("lcd0:\n  overflow=marquee\n  marquee_step_ms=250\n", lcdctl(0, "set"));

	EXPECT_HOLDS("Give clip, scroll or marquee", lcdctl(1, "set overflow=wrap"));
	EXPECT_HOLDS("a panel's ROM is fixed", lcdctl(1, "set -d lcd2 rom=a02"));
	EXPECT_HOLDS("has no setting 'dither'", lcdctl(1, "set -d lcd0 dither=1"));
	EXPECT_HOLDS("Join the video group", lcdctl_as_nobody(1, "set overflow=clip"));
	EXPECT_HOLDS("Use sudo", lcdctl_as_nobody(1, "set refresh_ms=0"));
	lcdctl(2, "set overflow=clip colour=red");
	EXPECT_STREQ("marquee", lcdctl(0, "set overflow"));
}

TEST_F(text, reports_what_a_bug_report_needs_and_nothing_personal)
{
	static const char *const parts[] = {
		"\n  kernel: ", "\n  ks0070b: ", " i2c_hz=", "\nfb0: sed1335, 320x240 dots\n",
		"\nlcd1: axe033/serdev, 16x2 characters\n", "\n  errors: 0\n", "\n    rom=a00\n",
		"\n    compatible = \"samsung,ks0070b\"\n", "\n    display-width-chars = <24>\n",
		": bus: gpiolib",
	};
	static char report[16384];

	EXPECT_HOLDS("No display was found", lcdctl(0, "report | head -n 20"));
	ASSERT_EQ(0, all_start());
	ASSERT_EQ(0, sethostname("secret", strlen("secret")));
	ASSERT_EQ(0, file_puts("/dev/lcd0", "secret"));
	ASSERT_EQ(0, file_puts("/dev/kmsg", "<6>sed1335: a program's secret\n"));
	EXPECT_STREQ("", lcdctl(0, "message 1 secret"));

	EXPECT_STREQ("", lcdctl(0, "report >/tmp/report"));
	ASSERT_LT(0, file_read("/tmp/report", report, sizeof(report) - 1));
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		EXPECT_HOLDS(parts[i], report);
	EXPECT_EQ(NULL, strstr(report, "secret"));
	EXPECT_EQ(NULL, strstr(report, "command line"));
}

static bool has_asked(const char *words)
{
	static char log[16384];
	int size = file_read(LCDCTL_LOG, log, sizeof(log) - 1);

	log[size > 0 ? size : 0] = '\0';
	return strstr(strstr(log, words) ?: "", "[y/n/r]");
}

/* Give @answer to the last question, and wait for the one that has @words. */
static bool answer_until(int answers, const char *answer, const char *words)
{
	dprintf(answers, "%s", answer);
	return eventually(has_asked(words), 30000);
}

TEST_F_TIMEOUT(text, walks_through_the_open_readings, 120)
{
	struct sed_model panel = ALL_SED_MODEL;
	static uint8_t glass[SED_MAX_BYTES];
	int answers;
	pid_t child;

	ASSERT_EQ(0, all_start());
	ASSERT_EQ(0, shell("rm -f /tmp/answers " LCDCTL_LOG "; mkfifo /tmp/answers"));
	child = start_command("lcdctl report --check </tmp/answers >/tmp/report 2>" LCDCTL_LOG);
	answers = open("/tmp/answers", O_WRONLY | O_CLOEXEC);

	ASSERT_TRUE(answer_until(answers, "it says 10 MHz\n", "fine mesh"));
	EXPECT_EQ(320 * 240 / 2, driven_dots(&panel, glass));
	ASSERT_TRUE(answer_until(answers, "y\nn\n\n\n\n\n\n\n\n", "lcd0: When it has"));
	EXPECT_STREQ("012345678901234567890123\n012345678901234567890123", text_glass(KS));
	ASSERT_TRUE(answer_until(answers, "r\nY\r\n\n\n\n\n", "Does it show °"));
	EXPECT_STREQ("° μ ä", text_glass(KS));
	ASSERT_TRUE(answer_until(answers, "\n\n", "Shifted"));
	EXPECT_STREQ("  Shifted", text_glass(AXE));
	ASSERT_TRUE(answer_until(answers, "\n\n\n\n\n\n\n", "Text layer"));
	EXPECT_HOLDS("Text layer ", sed_glass_text(&panel, 0));
	close(answers);
	EXPECT_EQ(0, wait_for_exit(child, 10000));

	EXPECT_STREQ("  The crystal is 8 MHz: \"it says 10 MHz\"\n  The bus's timing: yes\n"
		     "  FY can stay 7: NO\n  A refresh cannot be seen: skipped",
		     shell_output("grep -A4 '^Checks of fb0' /tmp/report | tail -n 4"));
	EXPECT_EQ(0, shell("grep -q \"E's timing: yes\" /tmp/report"));
	EXPECT_EQ(0, shell("grep -q 'not tried: custom_glyphs is off' /tmp/report"));
	EXPECT_NE(0, shell("grep -q y/n /tmp/report"));
	EXPECT_STREQ("60000", lcdctl(0, "set -d fb0 refresh_ms"));
	EXPECT_STREQ("", text_glass(AXE));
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
	EXPECT_HOLDS("takes no seconds", lcdctl(1, "clock 2026-01-02 10:00:30"));

	setenv("TZ", "IST-5:30", 1);
	ASSERT_EQ(0, shell("date -s @%d >/dev/null", CHRISTMAS - 5));
	EXPECT_HOLDS("waiting for the next minute", lcdctl(0, "clock now"));
	EXPECT_STREQ("26/12/25 03:30  ", axe_stored(AXE, 0));
	lcdctl(0, "clock now --utc");
	EXPECT_STREQ("25/12/25 22:01  ", axe_stored(AXE, 0));

	EXPECT_STREQ("", lcdctl(0, "clock live"));
	EXPECT_TRUE(text_glass_shows(AXE, "\n25/12/25 22:01", 2000));
	EXPECT_HOLDS("the live clock covers row 2", lcdctl(0, "print 'one\ntwo'"));
	EXPECT_STREQ("", lcdctl(0, "print one"));
	EXPECT_STREQ("", lcdctl(0, "clear"));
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
	EXPECT_HOLDS("takes no seconds", lcdctl(1, "alarm 07:30:15"));
	ASSERT_EQ(0, shell("date -s @%d >/dev/null", CHRISTMAS));
	EXPECT_HOLDS("is in the past", lcdctl(0, "alarm 2020-01-01 07:30"));
	EXPECT_STREQ("", lcdctl(0, "alarm '2025-*-31' 07:30"));

	EXPECT_STREQ("", lcdctl(0, "alarm every 10"));
	EXPECT_STREQ("every 00:00:10", lcdctl(0, "alarm"));
	EXPECT_STREQ("", lcdctl(0, "alarm wait"));
	EXPECT_EQ(1, model_state(AXE, "alarms"));
	EXPECT_STREQ("", lcdctl(0, "alarm off"));
	EXPECT_STREQ("off", lcdctl(0, "alarm"));
	EXPECT_EQ(0, model_state(AXE, "alarm"));

	child = lcdctl_start("alarm wait");
	EXPECT_HOLDS("no alarm is set", lcdctl_says());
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
	EXPECT_HOLDS("alarm_pin, or in the property alarm-gpios",
		     lcdctl(1, "alarm -d /dev/lcd2 wait"));
	EXPECT_HOLDS("no command for its backlight", lcdctl(1, "backlight -d lcd2 on"));
	EXPECT_STREQ("", lcdctl(0, "-d lcd2 message 1"));
	EXPECT_STREQ("Serial LCD&Clock", text_glass(AXE));
}

TEST_HARNESS_MAIN
