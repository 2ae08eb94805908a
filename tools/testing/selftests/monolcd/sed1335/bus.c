// SPDX-License-Identifier: GPL-2.0
/* Each way to wire an SED1335, each clock and each size. The model checks the timing. */
#include <errno.h>
#include <string.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

#define ALL_PINS	.reads = true, .chip_select = true, .reset = true

FIXTURE(wired) {
	struct sed_rig rig;
};

FIXTURE_VARIANT(wired) {
	struct sed_model model;
	int frame_hz;
};

/* At 2 MHz and below, the chip is slower than gpiolib. */
FIXTURE_VARIANT_ADD(wired, i8080_at_1_mhz) {
	{ SED_SMALL, .clock_hz = 1000000 }, 70
};

FIXTURE_VARIANT_ADD(wired, i8080_read_at_2_mhz) {
	{ SED_SMALL, .clock_hz = 2000000, .reads = true }, 70
};

FIXTURE_VARIANT_ADD(wired, i8080_all_pins_at_4_mhz) {
	{ SED_SMALL, .clock_hz = 4000000, ALL_PINS }, 70
};

FIXTURE_VARIANT_ADD(wired, i8080_at_18_mhz) {
	{ SED_SMALL, .clock_hz = 18000000, .reads = true }, 244
};

FIXTURE_VARIANT_ADD(wired, m6800_at_1_mhz) {
	{ SED_SMALL, .m6800 = true, .clock_hz = 1000000, .chip_select = true }, 70
};

FIXTURE_VARIANT_ADD(wired, m6800_all_pins_at_4_mhz) {
	{ SED_SMALL, .m6800 = true, .clock_hz = 4000000, ALL_PINS }, 70
};

FIXTURE_VARIANT_ADD(wired, m6800_at_18_mhz) {
	{ SED_SMALL, .m6800 = true, .clock_hz = 18000000, .reads = true }, 244
};

FIXTURE_VARIANT_ADD(wired, data_from_line_0) {
	{ SED_SMALL, .clock_hz = 1000000, .reads = true, .pin_offset = -SED_PIN_DB0 }, 70
};

FIXTURE_VARIANT_ADD(wired, sleeping_gpios) {
	{ SED_SMALL, .gpio = "gpio_sleepy", ALL_PINS }, 109
};

FIXTURE_VARIANT_ADD(wired, size_320x240) {
	{ .clock_hz = 10000000 }, 70
};

FIXTURE_VARIANT_ADD(wired, size_256x128) {
	{ .width = 256, .height = 128 }, 70
};

FIXTURE_VARIANT_ADD(wired, size_240x128) {
	{ .width = 240, .height = 128 }, 70
};

FIXTURE_VARIANT_ADD(wired, size_240x64) {
	{ .width = 240, .height = 64 }, 70
};

FIXTURE_VARIANT_ADD(wired, size_640x256) {
	{ .width = 640, .height = 256 }, 41
};

FIXTURE_VARIANT_ADD(wired, size_100x37) {
	{ .width = 100, .height = 37 }, 94
};

FIXTURE_SETUP(wired)
{
	self->rig.model = variant->model;
}

FIXTURE_TEARDOWN(wired)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

TEST_F(wired, shows_a_picture)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(rig->model.width, rig->var.xres);
	EXPECT_EQ(rig->model.height, rig->var.yres);
	EXPECT_TRUE(sed_shows_noise(rig));
	EXPECT_GE(1, llabs(variant->frame_hz - model_state(SED, "frame_hz")));
	EXPECT_EQ(rig->model.reset, model_state(SED, "resets"));

	if (rig->model.reads) {
		model_zero(SED);
		EXPECT_EQ(0, sed_set(rig, "refresh", "1"));
		EXPECT_LE(sed_bytes(&rig->model), model_state(SED, "reads"));
		EXPECT_TRUE(sed_shows_noise(rig));
	}
	EXPECT_EQ(0, sed_get(rig, "errors"));
}

FIXTURE(bus) {
	struct sed_rig rig;
};

FIXTURE_SETUP(bus)
{
	self->rig.model = (struct sed_model){ SED_SMALL, .reads = true };
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
	file_puts(SIM_DIR "/gpio/posted", "0");
	file_puts(SIM_DIR "/gpio/set_multiple", "1");
}

