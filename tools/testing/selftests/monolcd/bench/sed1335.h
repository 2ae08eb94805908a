/* SPDX-License-Identifier: GPL-2.0 */
/* What the SED1335's benchmarks share. Any failure ends the program. */
#ifndef MONOLCD_BENCH_SED1335_H
#define MONOLCD_BENCH_SED1335_H

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/sed_rig.h"

#define WIDTH		320
#define HEIGHT		240
#define COLUMNS		(WIDTH / 8)
#define FRAME_SIZE	(COLUMNS * HEIGHT)
#define UNPACKED	"/tmp/scene.pbm"

static struct sed_rig rig;

static inline void check(int error, const char *what)
{
	if (error)
		errx(1, "%s: %s", what, strerror(-error));
}

/* A 10 MHz module with no periodic refresh. @set_multiple is more than a Raspberry Pi has. */
static inline void start_panel_on(bool set_multiple, const char *properties)
{
	rig.model.clock_hz = 10000000;
	check(model_write("gpio", "set_multiple", set_multiple ? "1" : "0") ?:
	      sed_start(&rig, format("refresh-interval-ms = <0>; %s", properties)),
	      "starting the panel");
}

static inline void start_panel(const char *properties)
{
	start_panel_on(false, properties);
}

static inline void stop_panel(void)
{
	const char *faults = sed_stop(&rig);

	if (*faults)
		errx(1, "the model found faults:\n%s", faults);
}

static inline void check_glass(void)
{
	if (!sed_shows(&rig))
		errx(1, "the glass is wrong");
}

/* Unpacked beforehand, so that no other process runs while a frame is timed. */
static inline FILE *open_scene(const char *path)
{
	FILE *file;

	setenv("scene", path, 1);
	file = shell("zcat \"$scene\" >" UNPACKED) ? NULL : fopen(UNPACKED, "r");
	if (!file)
		errx(1, "cannot unpack %s", basename(path));
	return file;
}

/* Into the rig's picture. Returns false at the scene's end. */
static inline bool read_frame(FILE *file, const char *path)
{
	int width, height, got = fscanf(file, " P4 %9d %9d%*c", &width, &height);

	if (got == EOF)
		return false;
	if (got != 2 || width != WIDTH || height != HEIGHT ||
	    fread(rig.picture, FRAME_SIZE, 1, file) != 1)
		errx(1, "%s holds something other than raw 320x240 PBM frames", basename(path));
	return true;
}

#endif
