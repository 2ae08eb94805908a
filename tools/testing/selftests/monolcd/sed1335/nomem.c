// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335's probe, with each of its allocations failing in turn.
 *
 * Guest: debug-only
 */
#include "kselftest_harness.h"
#include "lib/sed_rig.h"

FIXTURE(nomem) {
	struct sed_rig rig;
};

FIXTURE_SETUP(nomem)
{
	self->rig.model = (struct sed_model){ .width = 16, .height = 8, .supply = true };
	ASSERT_EQ(0, sed_start(&self->rig, "lcd-supply = <&lcd_switch>;"));
	close(self->rig.fb);
	self->rig.fb = 0;
}

FIXTURE_TEARDOWN(nomem)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

TEST_F_TIMEOUT(nomem, probe_unwinds_from_each_failed_allocation, 600)
{
	/* The exceptions are where DRM's core mishandles a failure, for any driver. */
	static const struct {
		const char *within, *except;
	} stages[] = {
		/* drm_minor_alloc_release() would put an error pointer. */
		{ "__devm_drm_dev_alloc", "drm_sysfs_minor_alloc" },
		{ "sed1335_display_init" },
		{ "sed1335_kms_init" },
		/* The device would stay marked as registered, and warn as it is freed. */
		{ "drm_dev_register", "drm_modeset_register_all" },
		/* DRM would keep a lock, or forget the framebuffer that it could not register. */
		{ "sed1335_fbdev_setup", "drm_fb_helper_initial_config" },
		{ "sed1335_text_register" },
		{ "__devm_add_action" },
		/* What the driver core does before the probe and after it */
		{ "really_probe", "sed1335_probe" },
	};
	unsigned int refused;

	for (size_t i = 0; i < ARRAY_SIZE(stages); i++) {
		ASSERT_EQ(0, confine_allocation_failures(stages[i].within, stages[i].except));
		EXPECT_STREQ("", fail_each_probe_allocation(&sed_binding, "/dev/lcd0", &refused));
		TH_LOG("%u probes were refused in %s()", refused, stages[i].within);
	}
	ASSERT_EQ(0, sed_open(&self->rig));
	EXPECT_TRUE(sed_shows_noise(&self->rig));
}

TEST_HARNESS_MAIN
