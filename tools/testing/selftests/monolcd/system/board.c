// SPDX-License-Identifier: GPL-2.0
/*
 * The test board itself, which every other program relies on.
 *
 * Guest: fast-only
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/board.h"

#define LAMP	"compatible = \"gpio-backlight\"; gpios ="

FIXTURE(board) {};

FIXTURE_SETUP(board) {}

FIXTURE_TEARDOWN(board)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(board, overlay_adds_and_removes_a_controller)
{
	int id = overlay_apply("&{/} { extra { compatible = \"monolcd,sim-gpio\"; }; };");

	ASSERT_GT(id, 0);
	EXPECT_TRUE(file_exists(SIM_DIR "/extra/levels"));
	EXPECT_EQ(0, overlay_remove(id));
	EXPECT_FALSE(file_exists(SIM_DIR "/extra"));
	EXPECT_EQ(-ENOENT, overlay_remove(id));
}

TEST_F(board, shorted_wire_reads_low_until_reset)
{
	EXPECT_STREQ("0xffffffffffffffff", file_text(SIM_DIR "/gpio2/levels"));
	file_puts(SIM_DIR "/gpio2/stuck_low", "0x8");
	EXPECT_STREQ("0xfffffffffffffff7", file_text(SIM_DIR "/gpio2/levels"));
	EXPECT_STREQ("", board_reset());
	EXPECT_STREQ("0xffffffffffffffff", file_text(SIM_DIR "/gpio2/levels"));
}

TEST_F(board, header_has_a_raspberry_pis_pulls)
{
	EXPECT_STREQ("0xfffffffff00001ff", file_text(SIM_DIR "/gpio/levels"));
}

TEST_F(board, freed_line_is_an_input_and_keeps_its_pull)
{
	/* Both are driven low. The flag of the second asks for a pull-up. */
	int id = overlay_apply("&{/} { a { %s <&gpio 0 0>; }; b { %s <&gpio 9 0x10>; }; };",
			       LAMP, LAMP);

	ASSERT_GT(id, 0);
	ASSERT_EQ(0, shell("echo 0 | tee /sys/class/backlight/*/brightness >/dev/null"));
	EXPECT_STREQ("0xfffffffff00001fe", file_text(SIM_DIR "/gpio/levels"));
	EXPECT_EQ(0, overlay_remove(id));
	EXPECT_STREQ("0xfffffffff00003ff", file_text(SIM_DIR "/gpio/levels"));
}

TEST_F(board, nothing_answers_on_an_empty_i2c_bus)
{
	int fd;

	ASSERT_GT(overlay_apply("&i2c1 { status = \"okay\"; };"), 0);
	fd = open("/dev/i2c-0", O_RDWR);
	ASSERT_EQ(0, ioctl(fd, I2C_SLAVE, 0x27));
	EXPECT_EQ(-1, write(fd, "x", 1));
	EXPECT_EQ(ENXIO, errno);
	EXPECT_EQ(1, file_number(SIM_DIR "/i2c1/transfers"));
	close(fd);
}

TEST_F(board, log_is_counted_from_the_mark)
{
	file_puts("/dev/kmsg", "needle\n");
	EXPECT_EQ(1, kmsg_count("needle"));
	kmsg_mark();
	EXPECT_EQ(0, kmsg_count("needle"));
}

TEST_F(board, suspends_and_wakes)
{
	long long before = file_number("/sys/power/suspend_stats/success");

	EXPECT_EQ(0, board_suspend());
	EXPECT_EQ(before + 1, file_number("/sys/power/suspend_stats/success"));
}

TEST_HARNESS_MAIN
