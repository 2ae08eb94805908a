// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335's probe, with each of its allocations failing in turn.
 *
 * Guest: debug-only
 */
#include "kselftest_harness.h"
#include "lib/rig.h"

FIXTURE(nomem) {
	struct rig rig;
};

FIXTURE_SETUP(nomem)
{
	self->rig.panel = (struct panel){ .width = 16, .height = 8, .supply = true };
	ASSERT_EQ(0, rig_start(&self->rig, "lcd-supply = <&lcd_switch>;"));
	close(self->rig.fb);
	self->rig.fb = 0;
}

FIXTURE_TEARDOWN(nomem)
{
	EXPECT_STREQ("", rig_stop(&self->rig));
}

TEST_F_TIMEOUT(nomem, probe_unwinds_from_each_failed_allocation, 600)
{
	unsigned int refused;

	/* If this fails, drm_minor_alloc_release() puts an error pointer, for any driver. */
	ASSERT_EQ(0, spare_allocations_of("drm_sysfs_minor_alloc"));
	EXPECT_STREQ("", fail_each_probe_allocation(&rig_binding, "/dev/lcd0", &refused));
	TH_LOG("%u probes were refused", refused);
	ASSERT_EQ(0, rig_open(&self->rig));
	EXPECT_TRUE(rig_shows_noise(&self->rig));
}

TEST_HARNESS_MAIN
