// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on a host whose clock and delays go by whole microseconds, or worse.
 *
 * Guest: 1mhz fast-only
 */
#include "timing.h"

FIXTURE_VARIANT_ADD(timing, at_2_mhz) {
	{ TINY, .clock_hz = 2000000 }
};

/* Four clocks are just under two ticks, so a wait that ignores the tick is far too short. */
FIXTURE_VARIANT_ADD(timing, at_2_1_mhz) {
	{ TINY, .clock_hz = 2100000, .m6800 = true }
};

FIXTURE_VARIANT_ADD(timing, posted_at_2_mhz) {
	{ TINY, .clock_hz = 2000000 }, .round_trip_ns = 1000
};

/* Mainline's driver for the Pi 5: its calls keep a quick chip's timing, but not a slow one's. */
FIXTURE_VARIANT_ADD(timing, read_first_at_18_mhz) {
	{ TINY, .clock_hz = 18000000 }, .round_trip_ns = 1000, .reads_first = true
};

FIXTURE_VARIANT_ADD(timing, read_first_at_1_mhz) {
	{ TINY, .clock_hz = 1000000 }, .round_trip_ns = 1000, .reads_first = true
};

FIXTURE_VARIANT_ADD(timing, on_a_watch_crystal) {
	{ TINY, .clock_hz = 1010000 }, .clock_source = "sim-slow"
};

TEST_HARNESS_MAIN
