// SPDX-License-Identifier: GPL-2.0
/*
 * The time that a full frame takes on the SED1335's GPIO bus, and where it goes.
 * Documentation/benchmarks/sed1335-bus.rst explains the figures.
 */
#include "sed1335.h"

#define FRAMES	3

struct wiring {
	const char *name;
	unsigned int pin_offset;
	bool set_multiple, posted, reads_first;
};

static const struct wiring wirings[] = {
	{ "one line at a time" },
	{ "set_multiple", .set_multiple = true },
	{ "and DB0 on line 0", -SED_PIN_DB0, .set_multiple = true },
	{ "posted writes", .posted = true },
	{ "and a read first", .posted = true, .reads_first = true },
};

/* Noise, with every byte changed, so that the frame is one run and nothing is found to move. */
static double full_frame_ms(void)
{
	for (size_t at = 0; at < sed_bytes(&rig.model); at++)
		rig.picture[at] ^= 1 + rng_below(&rig.rng, 255);

	model_zero(SED);
	check(sed_write(&rig), "writing a frame");
	check_glass();
	return (model_state(SED, "last_write_ns") - model_state(SED, "first_write_ns")) / 1e6;
}

static void measure(const struct wiring *wiring)
{
	double frame_ms = 0, bench_ms, calls;

	rig.model.pin_offset = wiring->pin_offset;
	check(model_write("gpio", "posted", wiring->posted ? "1" : "0") ?:
	      model_write("gpio", "reads_first", wiring->reads_first ? "1" : "0"),
	      "setting the controller up");
	start_panel_on(wiring->set_multiple, "");
	full_frame_ms();

	for (int i = 0; i < FRAMES; i++)
		frame_ms += full_frame_ms() / FRAMES;

	/* On a frame of its own, since timing the bench slows it. */
	file_puts(SIM_DIR "/gpio/calls", "0");
	file_puts(SIM_DIR "/gpio/bench_ns", "0");
	file_puts(SIM_DIR "/gpio/timed", "1");
	full_frame_ms();
	file_puts(SIM_DIR "/gpio/timed", "0");
	bench_ms = file_number(SIM_DIR "/gpio/bench_ns") / 1e6;
	calls = (double)file_number(SIM_DIR "/gpio/calls") / model_state(SED, "writes");

	printf("%-20s%8.2f%18.2f%20.2f%15.1f\n", wiring->name, frame_ms, bench_ms,
	       frame_ms - bench_ms, calls);
	stop_panel();
}

int main(void)
{
	printf("SED1335, 320x240 at 10 MHz: a full frame on GPIOs, in ms of guest time\n\n");
	printf("%-20s%8s%18s%20s%15s\n", "", "frame", "board and model", "driver and gpiolib",
	       "calls a write");
	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++)
		measure(&wirings[i]);
	return 0;
}
