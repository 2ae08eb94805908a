// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's udev with our rules: modules load by themselves, and every node gets
 * its names and its group.
 *
 * Guest: udev fast-only
 */
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/ks_model.h"
#include "lib/sed_model.h"

#define VIDEO_GID	44
#define PATIENCE_MS	20000

FIXTURE(udev) {};

FIXTURE_SETUP(udev)
{
	/* One daemon serves all the tests. */
	if (!file_exists("/run/udev/control")) {
		ASSERT_EQ(0, shell("echo video:x:%d: >/etc/group", VIDEO_GID));
		/* The daemon gives the programs that it runs a PATH of its own. */
		ASSERT_EQ(0, shell("cp -P /busybox/chgrp /busybox/chmod /bin"));
		ASSERT_EQ(0, shell("cp " DATA_DIR "/60-monolcd.rules /lib/udev/rules.d"));
		ASSERT_EQ(0, shell("/lib/systemd/systemd-udevd --daemon >" OUT_DIR "/udevd 2>&1"));
	}
	ASSERT_FALSE(file_exists("/sys/module/textlcd"));
}

FIXTURE_TEARDOWN(udev)
{
	EXPECT_EQ(0, shell("udevadm settle"));
	EXPECT_STREQ("", board_reset());
	EXPECT_TRUE(eventually(!file_exists("/dev/monolcd"), PATIENCE_MS));
	EXPECT_NE(0, shell("grep monolcd " OUT_DIR "/udevd"));
}

/* The node that /dev/monolcd/@name leads to, if the video group may use it; else why not. */
static const char *node(const char *name)
{
	char link[PATH_MAX], target[PATH_MAX];
	struct stat status;

	snprintf(link, sizeof(link), "/dev/monolcd/%s", name);
	if (!eventually(realpath(link, target), PATIENCE_MS) || stat(target, &status))
		return shell_output("echo no such link among: $(find /dev/monolcd -type l)");
	if (status.st_gid != VIDEO_GID || status.st_mode != (S_IFCHR | 0660))
		return format("group %u and mode %o", status.st_gid, status.st_mode);
	return format("%s", target);
}

/* The files in @directory on which the video group has @right, which is r or w. */
static const char *shared(const char *directory, const char *right)
{
	shell("udevadm settle");
	return shell_output("cd %s; echo $(find * -prune -group video -perm -g+%s)", directory,
			    right);
}

#define LCD0		"/sys/class/textlcd/lcd0"
#define TEXT_SETTINGS	"encoding farewell flash_ms marquee_step_ms overflow rom"

TEST_F_TIMEOUT(udev, sed1335, 120)
{
	struct sed_model model = { .reset = true };

	ASSERT_EQ(0, sed_add_model(&model));
	ASSERT_LE(0, overlay_apply_shipped("sed1335"));
	EXPECT_STREQ("/dev/fb0", node("sed1335-fb"));
	EXPECT_STREQ("/dev/dri/card0", node("sed1335-card"));
	EXPECT_STREQ("/dev/lcd0", node("sed1335-text"));
	EXPECT_STREQ("/dev/fb0", node("by-path/platform-sed1335-fb"));
	EXPECT_STREQ("/dev/dri/card0", node("by-path/platform-sed1335-card"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-sed1335-text"));
	EXPECT_STREQ(TEXT_SETTINGS, shared(LCD0, "w"));
	EXPECT_STREQ("dither invert plain text_blend threshold", shared(LCD0 "/device", "w"));
}

TEST_F_TIMEOUT(udev, ra8835_loads_the_same_module, 120)
{
	ASSERT_FALSE(file_exists("/sys/module/sed1335"));
	ASSERT_LE(0, overlay_apply("&{/} { bare { compatible = \"raio,ra8835\"; }; };"));
	EXPECT_TRUE(eventually(file_exists("/sys/module/sed1335"), PATIENCE_MS));
}

TEST_F_TIMEOUT(udev, names_outlast_the_order_of_probing, 120)
{
	struct sed_model models[] = { { .label = "left" }, { .label = "right", .gpio = "gpio2" } };

	ASSERT_EQ(0, sed_add_model(&models[0]));
	ASSERT_EQ(0, sed_add_model(&models[1]));
	for (int first = 0; first < 2; first++) {
		for (int fb = 0; fb < 2; fb++) {
			struct sed_model *model = &models[first ^ fb];

			ASSERT_EQ(0, sed_add_driver(model, ""));
			EXPECT_STREQ(fb ? "/dev/fb1" : "/dev/fb0",
				     node(format("by-path/platform-%s-lcd-fb", model->label)));
		}
		ASSERT_EQ(0, shell("udevadm settle"));
		ASSERT_EQ(0, overlay_remove(models[!first].driver_overlay));
		ASSERT_EQ(0, overlay_remove(models[first].driver_overlay));
		ASSERT_TRUE(eventually(!file_exists("/dev/monolcd"), PATIENCE_MS));
	}
}

TEST_F_TIMEOUT(udev, ks0070b, 120)
{
	struct stat charlcd;

	ASSERT_LE(0, ks_add_model(&(struct ks_model){}));
	ASSERT_LE(0, overlay_apply_shipped("ks0070b"));
	EXPECT_STREQ("/dev/lcd0", node("ks0070b-text"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-ks0070b-lcd-text"));

	/* This kernel has charlcd, so its node is no link. */
	ASSERT_EQ(0, shell("udevadm settle"));
	ASSERT_EQ(0, lstat("/dev/lcd", &charlcd));
	EXPECT_EQ(S_IFCHR | 0660, charlcd.st_mode);
	EXPECT_EQ(VIDEO_GID, charlcd.st_gid);
}

TEST_F_TIMEOUT(udev, ks0070b_on_a_backpack, 120)
{
	ASSERT_LE(0, ks_add_model(&(struct ks_model){ .bus = KS_BACKPACK }));
	ASSERT_LE(0, overlay_apply_shipped("ks0070b-pcf8574"));
	EXPECT_STREQ("/dev/lcd0", node("ks0070b-text"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-ks0070b-lcd-text"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-sim-i2c-0027-text"));
}

TEST_F_TIMEOUT(udev, axe033_on_a_uart, 120)
{
	ASSERT_LE(0, axe_add_model(&(struct axe_model){}));
	ASSERT_LE(0, overlay_apply_shipped("axe033"));
	EXPECT_STREQ("/dev/lcd0", node("axe033-text"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-sim-uart-text"));
	EXPECT_STREQ(TEXT_SETTINGS " show_message show_time", shared(LCD0, "w"));
	EXPECT_NE(NULL, strstr(shared(LCD0, "r"), "missing"));
}

TEST_F_TIMEOUT(udev, axe033_on_i2c, 120)
{
	ASSERT_LE(0, axe_add_model(&(struct axe_model){ .link = AXE_I2C }));
	ASSERT_LE(0, overlay_apply_shipped("axe033-i2c"));
	EXPECT_STREQ("/dev/lcd0", node("axe033-text"));
	EXPECT_STREQ("/dev/lcd0", node("by-path/platform-sim-i2c-text"));
}

TEST_HARNESS_MAIN
