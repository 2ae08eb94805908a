// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on a host so quick that only the driver's own waits are left.
 *
 * Guest: instant fast-only
 */
#include "timing.h"

FIXTURE_VARIANT_ADD(timing, i8080) {
	{ TINY, .clock_hz = 18000000, .chip_select = true, .reset = true,
	  .pin_offset = -SED_PIN_DB0 }
};

FIXTURE_VARIANT_ADD(timing, m6800_posted) {
	{ TINY, .clock_hz = 18000000, .chip_select = true, .m6800 = true },
	.round_trip_ns = 120
};

FIXTURE_VARIANT_ADD(timing, slow_edges) {
	{ TINY, .clock_hz = 18000000, .chip_select = true, .edge_ns = 50 }
};

TEST(search_for_a_short_lets_the_cable_charge)
{
	static struct sed_rig rig = { .model = { TINY, .clock_hz = 18000000 } };

	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/stuck_low", format("%#x", 1 << SED_PIN_DB0)));
	ASSERT_EQ(0, sed_add_model(&rig.model) ?: sed_start_driver(&rig, ""));
	EXPECT_EQ(1, kmsg_count("DB0 is stuck low"));
	EXPECT_STREQ("", sed_stop(&rig));
}

TEST_HARNESS_MAIN