/* As on a Pi 5 with Raspberry Pi OS. Both waits last beyond the read that begins them. */
TEST_F(bus, posted_writes_of_one_line_at_a_time_keep_a_long_strobe)
{
	struct sed_rig *rig = &self->rig;

	rig->model.edge_ns = 1500;
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/posted", "1"));
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/set_multiple", "0"));
	ASSERT_EQ(0, sed_start(rig, "epson,strobe-ns = <1650>; epson,ram-size = <1024>;"));
	EXPECT_EQ(1, kmsg_count("bus: gpiolib, with posted writes"));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_F(bus, slow_edges_fail_without_a_long_strobe)
{
	self->rig.model.edge_ns = 10000;
	ASSERT_EQ(0, sed_start(&self->rig, "epson,ram-size = <1024>;"));
	EXPECT_TRUE(strstr(sed_stop(&self->rig), ": setup: "));
}

TEST_F(bus, status_is_not_read_unless_asked)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_TRUE(sed_shows_noise(rig));
	EXPECT_EQ(0, model_state(SED, "status_reads"));
}

/* An interrupt can come between the last look at the clock and the strobe. */
static bool kept_to_the_window(void)
{
	long long accesses = model_state(SED, "memory_writes") + model_state(SED, "reads") -
			     model_state(SED, "status_reads");

	return model_state(SED, "status_reads") > 0 &&
	       model_state(SED, "snow_writes") + model_state(SED, "snow_reads") <=
	       accesses / (board_is_debug() ? 20 : 200);
}

/* The debug kernel is too slow for the small glass's window. Fewer rows make longer lines. */
static int start_slow_module(struct sed_rig *rig)
{
	rig->model.clock_hz = 1000000;
	if (board_is_debug()) {
		rig->model.width = 256;
		rig->model.height = 8;
	}
	return sed_start(rig, "epson,wait-for-retrace;");
}

static bool avoids_snow(struct sed_rig *rig)
{
	model_zero(SED);
	return sed_shows_noise(rig) && kept_to_the_window();
}

TEST_F(bus, retrace_keeps_to_the_window)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, start_slow_module(rig));
	EXPECT_TRUE(avoids_snow(rig));
	model_zero(SED);
	EXPECT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_TRUE(kept_to_the_window());
	EXPECT_EQ(0, sed_get(rig, "errors"));
}

/* At 70 Hz, this module's window would be one byte time. */
static int start_real_module(struct sed_rig *rig)
{
	rig->model = (struct sed_model){ .reads = true };
	return sed_start(rig, "epson,wait-for-retrace; epson,plain-writes;");
}

static bool shows_a_few_rows(struct sed_rig *rig)
{
	model_zero(SED);
	rng_fill(&rig->rng, rig->picture, 10 * sed_stride(&rig->model));
	return !sed_write(rig) && sed_shows(rig);
}

TEST_F(bus, retrace_makes_room_for_a_window)
{
	if (board_is_debug())
		SKIP(return, "this kernel is too slow for it");

	ASSERT_EQ(0, start_real_module(&self->rig));
	EXPECT_TRUE(shows_a_few_rows(&self->rig));
	EXPECT_TRUE(kept_to_the_window());
	EXPECT_EQ(61, model_state(SED, "frame_hz"));
	EXPECT_EQ(0, kmsg_count("too short"));
}

TEST_F(bus, retrace_is_given_up_where_turning_round_takes_too_long)
{
	ASSERT_EQ(0, file_puts(SIM_DIR "/gpio/posted", "1"));
	ASSERT_EQ(0, start_real_module(&self->rig));
	EXPECT_TRUE(shows_a_few_rows(&self->rig));
	EXPECT_EQ(0, sed_set(&self->rig, "refresh", "1"));
	EXPECT_TRUE(shows_a_few_rows(&self->rig));
	EXPECT_EQ(0, model_state(SED, "status_reads"));
	EXPECT_EQ(1, kmsg_count("the retrace is too short for this host"));
	EXPECT_EQ(0, sed_get(&self->rig, "errors"));
}

TEST_F(bus, stuck_status_flag_costs_one_bounded_wait)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, start_slow_module(rig));
	ASSERT_EQ(0, model_inject(SED, "stuck-busy 1"));
	EXPECT_TRUE(sed_shows_noise(rig));
	model_zero(SED);
	EXPECT_TRUE(sed_shows_noise(rig));
	EXPECT_EQ(0, model_state(SED, "status_reads"));
	EXPECT_EQ(1, kmsg_count("status flag is stuck"));
	EXPECT_EQ(1, sed_get(rig, "errors"));

	ASSERT_EQ(0, model_inject(SED, "stuck-busy 0"));
	ASSERT_EQ(0, sed_set(rig, "refresh", "1"));
	EXPECT_TRUE(avoids_snow(rig));
}

TEST_HARNESS_MAIN
