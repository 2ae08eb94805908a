/* SPDX-License-Identifier: GPL-2.0 */
/* Every kind of bus cycle, for the guests whose clocks make a missing wait show. */
#ifndef MONOLCD_TEST_SED1335_TIMING_H
#define MONOLCD_TEST_SED1335_TIMING_H

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

/* Waiting is dear in such a guest, so a frame is 16 bytes. */
#define TINY	.width = 32, .height = 4, .reads = true

FIXTURE(timing) {
	struct sed_rig rig;
};

FIXTURE_VARIANT(timing) {
	struct sed_model model;
	unsigned int round_trip_ns;	/* of a host whose writes are posted */
	bool reads_first;
	const char *clock_source;
};

#define CLOCK_SOURCE	"/sys/devices/system/clocksource/clocksource0/current_clocksource"

FIXTURE_SETUP(timing)
{
	self->rig.model = variant->model;
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/posted", variant->round_trip_ns ? "1" : "0"));
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/round_trip_ns",
			       format("%u", variant->round_trip_ns)));
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/reads_first", variant->reads_first ? "1" : "0"));
	ASSERT_EQ(0, file_puts(CLOCK_SOURCE, variant->clock_source ?: "arch_sys_counter"));
	ASSERT_STREQ(variant->clock_source ?: "arch_sys_counter", file_text(CLOCK_SOURCE));
}

FIXTURE_TEARDOWN(timing)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
	file_puts(SIM_DIR "/gpio/posted", "0");
}

/* The probe resets the chip, and its wiring check reads. */
TEST_F(timing, is_kept)
{
	const char *strobe = format("epson,strobe-ns = <%u>;", 150 + variant->model.edge_ns);

	ASSERT_EQ(0, sed_start(&self->rig,
			       format("epson,plain-writes; epson,ram-size = <1024>; %s", strobe)));
	EXPECT_EQ(1, kmsg_count("bus: gpiolib"));
	EXPECT_TRUE(sed_shows_noise(&self->rig));
	EXPECT_LT(0, model_state(SED, "reads"));
}

#endif
